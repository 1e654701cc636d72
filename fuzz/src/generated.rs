//! Any case of the generator. Its answer follows from what was drawn, so it is a second opinion on
//! the codec, the reference reader and `check`. Its message then tries the description, the factors
//! and the shrinker.

use arbitrary::{Arbitrary, Unstructured};
use grib1_conformance::files::Scanner;
use grib1_local::message::Message;
use grib1_reference::generate::Case;
use grib1_reference::shrink::{shrink_while, simpler};
use grib1_reference::{Description, Field, factors};

/// The first bytes of an input say what to do with the case that the rest gives.
const ORDERS: usize = 6;
/// The first byte that asks for shrinking. That is slow, so only one does.
pub const SHRINK: u8 = b'S';
const MOST_TRIES: usize = 60;

/// Runs the oracle on one input.
pub fn check(input: &[u8]) {
    let (&[order, key, a, b, c, d], rest) = input
        .split_first_chunk::<ORDERS>()
        .unwrap_or((&[0; ORDERS], &[]));
    let case = Case::arbitrary(&mut Unstructured::new(rest)).unwrap();
    check_answer(&case);
    assert_eq!(Description::read(&case.message).unwrap(), case.description);
    check_factors(&case);
    match order {
        SHRINK => check_shrinking(&case.description, key),
        1..64 => check_change(
            case.description,
            key,
            i32::from_be_bytes([a, b, c, d]) >> (order % 32),
        ),
        64..80 => check_spoilt(case.message, [a, b], c),
        _ => {}
    }
}

/// `check` finds nothing, and the codec and the reader find what was drawn.
pub fn check_answer(case: &Case) {
    let mut scanner = Scanner::stream(case.message.as_slice());
    let findings = scanner.next_entry().unwrap().unwrap().findings();
    assert!(findings.is_empty(), "{findings:?} in {case:?}");

    let message = Message::parse(&case.message).unwrap();
    let decoded = grib1_local::decode(message.section1()).unwrap();
    for (key, value) in &case.local_keys {
        assert_eq!(decoded.get(key).as_ref(), Some(value), "{key} in {case:?}");
    }
    let field = Field::read(&message).unwrap();
    let time = field.time;
    assert_eq!(time.reference, case.reference_time);
    assert_eq!(time.step_type(), Some(case.step_type));
    let period = [time.period_start(), time.validity()].map(Result::unwrap);
    assert_eq!(period, case.period.map(Some), "{case:?}");

    let (values, places) = (field.values().unwrap(), field.places().unwrap());
    case.assert_values(values.iter().map(|value| value.unwrap_or(f64::NAN)));
    assert_eq!(places.len(), case.places.len());
    for (read, right) in places.iter().zip(&case.places) {
        assert!(read.arc_to(*right) < 1e-5, "{read:?} {right:?} {case:?}");
    }
}

/// A change that is named for a coded key shows in the factor of that name.
fn check_factors(case: &Case) {
    use factors::FactorValue::{Code, Number};

    let factors = factors::of_message(&case.message);
    assert_eq!(factors::damage(&case.message), None);
    for key in ["level", "P1", "bitsPerValue", "scanningMode", "tubeNumber"] {
        let change = case.changes.iter().find(|change| change.name == key);
        if let Some(number) = change.map(|change| change.number) {
            let factor = factors.iter().find(|factor| factor.name == key).unwrap();
            let is_right = [Number(number as f64), Code(number)].contains(&factor.value);
            assert!(is_right, "{factor:?} in {case:?}");
        }
    }
}

/// A change of one key is refused, or leaves a message whose sections still agree.
fn check_change(description: Description, key: u8, number: i32) {
    let keys = description.keys();
    let name = &keys[usize::from(key) % keys.len()].0;
    // A greater count would only cost time.
    let is_count = name.starts_with('N') && name.len() <= 2 || name == "section1Length";
    let number = if is_count { number % 400 } else { number };
    if let Ok(changed) = description.with(name, number.into()) {
        assert_consistent(&changed);
    }
}

/// The factors of any octets can be had, and whatever can be described is built again the same.
fn check_spoilt(mut message: Vec<u8>, at: [u8; 2], octet: u8) {
    let at = usize::from(u16::from_be_bytes(at)) % message.len();
    message[at] = octet;
    factors::of_message(&message);
    factors::of_file(&message.repeat(2), &[0, message.len()]);
    if let Ok(description) = Description::read(&message) {
        let length = Message::parse(&message).unwrap().octets().len();
        assert_eq!(description.build().unwrap(), message[..length]);
    }
}

/// The fault is that one key has its number. It outlasts the shrinking, and no candidate is damaged.
fn check_shrinking(description: &Description, key: u8) {
    let keys = description.keys();
    let (name, number) = &keys[usize::from(key) % keys.len()];
    let mut tries = 0..MOST_TRIES;
    let smallest = shrink_while(description.clone(), |candidate| {
        assert_consistent(candidate);
        tries.next().map(|_| candidate.get(name) == Some(*number))
    });
    assert_eq!(smallest.get(name), Some(*number));
    for (_, candidate) in simpler(&smallest).take(4) {
        assert_consistent(&candidate);
    }
}

#[track_caller]
fn assert_consistent(description: &Description) {
    let message = description.build().unwrap();
    let field = Field::read(&Message::parse(&message).unwrap()).unwrap();
    let counts = field.counts().unwrap();
    assert_eq!(counts.points, description.points(), "{description:?}");
}
