//! Sections held against each other, and the limits on what is unpacked.

use grib1_reference::{Counts, ErrorKind, Field, MOST_POINTS, Room, Sections, Value};

use crate::build::{MISSING, Parts, assert_error, section, simple};

#[test]
fn the_grid_less_the_bitmaps_zeros_gives_the_values() {
    let parts = Parts::of_size(5, 2)
        .with_bitmap("10110 00101 1")
        .with_data(simple(3, &[1, 2, 3, 4, 5, 6]));
    let room = |needed, found| Some(Room { needed, found });
    let counts = Counts {
        points: Some(10),
        values: Some(5),
        bitmap: room(10, 11),
        data: room(15, 18),
    };
    assert_eq!(parts.field().counts(), Ok(counts));
    assert_eq!(
        parts.values(),
        [1., -1., 2., 3., -1., -1., -1., 4., -1., 5.]
    );
    assert_eq!(parts.key("average"), Some(Value::Float(3.0)));
}

#[test]
fn one_bit_too_few_is_damage() {
    let short_bitmap = Parts::of_size(3, 2).with_bitmap("11111");
    assert_error(
        short_bitmap.field().values(),
        ErrorKind::BitmapTooShort,
        "section 3: the bitmap needs a bit for each of 6 points, found 5",
    );
    let short_data = Parts::of_size(3, 2).with_data(simple(1, &[0; 5]));
    assert_error(
        short_data.field().points(),
        ErrorKind::DataTooShort,
        "need 6 bits, found 5",
    );
    assert!(short_data.field().counts().unwrap_err().is_damage());
    assert_eq!(short_data.field().number_of_points(), Ok(6));
}

#[test]
fn excess_is_twice_the_octets_and_eight_more() {
    let excessive = |needed: u64, found: u64| {
        Room {
            needed: 8 * needed,
            found: 8 * found,
        }
        .is_excessive()
    };
    assert!(excessive(0, 8) && excessive(3, 11) && excessive(20, 40));
    assert!(!excessive(0, 7) && !excessive(3, 10) && !excessive(20, 39));
}

#[test]
fn a_section_needs_its_fields_but_not_its_reserved_octets() {
    for (kind, needed) in [
        (0, 28),
        (1, 34),
        (3, 40),
        (4, 28),
        (5, 28),
        (8, 40),
        (10, 42),
        (13, 40),
        (20, 42),
        (34, 52),
        (50, 14),
        (80, 52),
        (90, 31),
        (203, 6),
    ] {
        let parts = Parts::of_size(1, 1).in_grid(6, 6, kind).grid_cut_to(needed);
        assert!(parts.read().is_ok(), "type {kind}");
        let text = format!("needs {needed} octets");
        assert_error(
            parts.grid_cut_to(needed - 1).read(),
            ErrorKind::SectionTooShort,
            &text,
        );
    }
    for (flags, needed) in [(0, 11), (0x40, 21), (0x80, 15), (0xc0, 18)] {
        let parts = Parts::of_size(1, 1).with_data(section(needed, &[(4, 4, flags)]));
        assert!(parts.read().is_ok());
        assert_error(
            parts.data_cut_to(needed - 1).read(),
            ErrorKind::SectionTooShort,
            "section 4",
        );
    }
    let mut parts = Parts::of_size(1, 1);
    parts.bitmap = Some(vec![0; 5]);
    assert_error(parts.read(), ErrorKind::SectionTooShort, "section 3");
    parts.section1.pop();
    assert_error(parts.read(), ErrorKind::SectionTooShort, "section 1");
}

