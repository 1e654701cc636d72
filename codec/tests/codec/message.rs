//! Finding the sections of a message, and putting another section 1 in.

use grib1_local::message::{Error, Message, Span, Walk, assemble};
use proptest::prelude::*;

const GRID: u8 = 0x80;
const BITMAP: u8 = 0x40;

fn three_octets(number: usize) -> [u8; 3] {
    [(number >> 16) as u8, (number >> 8) as u8, number as u8]
}

fn section(length: usize) -> Vec<u8> {
    let mut octets = vec![0x55; length.max(3)];
    octets[..3].copy_from_slice(&three_octets(length));
    octets
}

fn section1(length: usize, flags: u8) -> Vec<u8> {
    let mut octets = section(length);
    octets[7] = flags;
    octets
}

fn with_coded_length(coded: usize, parts: &[&[u8]]) -> Vec<u8> {
    let section0 = [&b"GRIB"[..], &three_octets(coded), &[1]].concat();
    [&section0[..], &parts.concat(), b"7777"].concat()
}

fn plain(parts: &[&[u8]]) -> Vec<u8> {
    with_coded_length(
        12 + parts.iter().map(|part| part.len()).sum::<usize>(),
        parts,
    )
}

/// A message of `units` × 120 − `excess` + 4 octets, whose section 1 has 52.
fn scaled(units: usize, excess: u8) -> Vec<u8> {
    let mut data = section(units * 120 - usize::from(excess) - 60);
    data[..3].copy_from_slice(&[0, 0, excess]);
    with_coded_length(0x80_0000 + units, &[&section1(52, 0), &data])
}

fn resized(message: &[u8], section1_length: usize) -> Vec<u8> {
    let message = Message::parse(message).unwrap();
    message
        .with_section1(&section1(section1_length, 0))
        .unwrap()
}

/// The message's length field, and section 4's.
fn length_fields(message: &[u8], section1_length: usize) -> [&[u8]; 2] {
    [&message[4..7], &message[8 + section1_length..][..3]]
}

#[test]
fn sections_follow_the_flags_and_later_octets_are_ignored() {
    let (first, bitmap, data) = (section1(28, BITMAP), section(8), section(12));
    let whole = plain(&[&first, &bitmap, &data]);
    let input = [&whole[..], b"GRIB"].concat();
    let message = Message::parse(&input).unwrap();
    assert_eq!(message.octets(), whole);
    assert_eq!(
        (message.section1(), message.data()),
        (&first[..], &data[..])
    );
    assert_eq!(
        (message.grid(), message.bitmap()),
        (None, Some(&bitmap[..]))
    );
    assert_eq!(assemble(&first, None, Some(&bitmap), &data), Ok(whole));
}

#[test]
fn each_fault_says_what_was_found() {
    let (first, data) = (section1(28, 0), section(12));
    let whole = plain(&[&first, &data]);
    let both = section1(28, GRID | BITMAP);
    let cases: [(&[u8], &str); 11] = [
        (b"BUFR\0\0\0\x01", "does not start with `GRIB`"),
        (b"GRIB\0\0\0\x02", "is of edition 2"),
        (b"GRIB\0", "ends 5 octets into"),
        (
            &whole[..51],
            "declares 52 octets, but the input ends after 51",
        ),
        (
            &with_coded_length(51, &[&first, &data]),
            "section 4 reaches octet 48",
        ),
        (&[&whole[..51], b"8"].concat(), "last four are 37 37 37 38"),
        (&plain(&[&first, &data, b"7777"]), "`7777` end after 52"),
        (&plain(&[&section(7), &data]), "section 1 has 7 octets"),
        (
            &plain(&[&both, &section(9), &section(6), &data]),
            "section 2 has 9",
        ),
        (
            &plain(&[&both, &section(10), &section(5), &data]),
            "section 3 has 5",
        ),
        (&plain(&[&first, &section(10)]), "section 4 has 10"),
    ];
    for (input, expected) in cases {
        let text = Message::parse(input).unwrap_err().to_string();
        assert!(text.contains(expected), "{text}");
    }
}

#[test]
fn a_walk_keeps_the_sections_before_its_fault() {
    let whole = plain(&[&section1(28, GRID), &section(32), &section(12)]);
    let walk = Walk::of(&whole[..50]);
    assert_eq!(walk.section1, Some(Span { start: 8, end: 36 }));
    assert_eq!(walk.grid, Some(Span { start: 36, end: 68 }));
    assert_eq!(walk.data, None);
    assert!(matches!(
        walk.fault,
        Some(Error::Truncated { present: 50, .. })
    ));
}

#[test]
fn a_section_1_that_would_damage_the_message_is_refused() {
    let whole = plain(&[&section1(28, GRID), &section(32), &section(12)]);
    let refusal = |new: &[u8]| {
        let result = Message::parse(&whole).unwrap().with_section1(new);
        result.unwrap_err().to_string()
    };
    assert!(refusal(&[]).contains("section 1 has 0 octets"));
    assert!(refusal(&section1(52, GRID)[..40]).contains("declares 52 octets, but has 40"));
    assert!(refusal(&section1(28, 0)).contains("section 2 is absent"));
    assert!(refusal(&section1(28, GRID | BITMAP)).contains("section 3 is present"));
}

