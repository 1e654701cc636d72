//! What `set` makes of section 1.

use grib1_conformance::files::fuzzing;
use grib1_local_vectors::{Op, Verdict};
use serde_json::{Map, json};

use crate::file_tools::*;

fn set(file: &[u8], assignments: &[&str]) -> Result<Vec<u8>, String> {
    fuzzing::set(file, None, assignments, &[], false)
}

fn set_from(file: &[u8], record: &[u8], assignments: &[&str]) -> Result<Vec<u8>, String> {
    fuzzing::set(file, Some(record), assignments, &[], false)
}

#[test]
fn every_edit_vector_of_the_core_is_answered_or_refused_as_it_says() {
    let vectors = [9, 10, 19, 29].map(|number| grib1_local_vectors::definition(number).unwrap());
    let mut verdicts = [0, 0];
    for vector in vectors.into_iter().flatten().filter(|it| it.op == Op::Edit) {
        let record: Map<_, _> = (vector
            .set
            .iter()
            .map(|(name, value)| (name.clone(), json!(value))))
        .collect();
        if record.is_empty() || record.contains_key("decimalScaleFactor") {
            continue;
        }
        let outcome = set_from(&vector.message, json!(record).to_string().as_bytes(), &[]);
        if vector.verdict == Verdict::Valid {
            let expected = with_section1(&vector.message, &vector.expect.section);
            assert_eq!(outcome, Ok(expected), "{}", vector.id);
        } else if vector.verdict == Verdict::Invalid {
            assert!(outcome.is_err(), "{}", vector.id);
        }
        verdicts[usize::from(vector.verdict == Verdict::Invalid)] += 1;
    }
    assert!(verdicts[0] > 20 && verdicts[1] > 0, "{verdicts:?}");
}

