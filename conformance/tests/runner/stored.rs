//! What users stored with releases 1.1.0 and 1.2.0 still opens, and means the same.

use assert_cmd::Command;
use grib1_conformance::runner::{
    Answer, Builtin, CauseKind, Group, Identity, Implementation, KeyType, Op, Report, Run,
};
use serde_json::{Value as Json, json};

use crate::{PROGRAM, missing_as_zero, program, stdout};

const FOLDER: &str = "tests/stored/1.1.0";
const FOLDER_1_2: &str = "tests/stored/1.2.0";

fn stored(name: &str) -> [String; 2] {
    [FOLDER, FOLDER_1_2].map(|folder| std::fs::read_to_string(format!("{folder}/{name}")).unwrap())
}

/// The reader that the stored known-failures file was blessed for, with these groups.
struct FewKeys(Vec<Group>);

impl Implementation for FewKeys {
    fn identity(&self) -> Identity {
        let identity = Identity::new("few-keys", "1.0", &[Op::Decode]);
        identity.with_definitions(&[10]).with_groups(&self.0)
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        const KEYS: [&str; 4] = [
            "distanceFromTubeToEnsembleMean",
            "numberOfPoints",
            "points",
            "average",
        ];
        let mut reply = json!(Builtin::new().decode(message, want)?);
        missing_as_zero(&mut reply);
        let names = want.iter().map(|(key, _)| key.as_str());
        reply["unsupported"] = names.filter(|key| !KEYS.contains(key)).collect();
        Ok(serde_json::from_value(reply).unwrap())
    }
}

#[test]
fn the_known_failures_file_still_gates() {
    let run = Run::new().known_failures(format!("{FOLDER}/known-failures.txt"));
    let latlon = "latlon".parse().unwrap();
    let report = run.test(FewKeys(vec![Group::LOCAL, latlon])).unwrap();
    assert!(report.conforms() && report.summary.fail > 0, "{report}");
    let without_local = run.test(FewKeys(vec![latlon])).unwrap();
    assert_eq!(without_local.gate.unwrap().lost_groups, [Group::LOCAL]);
}

#[test]
fn the_report_reads_whole() {
    for text in stored("report.json") {
        let stored: Json = serde_json::from_str(&text).unwrap();
        let report: Report = serde_json::from_value(stored.clone()).unwrap();
        assert_eq!(json!(report), stored);
        assert_eq!(report.causes[0].kind, CauseKind::Wrong);
    }
    let mut matrix = program(&[
        "matrix",
        "--format",
        "markdown",
        &format!("{FOLDER}/report.json"),
    ]);
    assert!(stdout(&matrix.output().unwrap()).contains("| latlon | ✗1 |"));
}

#[test]
fn the_requests_are_still_answered_alike() {
    for exchange in stored("exchange.txt") {
        let lines = |mark| {
            let lines = exchange.lines().filter_map(|line| line.strip_prefix(mark));
            // The reply to `hello` holds the release's version.
            Vec::from_iter(lines.filter(|line| !line.contains("\"protocol\"")))
        };
        let mut server = Command::new(PROGRAM);
        let output = server
            .arg("serve")
            .write_stdin(lines("→ ").join("\n") + "\n")
            .output()
            .unwrap();
        assert_eq!(Vec::from_iter(stdout(&output).lines()), lines("← "));
    }
}

#[test]
fn the_two_gates_of_release_1_2_0_hold_and_its_written_message_is_read() {
    let adapter = shlex::try_join(["sh", "adapter.sh", PROGRAM]).unwrap();
    for (words, text) in [
        (
            "run --filter packing/*/binary-scale/* --known-failures known-failures.txt",
            "10 known",
        ),
        (
            "diff --group packing --cases 60 --known-failures known-diff.txt",
            "KNOWN",
        ),
        ("run --vectors written", "FAILED"),
    ] {
        let mut command = program(&Vec::from_iter(words.split(' ')));
        let output = command
            .args(["--adapter", &adapter])
            .current_dir(FOLDER_1_2)
            .output()
            .unwrap();
        assert_eq!(output.status.success(), text != "FAILED", "{words}");
        assert!(stdout(&output).contains(text), "{}", stdout(&output));
    }
    let written = format!("{FOLDER_1_2}/written");
    assert_eq!(
        crate::outcomes(&crate::run(&["--vectors", &written]).1),
        ["pass"]
    );
}

#[test]
fn the_record_with_its_ksec1_array_is_encoded_as_it_was_dumped() {
    let records =
        stored("dump-record.json").map(|text| serde_json::from_str::<Json>(&text).unwrap());
    let inputs = |record: Json| {
        [record.clone(), json!({"ksec1": record["ksec1"]})].map(|it| (record.clone(), it))
    };
    for (record, input) in records.into_iter().flat_map(inputs) {
        let mut encode = Command::new(PROGRAM);
        let message = encode
            .args(["encode", "-", "-o", "-"])
            .write_stdin(input.to_string())
            .output()
            .unwrap();
        let mut dump = Command::new(PROGRAM);
        let again = dump
            .args(["dump", "--format", "json", "--ksec1", "-"])
            .write_stdin(message.stdout)
            .output()
            .unwrap();
        let again: Json = serde_json::from_slice(&again.stdout).unwrap();
        assert_eq!(
            (&again["keys"], &again["ksec1"]),
            (&record["keys"], &record["ksec1"])
        );
    }
}

#[test]
fn the_first_adapter_of_the_manual_is_the_one_that_is_linted() {
    let manual = include_str!("../../../docs/testing-your-implementation.md");
    let block = manual.split("```").nth(1).unwrap().strip_prefix("python\n");
    assert_eq!(
        block,
        Some(include_str!("../../adapters/python/example.py"))
    );
}
