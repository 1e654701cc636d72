//! What follows when one key of a description changes.

use grib1_local::message::Message;
use grib1_reference::description::{DataSection, GridSection, LengthForm, Packed, plain_message};
use grib1_reference::{Description, Field};

use crate::table;

#[test]
fn each_change_has_the_effects_in_its_row() {
    table::assert_table(include_str!("tables/changes.txt"), |octets| {
        let (message, description) = (
            Message::parse(octets).unwrap(),
            Description::read(octets).unwrap(),
        );
        let values = Field::read(&message).unwrap().with_most_points(10).values();
        let values = Vec::from_iter(
            values
                .into_iter()
                .flatten()
                .flatten()
                .map(|it| it.to_string()),
        );
        let others = [
            ("the points", description.points().unwrap().to_string()),
            ("the values", format!("[{}]", values.join(", "))),
            (
                "the length of section 2",
                message.grid().unwrap().len().to_string(),
            ),
        ];
        let keys = description
            .keys()
            .into_iter()
            .map(|it| (it.0, it.1.to_string()));
        keys.chain(others.map(|it| (it.0.to_owned(), it.1)))
            .collect()
    });
}

#[test]
fn without_a_grid_the_bitmap_or_the_data_give_the_points() {
    let points = |words: &str| {
        let mut description = Description::read(&table::message(words).unwrap()).unwrap();
        description.grid = None;
        description.points()
    };
    assert_eq!(points("default"), Some(6));
    assert_eq!(points("bitmapPresent=1"), Some(6));
    assert_eq!(points("spectral/decode/simple/trapezoidal"), Some(30));
    for words in [
        "bitsPerValue=0",
        "bitmapPresent=1 s3.5-6=5",
        "second-order/decode/general/baseline",
    ] {
        assert_eq!(points(words), None, "{words}");
    }
}

#[test]
fn reals_and_lists_of_section_2_are_read_back() {
    let mut description = Description::default().with("NV", 3).unwrap();
    assert_eq!(
        description.grid.as_ref().unwrap().vertical,
        [0.0, 250.0, 500.0]
    );
    description.grid = GridSection::small(10);
    description.grid.as_mut().unwrap().angle = 12.5;
    let read = Description::read(&description.build().unwrap()).unwrap();
    assert_eq!((&read.grid, read.quirks.len()), (&description.grid, 0));
    let unrotated = read.with("dataRepresentationType", 0).unwrap();
    assert_eq!(unrotated.grid, GridSection::small(0));

    // Octet 5 says where the lists start, whichever of the two there is.
    for words in ["NV=2", "rows=4,8"] {
        let message = table::message(words).unwrap();
        assert_eq!(Message::parse(&message).unwrap().grid().unwrap()[4], 33);
    }
}

#[test]
fn the_keys_of_a_grid_that_is_not_described_stay_in_its_octets() {
    // A stretched, rotated grid has whole numbers, missing increments and reals.
    let message = table::message("resolutionAndComponentFlags=0 s2.6=30 s2.39=65 s2.40=16 s2.52=0");
    let grid = Description::read(&message.unwrap()).unwrap().grid.unwrap();
    assert_eq!((grid.ni, grid.di, grid.angle), (0, 0, 0.0));
}

#[test]
fn numbers_that_the_builder_cannot_write_are_refused_or_kept_as_octets() {
    let mut data = DataSection::example(6);
    data.packing = Packed::Ieee;
    assert!(
        Description::default()
            .with_data(data)
            .unwrap()
            .build()
            .is_err()
    );
    for words in [
        "Ni=1 Nj=1 s4+8 s4.11=65",
        "spectral/decode/simple/trapezoidal s4+300 s4.11=65",
    ] {
        let description = Description::read(&table::message(words).unwrap()).unwrap();
        assert!(description.data.is_opaque(), "{words}");
    }
}

#[test]
fn a_message_of_over_8_mb_has_no_gap_and_one_of_over_16_is_scaled_unasked() {
    let with_octets = |count: usize| {
        let mut description = Description::default();
        let octets = vec![0; count];
        description.data = DataSection::default();
        description.data.packing = Packed::Opaque { flags: 0, octets };
        description
    };
    let mut large = with_octets(1 << 23);
    large.gap = vec![0];
    assert!(large.build().is_err());
    let read = Description::read(&with_octets(1 << 24).build().unwrap()).unwrap();
    assert_eq!(read.length_form, LengthForm::Usual);
}

#[test]
fn a_plain_message_has_four_zeros_of_eight_bits() {
    let message = plain_message(&Description::default().section1().unwrap()).unwrap();
    let data = Description::read(&message).unwrap().data;
    assert_eq!((data.width, data.numbers), (8, vec![0; 4]));
}

#[test]
fn a_signed_key_stops_short_of_its_sign_bit() {
    let with = |scale| {
        Description::default()
            .with("binaryScaleFactor", scale)
            .is_ok()
    };
    assert_eq!([32_767, 32_768].map(with), [true, false]);
}
