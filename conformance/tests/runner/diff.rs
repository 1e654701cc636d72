//! `diff` finds what no boundary shows, and shrinks it.

mod damage;
mod files;
mod gate;

use std::collections::HashMap;
use std::fs;

use grib1_conformance::runner::{Op, Outcome, Verdict, answer, judge_line};
use grib1_local_vectors::Vector;
use serde_json::json;

use crate::{outcomes, program, run, shell, stdout};

/// Reads the radius wrongly when the tube is 254 and the reference step is 0.
const TWO_FIELDS: &str = r#""$SUITE" serve | sed -u '/"tubeNumber":254,.*"referenceStep":0,/s/"radiusOfCentralCluster":/&1/'"#;

/// The generator of the vectors shares no code with what gives `diff` and experiments their answers.
#[test]
fn our_own_answers_are_those_of_the_vectors() {
    let all = grib1_local_vectors::groups().flat_map(grib1_local_vectors::in_group);
    let is_decided =
        |vector: &&Vector| vector.verdict == Verdict::Valid && vector.recipe.is_empty();
    let mut compared = HashMap::<_, usize>::new();
    for vector in all.filter(is_decided).step_by(7) {
        let Some(ours) = answer::subject(vector).and_then(|it| answer::asked_of(vector, &it))
        else {
            continue;
        };
        assert!(vector.message.starts_with(&ours.message), "{}", vector.id);
        assert_eq!(ours.expect.section, vector.expect.section, "{}", vector.id);
        let grid = ours
            .expect
            .grid
            .iter()
            .map(|it| json!(it))
            .flat_map(|it| it.as_object().cloned());
        let mut keys: serde_json::Map<_, _> = grid.flatten().collect();
        let coded = ours
            .expect
            .keys
            .iter()
            .map(|(key, value)| (key.as_str(), value));
        keys.extend(
            coded
                .chain(ours.expect.derived.iter())
                .map(|(key, value)| (key.into(), json!(value))),
        );
        if vector.op == Op::Decode {
            let reply = json!({"seq": 1, "keys": keys}).to_string();
            assert_eq!(
                judge_line(vector, reply.as_bytes()),
                Outcome::Pass,
                "{}",
                vector.id
            );
        }
        *compared.entry(vector.op).or_default() += 1;
    }
    for op in [Op::Decode, Op::Encode, Op::Edit] {
        assert!(compared[&op] > 200, "{compared:?}");
    }
}

#[test]
fn a_refusal_is_no_agreement() {
    let refuses = shell(
        r#""$SUITE" serve | sed -u -E 's/,"pack"]/]/; s/^(\{"seq":[0-9]+),"keys".*/\1,"error":"no"}/'"#,
    );
    let spectral = |cases| {
        diff(&[
            "--adapter",
            &refuses,
            "--group",
            "spectral",
            "--cases",
            cases,
        ])
    };
    // The first case has other data than its vector, so it may be refused.
    let (status, text) = spectral("1");
    assert!(
        status == Some(2) && text.contains(" 1 refused where"),
        "{text}"
    );
    let (status, text) = spectral("200");
    assert!(
        status == Some(1) && text.contains("200 cases: 0 agreed"),
        "{text}"
    );
}

#[test]
fn a_fault_that_needs_two_fields_is_found_shrunk_and_written_as_a_vector() {
    let adapter = shell(TWO_FIELDS);
    assert_eq!(
        run(&["--adapter", &adapter, "--filter", "d10/decode/*"]).0,
        0,
        "no test vector shows it"
    );

    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let output = program(&[
        "diff",
        "--adapter",
        &adapter,
        "--definition",
        "10",
        "--cases",
        "4000",
        "--out",
        out,
    ])
    .output()
    .unwrap();
    let text = stdout(&output);
    assert_eq!(output.status.code(), Some(1), "{text}");
    assert!(
        text.contains("but with tubeNumber = 254, referenceStep = 0.")
            && text.contains("with 1 cause"),
        "{text}"
    );

    let mut files: Vec<_> = fs::read_dir(out)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    files.sort();
    let [message, vector] = &files[..] else {
        panic!("{files:?}")
    };
    assert!(fs::read(message).unwrap().starts_with(b"GRIB"));
    let vector = vector.to_str().unwrap();
    assert_eq!(
        outcomes(&run(&["--adapter", &adapter, "--vectors", vector]).1),
        ["fail"]
    );
    assert_eq!(outcomes(&run(&["--vectors", vector]).1), ["pass"]);

    let (mut schemas, mut compiler) = (boon::Schemas::new(), boon::Compiler::new());
    compiler
        .add_resource(
            "vectors.json",
            serde_json::from_str(grib1_local_vectors::SCHEMA).unwrap(),
        )
        .unwrap();
    let schema = compiler.compile("vectors.json", &mut schemas).unwrap();
    let file = serde_json::from_slice(&fs::read(vector).unwrap()).unwrap();
    schemas
        .validate(&file, schema)
        .unwrap_or_else(|error| panic!("{error:#}"));
}

