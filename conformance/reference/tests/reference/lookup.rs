//! The value at a place.

use crate::build::{Parts, simple};

/// Each point's value is its index.
fn numbered(ni: i64, nj: i64, first: (i64, i64), last: (i64, i64)) -> Parts {
    let numbers = Vec::from_iter(0..(ni * nj) as u64);
    Parts::area(ni, nj, first, last).with_data(simple(8, &numbers))
}

fn at(parts: &Parts, place: [f64; 2]) -> Option<f64> {
    parts.field().values_at(&[place]).ok()?[0]
}

#[test]
fn the_nearest_point_gives_the_value_whichever_way_longitudes_are_counted() {
    let parts = numbered(3, 2, (1000, 358_000), (0, 2000));
    assert_eq!(at(&parts, [1.0, -2.0]), Some(0.0));
    assert_eq!(at(&parts, [0.6, 359.1]), Some(1.0));
    assert_eq!(at(&parts, [0.4, 1.1]), Some(5.0));
    // Half way, the first point wins.
    assert_eq!(
        at(&numbered(2, 1, (0, -1000), (0, 1000)), [0.0, 0.0]),
        Some(0.0)
    );
    assert_eq!(at(&parts, [0.5, 0.0]), Some(1.0));
}

#[test]
fn a_place_beyond_the_wider_spacing_is_outside_the_grid() {
    for parts in [
        numbered(3, 2, (1000, 0), (0, 4000)),
        numbered(3, 2, (2000, 0), (0, 2000)),
    ] {
        assert_eq!(at(&parts, [-1.9, 0.0]), Some(3.0));
        assert_eq!(at(&parts, [-2.1, 0.0]), None);
        assert_eq!(at(&parts, [0.0, -2.1]), None);
    }
    let rows = numbered(2, 2, (2000, 0), (0, 1000));
    assert_eq!(at(&rows, [3.9, 0.0]), Some(0.0));
    assert_eq!(at(&rows, [4.1, 0.0]), None);
}

#[test]
fn a_meridian_that_comes_twice_does_not_narrow_the_grid() {
    let parts = numbered(73, 2, (1000, 0), (0, 360_000));
    assert!(matches!(at(&parts, [1.0, 2.0]), Some(0.0 | 72.0)));
}

#[test]
fn places_under_a_bitmap_can_be_asked_for_in_any_order() {
    let parts = Parts::area(4, 1, (0, 0), (0, 3000)).with_bitmap("1011");
    let parts = parts.with_data(simple(8, &[5, 6, 7]));
    let found = parts
        .field()
        .values_at(&[3.0, 0.0, 1.0, 2.0].map(|east| [0.0, east]));
    assert_eq!(found.unwrap(), [Some(7.0), Some(5.0), None, Some(6.0)]);
}

#[test]
fn a_row_with_no_points_is_no_neighbour() {
    let parts = Parts::area(crate::build::MISSING, 3, (2000, 0), (0, 1000)).in_grid(5, 5, 33);
    let parts = parts.rows(&[2, 0, 2]).with_data(simple(8, &[0, 1, 2, 3]));
    assert_eq!(at(&parts, [3.9, 0.0]), Some(0.0));
}
