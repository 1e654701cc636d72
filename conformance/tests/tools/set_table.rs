//! `set --table`, which gives each message values of its own.

use std::fs;

use crate::file_tools::*;

/// Members of definition 1 with these numbers.
fn members(numbers: &[u8]) -> Vec<u8> {
    let member = |&number: &u8| with(baseline(1), 50, &[number]);
    numbers.iter().flat_map(member).collect()
}

/// Runs `set` with the baseline tube as `tube.json`, and gives what is then in OUT.
fn set(input: &[u8], table: impl AsRef<[u8]>, words: &str) -> (Run, Vec<u8>) {
    let record = dump(&baseline(10)).stdout;
    let files = [
        ("t", table.as_ref()),
        ("tube.json", &record),
        ("out", b"precious"),
    ];
    let folder = folder(&files);
    let words: Vec<_> = "set - -o out".split(' ').chain(words.split(' ')).collect();
    let run = run_in(folder.path(), &words, input);
    (run, fs::read(folder.path().join("out")).unwrap())
}

const TO_TUBES: &str = "--from tube.json --table t --match number";
const TUBES: &str =
    "number,tubeNumber,ensembleForecastNumbers,northLatitudeOfDomainOfTubingInDegrees
1,2,31/8/44,70.5
2,3,12,60
3,1,[],80
";

/// The tubes that [`TUBES`] makes of members 1 to 3.
fn tubes() -> [Vec<u8>; 3] {
    let rows = [
        (2, [3, 31, 8, 44, 0, 0], 70_500),
        (3, [1, 12, 0, 0, 0, 0], 60_000),
        (1, [0; 6], 80_000),
    ];
    rows.map(|(number, list, north)| {
        with(
            with(with(baseline(10), 50, &[number]), 79, &list),
            55,
            &three(north),
        )
    })
}

#[test]
fn each_message_gets_the_row_of_the_number_that_it_had() {
    let (run, out) = set(&members(&[3, 1, 2, 1, 3, 2]), TUBES, TO_TUBES);
    assert_eq!(run.status, 0, "{}", run.stderr);
    assert!(
        out == [2, 0, 1, 0, 2, 1]
            .map(|index| tubes()[index].clone())
            .concat()
    );
    assert!(!run.stderr.contains("same labels"));
}

#[test]
fn every_way_to_save_the_table_gives_the_same_file() {
    let lines = |edit: &dyn Fn(&str) -> String| TUBES.lines().map(edit).collect::<String>();
    let json = r#"{"number": 1, "tubeNumber": 2, "ensembleForecastNumbers": [31, 8, 44], "N": 70.5}
        {"number": "2", "tubeNumber": 3, "ensembleForecastNumbers": 12, "N": 60}
        {"number": 3.0, "tubeNumber": 1, "ensembleForecastNumbers": [], "N": 80}"#;
    let utf16 = format!("\u{feff}{}", TUBES.replace(',', "\t"));
    for table in [
        format!("\u{feff}{}", TUBES.replace('\n', "\r\n")).into_bytes(),
        TUBES.replace('\n', "\r").into(),
        TUBES.to_uppercase().into(),
        lines(&|line| format!("{line},# remarks\n")).into(),
        format!("sep=;\n{}", TUBES.replace(',', ";").replace('.', ",")).into(),
        utf16.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("Tubes of 15 March,,,\n,,,\n{TUBES},,,\n\n").into(),
        TUBES.replace("31/8/44", "\"[31, 8, 44]\"").into(),
        lines(&|line| format!("\"{}\",,\n", line.replace(',', "\",\""))).into(),
        lines(&|line| format!(",{}\n", line.replace(',', " , "))).into(),
        json.replace("\"N\"", "\"northLatitudeOfDomainOfTubingInDegrees\"")
            .into(),
    ] {
        let (run, out) = set(&members(&[1, 2, 3]), &table, TO_TUBES);
        assert!(
            out == tubes().concat(),
            "{}: {}",
            table.escape_ascii(),
            run.stderr
        );
    }
}

#[test]
fn several_keys_match_where_picks_and_an_assignment_overrides_the_row() {
    let at = |step, number| with(members(&[number]), 19, &[step]);
    let table = "step,number,number,class\n24,1,5,rd\n2D,1,6,rd\n24,02,7,rd\n";
    let input = [at(24, 1), at(48, 1), at(24, 2), at(24, 9)].concat();
    let words = "--table t --match number,step --where number!=9 -s class=ai";
    let changed = [at(24, 5), at(48, 6), at(24, 7)].map(|it| with(it, 42, &[51]));
    assert!(set(&input, table, words).1 == [changed.concat(), at(24, 9)].concat());
}