#[test]
fn a_key_that_is_only_sometimes_unsupported_disagrees() {
    let dodges = shell(
        r#""$SUITE" serve | sed -u '/"tubeNumber":255,/s/}$/,"unsupported":["tubeNumber"]}/'"#,
    );
    let output = program(&[
        "diff",
        "--adapter",
        &dodges,
        "--definition",
        "10",
        "--cases",
        "600",
    ])
    .output()
    .unwrap();
    assert!(
        stdout(&output).contains("but with tubeNumber = 255."),
        "{}",
        stdout(&output)
    );
}

#[test]
fn a_fault_at_every_tenth_step_is_shrunk_to_the_first() {
    let adapter = shell(
        r#""$SUITE" serve | sed -u '/"referenceStep":[0-9]*7,/s/"radiusOfCentralCluster":/&1/'"#,
    );
    let (_, text) = diff(&[
        "--adapter",
        &adapter,
        "--definition",
        "10",
        "--cases",
        "300",
    ]);
    assert!(
        text.contains("but with referenceStep = 7.") && text.contains("with 1 cause"),
        "{text}"
    );
}

#[test]
fn a_seed_gives_the_same_requests_and_another_seed_others() {
    let trace = |seed| {
        program(&[
            "diff",
            "--cases",
            "30",
            "--definition",
            "29",
            "--trace",
            "--seed",
            seed,
        ])
        .output()
        .unwrap()
        .stderr
    };
    assert_eq!(trace("5"), trace("5"));
    assert_ne!(trace("5"), trace("6"));
}

