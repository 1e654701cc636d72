//! The operation `pack`: who is sent it, and how written messages reach readers and the matrix.
//! The zoo tests its judge.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use grib1_conformance::runner::{
    Answer, Builtin, Group, Identity, Implementation, Op, Outcome, PackField, Report, Run, Value,
    judge_line, serve,
};
use grib1_local_vectors::pack;
use serde_json::{Value as Json, json};

use crate::{outcomes, program, run, stderr, stdout};

fn groups(names: &[&str]) -> Vec<Group> {
    names.iter().map(|name| name.parse().unwrap()).collect()
}

/// The built-in writer under another identity, for some groups.
struct Writer(Identity, &'static [&'static str]);

impl Implementation for Writer {
    fn identity(&self) -> Identity {
        self.0.clone()
    }

    fn writes(&self) -> Vec<Group> {
        groups(self.1)
    }

    fn pack(&mut self, set: &[(String, Value)], field: &PackField, start: Option<&[u8]>) -> Answer {
        Builtin::new().pack(set, field, start)
    }
}

fn only_writes(names: &'static [&'static str]) -> Writer {
    Writer(Identity::new("writer", "1", &[]).with_groups(&[]), names)
}

fn scopes(report: &Report) -> BTreeSet<String> {
    let results = report.results.iter();
    results
        .map(|result| format!("{}/{}", result.group, result.op))
        .collect()
}

fn text(path: &Path) -> &str {
    path.to_str().unwrap()
}

#[test]
fn an_implementation_of_release_1_1_0_is_sent_no_pack_request() {
    let latlon = groups(&["latlon"]);
    let with_every_op = Identity::new("old", "1", Op::ALL).with_groups(&latlon);
    for identity in [Builtin::new().identity(), with_every_op] {
        for run in [Run::new().filter("latlon/*"), Run::new().groups(&latlon)] {
            let report = run.test(Writer(identity.clone(), &[])).unwrap();
            assert!(report.results.iter().all(|result| result.op != Op::Pack));
            assert!(!json!(report.implementation).to_string().contains("pack\""));
        }
    }
}

#[test]
fn a_library_that_only_writes_gets_its_groups_and_no_skip() {
    for run in [Run::new(), Run::new().groups(&groups(&["polar"]))] {
        let report = run.strict(true).test(only_writes(&["polar"])).unwrap();
        assert!(report.conforms(), "{report}");
        assert_eq!(scopes(&report), ["polar/pack".to_owned()].into());
        assert!(
            report
                .results
                .iter()
                .all(|result| result.id != "polar/pack/bitmap")
        );
    }
    let both = Run::new()
        .filter("polar/*")
        .test(only_writes(&["polar", "bitmap"]))
        .unwrap();
    assert_eq!(
        both.summary.pass,
        pack::in_group(groups(&["polar"])[0]).len()
    );
}

#[test]
fn naming_a_group_asks_for_pack_unless_the_library_only_reads_it() {
    let identity = Identity::new("both", "1", &[Op::Decode]).with_groups(&groups(&["polar"]));
    let run = Run::new()
        .groups(&groups(&["polar", "lambert"]))
        .filter("*/baseline");
    let scopes = scopes(&run.test(Writer(identity, &["time"])).unwrap());
    assert!(
        scopes.contains("lambert/pack") && !scopes.contains("polar/pack"),
        "{scopes:?}"
    );
}

#[test]
fn a_writer_can_be_blessed_and_then_run_in_part() {
    let folder = tempfile::tempdir().unwrap();
    let gate = Run::new().known_failures(folder.path().join("known.txt"));
    let writer = || only_writes(&["polar", "lambert"]);
    assert!(gate.clone().bless(true).test(writer()).unwrap().conforms());
    assert!(
        gate.clone()
            .filter("polar/*")
            .test(writer())
            .unwrap()
            .conforms()
    );
    assert!(!gate.test(only_writes(&["polar"])).unwrap().conforms());
}

