//! What `set` does with the rest of a file, and with OUT.

use std::fs;

use crate::file_tools::*;

const TO_DEFINITION_1: &str = "localDefinitionNumber=1,number=7,totalNumber=51";

fn set(input: &[u8], words: &[&str]) -> Run {
    run(&[&["set", "-", "-o", "-"], words].concat(), input)
}

#[test]
fn all_but_the_selected_sections_is_copied() {
    let file = |tube: Vec<u8>| {
        let parts = [b"header GRIB\r\n".to_vec(), tube.clone(), vec![0; 70_000]];
        let more = [
            edition2(&baseline(10)),
            baseline(19),
            tube,
            b"\nGRI".to_vec(),
        ];
        [parts.concat(), more.concat()].concat()
    };
    let words = ["--where", "type=tu,Ni=3", "-s", TO_DEFINITION_1];
    let run = set(&file(baseline(10)), &words);
    assert_eq!((run.status, &*run.stderr), (0, ""));
    assert!(run.stdout == file(with(baseline(1), 43, &[24])));
}

#[test]
fn a_large_message_keeps_its_form_and_its_data_from_a_file_or_a_pipe() {
    const LENGTH: usize = 9_000_000;
    let data_at = data_index(&baseline(19));
    for head in [plain_head(LENGTH), scaled_head(LENGTH, LENGTH / 120)] {
        let mut old = completed(head, LENGTH);
        old[LENGTH - 12..][..8].copy_from_slice(b"the data");
        let folder = folder(&[("big.grib", &old)]);
        let words = ["set", "big.grib", "-o", "big.grib", "-s", TO_DEFINITION_1];
        assert_eq!(run_in(folder.path(), &words, b"").status, 0);
        let new = fs::read(folder.path().join("big.grib")).unwrap();
        assert!(new == set(&old, &["-s", TO_DEFINITION_1]).stdout);

        // Definition 1 is 28 octets shorter than 19.
        assert!(new[data_at - 28 + 3..] == old[data_at + 3..]);
        let (total, data) = (length_at(&new, 4), length_at(&new, data_at - 28));
        if length_at(&old, data_at) < 120 {
            assert_eq!((total & 0x7f_ffff) * 120 + 4 - data, LENGTH - 28);
        } else {
            assert_eq!((total, data), (LENGTH - 28, length_at(&old, data_at)));
        }
    }
}