#[test]
fn values_may_be_typed_as_for_grib_set_or_mars() {
    let tube = baseline(10);
    for (assignments, first, octets) in [
        (&["class=ai,type=cm"][..], 42, &[51, 14][..]),
        (&["expver=7"], 46, b"0007"),
        (&["expver=null"], 46, b"null"),
        (&["expver=a,b"], 46, b"0a,b"),
        (&[r#"expver="[1] ""#], 46, b"[1] "),
        (&["number=1", "number=2"], 50, &[2]),
        (&["distanceFromTubeToEnsembleMean=MISSING"], 77, &[255, 255]),
        (&["ensembleForecastNumbers=[9, 8]"], 79, &[2, 9, 8, 0, 0, 0]),
        (&["ensembleForecastNumbers=9/8"], 79, &[2, 9, 8, 0, 0, 0]),
        (&["ensembleForecastNumbers=[]"], 79, &[0; 6]),
    ] {
        assert_eq!(
            set(&tube, assignments),
            Ok(with(tube.clone(), first, octets))
        );
    }
}

#[test]
fn an_assignment_overrides_all_that_the_record_says_of_its_octets() {
    let tube = baseline(10);
    let dumped = dump(&tube).stdout;
    let some = |keys| run(&["dump", "--format=json", "--keys", keys, "-"], &tube).stdout;
    for (record, assignment, first, octets) in [
        (&dumped, "number=5", 50, &[5][..]),
        (
            &dumped,
            "ensembleForecastNumbers=[9]",
            79,
            &[1, 9, 0, 0, 0, 0],
        ),
        (&dumped, "date=20250102", 13, &[25, 1, 2]),
        (&dumped, "month=4", 14, &[4]),
        (&dumped, "step=360", 19, &[1, 104, 10]),
        (
            &dumped,
            "indicatorOfTypeOfLevel=112,topLevel=7,bottomLevel=28",
            10,
            &[112, 7, 28],
        ),
        (
            &dumped,
            "northLatitudeOfDomainOfTubingInDegrees=0.001",
            55,
            &[0, 0, 1],
        ),
        (
            &some("domain"),
            "eastLongitudeOfDomainOfTubing=1",
            64,
            &[0, 0, 1],
        ),
        (&some("step"), "step=6", 19, &[6]),
    ] {
        let expected = with(tube.clone(), first, octets);
        assert_eq!(
            set_from(&tube, record, &[assignment]),
            Ok(expected),
            "{assignment}"
        );
    }
    let kept_parts = set_from(&tube, br#"{"date": 20250102}"#, &["month=4"]);
    assert_eq!(kept_parts, Ok(with(tube, 13, &[25, 4, 2])));
}

#[test]
fn type_60_overrides_the_keys_that_it_lacks() {
    let record = dump(&baseline(9)).stdout;
    let expected = with(with(baseline(9), 43, &[60]), 52, &[0; 41]);
    assert_eq!(set_from(&baseline(1), &record, &["type=60"]), Ok(expected));
}

#[test]
fn any_local_part_gives_way_to_a_new_definition() {
    let tube = with(baseline(10), 26, &[98]);
    let mut record = dump(&tube).lines().remove(0)["keys"].take();
    record.as_object_mut().unwrap().remove("centre");
    let foreign = with(with(baseline(1), 5, &[200]), 29, b"own use");
    for old in [
        resized(&baseline(1), 28),
        resized(&baseline(1), 40),
        with(baseline(1), 41, &[99]),
        baseline(192),
        foreign,
    ] {
        let new = set_from(&old, record.to_string().as_bytes(), &[]);
        assert_eq!(new, Ok(with(tube.clone(), 5, &section1(&old)[4..5])));
    }
}

#[test]
fn what_is_irregular_and_not_named_stays() {
    let dirty = with(resized(&baseline(10), 90), 90, &[0xee]);
    assert_eq!(set(&dirty, &["class=rd"]), Ok(with(dirty, 42, &[2])));
}

#[test]
fn the_meaning_of_the_data_cannot_change() {
    let message = baseline(1);
    assert_has(
        &set(&message, &["decimalScaleFactor=0"]).unwrap_err(),
        &["cannot be set"],
    );
    for (key, value) in [("decimalScaleFactor", 2), ("section1Flags", 192)] {
        let record = json!({key: value}).to_string();
        assert_has(
            &set(&message, &[&format!("{key}={value}")]).unwrap_err(),
            &[key],
        );
        assert_has(
            &set_from(&message, record.as_bytes(), &[]).unwrap_err(),
            &[key],
        );
    }
    assert_eq!(
        set(&message, &["gridDefinition=3"]),
        Ok(with(message.clone(), 7, &[3]))
    );
    let mut catalogued = with(message[..START + 52].to_vec(), 7, &[21, 0]);
    catalogued.extend(&message[data_index(&message)..]);
    let length = three(catalogued.len());
    catalogued[4..7].copy_from_slice(&length);
    assert_has(
        &set(&catalogued, &["gridDefinition=3"]).unwrap_err(),
        &["no section 2"],
    );
}

/// Later messages of one layout are changed by a quicker way, which must come to the same.
#[test]
fn each_local_part_that_becomes_ecmwf_s_keeps_its_own_octets() {
    let with_centre = |centre| {
        let one = with(baseline(9), 5, &[centre]);
        [one.clone(), with(one, 50, &[0, 3])].concat()
    };
    assert_eq!(set(&with_centre(158), &["centre=98"]), Ok(with_centre(98)));
}

#[test]
fn a_message_is_changed_alike_whatever_comes_before_it() {
    let tube = dump(&baseline(10)).stdout;
    let requests: [(Option<&[u8]>, &[&str]); 9] = [
        (None, &["expver=2,date=20010203"]),
        (None, &["number=1"]),
        (None, &["step=300"]),
        (None, &["type=60"]),
        (None, &["centre=7"]),
        (None, &["indicatorOfTypeOfLevel=112"]),
        (None, &["domainInDegrees=4/3/2/1"]),
        (None, &["localDefinitionNumber=9,number=4"]),
        (Some(&tube), &["ensembleForecastNumbers=[1]"]),
    ];
    let messages = [1, 4, 9, 10, 21, 29].map(|number| {
        let vectors = grib1_local_vectors::definition(number).unwrap().iter();
        let readable = vectors.filter(|it| it.op == Op::Decode && it.verdict != Verdict::Invalid);
        Vec::from_iter(readable.step_by(5).map(|vector| &vector.message[..]))
    });
    for (record, assignments) in requests {
        let apply = |file: &[u8]| fuzzing::set(file, record, assignments, &[], false).ok();
        let alone = messages.iter().flatten().map(|&old| (old, apply(old)));
        let (accepted, refused): (Vec<_>, Vec<_>) = alone.partition(|(_, new)| new.is_some());
        let file: Vec<u8> = accepted.iter().flat_map(|it| it.0).copied().collect();
        let expected = accepted.iter().flat_map(|it| it.1.clone().unwrap());
        assert!(apply(&file) == Some(expected.collect()), "{assignments:?}");
        for (message, _) in refused.iter().step_by(9) {
            // The messages of its own definition are the ones that could mislead.
            let definition = |message: &[u8]| section1(message).get(40).copied();
            let alike = accepted
                .iter()
                .filter(|it| definition(it.0) == definition(message));
            let before: Vec<u8> = alike.take(8).flat_map(|it| it.0).copied().collect();
            assert_eq!(
                apply(&[&before, *message].concat()),
                None,
                "{assignments:?}"
            );
        }
    }
}
