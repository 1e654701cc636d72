//! The factors of a message follow from its octets.

use grib1_reference::Description;
use grib1_reference::factors::{Factor, FactorValue, damage, of_file, of_message};
use proptest::prelude::*;

use crate::table;

fn message(keys: &[(&str, i64)]) -> Vec<u8> {
    let with = |it: Description, &(key, number): &(&str, i64)| it.with(key, number).unwrap();
    let description = keys.iter().fold(Description::default(), with);
    description.build().unwrap()
}

fn value(message: &[u8], name: &str) -> Option<FactorValue> {
    let mut factors = of_message(message).into_iter();
    factors
        .find(|factor| factor.name == name)
        .map(|factor| factor.value)
}

pub const TABLE: &str = include_str!("tables/factors.txt");

fn in_words(factors: Vec<Factor>) -> Vec<(String, String)> {
    let words = |factor: Factor| {
        let value = match factor.value {
            FactorValue::Holds => "yes".to_owned(),
            FactorValue::Number(number) => number.to_string(),
            FactorValue::Code(code) => format!("code {code}"),
            FactorValue::Text(text) => text.into_owned(),
            _ => "missing".to_owned(),
        };
        let subject = (
            format!("{} is about", factor.name),
            factor.subject.to_owned(),
        );
        [(factor.name.into_owned(), value), subject]
    };
    factors.into_iter().flat_map(words).collect()
}

#[test]
fn each_message_has_the_factors_in_its_row() {
    table::assert_table(TABLE, |message| in_words(of_message(message)));
    let plain = message(&[]);
    let forms = in_words(of_message(&plain))
        .into_iter()
        .filter(|it| it.1 == "yes");
    assert_eq!(
        Vec::from_iter(forms.map(|it| it.0)),
        ["the increments differ"]
    );
    assert_eq!(value(&plain, "dataFlag"), None);
    assert_eq!(
        of_message(&plain)
            .iter()
            .filter(|it| it.name == "Ni")
            .count(),
        1
    );
}

#[test]
fn octets_before_and_after_the_end_marker_are_forms() {
    let mut with_gap = Description::default();
    with_gap.gap = vec![0; 2];
    let with_tail = [message(&[]), vec![0]].concat();
    for (octets, form) in [
        (
            with_gap.build().unwrap(),
            "octets lie between section 4 and 7777",
        ),
        (with_tail, "octets follow 7777"),
    ] {
        assert_eq!(value(&octets, form), Some(FactorValue::Holds), "{form}");
    }
}

#[test]
fn a_coded_key_keeps_its_sign_even_at_zero() {
    let mut octets = message(&[("binaryScaleFactor", -3)]);
    assert_eq!(
        value(&octets, "binaryScaleFactor"),
        Some(FactorValue::Number(-3.0))
    );
    // Octet 27 of section 1 holds the sign of the decimal scale.
    octets[8 + 26] = 0x80;
    let scale = value(&octets, "decimalScaleFactor");
    assert!(matches!(scale, Some(FactorValue::Number(zero @ 0.0)) if zero.is_sign_negative()));
}

#[test]
fn a_damaged_message_names_its_damage_and_keeps_its_header() {
    let whole = message(&[("level", 850)]);
    let cut = &whole[..whole.len() - 1];
    assert_eq!(damage(&whole), None);
    assert_eq!(
        damage(cut),
        Some("7777 is not where the message's length puts it")
    );
    assert_eq!(value(cut, "level"), Some(FactorValue::Number(850.0)));
}

#[test]
fn a_file_has_the_forms_of_its_gaps_and_of_its_neighbours() {
    let (one, wider) = (message(&[]), message(&[("Ni", 4), ("level", 850)]));
    let masked = message(&[("bitmapPresent", 1)]);
    let marked = table::message("s4.12-15=926365495").unwrap();
    let damaged = "+the file has a damaged message";
    let outside = "GRIB or 7777 stands outside any whole message";
    let files: [(&[&[u8]], String); 11] = [
        (&[&one, &one], "-other octets come before the first message; -other octets lie between messages; \
            -the file has a damaged message; +two messages in a row have the same section 1; \
            -the messages differ in their grids; -the messages differ in their bitmaps; \
            -a message holds GRIB or 7777; the alignment of the messages = 2; \
            the largest block whose end cuts a section 0 = 0".into()),
        (&[&wider, &masked, &marked], "-two messages in a row have the same section 1; \
            +the messages differ in their grids; +the messages differ in their bitmaps; \
            +a message holds GRIB or 7777".into()),
        (&[&one, b"text", &one], format!("+other octets lie between messages; -{outside}; \
            +more than zeros come before a message; -other octets follow the last message")),
        (&[&[0; 1017], &one], "+other octets come before the first message; \
            -more than zeros come before a message; the largest block whose end cuts a section 0 = 1024".into()),
        (&[&[0; 1016], &one], "the largest block whose end cuts a section 0 = 0; \
            the alignment of the messages = 8".into()),
        (&[&[0; 1023], &one], "the largest block whose end cuts a section 0 = 1024".into()),
        (&[b"GRIB\0\0\0\x02....7777", &one], format!("+the file has a message of edition 2; \
            -the file has a damaged message; -{outside}")),
        (&[b"GRIB\0\0\0\x01", &one], format!("{damaged}; +{outside}; -the file has a message of edition 2")),
        (&[b"..7777", &one], damaged.into()),
        (&[b"GRIB is a form", &one], format!("-the file has a damaged message; +{outside}")),
        (&[&[1; 9], &one], "-the file has a damaged message".into()),
    ];
    for (parts, facts) in files {
        let start = |index: usize| parts[..index].iter().map(|it| it.len()).sum();
        let messages = (0..parts.len()).filter(|&index| damage(parts[index]).is_none());
        let found = in_words(of_file(
            &parts.concat(),
            &Vec::from_iter(messages.map(start)),
        ));
        let facts = Vec::from_iter(facts.split("; "));
        assert_eq!(table::false_facts(&facts, &found), [""; 0]);
    }
}

#[test]
fn definitions_that_are_nested_too_deep_are_damage() {
    let mut description = Description::default().with("centre", 98).unwrap();
    let label = [1, 2, 4, 11, b'0', b'0', b'0', b'1'];
    // Definition 192 with one definition inside, which follows its length.
    let holding = |inner: Vec<u8>, _| {
        let length = (inner.len() as u16).to_be_bytes();
        [&[192][..], &label, &[0, 0, 1], &length, &inner].concat()
    };
    let part = (0..8).fold([&[1][..], &label, &[0; 3]].concat(), holding);
    description.local = [vec![0; 12], part].concat();
    let found = damage(&description.build().unwrap());
    assert_eq!(found, Some("definitions are nested too deep"));
}

proptest! {
    #[test]
    fn any_octets_have_factors_whose_numbers_can_be_compared(
        grid_type in prop::sample::select(&[0, 1, 3, 4, 5, 10][..]),
        changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 0..6),
    ) {
        let mut octets = message(&[("dataRepresentationType", grid_type), ("bitmapPresent", 1)]);
        for (place, octet) in changes {
            *place.get_mut(&mut octets) = octet;
        }
        for factor in of_message(&octets).into_iter().chain(of_file(&octets, &[0])) {
            prop_assert!(!matches!(factor.value, FactorValue::Number(number) if number.is_nan()), "{factor:?}");
        }
    }
}