#[test]
fn a_table_that_does_not_fit_is_named_and_leaves_out_as_it_was() {
    let edited = |old: &str, new: &str| TUBES.replacen(old, new, 1);
    for (table, part) in [
        (edited("3,1,[],80\n", ""), "t has no row for number=3"),
        (
            format!("{TUBES}\n\n9,1,1,1\n"),
            "no message matches t, line 7",
        ),
        (
            format!("{TUBES}01,1,1,1\n").replace('\n', "\r\n"),
            "line 5: it repeats the number of line 2",
        ),
        (edited("\n2,3", "\n2,256"), "t, line 3: "),
        (
            edited("\n2,3", "\ntwo,3"),
            "line 3: number: needs an integer",
        ),
        (
            edited("\n2,3", "\n2,"),
            "line 3: tubeNumber: the cell is empty",
        ),
        (
            edited(",12,60", ""),
            "line 3: ensembleForecastNumbers: the cell",
        ),
        (
            edited("31/8/44", "Dec-40"),
            "line 2: ensembleForecastNumbers: needs an",
        ),
        (edited("31/8/44", "31,8"), "column 5, which has no heading"),
        (
            edited("tubeNumber", "tubeNumbr"),
            "line 1: the heading \"tubeNumbr\" is no key of section 1; did you mean `tubeNumber`",
        ),
        (
            edited("number,", "member,"),
            "headings that --match names: number",
        ),
        ("number,class\n".into(), "no row below"),
        ("{\"class\": 1}".into(), "line 1: it has no number"),
        ("PK\x03\x04".into(), "save it as CSV"),
        (" ".repeat((16 << 20) + 1), "16 MiB"),
    ] {
        let (run, out) = set(&members(&[1, 2, 3]), table, TO_TUBES);
        assert_eq!((run.status, &out[..]), (2, &b"precious"[..]), "{part}");
        assert_has(&run.stderr, &[part]);
    }
    let period = with(members(&[1]), 19, &[24, 48, 2]);
    for (words, part) in [
        ("--table t --match step", "matches t, line 2 and line 3"),
        ("--table t", "--match"),
        ("--table t --match stp", "did you mean `step`"),
        ("--table out --match step", "also the table"),
    ] {
        let (run, _) = set(&period, "step,class\n48,rd\n24-48,ai\n", words);
        assert_eq!(run.status, 2);
        assert_has(&run.stderr, &[part]);
    }
}

#[test]
fn a_change_that_makes_members_alike_gets_one_warning() {
    for (numbers, words, warnings) in [
        ([1, 2, 3], "--from tube.json", 1),
        ([1, 2, 3], "-s number=3 --where number=1", 1),
        ([1, 2, 3], "-s number=4 --where number=1", 0),
        ([1, 2, 3], "-s perturbationNumber=0", 1),
        ([1, 2, 3], "-s class=rd", 0),
        ([1, 1, 1], "--from tube.json", 0),
    ] {
        let (run, _) = set(&members(&numbers), "", words);
        assert_eq!(
            (run.status, run.stderr.matches("same labels").count()),
            (0, warnings),
            "{words}"
        );
    }
}

#[test]
fn a_member_that_becomes_a_tube_which_is_already_there_gets_the_warning() {
    let (_, once) = set(
        &members(&[1, 2]),
        "",
        "--from tube.json --where number=1 -s tubeNumber=2",
    );
    let (run, _) = set(
        &once,
        "",
        "--from tube.json --where number=2 -s tubeNumber=3",
    );
    assert_has(&run.stderr, &["same labels", "--table with --match"]);
    let (run, _) = set(&members(&[1, 2]), "number,tubeNumber\n1,5\n2,5", TO_TUBES);
    assert_has(&run.stderr, &["same labels", "rows that differ"]);
}

#[test]
fn a_table_may_match_on_the_offset_and_name_the_definition_as_dump_does() {
    let table = "offset,definition,tubeNumber\n0,10,7";
    let (run, out) = set(
        &members(&[1]),
        table,
        "--from tube.json --table t --match offset",
    );
    assert_eq!(
        (run.status, out),
        (0, with(baseline(10), 50, &[7])),
        "{}",
        run.stderr
    );
}