#[test]
fn a_refusal_names_the_cause_and_leaves_out_as_it_was() {
    let good = [baseline(10), baseline(19)].concat();
    let folder = folder(&[
        ("good", &good),
        ("cut", &good[..good.len() - 1]),
        (
            "short",
            &[baseline(10), resized(&baseline(19), 60)].concat(),
        ),
        ("other", &edition2(b"")),
        ("empty", b""),
        ("packed", b"\x1f\x8b\x08 and so on"),
        ("two.json", br#"{"class": 1} {"class": 2}"#),
        ("out", b"precious"),
    ]);
    for (words, part) in [
        ("good -s number=256", "needs 0 to 255, found 256"),
        ("good -s clas=1", "did you mean `class`"),
        (
            "good -s tubeNumber=1",
            "offset 396: definition 19 has no key",
        ),
        ("good -s Ni=2", "not a key of section 1"),
        ("good --from .", "folder"),
        ("good -s class", "KEY=VALUE"),
        ("good -s number=[1", "not JSON"),
        (
            "good -s class=1 --where type=pf",
            "no message matches --where type=pf",
        ),
        ("good --from two.json", "needs one record"),
        ("good --from absent", "cannot read absent"),
        ("good", "--from"),
        ("- --from -", "both"),
        ("cut -s class=1", "--copy-damaged"),
        ("short -s class=1", "section-too-short"),
        ("other -s class=1", "edition 1"),
        ("empty -s class=1", "no GRIB"),
        ("packed -s class=1", "gzip -dc"),
        ("absent -s class=1", "cannot read absent"),
    ] {
        for output in ["out", "-"] {
            let words: Vec<_> = ["set", "-o", output]
                .into_iter()
                .chain(words.split(' '))
                .collect();
            let run = run_in(folder.path(), &words, b"");
            assert_eq!((run.status, run.text()), (2, ""), "{words:?}");
            assert_has(&run.stderr, &[part]);
        }
    }
    let onto_record = ["set", "good", "--from", "out", "-o", "out"];
    assert_has(
        &run_in(folder.path(), &onto_record, b"").stderr,
        &["also the record"],
    );
    assert_eq!(fs::read(folder.path().join("out")).unwrap(), b"precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 8);
}

#[test]
fn a_damaged_message_is_copied_on_request() {
    let (cut, short) = (baseline(10)[..100].to_vec(), resized(&baseline(19), 60));
    let file = |whole: Vec<u8>| [cut.clone(), whole, short.clone(), cut.clone()].concat();
    let run = set(&file(baseline(19)), &["-s", "class=rd", "--copy-damaged"]);
    assert_eq!((run.status, run.stderr.lines().count()), (0, 3));
    assert_eq!(run.stdout, file(with(baseline(19), 42, &[2])));
}

#[test]
fn the_remains_of_a_message_are_copied_with_a_warning() {
    let lost = [b"XXXX", &baseline(10)[4..]].concat();
    let file = |whole: Vec<u8>| [lost.clone(), whole.clone(), lost.clone(), whole].concat();
    let run = set(&file(baseline(19)), &["-s", "class=rd"]);
    assert_eq!(run.status, 0);
    assert_eq!(run.stderr.matches("warning[lost-message]").count(), 2);
    assert_eq!(run.stdout, file(with(baseline(19), 42, &[2])));
}

#[test]
fn a_time_that_looks_like_an_hour_gets_a_note() {
    let run = set(&baseline(19), &["-s", "time=6"]);
    assert_eq!(run.stdout, with(baseline(19), 16, &[0, 6]));
    assert_has(&run.stderr, &["time: 6 is 00:06; write 0600 for 06:00"]);
    assert_eq!(set(&baseline(19), &["-s", "time=0600"]).stderr, "");
}

#[test]
fn a_base_time_in_hours_or_a_coded_domain_in_degrees_gets_a_note() {
    for (definition, assignment, note) in [
        (
            10,
            "domain=75/-20/30/45",
            "75 is 0.075 degrees; `domainInDegrees`",
        ),
        (
            10,
            "northLatitudeOfDomainOfTubing=75",
            "TubingInDegrees` takes",
        ),
        (28, "baseTimeEPS=12", "baseTimeEPS: 12 is 00:12; write 1200"),
        (
            29,
            "baseTimeEPS=0/12,baseDateEPS=20240315/20240315,number=1/2",
            "12 is 00:12",
        ),
        (10, "domain=75000/-20/30000/45000", ""),
        (28, "baseTimeEPS=1200", ""),
        (40, "domain=7", ""),
    ] {
        let run = set(&baseline(definition), &["-s", assignment]);
        assert_eq!(
            (run.status, run.stderr.is_empty()),
            (0, note.is_empty()),
            "{assignment}"
        );
        assert_has(&run.stderr, &[note]);
    }
}

#[test]
fn a_condition_gets_those_notes_too() {
    let run = set(&baseline(19), &["-s", "class=rd", "--where", "time!=12"]);
    assert_has(&run.stderr, &["12 is 00:12"]);
}

#[test]
fn an_impossible_date_or_time_in_a_condition_is_refused() {
    for condition in ["date!=240315", "date!=2024-13-45", "time!=2500"] {
        let run = set(&baseline(19), &["-s", "class=rd", "--where", condition]);
        assert_eq!((run.status, run.stdout.len()), (2, 0), "{condition}");
        assert_has(&run.stderr, &["is not a valid"]);
    }
}

#[test]
fn an_implausible_value_is_written_with_a_warning() {
    let run = set(&baseline(10).repeat(8), &["-s", "tubeNumber=7"]);
    assert_eq!(run.stdout, with(baseline(10), 50, &[7]).repeat(8));
    assert_has(
        &run.stderr,
        &["warning[number-above-total]", "offset 396", "3 more"],
    );
}