#[test]
fn the_gate_sees_a_group_that_is_now_only_read_or_only_written() {
    let folder = tempfile::tempdir().unwrap();
    let gate = Run::new().known_failures(folder.path().join("known.txt"));
    let library = |reads, writes| {
        let identity = Identity::new("both", "1", &[Op::Encode]);
        Writer(identity.with_groups(&groups(reads)), writes)
    };
    let lost = |run: &Run, library| run.test(library).unwrap().gate.unwrap().lost_groups;
    let both: &[&str] = &["latlon", "polar"];
    assert_eq!(lost(&gate.clone().bless(true), library(both, both)), []);
    assert_eq!(lost(&gate, library(both, both)), []);
    assert_eq!(lost(&gate, library(both, &["latlon"])), groups(&["polar"]));
    assert_eq!(lost(&gate, library(&["latlon"], both)), groups(&["polar"]));
    assert_eq!(
        lost(&gate.clone().bless(true), library(both, &["latlon"])),
        []
    );
    assert_eq!(lost(&gate, library(both, &["latlon"])), []);
}

#[test]
fn the_request_of_the_manual_is_served() {
    let manual = include_str!("../../../docs/protocol.md");
    let request = manual
        .split("\n→ ")
        .find(|part| part.contains("\"op\":\"pack\""))
        .unwrap();
    let request = request.split("\n←").next().unwrap().replace('\n', "");
    let mut replies = Vec::new();
    let input = format!("{{\"seq\":0,\"op\":\"hello\"}}\n{request}\n");
    serve(&mut only_writes(&["time"]), input.as_bytes(), &mut replies).unwrap();
    let replies = serde_json::Deserializer::from_slice(&replies).into_iter();
    let replies: Vec<Json> = replies.map(Result::unwrap).collect();
    assert_eq!(
        [&replies[0]["ops"], &replies[0]["writes"]],
        [&json!(["pack"]), &json!(["time"])]
    );
    assert!(
        replies[1]["message"]
            .as_str()
            .unwrap()
            .ends_with("37373737")
    );
}

#[test]
fn export_writes_pack_vectors_only_for_a_filter_that_names_them() {
    let folder = tempfile::tempdir().unwrap();
    let export = |filter| {
        let words = [
            "export",
            text(folder.path()),
            "--group",
            "bitmap,latlon",
            "--filter",
            filter,
        ];
        assert!(program(&words).output().unwrap().status.success());
    };
    export("bitmap/*/baseline");
    assert!(!folder.path().join("bitmap/pack").exists());
    export("*/pack/from/*");
    assert!(
        folder
            .path()
            .join("bitmap/pack/from/constant.grib")
            .exists()
    );
    let (status, report) = run(&[
        "--strict",
        "--vectors",
        text(&folder.path().join("bitmap/pack")),
    ]);
    assert_eq!((status, &report["results"][0]["op"]), (0, &json!("pack")));
}

#[test]
fn explain_shows_the_field_and_its_step() {
    let page = stdout(
        &program(&["explain", "packing/pack/mask/0-and-1"])
            .output()
            .unwrap(),
    );
    assert!(
        page.contains("bitsPerValue") && page.contains("The step is 1.00e0"),
        "{page}"
    );
}

#[test]
fn every_saved_message_of_the_built_in_writer_is_read_back() {
    let folder = tempfile::tempdir().unwrap();
    let (status, packed) = run(&[
        "--filter",
        "*/pack/*",
        "--strict",
        "--save-written",
        text(folder.path()),
    ]);
    assert_eq!((status, outcomes(&packed).len()), (0, pack::all().count()));
    let results = packed["results"].as_array().unwrap().iter();
    let valid = results
        .filter(|result| result["verdict"] == "valid")
        .count();
    let (status, read) = run(&["--strict", "--vectors", text(folder.path())]);
    assert_eq!((status, outcomes(&read)), (0, vec!["pass"; valid]));
}

#[test]
fn there_is_nothing_to_save_without_a_pack_vector() {
    let folder = tempfile::tempdir().unwrap();
    let words = [
        "run",
        "--definition",
        "10",
        "--save-written",
        text(folder.path()),
    ];
    let output = program(&words).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(stderr(&output).contains("nothing to save"));
}

#[cfg(unix)]
#[test]
fn diff_finds_a_fault_of_a_writer_and_shrinks_it() {
    let only_packs = r#"s/"ops":\[[^]]*\]/"ops":["pack"]/"#;
    let diff = |fault: &str, more: &[&str]| {
        let adapter = crate::shell(&format!(
            "sed -u '{fault}' | \"$SUITE\" serve | sed -u '{only_packs}'"
        ));
        program(&["diff", "--adapter", &adapter])
            .args(more)
            .output()
            .unwrap()
    };
    let right = stdout(&diff("", &["--cases", "1500"]));
    assert!(right.contains("1500 cases: 1500 agreed"), "{right}");

    let folder = tempfile::tempdir().unwrap();
    let loses_bits = r#"s/"bitsPerValue":1[3-5],/"bitsPerValue":8,/"#;
    let found = stdout(&diff(
        loses_bits,
        &[
            "--cases",
            "200",
            "--group",
            "packing",
            "--out",
            text(folder.path()),
        ],
    ));
    assert!(
        found.contains("but with bitsPerValue = 13.") && found.contains("with 1 cause"),
        "{found}"
    );
    assert_eq!(run(&["--strict", "--vectors", text(folder.path())]).0, 0);
}

