//! `export --corpus`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use assert_cmd::Command;
use grib1_local::message::Message;
use grib1_reference::{Field, Value};

fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_grib1-conformance"))
}

fn export(folder: &Path, flags: &[&str]) -> assert_cmd::assert::Assert {
    (program()
        .args(["export", "--corpus"])
        .arg(folder)
        .args(flags))
    .assert()
}

fn seeds(folder: &Path) -> Vec<Vec<u8>> {
    let entries = fs::read_dir(folder.join("seeds")).unwrap();
    (entries.map(|entry| fs::read(entry.unwrap().path()).unwrap())).collect()
}

fn names(seeds: &[Vec<u8>], key: &str) -> BTreeSet<&'static str> {
    let name = |seed: &Vec<u8>| match Field::read(&Message::parse(seed).unwrap()).ok()?.key(key) {
        Ok(Some(Value::Text(name))) => Some(name),
        _ => None,
    };
    seeds.iter().filter_map(name).collect()
}

#[test]
fn a_few_hundred_whole_and_different_messages_and_a_dictionary() {
    let folder = tempfile::tempdir().unwrap();
    export(folder.path(), &[]).success();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
    let seeds = seeds(folder.path());
    assert!((200..=600).contains(&seeds.len()), "{}", seeds.len());
    assert_eq!(BTreeSet::from_iter(&seeds).len(), seeds.len());
    assert!(seeds.iter().map(Vec::len).sum::<usize>() < 2_000_000);
    for seed in &seeds {
        assert_eq!(Message::parse(seed).unwrap().octets(), seed);
    }
    program()
        .arg("check")
        .arg(folder.path().join("seeds"))
        .assert()
        .success();

    let section1 = |seed| Message::parse(seed).unwrap().section1();
    let definitions = BTreeSet::from_iter(seeds.iter().filter_map(|it| section1(it).get(40)));
    assert!(grib1_local_vectors::definitions().all(|number| definitions.contains(&number)));
    assert_eq!(names(&seeds, "packingType").len(), 5);
    assert!(names(&seeds, "gridType").len() >= 10);

    // AFL++ is the strictest reader: a plain name, and a quoted word with only `\xNN` escaped.
    let dictionary = fs::read_to_string(folder.path().join("grib1.dict")).unwrap();
    let lines = dictionary
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'));
    for line in lines {
        let (name, word) = line.strip_suffix('"').unwrap().split_once("=\"").unwrap();
        assert!(
            name.chars()
                .all(|it| it.is_ascii_alphanumeric() || it == '_'),
            "{line}"
        );
        assert!(
            word.replace("\\x", "")
                .chars()
                .all(|it| it.is_ascii_alphanumeric()),
            "{line}"
        );
    }
    assert!(dictionary.contains("=\"GRIB\"") && dictionary.contains(r#"="\x0a\x01\x18\x04\x0b""#));
}

#[test]
fn it_keeps_to_a_selection_and_to_its_own_files() {
    let folder = tempfile::tempdir().unwrap();
    let found = folder.path().join("seeds/found-by-the-fuzzer");
    fs::create_dir(folder.path().join("seeds")).unwrap();
    fs::write(&found, "kept").unwrap();
    export(folder.path(), &["--group", "lambert"]).success();
    assert_eq!(fs::read(&found).unwrap(), b"kept");
    fs::remove_file(found).unwrap();
    assert_eq!(names(&seeds(folder.path()), "gridType"), ["lambert"].into());

    let unused = folder.path().join("unused");
    export(&unused, &["--group", "file"]).code(2);
    assert!(!unused.exists());
}
