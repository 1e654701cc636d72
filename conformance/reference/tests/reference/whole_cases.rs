//! Every good file of `whole-cases` gives the keys in its `expected.json`.

use std::fs;
use std::path::{Path, PathBuf};

use grib1_local::message::Message;
use grib1_reference::{ErrorKind, Field, Value};
use serde_json::{Value as Json, json};

use crate::build::assert_error;

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("../tests/whole-cases")
        .join(name)
}

/// Places are listed to four decimals.
fn agrees(found: &Json, expected: &Json) -> bool {
    match (found, expected) {
        (Json::Array(found), Json::Array(expected)) => {
            found.len() == expected.len() && found.iter().zip(expected).all(|(a, b)| agrees(a, b))
        }
        _ => match found.as_f64().zip(expected.as_f64()) {
            Some((found, expected)) => (found - expected).abs() < 6e-5,
            None => found == expected,
        },
    }
}

#[test]
fn every_good_file_gives_its_keys() {
    let cases: Json = serde_json::from_slice(&fs::read(path("expected.json")).unwrap()).unwrap();
    let mut good_files = 0;
    for (name, case) in cases.as_object().unwrap() {
        let Some(keys) = case["keys"].as_object() else {
            continue;
        };
        let octets = fs::read(path(name)).unwrap();
        let field = Field::read(&Message::parse(&octets).unwrap()).unwrap();
        for (key, expected) in keys {
            let found = match field.key(key).unwrap() {
                Some(Value::Int(number)) => json!(number),
                Some(Value::Float(real)) => json!(real),
                Some(Value::Ints(numbers)) => json!(numbers),
                Some(Value::Floats(reals)) => json!(reals),
                Some(Value::Points(points)) => json!(points),
                Some(Value::Text(name)) => json!(name),
                _ => Json::Null,
            };
            assert!(agrees(&found, expected), "{name}: {key} is {found}");
        }
        good_files += 1;
    }
    assert_eq!(good_files, 16);
}

#[test]
fn a_bad_file_is_refused_the_key_that_it_spoils() {
    for (name, key, kind, text) in [
        (
            "data-too-short",
            "values",
            ErrorKind::DataTooShort,
            "section 4: 12 values",
        ),
        (
            "bitmap-too-short",
            "average",
            ErrorKind::BitmapTooShort,
            "32 points, found 16",
        ),
        (
            "no-grid-at-all",
            "points",
            ErrorKind::Impossible,
            "section 2",
        ),
        (
            "february-30",
            "validityDate",
            ErrorKind::Impossible,
            "-02-30 ",
        ),
    ] {
        let octets = fs::read(path(&format!("{name}.grib"))).unwrap();
        let field = Field::read(&Message::parse(&octets).unwrap()).unwrap();
        assert_error(field.key(key), kind, text);
    }
}