#[cfg(unix)]
#[test]
fn the_matrix_says_whose_fault_a_changed_field_is() {
    let folder = tempfile::tempdir().unwrap();
    let saved = folder.path().join("saved");
    let adapter = |name: &str, before: &str, after: &str| {
        crate::shell(&format!(
            "sed -u '{before}' | \"$SUITE\" serve | sed -u 's/grib1-local/{name}/; {after}'"
        ))
    };
    let filters = [
        "--filter",
        "time/pack/step/1-hour",
        "--filter",
        "time/pack/reference/2024-03-15-0630",
    ];
    let write = |adapter: &str| {
        run(&[
            &filters[..],
            &["--adapter", adapter, "--save-written", text(&saved)],
        ]
        .concat())
        .1
    };
    let read = |adapter: &str| run(&["--adapter", adapter, "--vectors", text(&saved)]).1;
    let (right, drops_minutes) = (
        adapter("right", "", ""),
        adapter("hourly", "s/\"dataTime\":630/\"dataTime\":600/", ""),
    );
    let misreads_noon = adapter("noon", "", "s/\"dataTime\":1200/\"dataTime\":12/");
    let reports = [
        write(&right),
        write(&drops_minutes),
        read(&right),
        read(&misreads_noon),
    ];

    let mut matrix = program(&["matrix", "--format", "markdown"]);
    for (number, report) in reports.iter().enumerate() {
        let path = folder.path().join(format!("{number}.json"));
        fs::write(&path, report.to_string()).unwrap();
        matrix.arg(path);
    }
    let table =
        stdout(&matrix.output().unwrap()).replace(concat!(" ", env!("CARGO_PKG_VERSION")), "");
    for line in [
        "| Written by | right | hourly | noon |",
        "| hourly | W1 | – | W1 R1 |",
        "| right | ✓ | – | R1 |",
    ] {
        assert!(table.contains(line), "{table}");
    }
    assert!(table.contains("| pack: time | ◐"), "{table}");

    // A message that the writer no longer gives is not left behind.
    write(&adapter(
        "hourly",
        "s/\"dataTime\":630/\"dataTime\":9999/",
        "",
    ));
    assert_eq!(outcomes(&read(&right)).len(), 3);
}

#[test]
fn a_run_without_pack_keeps_a_glob_for_a_writers_failures() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("known.txt");
    let entry = "fail polar/*/baseline (refused)";
    fs::write(
        &path,
        format!("suite 1.2.0\ngroup polar 1.2.0\nwrites polar\n{entry}\n"),
    )
    .unwrap();
    let flags = ["--filter=polar/decode/*", "--known-failures", text(&path)];
    assert_eq!(run(&flags).0, 0);
    assert_eq!(run(&[&flags[..], &["--bless"]].concat()).0, 0);
    assert!(fs::read_to_string(&path).unwrap().contains(entry));
}

#[test]
fn a_writer_fails_if_its_places_are_wrong_and_its_values_cannot_be_read() {
    let vector = grib1_local_vectors::find("lambert/pack/baseline").unwrap();
    let set: Vec<_> = serde_json::from_value(json!(vector.set)).unwrap();
    let reply = Builtin::new().pack(&set, &vector.whole_field().unwrap(), None);
    let mut message = hex::decode(json!(reply.unwrap())["message"].as_str().unwrap()).unwrap();
    let outcome = |message: &[u8]| {
        let line = json!({"seq": 1, "message": hex::encode(message)}).to_string();
        judge_line(vector, line.as_bytes())
    };
    assert_eq!(outcome(&message), Outcome::Pass);
    let (grid, data) = (8 + 28, 8 + 28 + 42);
    // The flag for an oblate earth, and a binary scale of 32767.
    message[grid + 16] |= 0x40;
    message[data + 4..data + 6].copy_from_slice(&[0x7f, 0xff]);
    assert_eq!(outcome(&message), Outcome::Fail);
}
