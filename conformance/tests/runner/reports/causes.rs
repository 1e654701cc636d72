//! Which failures count as one cause, and which topic a cause is charged to.

use grib1_conformance::runner::{
    Answer, Builtin, Cause, CauseKind, Group, Identity, Implementation, KeyType, Op,
};

use super::matrix::Lenient;
use super::*;

/// The report of a changed reader on the decode vectors of two core definitions.
fn report_of(change: impl Fn(&mut Json)) -> Report {
    Run::new()
        .filter("d{9,10}/decode/*")
        .test(Altered(change))
        .unwrap()
}

fn refuse(reply: &mut Json, why: &str) {
    *reply = json!({"error": why});
}

fn topics(report: &Report) -> Vec<&str> {
    let mut topics: Vec<_> = report
        .causes
        .iter()
        .flat_map(|cause| &cause.topics)
        .map(String::as_str)
        .collect();
    topics.dedup();
    topics
}

/// Changes a number of the reply, if it has that key.
fn changing(key: &'static str, change: fn(i64) -> Json) -> impl Fn(&mut Json) {
    move |reply| {
        if let Some(number) = reply["keys"][key].as_i64() {
            reply["keys"][key] = change(number);
        }
    }
}

#[test]
fn one_error_is_one_cause_in_every_definition_and_another_error_is_another() {
    let report = report_of(
        |reply| match reply["keys"]["localDefinitionNumber"].as_i64() {
            _ if reply["keys"]["yearOfCentury"] == 100 => refuse(reply, "invalid date"),
            Some(number) => refuse(reply, &format!("no table for definition {number}")),
            None => {}
        },
    );
    // Real files have the year 2000, so that comes first.
    let [date, table] = &report.causes[..] else {
        panic!("{report}")
    };
    assert!(table.title.contains("no table for definition") && date.title.contains("invalid date"));
    assert!(
        report.to_string().contains("failed (causes: 2 refused)"),
        "{report}"
    );
    assert_eq!(
        table.vectors.len() + date.vectors.len(),
        report.summary.fail
    );
}

#[test]
fn crashes_come_first_and_then_wrong_answers_and_refusals() {
    let report = report_of(|reply| match reply["keys"]["class"].as_i64() {
        Some(0) => refuse(reply, "no class"),
        Some(127) => reply["keys"]["class"] = json!(3),
        Some(254) => panic!("out of range"),
        _ => {}
    });
    let kinds: Vec<_> = report
        .causes
        .iter()
        .map(|Cause { kind, .. }| *kind)
        .collect();
    assert!(
        kinds.is_sorted() && kinds[..2] == [CauseKind::Crash, CauseKind::Wrong],
        "{report}"
    );
    let text = report.to_string();
    assert!(
        ["== CRASH", "== WRONG"]
            .map(|heading| text.find(heading).unwrap())
            .is_sorted()
    );
}

#[test]
fn a_fault_beside_one_in_every_vector_is_a_cause_of_its_own() {
    let report = report_of(|reply| {
        changing("class", |_| json!(-7))(reply);
        missing_as_zero(reply);
    });
    let titles: Vec<_> = report.causes.iter().map(|cause| &cause.title).collect();
    assert_eq!(
        titles,
        [
            "class is wrong",
            "distanceFromTubeToEnsembleMean is wrong when distanceFromTubeToEnsembleMean is missing"
        ]
    );
    assert_eq!(topics(&report), ["missing"]);
}

