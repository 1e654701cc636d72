//! The level `common`: choosing it, and what a report says of each group at that level.

use grib1_conformance::runner::{Conformance, Group, Level, Report, Run, Verdict};
use serde_json::{Value as Json, json};

use crate::{Altered, program, run, stderr, stdout};

fn group(name: &str) -> Group {
    name.parse().unwrap()
}

fn packing() -> Run {
    Run::new().groups(&[group("packing"), group("bitmap")])
}

fn refusing(key: &'static str, number: i64) -> Altered<impl Fn(&mut Json)> {
    Altered(move |reply: &mut Json| {
        if reply["keys"][key] == number {
            *reply = json!({"error": "no"});
        }
    })
}

fn status(report: &Report, name: &str) -> Conformance {
    let tally = report.common.iter().find(|it| it.group == group(name));
    tally.unwrap().status
}

#[test]
fn the_level_has_only_valid_vectors_and_none_that_runs_west() {
    let (code, report) = run(&["--level", "common", "--group", "latlon,bitmap,mercator"]);
    assert_eq!((code, &report["level"]), (0, &json!("common")));
    let results = report["results"].as_array().unwrap();
    assert!(results.len() > 30);
    for result in results {
        assert_eq!(result["verdict"], json!(Verdict::Valid));
        assert!(!result["id"].as_str().unwrap().contains("westward"));
    }
    let statuses = report["common"].as_array().unwrap().iter();
    let statuses = statuses.map(|it| json!([it["group"], it["pack"], it["status"]]));
    assert_eq!(
        Json::from_iter(statuses),
        json!([
            ["latlon", null, "conforms"],
            ["mercator", null, "no-vectors"],
            ["bitmap", null, "conforms"],
            ["latlon", true, "conforms"],
            ["mercator", true, "no-vectors"],
            ["bitmap", true, "conforms"],
        ])
    );
}

#[test]
fn a_selection_outside_the_level_says_so() {
    for flags in [["--group", "ieee"], ["--filter", "polar/decode/south"]] {
        let output = program(&["run", "--level", "common"])
            .args(flags)
            .output()
            .unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(stderr(&output).contains("no vector of the level common"));
    }
}

#[test]
fn a_fault_that_real_files_lack_fails_only_the_level_all() {
    let report = packing().test(refusing("bitsPerValue", 31)).unwrap();
    assert!(!report.conforms());
    assert_eq!(status(&report, "packing"), Conformance::Conforms);
    assert!(
        report.to_string().contains("  conforms: bitmap, packing\n"),
        "{report}"
    );
    let common = packing().level(Level::Common);
    assert!(
        common
            .test(refusing("bitsPerValue", 31))
            .unwrap()
            .conforms()
    );

    let report = common.test(refusing("bitsPerValue", 13)).unwrap();
    assert_eq!(status(&report, "packing"), Conformance::Fails);
}

#[test]
fn nothing_is_claimed_of_what_was_not_run_or_not_answered() {
    let right = || Altered(|_: &mut Json| ());
    let filtered = packing().filter("packing/decode/width/*").test(right());
    assert_eq!(status(&filtered.unwrap(), "packing"), Conformance::Unknown);

    // The run stops in `bitmap`, at a vector that is not common.
    let stopped = packing().fail_fast(true).test(refusing("bitsPerValue", 27));
    assert_eq!(status(&stopped.unwrap(), "packing"), Conformance::Unknown);

    let common = packing().level(Level::Common);
    let lacking =
        |key: &'static str| Altered(move |reply: &mut Json| reply["unsupported"] = json!([key]));
    assert_eq!(
        status(&common.test(lacking("values")).unwrap(), "packing"),
        Conformance::Partial
    );
    let lacks_all = Altered(|reply: &mut Json| {
        let keys = Json::from_iter(reply["keys"].as_object().unwrap().keys().cloned());
        *reply = json!({"keys": {}, "unsupported": keys});
    });
    assert_eq!(
        status(&common.test(lacks_all).unwrap(), "packing"),
        Conformance::Unknown
    );

    let text = stdout(
        &program(&["run", "--group", "second-order", "--level", "common"])
            .output()
            .unwrap(),
    );
    assert!(
        text.contains("cannot be said: second-order (") && text.contains("for want of --group "),
        "{text}"
    );
}

#[test]
fn a_known_failure_passes_the_gate_and_does_not_conform() {
    let folder = tempfile::tempdir().unwrap();
    let gate = packing().known_failures(folder.path().join("known.txt"));
    let library = || refusing("bitsPerValue", 13);
    assert!(gate.clone().bless(true).test(library()).unwrap().conforms());
    // A file that was blessed for all serves the level too.
    let report = gate.level(Level::Common).test(library()).unwrap();
    assert!(report.conforms(), "{report}");
    assert_eq!(status(&report, "packing"), Conformance::Fails);
    assert!(report.to_string().contains(" known)"), "{report}");
}

#[test]
fn the_markdown_report_ends_with_the_level() {
    let flags = [
        "--format",
        "markdown",
        "--level",
        "common",
        "--group",
        "latlon,bitmap",
    ];
    let text = stdout(&program(&["run"]).args(flags).output().unwrap());
    let end = "## At the level common\n\n- conforms: latlon, bitmap, latlon/pack, bitmap/pack\n";
    assert!(text.ends_with(end), "{text}");
}

#[test]
fn saved_messages_have_the_level_of_their_pack_vectors() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path().to_str().unwrap();
    let filter = "latlon/pack/{baseline,scanning/westward*}";
    assert_eq!(run(&["--filter", filter, "--save-written", folder]).0, 0);
    let count = |level| run(&["--vectors", folder, "--level", level]).1["summary"]["pass"].clone();
    assert_eq!([count("common"), count("all")], [1, 5]);
}
