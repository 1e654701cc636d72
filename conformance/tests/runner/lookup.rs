//! The groups `period`, `lookup` and `oblate`, and how the places of `lookup` reach each kind of target.

use grib1_conformance::runner::{
    Answer, Builtin, Identity, Implementation, KeyType, Outcome, Run, judge_line,
};
use serde_json::json;

use crate::{program, stderr, stdout};

/// A program of version 1.1.0 that passes on the identity of the built-in target.
struct Borrower;

impl Implementation for Borrower {
    fn identity(&self) -> Identity {
        Builtin::new().identity()
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        Builtin::new().decode(message, want)
    }
}

#[test]
fn a_library_that_passes_on_our_identity_is_asked_nothing_new() {
    for group in ["period", "lookup", "oblate"] {
        let run = Run::new().filter(format!("{group}/*"));
        assert!(run.test(Builtin::new()).unwrap().conforms(), "{group}");
        let error = run.test(Borrower).unwrap_err().to_string();
        assert!(error.contains("in the selected groups"), "{error}");
    }
}

#[test]
fn oblate_has_the_projections_that_are_selected_or_else_all() {
    let tested = |names: &[&str]| {
        let groups = Vec::from_iter(names.iter().map(|name| name.parse().unwrap()));
        let report = Run::new()
            .groups(&groups)
            .filter("oblate/*/baseline")
            .test(Builtin::new());
        report.unwrap().results.len()
    };
    assert_eq!((tested(&["oblate"]), tested(&["oblate", "polar"])), (3, 1));
}

#[test]
fn only_a_request_of_lookup_has_places() {
    let sent = |id| {
        stderr(
            &program(&["run", "--trace", "--group", "all", "--filter", id])
                .output()
                .unwrap(),
        )
    };
    assert!(
        sent("lookup/decode/baseline").contains(r#""at":[[51.0,12.0],[50.0,11.0],[52.0,10.0]]"#)
    );
    let other = sent("latlon/decode/baseline");
    assert!(other.contains(r#""want""#) && !other.contains(r#""at""#));
}

#[test]
fn a_command_gets_the_places_and_dump_answers_them() {
    let suite = env!("CARGO_BIN_EXE_grib1-conformance");
    let command = format!("'{suite}' dump --format json --at {{at}} {{}}");
    let flags = [
        "--group",
        "lookup",
        "--filter",
        "lookup/*/west/*",
        "--strict",
    ];
    let output = program(&["run", "--command", &command])
        .args(flags)
        .output()
        .unwrap();
    assert!(
        stdout(&output).contains("4 of 4 vectors passed"),
        "{output:?}"
    );
}

#[test]
fn dump_gives_the_nearest_point_and_refuses_a_place_outside_the_grid() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("field.grib");
    // 4 by 3 points from 52, 10 to 50, 13, numbered from 100000.
    std::fs::write(
        &file,
        &grib1_local_vectors::find("lookup/decode/baseline")
            .unwrap()
            .message,
    )
    .unwrap();
    let dump = |flags: &[&str]| {
        program(&["dump", "--format", "json"])
            .args(flags)
            .arg(&file)
            .output()
            .unwrap()
    };
    let near = dump(&["--at", "50.6, 11.7/49.6,-346.8", "--at", "52,10"]);
    assert!(
        stdout(&near).contains(r#""valuesAt":[100006.0,100011.0,100000.0]"#),
        "{near:?}"
    );
    for (flags, status, says) in [
        (
            ["--at", "-48,11"],
            1,
            "the place -48, 11 is outside the grid",
        ),
        (["--at", "48.9,11"], 1, "outside the grid"),
        (["--at", "91,0"], 2, "a latitude from -90 to 90"),
        (["--at", "50,5,11,5"], 2, "as in 50.5,-3"),
        (["--at", "nan,0"], 2, "a latitude from -90 to 90"),
        (["--keys", "valuesAt"], 2, "needs places"),
    ] {
        let output = dump(&flags);
        assert_eq!(output.status.code(), Some(status), "{flags:?}");
        assert!(stderr(&output).contains(says), "{output:?}");
    }
}

#[test]
fn a_disputed_type_of_period_is_a_warning_and_any_other_fails() {
    let vector = grib1_local_vectors::find("period/decode/range/hour").unwrap();
    for (step_type, start, outcome) in [
        (json!("range"), 1400, Outcome::Pass),
        (json!("max"), 1400, Outcome::Warn),
        (json!("max"), 1200, Outcome::Fail),
        (json!("avg"), 1400, Outcome::Fail),
        (json!(2), 1400, Outcome::Fail),
    ] {
        let keys = json!({
            "stepType": step_type, "periodStartDate": 20240315, "periodStartTime": start,
            "periodEndDate": 20240315, "periodEndTime": 1700,
        });
        let line = json!({"seq": 1, "keys": keys}).to_string();
        assert_eq!(judge_line(vector, line.as_bytes()), outcome, "{line}");
    }
}
