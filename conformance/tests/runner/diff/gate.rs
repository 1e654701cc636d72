//! With a known-failures file, `diff` fails on a new fault and on no other.

use std::fs;
use std::path::Path;

use serde_json::Value as Json;

use super::{DROPS_BIT_OF_E, DROPS_SIGN_OF_D, DROPS_SIGN_OF_E, causes, reader, report};
use crate::{program, stderr};

fn gate(file: &Path, faults: &[&str], flags: &[&str]) -> (i32, Json) {
    let (adapter, file) = (reader(&faults.join(";"), ""), file.to_str().unwrap());
    let usual = [
        "--adapter",
        &adapter,
        "--known-failures",
        file,
        "--group=packing",
        "--cases=60",
    ];
    report(&[&usual, flags].concat())
}

#[test]
fn a_blessed_fault_passes_with_any_seed_and_another_with_its_symptom_fails() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("known.txt");
    assert_eq!(gate(&file, &[DROPS_SIGN_OF_E], &["--bless"]).0, 0);
    let blessed = fs::read_to_string(&file).unwrap();
    assert!(blessed.contains(" with binaryScaleFactor=-"), "{blessed}");
    for seed in ["--seed=2", "--seed=3", "--seed=4"] {
        let (status, report) = gate(&file, &[DROPS_SIGN_OF_E], &[seed]);
        assert_eq!(status, 0, "{report}");
        assert!(report["gate"]["known"][0]["cases"].as_u64() > Some(0));
    }
    for (fault, change) in [
        (DROPS_SIGN_OF_D, "decimalScaleFactor = -1."),
        (DROPS_BIT_OF_E, "binaryScaleFactor = 16."),
    ] {
        let (status, report) = gate(&file, &[DROPS_SIGN_OF_E, fault], &["--seed=2"]);
        assert_eq!((status, causes(&report).len()), (1, 1), "{report}");
        let reason = causes(&report)[0]["example"]["reason"].as_str().unwrap();
        assert!(reason.ends_with(change), "{reason}");
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), blessed);
}

#[test]
fn a_new_bless_keeps_the_users_words_and_other_groups_and_drops_what_is_mended() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("known.txt");
    let line =
        |key| format!("wrong values in packing/decode from packing/decode/baseline with {key}~-1");
    let kept = format!(
        "# Ours.\nformat diff 1\nreason Bug #7.\n  # Hard.\n  {} # Half done.\n  crash * in polar/decode from polar/decode/baseline\n",
        line("binaryScaleFactor")
    );
    let mended = format!("reason Bug 8.\n  {}\n", line("referenceValue"));
    fs::write(
        &file,
        format!("\u{feff}{kept}{mended}").replace('\n', "\r\n"),
    )
    .unwrap();

    let (status, report) = gate(&file, &[DROPS_SIGN_OF_E], &[]);
    assert_eq!(
        (status, &report["gate"]["known"][0]["reason"]),
        (0, &"Half done.".into())
    );

    let both = [DROPS_SIGN_OF_E, DROPS_SIGN_OF_D];
    assert_eq!(gate(&file, &both, &["--bless"]).0, 0);
    let text = fs::read_to_string(&file).unwrap();
    let added = text.strip_prefix(&kept).unwrap_or_else(|| panic!("{text}"));
    assert!(
        added.contains("decimalScaleFactor") && !added.contains("Bug 8"),
        "{text}"
    );
    assert_eq!(gate(&file, &both, &["--seed=9"]).0, 0);
}

#[test]
fn a_file_that_is_not_for_this_command_or_library_is_refused_and_kept() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("known.txt");
    for (command, text, error) in [
        (
            "diff",
            "format 1\nfail d10/decode/baseline *\n",
            "if this one is for `run`",
        ),
        (
            "diff",
            "crash d10/decode/baseline\n",
            "if this one is for `run`",
        ),
        ("run", "format diff 1\n", "this is a file of `diff`"),
        (
            "diff",
            "format diff 2\n",
            "line 1: this release reads `format diff 1`",
        ),
        (
            "diff",
            "format diff 1\nwrong values\n",
            "line 2: expected KIND SYMPTOM in",
        ),
        (
            "diff",
            "format diff 1\nwrong * in time/decode from x with P1=9..1\n",
            "found P1=9..1",
        ),
        (
            "diff",
            "format diff 1\nimplementation other\n",
            "it was blessed for other",
        ),
    ] {
        fs::write(&file, text).unwrap();
        let output = program(&[command, "--bless", "--known-failures"])
            .arg(&file)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(stderr(&output).contains(error), "{}", stderr(&output));
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
}

#[test]
fn a_key_that_is_no_longer_answered_is_not_taken_for_mended() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("known.txt");
    let line =
        "wrong values in packing/decode from packing/decode/baseline with binaryScaleFactor~-1";
    fs::write(&file, format!("format diff 1\n{line}\n")).unwrap();
    let lacking = reader("", r#"s/"keys":/"unsupported":["values"],&/"#);
    let known = format!("--known-failures={}", file.display());
    let stale = |adapter| {
        let flags = ["--group=packing", "--cases=5", &known, "--adapter", adapter];
        report(&flags).1["gate"]["stale"].as_array().unwrap().len()
    };
    assert_eq!((stale(&reader("", "")), stale(&lacking)), (1, 0));
}
