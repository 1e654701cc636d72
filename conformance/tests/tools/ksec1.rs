//! KSEC1 in `dump`, `encode` and `set`. `scripts/check_ksec1.py` asks GRIBEX itself.

use grib1_conformance::files::fuzzing;
use serde_json::{Value, json};

use crate::file_tools::*;

/// What GRIBEX gives for the baseline of definition 1, up to the expver.
#[rustfmt::skip]
const START: [i32; 40] = [
    128, 98, 145, 255, 128, 129, 100, 500, 0, 24, 3, 15, 12, 0, 1, 48, 0, 0, 0, 0,
    21, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 11, 1035,
];

fn lines(input: &[u8]) -> Vec<Value> {
    run(&["dump", "--format=json", "--ksec1", "-"], input).lines()
}

fn array(input: &[u8]) -> Value {
    lines(input).remove(0)["ksec1"].take()
}

fn set(message: &[u8], record: &Value) -> Result<Vec<u8>, String> {
    fuzzing::set(
        message,
        Some(record.to_string().as_bytes()),
        &[],
        &[],
        false,
    )
}

#[test]
fn the_array_is_gribex_s_from_element_1() {
    let whole = [&START[..], &[i32::from_ne_bytes(*b"0001"), 7, 51]].concat();
    assert_eq!(array(&baseline(1)), json!(whole));
    for (level_type, elements) in [(1, [0, 0]), (100, [772, 0]), (112, [3, 4]), (119, [3, 4])] {
        let found = array(&with(baseline(1), 10, &[level_type, 3, 4]));
        assert_eq!([&found[7], &found[8]], elements);
    }
    let long = array(&with(baseline(1), 19, &[3, 4, 10]));
    assert_eq!([&long[15], &long[16]], [772, 0]);
    let bare = array(&resized(&baseline(1), 28));
    assert_eq!((bare.as_array().unwrap().len(), &bare[23]), (36, &json!(0)));

    let lacking = run(&["dump", "--format=json", "--ksec1", "-"], &baseline(36));
    assert_eq!(lacking.lines()[0].get("ksec1"), Some(&Value::Null));
    assert_has(&lacking.stderr, &["no template for definition 36"]);
    for (format, part) in [
        ("text", "KSEC1(41:43)"),
        ("csv", ",7,51]\"\n"),
        ("table", ",7,51]\n"),
    ] {
        let run = run(&["dump", "--format", format, "--ksec1", "-"], &baseline(1));
        assert_has(run.text(), &[part]);
    }
}

#[test]
fn an_array_gives_its_section_back() {
    let mut messages = Vec::from([1, 2, 4, 9, 10, 13, 19, 29, 190, 192].map(baseline));
    messages.extend([
        with(baseline(1), 10, &[112, 3, 4]),
        with(baseline(1), 10, &[119, 3, 4]),
        with(baseline(1), 19, &[3, 4, 10]),
        with(baseline(10), 77, &[255, 255]),
        resized(&baseline(1), 28),
        with(resized(&baseline(4), 176), 173, &[0; 4]),
    ]);
    for (line, message) in lines(&messages.concat()).iter().zip(&messages) {
        let record = json!({"ksec1": line["ksec1"]});
        for record in [&record, line] {
            let fresh = fuzzing::encode(record.to_string().as_bytes()).unwrap();
            assert_eq!(section1(&fresh[0]), section1(message), "{record}");
        }
        assert_eq!(&set(&baseline(5), &record).unwrap(), message);
    }
}

#[test]
fn set_keeps_a_value_that_the_array_has_no_place_for() {
    let message = baseline(16);
    assert_ne!(section1(&message)[62..64], [0, 0]);
    assert_eq!(
        set(&message, &json!({"ksec1": array(&message)})).unwrap(),
        message
    );
}

#[test]
fn a_wrong_array_is_refused() {
    let line = lines(&baseline(10)).remove(0);
    let changed = |element: usize, value: Value| {
        let mut array = line["ksec1"].clone();
        array[element - 1] = value;
        json!({"ksec1": array})
    };
    let mut at_odds = line.clone();
    at_odds["ksec1"][41] = json!(4);
    let elements = line["ksec1"].as_array().unwrap();
    for (record, part) in [
        (json!({"ksec1": elements[36..]}), "starts at KSEC1(1)"),
        (json!({"ksec1": elements[..45]}), "KSEC1(46)"),
        (json!({"ksec1": 7}), "needs an array"),
        (changed(42, json!(256)), "tubeNumber"),
        (changed(8, json!(65536)), "KSEC1(8)"),
        (changed(3, json!(1.5)), "KSEC1(3)"),
        (changed(23, json!(2)), "decimalScaleFactor"),
        (at_odds, "KSEC1(42)"),
    ] {
        assert_has(&set(&baseline(1), &record).unwrap_err(), &[part]);
    }
    let as_text = set(&baseline(10), &changed(41, json!("hz9o"))).unwrap();
    assert_eq!(as_text, with(baseline(10), 46, b"hz9o"));
}
