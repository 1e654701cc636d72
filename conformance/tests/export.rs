//! `export`: the vectors as plain files.

mod file_tools;

use std::fs;
use std::path::Path;

use file_tools::*;
use serde_json::{Value, json};

fn record(folder: &Path, id: &str) -> Value {
    serde_json::from_slice(&fs::read(folder.join(format!("{id}.json"))).unwrap()).unwrap()
}

fn files(folder: &Path) -> usize {
    let found = walkdir::WalkDir::new(folder)
        .into_iter()
        .map(Result::unwrap);
    found.filter(|entry| entry.file_type().is_file()).count()
}

#[test]
fn each_vector_is_a_message_and_a_record_that_stands_alone() {
    let folder = folder(&[]);
    let out = folder.path().join("new/vectors");
    let run = run(
        &["export", out.to_str().unwrap(), "--definition", "10,192"],
        b"",
    );
    assert_eq!(run.status, 0);

    let mut count = 0;
    for number in [10, 192] {
        let source: Value =
            serde_json::from_str(grib1_local_vectors::source(number).unwrap()).unwrap();
        for stored in source["vectors"].as_array().unwrap() {
            let id = stored["id"].as_str().unwrap();
            let (record, message) = (
                record(&out, id),
                fs::read(out.join(format!("{id}.grib"))).unwrap(),
            );
            assert_eq!(hex::encode(message), stored["message"], "{id}");
            for (member, value) in stored.as_object().unwrap() {
                let expected = if member == "layout" {
                    &source["layouts"][value.as_str().unwrap()]
                } else {
                    value
                };
                assert_eq!(record[member], *expected, "{id}: {member}");
            }
            assert_eq!(record["definition"], number);
            assert_eq!(record["want"].is_object(), stored["op"] == "decode", "{id}");
            assert_eq!(record["set"].is_array(), stored["op"] != "decode", "{id}");
            count += 1;
        }
    }
    assert_eq!(files(&out), 2 * count + 1);
    assert_has(run.text(), &[&format!("wrote {count} vectors")]);
    let want = &record(&out, "d10/decode/baseline")["want"];
    assert_eq!(
        (&want["ensembleForecastNumbers"], &want["values"]),
        (&json!("ints"), &json!("floats"))
    );
}

#[test]
fn a_filter_and_a_definition_both_narrow() {
    let folder = folder(&[]);
    let words = [
        "export",
        ".",
        "--filter",
        "*/decode/baseline",
        "--definition",
        "9,19",
    ];
    assert_eq!(run_in(folder.path(), &words, b"").status, 0);
    assert_eq!(files(folder.path()), 5);
    assert_eq!(
        record(folder.path(), "d19/decode/baseline")["expect"]["keys"]["efiOrder"],
        99
    );
}

#[test]
fn nothing_to_write_or_nowhere_to_write_it_is_status_2() {
    let folder = folder(&[("file", b"")]);
    for words in [
        &["export", "out", "--definition=19", "--filter=nothing"][..],
        &["export", "out", "--definition=19,34"],
        &["export", "file", "--definition=19"],
    ] {
        let run = run_in(folder.path(), words, b"");
        assert_eq!((run.status, run.text()), (2, ""), "{words:?}");
    }
    assert_eq!(files(folder.path()), 1);
}

#[test]
fn every_id_is_a_file_name_of_its_own_on_any_system() {
    let mut seen = std::collections::HashSet::new();
    for id in grib1_local_vectors::groups()
        .flat_map(grib1_local_vectors::in_group)
        .chain(grib1_local_vectors::pack::all())
        .map(|vector| &vector.id)
    {
        let is_plain = |it: char| it.is_ascii_alphanumeric() || "/-_.".contains(it);
        assert!(id.chars().all(is_plain) && !id.contains(".."), "{id}");
        assert!(seen.insert(id.to_lowercase()), "{id}");
    }
}

#[test]
fn the_level_common_is_small_enough_to_commit_and_runs_from_its_files() {
    let folder = folder(&[]);
    let export = run_in(folder.path(), &["export", "v", "--level", "common"], b"");
    assert_eq!(export.status, 0);
    let entries = walkdir::WalkDir::new(folder.path()).into_iter().flatten();
    let sizes = entries.map(|entry| entry.metadata().unwrap());
    let size: u64 = sizes.filter(|it| it.is_file()).map(|it| it.len()).sum();
    assert!(size <= 4_000_000, "{size} octets");

    let run = run_in(
        folder.path(),
        &["run", "--vectors", "v", "--strict", "--format", "json"],
        b"",
    );
    let report: Value = serde_json::from_str(run.text()).unwrap();
    let listed = include_str!("../common.tsv")
        .lines()
        .filter(|it| !it.starts_with('#'));
    assert_eq!(
        (run.status, &report["summary"]["pass"]),
        (0, &json!(listed.count()))
    );
}

#[test]
fn the_readme_is_renewed_and_a_users_own_is_kept() {
    let folder = folder(&[("README.md", b"# My library\n")]);
    let readme_after = |place: &str, level| {
        let words = [
            "export",
            place,
            "--filter=d19/decode/baseline",
            "--level",
            level,
        ];
        assert_eq!(run_in(folder.path(), &words, b"").status, 0);
        fs::read_to_string(folder.path().join(place).join("README.md")).unwrap()
    };
    assert_eq!(readme_after(".", "all"), "# My library\n");
    assert_has(
        &readme_after("v", "all"),
        &["## Verdicts", "## Tolerances", "level `all`"],
    );
    assert_has(&readme_after("v", "common"), &["level `common`"]);
}
