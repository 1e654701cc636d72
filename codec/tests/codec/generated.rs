//! What `Arbitrary` generates. A fuzzer is only as good as the values that it can reach.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use arbitrary::{Arbitrary, Unstructured};
use grib1_local::{Definition, Ecmwf, ErrorKind, Local, Section1, Table};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

const SAMPLES: usize = 3000;

static SECTIONS: LazyLock<Vec<Section1>> = LazyLock::new(|| {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let mut bytes = [0; 600];
    let sections = (0..SAMPLES).map(|_| {
        random.fill_bytes(&mut bytes);
        Section1::arbitrary(&mut Unstructured::new(&bytes)).unwrap()
    });
    sections.collect()
});

fn share(holds: impl Fn(&Section1) -> bool) -> f64 {
    SECTIONS.iter().filter(|section| holds(section)).count() as f64 / SAMPLES as f64
}

fn any_definition(holds: impl Fn(&Definition) -> bool) -> bool {
    SECTIONS.iter().filter_map(Section1::definition).any(holds)
}

/// The name of an enum's variant.
fn variant(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}")
        .chars()
        .take_while(char::is_ascii_alphanumeric)
        .collect()
}

#[test]
fn every_definition_is_generated_and_mostly_encodable() {
    let mut tally = BTreeMap::<u8, (usize, usize)>::new();
    for section in SECTIONS.iter() {
        if let Some(definition) = section.definition() {
            let (all, encodable) = tally.entry(definition.number()).or_default();
            *all += 1;
            *encodable += usize::from(section.encode().is_ok());
        }
    }
    assert!(tally.keys().copied().eq(Table::numbers()));
    assert!(
        tally.values().all(|(all, encodable)| 2 * encodable > *all),
        "{tally:?}"
    );
}

#[test]
fn every_kind_of_local_part_and_owner_is_generated() {
    let kinds: BTreeSet<_> = SECTIONS
        .iter()
        .map(|section| variant(&section.local))
        .collect();
    assert!(
        kinds
            .iter()
            .eq(["Absent", "Ecmwf", "Foreign", "Reserved", "Unknown"])
    );
    assert!(share(|section| section.header.sub_centre == 98) > 0.03);
    assert!(share(|section| !section.header.uses_ecmwf_definitions()) > 0.03);
}

#[test]
fn every_kind_of_fault_is_generated() {
    let errors: Vec<_> = SECTIONS
        .iter()
        .filter_map(|section| section.encode().err())
        .collect();
    let kinds: BTreeSet<_> = errors.iter().map(|error| variant(error.kind())).collect();
    for kind in [
        "Branch",
        "OutOfRange",
        "Overfull",
        "WrongLocalPart",
        "WrongSize",
    ] {
        assert!(kinds.contains(kind), "{kind}");
    }
    let is_far_out = |kind: &ErrorKind| matches!(kind, ErrorKind::OutOfRange { found, .. } if found.abs() > 1 << 24);
    assert!(errors.iter().any(|error| is_far_out(error.kind())));
    // Otherwise a long list would hardly ever be encodable.
    let mut far_out = errors.iter().filter(|error| is_far_out(error.kind()));
    assert!(far_out.all(|error| !["forecastSteps", "analysisOffsets"].contains(&error.key())));
}

#[test]
fn branches_and_boundaries_are_more_likely_than_chance() {
    assert!(share(|section| section.header.level_type == 101) > 0.01);
    assert!(share(|section| section.header.decimal_scale_factor == -32767) > 0.01);
    assert!(share(|section| section.header.decimal_scale_factor == 32767) > 0.01);
}

#[test]
fn text_is_mostly_printable_and_varied() {
    let versions = SECTIONS
        .iter()
        .filter_map(Section1::ecmwf)
        .map(|ecmwf| ecmwf.label.expver.0);
    let (printable, other): (Vec<_>, Vec<_>) =
        versions.partition(|text| text.iter().all(u8::is_ascii_graphic));
    assert!(
        (SAMPLES / 16..SAMPLES / 4).contains(&other.len()),
        "{}",
        other.len()
    );
    assert_eq!(
        printable.iter().flatten().collect::<BTreeSet<_>>().len(),
        94
    );
}

#[test]
fn lists_are_short_or_long() {
    for lengths in [0..1, 2..3, 7..8, 100..301] {
        assert!(any_definition(|definition| match definition {
            Definition::Tubes(tubes) => lengths.contains(&tubes.forecasts.len()),
            _ => false,
        }));
    }
}

fn depth(ecmwf: &Ecmwf) -> usize {
    match &ecmwf.definition {
        Definition::MultipleDefinitions(outer) => outer
            .definitions
            .iter()
            .map(|inner| 1 + depth(inner))
            .max()
            .unwrap_or(0),
        _ => 0,
    }
}

#[test]
fn nesting_goes_one_level_too_deep_and_no_further() {
    // Some pair of bytes, repeated, picks definition 192 each time and asks for several more.
    let generate = |bytes: &[u8]| Ecmwf::arbitrary(&mut Unstructured::new(bytes)).unwrap();
    let picks = (0..=u8::MAX).filter(|&byte| generate(&[byte]).definition.number() == 192);
    let pairs = picks.flat_map(|pick| (0..=u8::MAX).map(move |other| [pick, other]));
    let mut depths = pairs.filter_map(|pair| match generate(&pair.repeat(10_000)).definition {
        Definition::MultipleDefinitions(outer) => {
            Some(Vec::from_iter(outer.definitions.iter().map(depth)))
        }
        _ => None,
    });
    let siblings = depths
        .find(|depths| depths.len() > 1 && !depths.contains(&0))
        .unwrap();
    assert!(siblings.iter().all(|&depth| depth == 4), "{siblings:?}");
}

#[test]
fn no_input_gives_an_encodable_value() {
    let section = Section1::arbitrary(&mut Unstructured::new(&[])).unwrap();
    assert!(matches!(section.local, Local::Ecmwf(_)) && section.encode().is_ok());
}

#[test]
fn an_empty_post_auxiliary_array_gets_both_its_sizes_and_by_default_1() {
    use grib1_local::definitions::PostAuxiliary;

    // The array needs a flag of 1, so most bytes are 0 or 1.
    let mut random = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let mut arrays = (0..200_000).filter_map(|_| {
        let mut bytes = [0; 200];
        random.fill_bytes(&mut bytes);
        bytes[4..].iter_mut().for_each(|byte| *byte &= 1);
        match Ecmwf::arbitrary(&mut Unstructured::new(&bytes))
            .ok()?
            .definition
        {
            Definition::Ocean(ocean) => ocean.post_auxiliary.filter(|it| it.values.is_empty()),
            _ => None,
        }
    });
    assert!(arrays.any(|it| it.has_size_zero) && arrays.any(|it| !it.has_size_zero));
    assert!(!PostAuxiliary::default().has_size_zero);
}