#[test]
fn a_scaled_message_stays_scaled_on_both_sides_of_8_mib() {
    let input = scaled(69_906, 100);
    assert_eq!(Message::parse(&input).unwrap().octets().len(), 8_388_624);
    let longer = resized(&input, 334);
    assert_eq!(
        length_fields(&longer, 334),
        [[0x81, 0x11, 0x14], [0, 0, 58]]
    );
    let shorter = resized(&input, 28);
    assert_eq!(length_fields(&shorter, 28), [[0x81, 0x11, 0x11], [0, 0, 4]]);
    assert!(resized(&longer, 52) == input && resized(&shorter, 52) == input);
}

#[test]
fn the_excess_of_gribex_is_kept_while_the_length_is() {
    let input = scaled(3, 122);
    assert_eq!(resized(&input, 52), input);
    assert_eq!(
        length_fields(&resized(&input, 172), 172),
        [[0x80, 0, 3], [0, 0, 2]]
    );
}

#[test]
fn a_plain_message_is_scaled_only_when_it_must_be() {
    let input = plain(&[&section1(52, 0), &section(0x7f_ffff - 64)]);
    let over_8_mib = resized(&input, 53);
    assert_eq!(
        length_fields(&over_8_mib, 53),
        [[0x80, 0, 0], [0x7f, 0xff, 0xbf]]
    );
    assert!(resized(&over_8_mib, 52) == input);

    let longest = resized(&input, 52 + 0x80_0000);
    assert_eq!(longest[4..7], [0xff; 3]);
    let too_long = resized(&input, 53 + 0x80_0000);
    assert_eq!(
        length_fields(&too_long, 53 + 0x80_0000),
        [[0x82, 0x22, 0x23], [0, 0, 108]]
    );
    assert_eq!(
        Message::parse(&too_long).unwrap().data().len(),
        0x7f_ffff - 64
    );
}

#[test]
fn a_short_section_4_in_a_large_message_is_not_mistaken_for_an_excess() {
    for (length, is_scaled) in [(119, true), (120, false)] {
        let large = resized(&plain(&[&section1(52, 0), &section(length)]), 0x80_0000);
        let message = Message::parse(&large).unwrap();
        assert_eq!(message.data().len(), length);
        assert_eq!(message.walk().scaled_excess.is_some(), is_scaled);
    }
}

#[test]
fn a_gap_never_becomes_data() {
    let input = plain(&[&section1(52, 0), &section(12), &[0; 2]]);
    let message = Message::parse(&input).unwrap();
    let length = 0x80_0000 + 26;
    assert_eq!(
        message.with_section1(&section1(0x80_0000, 0)),
        Err(Error::TooLong { length })
    );
}

fn any_section(least: usize) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), least..400).prop_map(|mut octets| {
        let length = three_octets(octets.len());
        octets[..3].copy_from_slice(&length);
        octets
    })
}

proptest! {
    #[test]
    fn any_section_1_goes_into_any_message_and_changes_nothing_else(
        mut old in any_section(8),
        mut new in any_section(8),
        grid in prop::option::of(any_section(10)),
        bitmap in prop::option::of(any_section(6)),
        data in any_section(11),
        gap in 0..6_usize,
        is_scaled: bool,
    ) {
        let flags = grid.as_ref().map_or(0, |_| GRID) | bitmap.as_ref().map_or(0, |_| BITMAP);
        old[7] = old[7] & 0x3f | flags;
        new[7] = new[7] & 0x3f | flags;
        let between = [grid.unwrap_or_default(), bitmap.unwrap_or_default()].concat();
        let around = |first: &[u8]| {
            if !is_scaled {
                return plain(&[first, &between, &data, &vec![0; gap]]);
            }
            let length = 8 + first.len() + between.len() + data.len();
            let units = length.div_ceil(120);
            let excess = three_octets(units * 120 - length);
            with_coded_length(0x80_0000 + units, &[first, &between, &excess, &data[3..]])
        };

        let input = around(&old);
        let changed = Message::parse(&input)?.with_section1(&new)?;
        prop_assert_eq!(&changed, &around(&new));
        prop_assert_eq!(Message::parse(&changed)?.with_section1(&old)?, input);
    }
}

#[test]
fn a_scaled_length_keeps_eccodes_small_excess_and_refuses_one_beyond_gribex() {
    let same = resized(&scaled(70_000, 2), 52);
    assert_eq!(Walk::of(&same).scaled_excess, Some(2));
    assert_eq!(Walk::of(&scaled(70_000, 124)).scaled_excess, None);
}

#[test]
fn a_section_needs_room_for_its_length_and_section_1_for_its_flags() {
    let overrun = |message: &[u8]| match Message::parse(message) {
        Err(Error::Overrun { section, end, .. }) => Some((section, end)),
        _ => None,
    };
    assert_eq!(overrun(&plain(&[&section1(28, GRID)])), Some((2, 39)));
    // This one has 62 octets, and its section 4 starts after 60.
    let short = with_coded_length(0x80_0001, &[&section1(52, 0), &[0, 0, 62]]);
    assert_eq!(overrun(&short), Some((4, 63)));
    assert!(Message::parse(&plain(&[&section1(8, 0), &section(12)])).is_ok());
}
