//! `check` against the vectors' verdicts, the sample files and the reference reader.

use std::collections::BTreeSet;
use std::path::Path;

use grib1_conformance::body::{self, Field};
use grib1_conformance::files::Finding;
use grib1_conformance::files::rules::Severity;
use grib1_local::message::Message;
use grib1_local_vectors::{Group, Op, Verdict};

use crate::build::findings;
use crate::file_tools::*;
use crate::whole_message::faults;

fn count(found: &[Finding], severity: Severity) -> usize {
    let has_it = |finding: &&Finding| finding.rule.severity == severity;
    found.iter().filter(has_it).count()
}

/// The one error that a readable message may have.
fn has_wrong_length(found: &[Finding]) -> bool {
    found.iter().any(|it| it.rule.id == "section-length")
}

#[test]
fn check_agrees_with_the_verdict_of_every_local_vector() {
    let (mut wrong, mut verdicts) = (Vec::new(), BTreeSet::new());
    for vector in grib1_local_vectors::all() {
        let message = match (vector.op, vector.verdict) {
            (Op::Decode, _) => vector.message.clone(),
            (_, Verdict::Valid) => with_section1(&vector.message, &vector.expect.section),
            _ => continue,
        };
        let found = findings(&message);
        let (errors, warnings) = (
            count(&found, Severity::Error),
            count(&found, Severity::Warning),
        );
        let is_right = match vector.verdict {
            Verdict::Valid => errors + warnings == 0,
            Verdict::Invalid => errors == 1,
            _ => errors == 0 || has_wrong_length(&found),
        };
        if !is_right
            || found
                .iter()
                .any(|it| it.key.is_some() && it.octets.is_none())
        {
            wrong.push(described(&vector.id, vector.verdict, &found));
        }
        verdicts.insert(vector.verdict);
    }
    assert_eq!(verdicts.len(), 3);
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn check_agrees_with_the_verdict_of_every_vector_of_the_other_groups() {
    let (mut wrong, mut verdicts) = (Vec::new(), BTreeSet::new());
    let groups = grib1_local_vectors::groups().filter(|group| *group != Group::LOCAL);
    let vectors = groups.flat_map(grib1_local_vectors::in_group);
    for vector in vectors.filter(|vector| matches!(vector.op, Op::Decode | Op::Scan)) {
        let found = findings(&vector.input());
        let (errors, warnings) = (
            count(&found, Severity::Error),
            count(&found, Severity::Warning),
        );
        let is_right = match vector.verdict {
            Verdict::Valid => errors + warnings == 0,
            // No reader has this centre's bitmaps or types of grid, but a message may name one.
            _ if vector.id.ends_with("/catalogued")
                // Nor does `check` look inside a matrix of values.
                || vector.ruling.as_deref() == Some("matrix-values")
                || vector.id.starts_with("latlon/decode/type/")
                || vector.id.ends_with("/predefined-bitmap") =>
            {
                found.is_empty()
            }
            // What is no edition 1 message at all leaves remains, or nothing.
            Verdict::Invalid => {
                errors == 1
                    || found.iter().all(|it| it.rule.id == "lost-message")
                        && Message::parse(&vector.input()).is_err()
            }
            _ => errors == 0 || has_wrong_length(&found) || vector.op == Op::Scan,
        };
        if !is_right {
            wrong.push(described(&vector.id, vector.verdict, &found));
        }
        verdicts.insert(vector.verdict);
    }
    assert_eq!(verdicts.len(), 3);
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn described(id: &str, verdict: Verdict, found: &[Finding]) -> String {
    let found: Vec<_> = (found.iter())
        .map(|it| format!("[{}] {it}", it.rule.id))
        .collect();
    format!("{id} ({verdict}): {found:?}")
}

#[test]
fn every_whole_case_gives_its_statuses() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/whole-cases");
    let expected = std::fs::read(folder.join("expected.json")).unwrap();
    let expected: serde_json::Map<_, _> = serde_json::from_slice(&expected).unwrap();
    assert!(expected.len() >= 24);
    for (name, case) in &expected {
        for (member, words) in [
            ("check", &["check", name][..]),
            ("strict", &["check", "--strict", name]),
        ] {
            if let Some(status) = case.get(member) {
                assert_eq!(*status, run_in(&folder, words, b"").status, "{words:?}");
            }
        }
    }
}

#[test]
fn check_finds_an_error_exactly_where_the_reader_finds_damage() {
    let mut random = fastrand::Rng::with_seed(14);
    let messages: Vec<_> = (faults().into_iter())
        .map(|fault| fault.0.message())
        .collect();
    let mut outcomes = [0; 2];
    for _ in 0..20_000 {
        let mut input = messages[random.usize(..messages.len())].clone();
        let body = START + section1(&input).len()..input.len() - 4;
        for _ in 0..random.usize(1..4) {
            input[random.usize(body.clone())] = random.u8(..) >> random.u8(..8);
        }
        let is_damaged = Message::parse(&input).map_or(true, |message| {
            let values = Field::read(&message).and_then(|it| it.with_most_points(1000).values());
            values.as_ref().is_err_and(body::Error::is_damage)
        });
        let errors = count(&findings(&input), Severity::Error);
        assert_eq!(errors, usize::from(is_damaged), "{}", hex::encode(&input));
        outcomes[errors] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 2000), "{outcomes:?}");
}
