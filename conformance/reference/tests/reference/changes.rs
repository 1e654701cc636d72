//! What follows when one key of a description changes.

use grib1_local::message::Message;
use grib1_reference::description::{
    DataSection, GridSection, LengthForm, Packed, Padding, plain_message,
};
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
    let message = table::message(
        "resolutionAndComponentFlags=0 s2.6=30 s2.39=65 s2.40=16 s2.49=65 s2.50=16 s2.52=0",
    );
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

/// The default message, with so many octets in all.
pub fn of_length(length: usize) -> Description {
    let mut description = Description::default();
    let octets = vec![0; length - (8 + 28 + 32 + 11 + 4)];
    description.data = DataSection::default();
    description.data.packing = Packed::Opaque { flags: 0, octets };
    description.data.padding = Padding::Octets(0);
    description
}

#[test]
fn a_message_of_8_mb_has_no_gap_and_one_of_16_is_scaled_unasked() {
    let mut large = of_length((1 << 23) - 1);
    large.gap = vec![0];
    assert!(large.build().is_err());
    for (length, form) in [
        (0xff_ffff, LengthForm::Scaled),
        (1 << 24, LengthForm::Usual),
    ] {
        let mut description = of_length(length);
        description.length_form = LengthForm::Scaled;
        let read = Description::read(&description.build().unwrap()).unwrap();
        assert_eq!(read.length_form, form);
    }
}

#[test]
fn a_bitmap_may_have_as_many_points_as_the_limit_or_be_a_catalogued_one() {
    let words =
        "bitsPerValue=0 bitmapPresent=1 iDirectionIncrement=1 jDirectionIncrement=1 Ni=4096";
    let mut description = Description::read(&table::message(words).unwrap()).unwrap();
    assert!(description.clone().with("Nj", 4096).is_ok());
    let bitmap = description.bitmap.as_mut().unwrap();
    (bitmap.catalogue_number, bitmap.present) = (5, Vec::new());
    let read = Description::read(&description.build().unwrap()).unwrap();
    assert_eq!(read.bitmap, description.bitmap);
}

#[test]
fn second_order_data_that_go_by_rows_refuse_other_rows_of_the_same_sum() {
    let description = crate::description::of_vector("second-order/decode/row-by-row/baseline");
    let mut grid = description.grid.clone().unwrap();
    (grid.ni, grid.nj) = (1, grid.ni * grid.nj);
    assert!(description.with_grid(grid).is_err());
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
