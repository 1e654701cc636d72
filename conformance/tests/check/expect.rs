//! `--expect` and `--all-files`: a delivery has each of its members once, and nothing else.

use crate::file_tools::*;

/// A member of an ensemble, at a step in hours on a day of 2024.
fn member(number: u8, step: u8, [month, day]: [u8; 2]) -> Vec<u8> {
    let dated = with(baseline(1), 13, &[24, month, day, 12, 0, 1, step, 0, 0]);
    with(dated, 50, &[number])
}

fn ensemble(numbers: impl Iterator<Item = u8> + Clone, steps: &[u8]) -> Vec<u8> {
    let at = |&step| {
        numbers
            .clone()
            .flat_map(move |number| member(number, step, [3, 15]))
    };
    steps.iter().flat_map(at).collect()
}

fn expecting(words: &[&str], input: &[u8]) -> Run {
    let options = words.iter().flat_map(|word| ["--expect", word]);
    let words = ["check", "--format=json", "-"].into_iter().chain(options);
    run(&Vec::from_iter(words), input)
}

/// The rule and the text of each finding.
fn said(words: &[&str], input: &[u8]) -> Vec<String> {
    let checked = expecting(words, input);
    let findings = checked.findings();
    assert_eq!(checked.status, i32::from(!findings.is_empty()));
    let line =
        |it: &serde_json::Value| format!("{} {}", it["rule"], it["message"]).replace('"', "");
    findings.iter().map(line).collect()
}

const DELIVERY: [&str; 2] = ["number=0/to/50", "step=24/48"];
const NOTHING: [&str; 0] = [];

#[test]
fn what_is_missing_repeated_or_unexpected_is_named() {
    let whole = ensemble(0..=50, &[24, 48]);
    assert_eq!(said(&DELIVERY, &whole), NOTHING);
    assert_eq!(
        said(
            &DELIVERY,
            &ensemble((0..=50).filter(|&it| it != 7), &[24, 48])
        ),
        ["missing-combination 2 of 102 combinations are missing: number=7 step=24/48"]
    );
    assert_eq!(
        said(&DELIVERY, &ensemble(0..=50, &[24])),
        ["missing-combination 51 of 102 combinations are missing: number=0...50 step=48"]
    );
    let end = whole.len();
    assert_eq!(
        said(&DELIVERY, &[whole.clone(), member(3, 48, [3, 16])].concat()),
        [format!(
            "repeated-combination 1 of 102 combinations is repeated, first at -, offset {end}: number=3 step=48"
        )]
    );
    let strays = [whole, member(51, 24, [3, 15]), edition2(b"")].concat();
    let found = said(&DELIVERY, &strays);
    assert_eq!(found.len(), 1);
    let stray = format!("2 unexpected messages: number=51 step=24 at -, offset {end}; ");
    assert_has(&found[0], &[&stray, "edition 2"]);
    assert_has(
        &said(&["tubeNumber=1"], &baseline(19))[1],
        &["no tubeNumber"],
    );
}

#[test]
fn the_report_is_brief_however_much_is_wrong() {
    let input = ensemble((0..=250).step_by(2), &Vec::from_iter(0..30)).repeat(2);
    let found = said(
        &[
            "number=0/to/200",
            "step=0/to/1000",
            "date=20240301/to/20240331",
        ],
        &input,
    );
    assert_eq!(found.len(), 3);
    assert!(
        found
            .iter()
            .all(|it| it.len() < 1500 && it.contains("and more")),
        "{found:?}"
    );
}

#[test]
fn a_range_counts_in_the_unit_of_its_key() {
    let days = [[2, 28], [2, 29], [3, 1]]
        .map(|day| member(0, 0, day))
        .concat();
    let steps = ensemble(0..=0, &[0, 6, 12, 24, 48]);
    let clock = [[11, 30], [12, 0], [12, 30]].map(|time| with(baseline(1), 16, &time));
    let minutes = [0, 45, 90].map(|step| with(member(0, step, [3, 15]), 18, &[0]));
    for (word, input) in [
        ("date=20240228/to/20240301", &days),
        ("date = 2024-03-01 / TO / 2024-02-28 / BY / -1", &days),
        ("step=0/to/12/by/6/1D/to/2D/by/1D", &steps),
        ("step=0/to/12/by/6/12/24/48,definition=1", &steps),
        ("time=1130/to/1230/by/30", &clock.concat()),
        ("step=0/to/90m/by/45m", &minutes.concat()),
    ] {
        assert_eq!(said(&[word], input), NOTHING, "{word}");
    }
}