#[test]
fn lists_must_end_within_section_2() {
    let vertical = Parts::of_size(1, 1).in_grid(4, 5, 0x0221).grid_cut_to(39);
    assert_error(
        vertical.read(),
        ErrorKind::ListOverruns,
        "2 vertical coordinates need octets 33-40, found 39",
    );
    let rows = Parts::of_size(MISSING, 3).rows(&[1, 2]);
    assert_error(
        rows.read(),
        ErrorKind::ListOverruns,
        "3 row lengths need octets 33-38",
    );
    assert_error(
        Parts::of_size(MISSING, MISSING).read(),
        ErrorKind::ListOverruns,
        "both missing",
    );
}

#[test]
fn all_ones_for_the_vertical_coordinates_may_mean_none() {
    let regular = Parts::of_size(1, 1).in_grid(4, 4, 255);
    assert_eq!(regular.key("pv"), None);
    assert!(regular.clone().in_grid(4, 4, 254).read().is_err());
    assert!(regular.in_grid(5, 5, 33).read().is_err());
    let reduced = Parts::of_size(MISSING, 3)
        .in_grid(4, 5, 0xff21)
        .rows(&[1, 2, 3]);
    assert_eq!(reduced.key("pl"), Some(Value::Ints(vec![1, 2, 3])));
    assert!(reduced.rows(&[4]).read().is_err());
}

#[test]
fn without_a_known_grid_the_bitmap_or_the_data_give_the_count() {
    let catalogued = Parts::of_size(1, 1).without_grid().in_header(7, 7, 6);
    let unknown = Parts::of_size(9, 9).in_grid(6, 6, 203).in_grid(4, 4, 200);
    for (parts, places) in [
        (catalogued, "catalogued grid 6"),
        (unknown, "grid type 203"),
    ] {
        assert_error(
            parts.field().values(),
            ErrorKind::NotRead,
            "number of points",
        );
        assert_eq!(parts.field().counts(), Ok(Counts::default()));
        let parts = parts.with_data(simple(3, &[7, 1]));
        assert_eq!(parts.values(), [7., 1.]);
        assert_error(parts.field().points(), ErrorKind::NotRead, places);
        assert_eq!(parts.with_bitmap("101").values(), [7., -1., 1.]);
    }
}

#[test]
fn what_is_not_read_is_no_damage() {
    let mut catalogued_bitmap = Parts::of_size(3, 2).with_data(simple(8, &[1]));
    catalogued_bitmap.bitmap = Some(section(6, &[(5, 6, 21)]));
    let flagged =
        |flags| Parts::of_size(3, 2).with_data(section(26, &[(4, 4, flags), (11, 11, 64)]));
    for (parts, text) in [
        (catalogued_bitmap, "catalogued bitmaps"),
        (flagged(0x10).in_data(12, 12, 1), "matrices"),
        (flagged(0x30).in_data(12, 12, 3), "IEEE"),
        (flagged(0x50).in_data(14, 14, 0x40), "matrices"),
        (flagged(0x50).in_data(14, 14, 0x01), "octet 14"),
        (flagged(0x50).in_data(14, 14, 0x08), "octet 14"),
        (flagged(0x50).in_data(14, 14, 0x38), "octet 14"),
        (flagged(0x90), "additional flags"),
        (flagged(0xc0), "without a truncation"),
    ] {
        assert_eq!(parts.field().counts().unwrap().data, None);
        assert_eq!(parts.field().number_of_points(), Ok(6));
        assert_error(parts.field().values(), ErrorKind::NotRead, text);
    }
    let wide = Parts::of_size(1, 1).with_data(section(20, &[(11, 11, 65)]));
    assert_error(
        wide.field().values(),
        ErrorKind::NotRead,
        "numbers of 65 bits",
    );
}

