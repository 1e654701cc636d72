//! `diff --files` finds the messages that a library misreads, and blames it for nothing else.

use std::fs;

use grib1_conformance::files::{Scanner, rules::Severity};
use grib1_local_vectors::{self as vectors, Op, Vector, Verdict};
use grib1_reference::{Description, Field};
use serde_json::{Value as Json, json};

use super::{DROPS_SIGN_OF_E, causes, reader, report};
use crate::shell;

const REFUSES: &str = r#"s/^(\{"seq":[0-9]+),"keys".*/\1,"error":"no"}/"#;

fn message(changes: &[(&str, i64)]) -> Vec<u8> {
    let with = |it: Description, &(key, number): &(&str, i64)| it.with(key, number).unwrap();
    changes
        .iter()
        .fold(Description::default(), with)
        .build()
        .unwrap()
}

fn of_vector(id: &str) -> Vec<u8> {
    vectors::find(id).unwrap().message.clone()
}

fn files(octets: &[u8], adapter: &str, flags: &[&str]) -> (i32, Json) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("all.grib"), octets).unwrap();
    fs::write(folder.path().join("README"), "Not GRIB: 7777").unwrap();
    let path = folder.path().to_str().unwrap();
    report(&[&["--adapter", adapter, "--files", path], flags].concat())
}

/// An adapter that gives these keys, whatever it is asked.
fn answering(keys: &Json) -> String {
    let hello = r#"{"seq":0,"protocol":1,"name":"x","ops":["decode"],"groups":[]}"#;
    shell(&format!(
        r#"sed -u -E '1s/.*/{hello}/; 1!s/,"op".*/,"keys":{keys}}}/'"#
    ))
}

#[test]
fn a_rare_shape_is_found_and_counted_among_many_like_messages_and_damage() {
    let (plain, negative) = (message(&[]), message(&[("binaryScaleFactor", -3)]));
    let mut no_date = plain.clone();
    no_date[21] = 13;
    let parts = [
        plain.repeat(5000),
        negative.repeat(40),
        no_date.repeat(2),
        negative[..50].to_vec(),
    ];
    let (status, report) = files(&parts.concat(), &reader(DROPS_SIGN_OF_E, ""), &[]);
    let [cause] = causes(&report) else {
        panic!("{report}")
    };
    assert_eq!(
        (status, &cause["messages"], &cause["offset"]),
        (1, &json!(40), &json!(parts[0].len()))
    );
    assert!(cause["file"].as_str().unwrap().ends_with("all.grib"));
    assert_eq!(cause["when"][0]["factor"], "binaryScaleFactor", "{report}");
    let archive = &report["archive"];
    let counts = ["files", "messages", "shapes", "sent"].map(|it| archive[it].as_u64().unwrap());
    assert_eq!(counts, [1, 5043, 2, 6 + 4]);
    let apart = archive["apart"].as_array().unwrap().iter();
    assert_eq!(Vec::from_iter(apart.map(|it| &it["messages"])), [2, 1]);
}

#[test]
fn a_refusal_of_what_the_vectors_call_irregular_or_invalid_blames_nobody() {
    let groups = vectors::groups().filter(|group| !group.has_definitions());
    let may_be_refused = |it: &&Vector| {
        it.op == Op::Decode
            && it.verdict != Verdict::Valid
            && it.ruling.as_deref() != Some("other-features")
    };
    let folder = tempfile::tempdir().unwrap();
    for vector in groups.flat_map(vectors::in_group).filter(may_be_refused) {
        fs::write(
            folder.path().join(vector.id.replace('/', "-")),
            vector.input(),
        )
        .unwrap();
    }
    let refuses = reader("", REFUSES);
    let (_, report) = report(&[
        "--adapter",
        &refuses,
        "--files",
        folder.path().to_str().unwrap(),
    ]);
    assert!(
        causes(&report).is_empty() && report["allowed_refusals"].as_u64() > Some(100),
        "{report}"
    );
    assert_eq!(files(&message(&[]), &refuses, &[]).0, 1);
}