#[test]
fn the_sign_bit_is_charged_with_faults_of_the_sign_and_no_others() {
    let unsigned = changing("decimalScaleFactor", |scale| {
        json!(if scale < 0 { 32768 - scale } else { scale })
    });
    let signed = changing("P1", |period| json!(period as i8));
    assert_eq!(topics(&report_of(unsigned)), ["sign-bit"]);
    assert_eq!(topics(&report_of(signed)), ["sign-bit"]);
    assert_eq!(topics(&report_of(missing_as_zero)), ["missing"]);
    let signed_elements = report_of(|reply| {
        let list = reply["keys"].get_mut("ensembleForecastNumbers");
        for element in list.and_then(Json::as_array_mut).into_iter().flatten() {
            *element = json!(element.as_i64().unwrap() as i8);
        }
    });
    assert!(topics(&signed_elements).contains(&"sign-bit"));

    let knows_few_centres = report_of(|reply| {
        if reply["keys"]["centre"].as_i64() > Some(127) {
            refuse(reply, "unknown centre");
        }
    });
    let assumes_ecmwf = report_of(changing("centre", |_| json!(98)));
    for report in [knows_few_centres, assumes_ecmwf] {
        assert!(!report.conforms() && topics(&report).is_empty(), "{report}");
    }
}

#[test]
fn the_headline_counts_what_was_tested() {
    let lacks = |reply: &mut Json| reply["unsupported"] = json!(["values"]);
    let text = Run::new()
        .filter("d10/{de,en}code/baseline")
        .test(Altered(lacks))
        .unwrap()
        .to_string();
    assert!(
        text.lines().next().unwrap().ends_with(": 1 vector tested"),
        "{text}"
    );
    assert!(
        text.ends_with(
            "NO FAILURES: 1 of 1 vector passed (1 only partly tested); 1 more skipped\n"
        ),
        "{text}"
    );
}

#[test]
fn two_faults_in_the_places_are_two_causes_across_all_their_groups() {
    /// Misplaces fields that run column by column, and Lambert's grids around the South Pole.
    struct Misplacing;

    impl Implementation for Misplacing {
        fn identity(&self) -> Identity {
            Identity::new("misplacing", "1", &[Op::Decode])
        }

        fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
            let mut reply = json!(Builtin::new().decode(message, want)?);
            let has_flag = |key, flag| {
                reply["keys"][key]
                    .as_i64()
                    .is_some_and(|flags| flags & flag != 0)
            };
            let is_misplaced =
                has_flag("scanningMode", 32) || has_flag("projectionCentreFlag", 128);
            if let Some(points) = reply["keys"].get_mut("points").filter(|_| is_misplaced) {
                points[0][0] = json!(0.123);
            }
            Ok(serde_json::from_value(reply).unwrap())
        }
    }

    let groups = ["latlon", "rotated", "lambert"].map(|name| name.parse().unwrap());
    let report = Run::new().groups(&groups).test(Misplacing).unwrap();
    let mut titles = Vec::from_iter(report.causes.iter().map(|cause| &cause.title));
    titles.sort();
    assert_eq!(
        titles,
        [
            "places are wrong when points run column by column",
            "places are wrong when the projection is about the south pole"
        ]
    );
    assert!(topics(&report).is_empty(), "{report}");
}

#[test]
fn a_reader_that_loses_its_way_has_one_cause_whichever_key_shows_it_first() {
    let lost = Altered(|reply: &mut Json| {
        for key in [
            "Ni",
            "Nj",
            "binaryScaleFactor",
            "bitsPerValue",
            "dataRepresentationType",
        ] {
            changing(key, |number| json!(number + 1))(reply);
        }
    });
    let run = Run::new().filter("fidelity/decode/d19/{grid/plain,mixed/?}");
    let report = run.groups(&[Group::FIDELITY]).test(lost).unwrap();
    let first_keys = report
        .results
        .iter()
        .map(|result| &result.mismatches[0].key);
    assert!(std::collections::BTreeSet::from_iter(first_keys).len() > 1);
    assert_eq!(report.causes.len(), 1, "{report}");
}

#[test]
fn accepting_damage_is_the_same_cause_within_a_sequence() {
    let run = Run::new().filter("fidelity/decode/d19/{damaged/cut-in-data,sequence/after-damage}");
    let report = run.groups(&[Group::FIDELITY]).test(Lenient).unwrap();
    assert_eq!(
        (report.summary.fail, report.causes.len()),
        (2, 1),
        "{report}"
    );
}