#[test]
fn a_huge_constant_field_has_an_average_and_a_sample_but_no_list() {
    let parts = Parts::of_size(65_534, 65_534).in_data(7, 10, 0x4264_0000);
    let field = parts.field();
    assert_eq!(field.number_of_points(), Ok(4_294_705_156));
    assert_eq!(field.average(), Ok(Some(100.0)));
    let corners = vec![(10.0, 0.0, Some(100.0)), (0.0, 10.0, Some(100.0))];
    assert_eq!(field.sample(2), Ok(corners));
    let text = format!("at most {MOST_POINTS} points");
    assert_error(field.values(), ErrorKind::TooManyPoints, &text);
    assert_error(field.places(), ErrorKind::TooManyPoints, "16777216");
    assert_error(field.points(), ErrorKind::TooManyPoints, "4294705156");
    let spectral = Parts::truncated(65_535, 65_535, 65_535).with_data(section(15, &[(4, 4, 0x80)]));
    assert_error(
        spectral.field().average(),
        ErrorKind::TooManyPoints,
        "4295032832",
    );
}

#[test]
fn the_limit_can_be_lowered() {
    let parts = Parts::of_size(3, 2);
    assert!(parts.field().with_most_points(6).values().is_ok());
    assert!(parts.field().with_most_points(5).values().is_err());
}

#[test]
fn a_sample_skips_points_under_a_bitmap() {
    let parts = Parts::area(7, 1, (0, 0), (0, 6000))
        .with_bitmap("1100111")
        .with_data(simple(4, &[1, 2, 3, 4, 5]));
    let expected = vec![(0., 0., Some(1.)), (0., 3., None), (0., 6., Some(5.))];
    assert_eq!(parts.field().sample(3), Ok(expected));
    assert_eq!(parts.field().sample(1), Ok(vec![(0., 0., Some(1.))]));
    assert_eq!(parts.key("samplePoints"), parts.key("points"));
}

#[test]
fn skipped_data_are_counted_but_never_made_up() {
    let parts = Parts::of_size(40, 1).with_data(simple(8, &[9; 40]));
    let front = Sections {
        data: &parts.data[..26],
        ..parts.sections()
    };
    let field = Field::from_sections(front).unwrap();
    assert_eq!(field.counts(), parts.field().counts());
    assert_error(field.average(), ErrorKind::NotRead, "skipped");
}

#[test]
fn a_short_section_is_named_by_its_type() {
    for (kind, name) in [
        (1, "a Mercator grid"),
        (14, "a rotated grid"),
        (30, "a stretched grid"),
    ] {
        let parts = Parts::of_size(1, 1).in_grid(6, 6, kind);
        assert_error(parts.read(), ErrorKind::SectionTooShort, name);
    }
}

#[test]
fn a_catalogued_bitmap_gives_no_count() {
    let mut parts = Parts::of_size(1, 1).without_grid();
    parts.bitmap = Some(section(8, &[(5, 6, 21)]));
    assert!(parts.field().number_of_points().is_err());
    assert_eq!(parts.field().bitmap.unwrap().catalogue_number(), Some(21));
    assert_eq!(parts.field().uncounted_constant(), None);
}

#[test]
fn a_constant_that_nothing_counts_still_has_its_value() {
    let counted = || Parts::of_size(1, 1).in_data(7, 10, 0x4311_1000);
    assert_eq!(counted().field().uncounted_constant(), None);
    let uncounted = counted().without_grid();
    assert_eq!(uncounted.field().uncounted_constant(), Some(273.));
    let spectral = uncounted.with_data(section(16, &[(4, 4, 0x80)]));
    assert_eq!(spectral.field().uncounted_constant(), None);
}

#[test]
fn only_a_known_type_of_grid_says_whether_it_is_spectral() {
    let is_spectral = |kind| {
        let parts = Parts::of_size(1, 1).in_grid(6, 6, kind);
        let sections = [parts.section1, parts.grid.unwrap(), Vec::new(), parts.data];
        let sections = grib1_reference::description::SectionOctets(sections);
        let outline = grib1_reference::Outline::from_sections(sections.borrowed());
        outline.unwrap().grid.unwrap().is_spectral()
    };
    assert_eq!(
        [0, 50, 200].map(is_spectral),
        [Some(false), Some(true), None]
    );
}
