//! Second-order packing in each form.

use grib1_reference::{DATA_HEAD, ErrorKind, Field, Sections, Value, front_length};

use crate::build::{MISSING, Parts, assert_error, bits, pack, pack_at, section};

/// A group's first-order value, its width and its second-order values.
type Group = (u64, u8, &'static [u64]);

const ROWS: [Group; 3] = [
    (10, 2, &[0, 1, 3]),
    (20, 0, &[0, 0, 0]),
    (30, 3, &[7, 0, 5]),
];
const UNEVEN: [Group; 3] = [
    (10, 3, &[0, 1]),
    (20, 3, &[1, 2, 3, 4, 5, 6]),
    (30, 3, &[7]),
];
const UNEVEN_VALUES: [f64; 9] = [10., 11., 21., 22., 23., 24., 25., 26., 37.];

/// A 3 by 3 grid. `lists` are the octets from 22 up to the first-order values.
fn packed(flags: i64, lists: &[u8], groups: &[Group]) -> Parts {
    let first_order = pack(groups.iter().map(|group| (group.0, 6)));
    let second_order = pack(
        groups
            .iter()
            .flat_map(|group| group.2.iter().map(|&value| (value, group.1))),
    );
    let (n1, count) = (22 + lists.len() as i64, groups.len() as i64);
    let n2 = n1 + first_order.len() as i64;
    let head = section(
        21,
        &[
            (4, 4, 0x50),
            (11, 11, 6),
            (12, 13, n1),
            (14, 14, flags),
            (15, 16, n2),
            (17, 18, count),
            (19, 20, 9),
        ],
    );
    Parts::of_size(3, 3).with_data([&head, lists, &first_order, &second_order].concat())
}

fn widths(groups: &[Group]) -> Vec<u8> {
    groups.iter().map(|group| group.1).collect()
}

fn row_by_row(groups: &[Group]) -> Parts {
    packed(0x10, &widths(groups), groups)
}

fn general(starts: &str) -> Parts {
    packed(
        0x30,
        &[widths(&UNEVEN), pack_at(1, &bits(starts))].concat(),
        &UNEVEN,
    )
}

/// `seeds` end with the bias, and are 7 bits wide.
fn extended(flags: i64, seeds: &[u64], groups: &[Group]) -> Parts {
    let mut lists = vec![4, 5, 0, 0];
    if !seeds.is_empty() {
        lists.extend([vec![7], pack_at(7, seeds)].concat());
    }
    lists.extend(pack(groups.iter().map(|group| (group.1.into(), 4))));
    lists[3] = 22 + lists.len() as u8;
    lists.extend(pack(groups.iter().map(|group| (group.2.len() as u64, 5))));
    packed(0x18 + flags, &lists, groups)
}

#[test]
fn row_by_row_takes_its_groups_from_the_grid() {
    let expected = [10., 11., 13., 20., 20., 20., 37., 30., 35.];
    assert_eq!(row_by_row(&ROWS).values(), expected);
    let scaled = row_by_row(&ROWS)
        .in_data(5, 6, 1)
        .in_data(7, 10, 0x4110_0000);
    assert_eq!(scaled.values(), expected.map(|value| 2. * value + 1.));
    let reduced = row_by_row(&UNEVEN).in_grid(7, 8, MISSING).rows(&[2, 6, 1]);
    assert_eq!(reduced.values(), UNEVEN_VALUES);
    let two_columns = row_by_row(&ROWS[..2]).in_grid(7, 8, 2).scanning(0x20);
    assert_eq!(two_columns.values(), expected[..6]);
    assert_error(
        row_by_row(&ROWS[..2]).field().counts(),
        ErrorKind::GroupsMismatch,
        "3 rows, found 2",
    );
    assert_error(
        row_by_row(&ROWS).without_grid().field().values(),
        ErrorKind::NotRead,
        "unknown grid",
    );
}

#[test]
fn an_empty_row_may_have_a_group_or_not() {
    let (first, last): (Group, Group) = ((10, 2, &[1, 3]), (30, 1, &[1]));
    for groups in [&[first, last][..], &[first, (0, 5, &[]), last]] {
        let values = row_by_row(groups).with_bitmap("101 000 010").values();
        assert_eq!(values, [11., -1., 13., -1., -1., -1., -1., 31., -1.]);
    }
    let nothing = extended(2, &[0, 0, 0], &[]).with_bitmap("000 000 000");
    assert_eq!(nothing.values(), [-1.; 9]);
}

#[test]
fn a_secondary_bitmap_marks_where_groups_start() {
    assert_eq!(general("10 100000 1").values(), UNEVEN_VALUES);
    assert_eq!(
        general("10 100000 1").without_grid().values(),
        UNEVEN_VALUES
    );
    let constant_width = packed(0x20, &[3, 0b1010_0000, 0b1111_1111], &UNEVEN);
    assert_eq!(constant_width.values(), UNEVEN_VALUES);
    assert_error(
        general("01 100000 1").field().counts(),
        ErrorKind::GroupsMismatch,
        "first value",
    );
    assert_error(
        general("11 100000 1").field().counts(),
        ErrorKind::GroupsMismatch,
        "3 groups, found 4",
    );
}

#[test]
fn pointers_may_leave_a_gap_or_have_overflowed() {
    let with_gap = packed(0x10, &[2, 0, 3, 0xff, 0xff], &ROWS);
    let overflowed = row_by_row(&ROWS).in_data(12, 13, 65_535).in_data(15, 16, 3);
    assert_eq!(with_gap.values(), row_by_row(&ROWS).values());
    assert_eq!(overflowed.values(), row_by_row(&ROWS).values());
}

#[test]
fn the_extended_form_lists_its_groups() {
    let parts = extended(0, &[], &UNEVEN);
    assert_eq!(parts.values(), UNEVEN_VALUES);
    assert_eq!(parts.clone().without_grid().values(), UNEVEN_VALUES);
    assert_eq!(
        [parts.key("NL"), parts.key("widthOfSPD")],
        [Some(Value::Int(28)), None]
    );
    assert_error(
        extended(0, &[], &UNEVEN[..2]).field().counts(),
        ErrorKind::GroupsMismatch,
        "9 values, found 8",
    );
    assert_error(
        parts.in_data(21, 21, 1).field().counts(),
        ErrorKind::DataTooShort,
        "need 73757 octets",
    );
}

#[test]
fn differences_of_each_order_are_summed_with_their_bias() {
    // A bias of 0x42 is -2.
    let first = extended(1, &[50, 0x42], &[(1, 3, &[0, 1, 2, 3]), (5, 0, &[0; 4])]);
    assert_eq!(
        first.values(),
        [50., 49., 49., 50., 52., 55., 58., 61., 64.]
    );
    assert_eq!(first.key("widthOfSPD"), Some(Value::Int(7)));
    let squares = extended(2, &[1, 4, 2], &[(0, 0, &[0; 7])]);
    assert_eq!(squares.values(), [1., 4., 9., 16., 25., 36., 49., 64., 81.]);
    let cubes = extended(3, &[1, 8, 27, 0x42], &[(7, 1, &[1; 6])]);
    assert_eq!(
        cubes.values(),
        [1., 8., 27., 64., 125., 216., 343., 512., 729.]
    );
}

#[test]
fn every_second_row_may_run_backwards() {
    let reversed = extended(4, &[], &UNEVEN);
    assert_eq!(
        reversed.values(),
        [10., 11., 21., 24., 23., 22., 25., 26., 37.]
    );
    let reduced = reversed.in_grid(7, 8, MISSING).rows(&[1, 2, 6]);
    assert_eq!(reduced.values()[..4], [10., 21., 11., 22.]);
}

#[test]
fn only_eccodes_reverses_the_bitmap_too() {
    let masked =
        |flags| extended(flags, &[], &[(0, 3, &[1, 2, 3, 4, 5])]).with_bitmap("001 110 011");
    assert_eq!(masked(4).values(), [-1., -1., 1., 3., 2., -1., -1., 4., 5.]);
    assert_eq!(
        masked(4).in_data(4, 4, 0x40).values(),
        [-1., -1., 1., -1., 3., 2., -1., 4., 5.]
    );
    assert_eq!(
        masked(0).in_data(4, 4, 0x40).values(),
        [-1., -1., 1., 2., 3., -1., -1., 4., 5.]
    );
    let other_first_row = masked(4).with_bitmap("100 110 011").in_data(4, 4, 0x40);
    assert_eq!(other_first_row.values()[3..6], [-1., 3., 2.]);
}

#[test]
fn every_form_is_counted_from_its_front_and_needs_every_octet() {
    let nine_rows = row_by_row(&[(1, 8, &[1][..]); 9]).in_grid(7, 10, 0x0001_0009);
    let differences = extended(1, &[50, 0], &[(1, 3, &[0; 8])]);
    for (parts, front) in [
        (nine_rows, 30),
        (general("10 100000 1"), 33),
        (extended(0, &[], &UNEVEN), 29),
        (differences, 30),
    ] {
        assert_eq!(
            front_length(&parts.data[..DATA_HEAD], parts.data.len()),
            front
        );
        let counts = |octets| {
            let sections = Sections {
                data: &parts.data[..octets],
                ..parts.sections()
            };
            Field::from_sections(sections).unwrap().counts().unwrap()
        };
        assert!(counts(front).data.is_some());
        assert_eq!(counts(front), counts(parts.data.len()));
        for length in DATA_HEAD..parts.data.len() {
            let cut = parts.clone().data_cut_to(length);
            assert_error(cut.field().counts(), ErrorKind::DataTooShort, "section 4");
        }
    }
}

#[test]
fn the_lists_may_be_all_that_the_section_has() {
    let parts = packed(0x20, &[0, 0x80, 0], &[(0, 0, &[])])
        .in_data(11, 13, 0)
        .in_data(15, 16, 0);
    assert_eq!(parts.clone().data_cut_to(24).values(), [0.; 9]);
    assert_error(
        parts.data_cut_to(23).field().counts(),
        ErrorKind::DataTooShort,
        "need 24 octets",
    );
}

#[test]
fn groups_without_a_grid_hold_at_most_a_32_bit_count() {
    let of_length = |length| {
        let lists = [vec![0, 40, 0, 0], pack_at(40, &[length])].concat();
        packed(0x18, &lists, &[(0, 0, &[])]).without_grid()
    };
    assert_eq!(
        of_length(0xffff_ffff).field().number_of_points(),
        Ok(0xffff_ffff)
    );
    assert_error(
        of_length(0xffff_ffff).field().average(),
        ErrorKind::TooManyPoints,
        "at most",
    );
    assert!(of_length(1 << 32).field().number_of_points().is_err());
}