#[test]
fn skipping_every_case_is_no_agreement() {
    let idle =
        shell(r#"echo '{"seq":0,"protocol":1,"name":"x","ops":["decode"],"definitions":[1]}'"#);
    let output = program(&["diff", "--adapter", &idle, "--definition", "10"])
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
}

/// The built-in adapter, with `script` applied by sed to what it is sent.
fn misreading(script: &str) -> String {
    shell(&format!(r#"sed -u -E '{script}' | "$SUITE" serve"#))
}

fn diff(flags: &[&str]) -> (Option<i32>, String) {
    let output = program(&["diff"]).args(flags).output().unwrap();
    (output.status.code(), stdout(&output))
}

#[test]
fn every_group_gives_cases_that_differ_and_that_check_accepts() {
    for group in grib1_local_vectors::groups().filter(|group| !group.has_definitions()) {
        let output = program(&[
            "diff",
            "--cases",
            "60",
            "--trace",
            "--group",
            group.as_str(),
        ])
        .output()
        .unwrap();
        assert!(output.status.success(), "{group}: {}", stdout(&output));
        let trace = crate::stderr(&output);
        let lines = |mark| {
            trace
                .lines()
                .filter_map(move |line| line.strip_prefix(mark))
        };
        let replies: std::collections::HashSet<_> = lines("← ")
            .map(|line| line.split_once(',').unwrap().1)
            .collect();
        assert!(replies.len() > 20, "{group}");

        let requests =
            lines("→ ").map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
        let messages = requests
            .flat_map(|request| hex::decode(request["message"].as_str().unwrap_or("")).unwrap());
        let messages = Vec::from_iter(messages);
        if !messages.is_empty() {
            let mut check = assert_cmd::Command::new(crate::PROGRAM);
            let output = check
                .args(["check", "-"])
                .write_stdin(messages)
                .output()
                .unwrap();
            assert!(output.status.success(), "{group}: {}", stdout(&output));
        }
    }
}

/// The requests of a run, in which nothing may disagree.
fn requests(adapter: &str, flags: &[&str]) -> String {
    let mut command = program(&["diff", "--trace", "--cases", "150", "--adapter", adapter]);
    let output = command.args(flags).output().unwrap();
    assert!(output.status.success(), "{}", stdout(&output));
    let trace = crate::stderr(&output);
    trace.lines().filter(|line| line.starts_with('→')).collect()
}

#[test]
fn a_library_is_asked_only_what_its_groups_ask() {
    let claiming = |groups: &str| {
        let script = format!(r#"s/,"groups":\[[^]]*]/,"groups":[{groups}]/; s/,"pack"]/]/"#);
        shell(&format!(r#""$SUITE" serve | sed -u '{script}'"#))
    };
    let old = requests(
        &claiming(r#""time","latlon","lambert","second-order""#),
        &[],
    );
    assert!(!old.contains("stepType") && !old.contains("valuesAt"));
    // Octets 1-6 of section 2: 42 octets, no lists, and the type of grid.
    let (lambert, polar) = ("00002a00ff03", "00002000ff05");
    let new = requests(&claiming(r#""period","lookup","oblate","lambert""#), &[]);
    assert!(new.contains("periodStartDate") && new.contains(r#""at":[["#));
    assert!(new.contains(lambert) && !new.contains(polar));
    let alone = requests(&claiming(r#""oblate""#), &["--group", "oblate"]);
    assert!(alone.contains(lambert) && alone.contains(polar));
}

#[test]
fn a_fault_in_period_lookup_or_oblate_is_found() {
    for (group, adapter, reason) in [
        // Octet 17 of section 2 is octet 53 of the message.
        (
            "oblate",
            misreading(r#"s/("message":".{104})c0/\180/"#),
            "group oblate with",
        ),
        (
            "lookup",
            misreading(r#"s/("message":".{126})2/\10/"#),
            "but with scanningMode = 32.",
        ),
        // Octet 18 of section 1 is octet 26 of the message.
        (
            "period",
            misreading(r#"s/("message":".{50})0e/\10d/"#),
            "but with unitOfTimeRange = 14.",
        ),
    ] {
        let (status, text) = diff(&["--adapter", &adapter, "--group", group, "--cases", "120"]);
        assert!(status == Some(1) && text.contains(reason), "{text}");
    }
    let says_max =
        shell(r#""$SUITE" serve | sed -u 's/,"pack"]/]/; s/"stepType":"range"/"stepType":"max"/'"#);
    let (status, text) = diff(&["--adapter", &says_max, "--group", "period", "--cases", "60"]);
    assert_eq!(status, Some(0), "{text}");
}

#[test]
fn a_misplaced_field_is_shrunk_to_the_one_number_that_brings_it_on() {
    // Octet 28 of section 2 is octet 64 of the message. This reader ignores column order.
    let adapter = misreading(r#"s/("message":".{126})2/\10/"#);
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().to_str().unwrap();
    let flags = [
        "--adapter",
        &adapter,
        "--group",
        "latlon",
        "--cases",
        "300",
        "--out",
        out,
    ];
    let (status, text) = diff(&flags);
    assert!(
        status == Some(1)
            && text.contains("but with scanningMode = 32.")
            && text.contains("with 1 cause"),
        "{text}"
    );
    assert_eq!(
        diff(&[&flags[..], &["--jobs", "2"]].concat()),
        (status, text)
    );
    assert_eq!(
        outcomes(&run(&["--adapter", &adapter, "--vectors", out]).1),
        ["fail"]
    );
    assert_eq!(outcomes(&run(&["--vectors", out]).1), ["pass"]);
}

#[test]
fn a_writer_that_resets_the_header_is_found() {
    // Octet 16 of section 1 is octet 24 of the message.
    let adapter = misreading(r#"/"op":"encode"/s/("message":".{46})17/\100/"#);
    let (status, text) = diff(&[
        "--adapter",
        &adapter,
        "--group",
        "fidelity",
        "--cases",
        "600",
    ]);
    assert!(
        status == Some(1) && text.contains("but with hour = 23."),
        "{text}"
    );
}

#[test]
fn an_adapter_that_names_no_group_gets_only_the_small_grid() {
    let old = shell(r#""$SUITE" serve | sed -u 's/,"groups":\[[^]]*]//; s/,"pack"]/]/'"#);
    let output = program(&["diff", "--adapter", &old, "--cases", "200", "--trace"])
        .output()
        .unwrap();
    let trace = crate::stderr(&output);
    let grids: Vec<_> = trace
        .lines()
        .filter(|line| line.starts_with('←') && line.contains(r#""keys""#))
        .collect();
    assert!(
        grids.len() > 30
            && grids
                .iter()
                .all(|line| line.contains(r#""Ni":3,"Nj":2,"values":["#))
    );
    assert!(!trace.contains("numberOfPoints") && !trace.contains("null,null"));
}

/// The exit status and the JSON report.
fn report(flags: &[&str]) -> (i32, serde_json::Value) {
    let output = program(&["diff", "--format", "json"])
        .args(flags)
        .output()
        .unwrap();
    let report = serde_json::from_slice(&output.stdout);
    (
        output.status.code().unwrap(),
        report.unwrap_or_else(|_| panic!("{}", crate::stderr(&output))),
    )
}

fn causes(report: &serde_json::Value) -> &[serde_json::Value] {
    report["causes"].as_array().unwrap()
}

/// The built-in adapter with no `pack`, and with these scripts of sed on its requests and replies.
fn reader(requests: &str, replies: &str) -> String {
    shell(&format!(
        r#"sed -u -E '{requests}' | "$SUITE" serve | sed -u -E 's/,"pack"]/]/; {replies}'"#
    ))
}

/// Three ways of getting values wrong in a message with 28 and 32 octets in sections 1 and 2.
const DROPS_SIGN_OF_E: &str = r#"s/("message":".{144})8/\10/"#;
const DROPS_BIT_OF_E: &str = r#"s/("message":".{144})001/\1000/"#;
const DROPS_SIGN_OF_D: &str = r#"s/("message":".{68})8/\10/"#;