#[test]
fn a_group_that_is_not_claimed_is_not_asked_and_may_be_refused() {
    let claims = r#"s/"groups":\[[^]]*]/"groups":["time","latlon"]/"#;
    let refuses_lambert = r#"s/("message":".{82})03/\103ffff/"#;
    let octets = [message(&[]), of_vector("lambert/decode/baseline")].concat();
    let (status, report) = files(&octets, &reader(refuses_lambert, claims), &[]);
    let requests = (&report["summary"]["pass"], &report["allowed_refusals"]);
    assert_eq!((status, requests), (0, (&json!(3), &json!(1))), "{report}");
    assert!(
        report["archive"]["not_compared"]
            .to_string()
            .contains("places: the group lambert is not tested")
    );
}

#[test]
fn a_period_may_be_dated_by_either_end_or_its_middle() {
    let octets = message(&[("P2", 6), ("P1", 2), ("timeRangeIndicator", 4)]);
    for (time, status) in [(1200, 0), (1400, 0), (1600, 0), (1800, 0), (1700, 1)] {
        let keys = json!({"dataDate": 20200315, "dataTime": 1200, "validityDate": 20200315, "validityTime": time});
        assert_eq!(
            files(&octets, &answering(&keys), &["--group=time"]).0,
            status,
            "{time}"
        );
    }
}

#[test]
fn a_large_projection_may_be_on_either_sphere_and_no_other() {
    let on_map = |metres| {
        message(&[
            ("dataRepresentationType", 5),
            ("DxInMetres", metres),
            ("DyInMetres", metres),
        ])
    };
    // A larger earth is the same as a shorter step: 6367.47 / 6371.2 is 0.999415.
    for (metres, status) in [(1_000_000, 0), (999_415, 0), (998_400, 1)] {
        let octets = on_map(metres);
        let field = Field::read(&grib1_local::message::Message::parse(&octets).unwrap()).unwrap();
        let keys = json!({"numberOfPoints": 6, "points": field.points().unwrap()});
        assert_eq!(
            files(&on_map(1_000_000), &answering(&keys), &["--group=polar"]).0,
            status,
            "{metres}"
        );
    }
}

#[test]
fn values_may_come_in_another_order_only_where_libraries_turn_the_grid() {
    let swaps = reader("", r#"s/("values":\[)([^,]*),([^,]*)/\1\3,\2/"#);
    for (mode, status) in [(0, 1), (64, 0)] {
        assert_eq!(
            files(&message(&[("scanningMode", mode)]), &swaps, &[]).0,
            status
        );
    }
}

#[test]
fn files_with_nothing_to_compare_are_no_agreement() {
    let (status, report) = files(&message(&[])[..60], &reader("", ""), &[]);
    assert_eq!(
        (status, &report["archive"]["apart"][0]["messages"]),
        (2, &json!(1))
    );
}

#[test]
fn a_message_after_a_like_one_is_set_apart_just_when_check_warns_of_it() {
    let usual = of_vector("d19/decode/baseline");
    let spoilt = |index: usize, octet: u8| {
        let mut message = usual.clone();
        message[index] = octet;
        message
    };
    let all = Vec::from_iter(
        (8..usual.len() - 4).flat_map(|index| [0, 0xff].map(|it| spoilt(index, it))),
    );
    let is_apart = |message: &&Vec<u8>| {
        let findings = Scanner::stream(&message[..])
            .next_entry()
            .unwrap()
            .unwrap()
            .findings();
        findings.iter().any(|it| it.rule.severity > Severity::Note)
    };
    let octets = Vec::from_iter(all.iter().flat_map(|it| [&usual[..], it].concat()));
    let (_, report) = files(&octets, &reader("", ""), &["--group=ieee"]);
    let apart = report["archive"]["apart"].as_array().unwrap().iter();
    let by_check = apart.filter(|it| it["reason"].as_str().unwrap().ends_with(')'));
    let count: u64 = by_check.map(|it| it["messages"].as_u64().unwrap()).sum();
    assert_eq!(count, all.iter().filter(is_apart).count() as u64);
}
