//! `diff --damage` fails on a crash or a hang, and on nothing else.

use std::collections::BTreeSet;
use std::fs;

use serde_json::Value as Json;

use super::{causes, diff, reader, report};
use crate::{outcomes, program, run, shell, stderr};

/// An Ni of 32768 or more, and a width of 0, each where the sections before it have the lengths
/// that they have in the baseline of `latlon`.
const HUGE_NI: &str = r#"/"message":".{16}00001c.{50}000020.{6}[89a-f]/"#;
const NO_WIDTH: &str = r#"/"message":".{16}00001c.{50}000020.{58}0000[1-9a-f].{15}00/"#;

/// The built-in adapter, which runs a command in place of answering a request that has a pattern.
fn fragile(faults: &[(&str, &str)]) -> String {
    let (mut exits, mut commands) = (String::new(), String::new());
    for (status, (pattern, command)) in (3..).zip(faults) {
        exits += &format!("{pattern}Q{status};");
        commands += &format!("{status}) {command};; ");
    }
    shell(&format!(
        r#"{{ sed -u -E '{exits}'; case $? in {commands}esac; }} | "$SUITE" serve"#
    ))
}

fn damage(adapter: &str, flags: &[&str]) -> (i32, Json) {
    report(&[&["--damage", "--group=latlon", "--adapter", adapter], flags].concat())
}

#[test]
fn a_wrong_answer_or_a_malformed_reply_is_no_failure() {
    let liar = reader("", r#"s/"error":.*/"keys":{"Ni":NaN,"numberOfPoints":7}}/"#);
    let (status, report) = damage(&liar, &["--cases=40"]);
    assert_eq!(
        (status, &report["summary"]["pass"]),
        (0, &40.into()),
        "{report}"
    );
}

#[test]
fn a_crash_and_a_hang_are_each_reported_once_with_one_changed_octet() {
    let adapter = fragile(&[(HUGE_NI, "echo Ni is $$ >&2"), (NO_WIDTH, "sleep 60")]);
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let (status, report) = damage(&adapter, &["--cases=300", "--timeout=1", "--out", out]);
    let [crash, hang] = causes(&report) else {
        panic!("{report}")
    };
    assert_eq!(
        (status, &crash["kind"], &hang["kind"]),
        (1, &"crash".into(), &"timeout".into())
    );
    assert_eq!(crash["when"][0]["factor"], "s2.Ni");
    assert_eq!(hang["when"][0]["factor"], "s4.bitsPerValue");
    for cause in [crash, hang] {
        let reason = cause["example"]["reason"].as_str().unwrap();
        assert_eq!(reason.matches(" at offset ").count(), 1, "{reason}");
    }
    let replayed = run(&[
        "--adapter",
        &adapter,
        "--timeout=1",
        "--no-experiments",
        "--vectors",
        out,
    ])
    .1;
    assert_eq!(
        BTreeSet::from_iter(outcomes(&replayed)),
        ["crash", "timeout"].into()
    );
    assert_eq!(outcomes(&run(&["--vectors", out]).1), ["pass", "pass"]);
}

#[test]
fn every_section_is_spoilt_and_cut_and_so_is_a_local_list() {
    let flags = [
        "diff",
        "--damage",
        "--group=local,bitmap",
        "--definition=10",
        "--cases=900",
        "--trace",
    ];
    let output = program(&flags).output().unwrap();
    assert!(output.status.success());
    let message = |line: &str| {
        let request: Json = serde_json::from_str(line.strip_prefix("→ ")?).ok()?;
        hex::decode(request["message"].as_str()?).ok()
    };
    let sent = Vec::from_iter(stderr(&output).lines().filter_map(message));
    let baseline = |id| &grib1_local_vectors::find(id).unwrap().message;
    let is_spoilt = |usual: &Vec<u8>, index: usize| {
        sent.iter().any(|it| {
            it.len() == usual.len()
                && (0..it.len()).all(|at| (it[at] != usual[at]) == (at == index))
        })
    };
    // Octet 79 of section 1 counts the members of a tube.
    assert!(is_spoilt(baseline("d10/decode/baseline"), 8 + 78));
    let usual = baseline("bitmap/decode/baseline");
    let walk = grib1_local::message::Walk::of(usual);
    for section in [walk.section1, walk.grid, walk.bitmap, walk.data].map(Option::unwrap) {
        let (start, end) = (section.start as usize, section.end as usize);
        assert!(
            is_spoilt(usual, start + 2) && is_spoilt(usual, start + 3),
            "{start}"
        );
        assert!(
            sent.iter()
                .any(|it| usual.starts_with(it) && (start..end).contains(&it.len()))
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_target_that_eats_memory_is_ended_with_its_children() {
    // `tail` holds all of a line that has no end.
    let eats = "yes | tr -d \\\\n | head -c 400000000 | tail -n 1 | wc -c >&2";
    let flags = [
        "--damage",
        "--group=latlon",
        "--cases=50",
        "--memory-limit=100",
        "--timeout=60",
    ];
    let adapter = fragile(&[(r#"/"message":".{84}ff/"#, eats)]);
    let (status, text) = diff(&[&flags[..], &["--adapter", &adapter]].concat());
    assert!(
        status == Some(1) && text.contains("it passed the memory limit of 100 MiB"),
        "{text}"
    );
}

#[test]
fn a_blessed_crash_passes_with_any_seed_and_another_as_silent_fails() {
    let folder = tempfile::tempdir().unwrap();
    let known = format!("--known-failures={}", folder.path().join("known").display());
    let one = fragile(&[(HUGE_NI, ":")]);
    assert_eq!(damage(&one, &[&known, "--bless", "--cases=1"]).0, 0);
    let text = fs::read_to_string(folder.path().join("known")).unwrap();
    for seed in ["--seed=2", "--seed=3"] {
        let (status, report) = damage(&one, &[&known, seed, "--cases=200"]);
        assert_eq!(status, 0, "{text}{report}");
    }
    let two = fragile(&[(HUGE_NI, ":"), (NO_WIDTH, ":")]);
    let (status, report) = damage(&two, &[&known, "--cases=200"]);
    assert!(
        status == 1 && !report["causes"].to_string().contains("s2.Ni"),
        "{report}"
    );
}

#[test]
fn another_exception_on_a_field_with_a_blessed_one_fails_the_gate() {
    let folder = tempfile::tempdir().unwrap();
    let known = format!("--known-failures={}", folder.path().join("known").display());
    let raising = |error: &str| {
        let traceback = format!(r#"echo File \"lib.py\" >&2; echo {error}: bad grid >&2"#);
        fragile(&[(HUGE_NI, &traceback)])
    };
    assert_eq!(
        damage(&raising("IndexError"), &[&known, "--bless", "--cases=1"]).0,
        0
    );
    for (error, status) in [("IndexError", 0), ("ZeroDivisionError", 1)] {
        let (found, report) = damage(&raising(error), &[&known, "--seed=2", "--cases=100"]);
        assert_eq!(found, status, "{report}");
    }
}