#[test]
fn what_cannot_be_meant_or_held_is_wrong_usage() {
    for (words, why) in [
        (&["number"][..], "KEY=A/to/B"),
        (&["number!=1"], "KEY=A/to/B"),
        (&["numbr=1"], "did you mean `number`"),
        (&["number=0/to"], "a range needs"),
        (&["number=0/to/5/by"], "a range needs"),
        (&["number=0/to/5/by/0"], "not 0"),
        (&["number=1//2"], "needs a value"),
        (&["month=1/to/256"], "0 to 255"),
        (&["date=20240230/to/20240301"], "cannot start or end"),
        (&["average=1"], "needs the data"),
        (&["date=20240101", "dataDate=20240102"], "given twice"),
        (&["numberOfPoints=0/to/4000000000"], "the limit is 100000"),
        (
            &["step=0/to/999", "number=0/to/99", "param=0/to/100"],
            "the limit is 10000000",
        ),
    ] {
        let refused = expecting(words, b"");
        assert_eq!((refused.status, refused.text()), (2, ""), "{words:?}");
        assert_has(&refused.stderr, &[why]);
    }
}

#[test]
fn messages_are_counted_once_over_all_files_and_parts_of_files() {
    // Long enough to be cut into parts, some of which start at a message inside another.
    let mut holder = with(plain_head(3_000_000), 28 + 52 + 6, &[200]);
    holder.extend([0; 8]);
    holder.extend(member(1, 24, [3, 15]).repeat(20_000));
    let holder = with(
        with(completed(holder, 3_000_000), 18, &[1, 24, 0, 0]),
        50,
        &[0],
    );
    let long = [holder.clone(), with(holder, 19, &[48])].concat();
    let folder = folder(&[
        ("in/long", &long),
        ("in/short", &ensemble(1..=50, &[24, 48])),
    ]);
    let check = |more: &[&str]| {
        let words = [
            "check",
            "--expect",
            DELIVERY[0],
            "--expect",
            DELIVERY[1],
            "in",
        ];
        run_in(folder.path(), &[&words, more].concat(), b"")
    };
    assert_eq!(check(&[]).status, 0, "{}", check(&[]).text());
    for format in ["--format=text", "--format=junit", "--format=markdown"] {
        let twice = check(&["in/short", format]);
        assert_eq!(twice.status, 1);
        assert_has(
            twice.text(),
            &["repeated-combination", "100 of 102", "number=1...50"],
        );
    }
    assert_eq!(
        check(&["in/short", "--allow=repeated-combination"]).status,
        0
    );
}

#[test]
fn all_files_fails_each_file_that_holds_no_grib() {
    let folder = folder(&[
        ("in/A1D01", &baseline(1)),
        ("in/A1D02", b"<html>Not found</html>"),
        ("in/deeper/A1D03", b""),
        ("in/deeper/A1D04", b"\xfd7zXZ\0\0\x04"),
    ]);
    let check = |more: &[&str]| {
        run_in(
            folder.path(),
            &[&["check", "--format=json"], more].concat(),
            b"",
        )
    };
    assert_eq!(check(&["--strict", "in"]).status, 0);
    let all = check(&["--all-files", "in"]);
    assert_eq!(all.rules(), ["no-grib", "no-grib", "compressed-file"]);
    let counts = ["errors", "files", "passed_over"].map(|name| all.summary()[name].take());
    assert_eq!((all.status, counts), (1, [3, 4, 0].map(Into::into)));
    assert_eq!(check(&["--all-files", "in/deeper"]).summary()["errors"], 2);
}

#[test]
fn a_number_of_hours_is_not_counted_as_a_time_of_day() {
    let after = |hours: u8| with(baseline(21), 92, &[hours]);
    let input = [after(48), after(72)].concat();
    assert_eq!(said(&["optimisationTime=48/to/72/by/24"], &input), NOTHING);
    assert_eq!(said(&["optimisationTime=48/to/72"], &input).len(), 1);
}
