//! Latitude-longitude, Gaussian and reduced grids.

use grib1_reference::ErrorKind;
use grib1_reference::grid::gaussian::{latitude, nearest_row};

use crate::build::{MISSING, Parts, assert_error, assert_near, simple};

#[test]
fn every_scanning_mode_starts_at_the_first_corner() {
    for mode in (0..8).map(|bits| bits << 5) {
        let xs = if mode & 0x80 == 0 {
            [-1, 0, 1]
        } else {
            [1, 0, -1]
        };
        let ys = if mode & 0x40 == 0 { [5, -5] } else { [-5, 5] };
        let order = if mode & 0x20 == 0 {
            [0, 1, 2, 3, 4, 5]
        } else {
            [0, 3, 1, 4, 2, 5]
        };
        let parts = Parts::area(
            3,
            2,
            (ys[0] * 1000, xs[0] * 1000),
            (ys[1] * 1000, xs[2] * 1000),
        )
        .scanning(mode);
        assert_eq!(
            parts.places(),
            order.map(|at| (ys[at / 3] as f64, xs[at % 3] as f64))
        );
        assert_eq!(
            parts
                .field()
                .grid
                .unwrap()
                .shape
                .area()
                .unwrap()
                .scanning
                .northward(),
            mode & 0x40 != 0
        );
    }
}

#[test]
fn a_row_crosses_any_meridian_in_its_own_direction() {
    let row = |first: i64, last: i64| Parts::area(3, 1, (0, first * 1000), (0, last * 1000));
    assert_eq!(row(170, -170).longitudes(), [170., 180., 190.]);
    assert_eq!(row(10, 350).scanning(0x80).longitudes(), [10., 0., -10.]);
    assert_eq!(row(0, 360).longitudes(), [0., 180., 360.]);
    assert_eq!(row(-180, -180).longitudes(), [-180., 0., 180.]);
    assert_eq!(row(-350, 20).longitudes(), [-350., -345., -340.]);
    assert_eq!(
        Parts::area(1, 1, (7_000, 300), (7_000, 300)).places(),
        [(7., 0.3)]
    );
}

#[test]
fn only_the_increment_takes_a_row_more_than_once_round() {
    let last = |di| {
        Parts::area(11, 1, (0, -5_000), (0, 360_000))
            .in_grid(24, 25, di)
            .longitudes()[10]
    };
    assert_eq!([36_499, 36_500, 36_501].map(last), [360.; 3]);
    assert_eq!([500, 36_498, 36_502].map(last), [0.; 3]);
    let rounded_twice = Parts::area(11, 1, (0, -5_001), (0, 360_000)).in_grid(24, 25, 36_499);
    assert_eq!(rounded_twice.longitudes()[10], 360.);
    for (flags, given) in [(0x80, true), (0x7f, false)] {
        let parts = Parts::of_size(1, 1).in_grid(17, 17, flags);
        let area = *parts.field().grid.unwrap().shape.area().unwrap();
        assert_eq!((area.increments_given, area.longitude_span()), (given, 0));
    }
}

#[test]
fn no_point_lies_beyond_a_pole() {
    assert!(
        Parts::area(1, 2, (90_000, 0), (-90_000, 0))
            .field()
            .places()
            .is_ok()
    );
    let beyond = Parts::area(1, 2, (0, 0), (-90_001, 0));
    assert_error(
        beyond.field().places(),
        ErrorKind::Impossible,
        "last point needs a latitude from -90 to 90 degrees, found -90.001",
    );
}

/// The Legendre polynomial at a latitude in degrees.
fn legendre(degree: u32, latitude: f64) -> f64 {
    let x = latitude.to_radians().sin();
    let next = |(lower, value): (f64, f64), k: f64| {
        (value, (x * value * (2.0 * k + 1.0) - lower * k) / (k + 1.0))
    };
    (0..degree).map(f64::from).fold((0.0, 1.0), next).1
}

#[test]
fn gaussian_latitudes_are_roots_of_the_legendre_polynomial() {
    assert!((latitude(1, 0) - (1.0_f64 / 3.0).sqrt().asin().to_degrees()).abs() < 1e-12);
    for n in [1, 2, 3, 16, 64, 65, 1280] {
        let degree = 2 * u32::from(n);
        for row in (0..degree).filter(|row| n < 100 || row % 200 < 8) {
            let found = latitude(n, row);
            let change = legendre(degree, found - 1e-8) * legendre(degree, found + 1e-8);
            assert!(change < 0.0, "N {n}, row {row}");
            for offset in [-40.0, 40.0] {
                assert_eq!(
                    nearest_row(n, found + offset / f64::from(degree + 1) * 2.0),
                    Some(row)
                );
            }
        }
        assert_eq!(
            [90., -90.].map(|pole| nearest_row(n, pole)),
            [Some(0), Some(degree - 1)]
        );
    }
}

#[test]
fn a_gaussian_grid_may_be_a_band_in_either_direction() {
    let band = |first, last| Parts::area(1, 3, (first, 0), (last, 0)).gaussian(2);
    let expected = [(19.875_719, 0.), (-19.875_719, 0.), (-59.444_408, 0.)];
    assert_near(&band(19_876, -59_444).places(), &expected, 1e-6);
    let northward = band(-59_444, 19_875).scanning(0x40);
    assert_near(
        &northward.places(),
        &[expected[2], expected[1], expected[0]],
        1e-6,
    );
    assert_error(
        band(59_444, -59_444).field().places(),
        ErrorKind::Impossible,
        "need 4 rows, found Nj = 3",
    );
    assert_error(
        band(1, 0).gaussian(0).field().places(),
        ErrorKind::Impossible,
        "N of at least 1",
    );
}

#[test]
fn a_grid_with_every_row_may_have_rough_corners() {
    let rows = |nj, corner: i64| Parts::area(1, nj, (-corner, 0), (corner, 0)).gaussian(320);
    assert_eq!(rows(640, 89_000).places(), rows(640, 89_785).places());
    assert_near(&rows(640, 89_000).places()[..1], &[(-89.785, 0.)], 1e-3);
    assert!(rows(640, 88_999).field().places().is_err());
    assert_eq!(rows(638, 89_506).places().len(), 638);
}

#[test]
fn the_largest_gaussian_grid_is_placed() {
    let north = Parts::area(1, 65_534, (90_000, 0), (2, 0)).gaussian(65_535);
    let places = north.places();
    assert_near(
        &[places[0], places[65_533]],
        &[(89.998_948_8, 0.), (0.002_059_96, 0.)],
        1e-7,
    );
}

fn reduced(first: i64, last: i64, rows: &[u64]) -> Parts {
    Parts::area(MISSING, rows.len() as i64, (59_444, first), (19_876, last)).rows(rows)
}

#[test]
fn global_rows_divide_the_circle_and_thinned_rows_the_area() {
    let global = [10., 190., 10., 100., 190., 280.];
    assert_eq!(reduced(10_000, 280_000, &[2, 0, 4]).longitudes(), global);
    assert_eq!(reduced(10_000, 279_990, &[2, 4]).longitudes(), global);
    assert_eq!(
        reduced(10_000, 280_000, &[2, 4]).gaussian(2).longitudes(),
        global
    );
    assert_eq!(
        reduced(0, 90_000, &[2, 4]).scanning(0x80).longitudes(),
        [0., -180., 0., -90., -180., -270.]
    );
    assert_eq!(
        reduced(0, 269_970, &[2, 4]).longitudes(),
        [0., 269.97, 0., 89.99, 179.98, 269.97]
    );
    let thinned = reduced(350_000, 10_000, &[1, 0, 3]);
    assert_eq!(
        thinned.places(),
        [
            (59.444, 350.),
            (19.876, 350.),
            (19.876, 360.),
            (19.876, 370.)
        ]
    );
    assert!(thinned.field().grid.unwrap().row_lengths().eq([1, 0, 3]));
}

#[test]
fn the_data_say_how_a_part_of_a_reduced_gaussian_grid_was_counted() {
    let part = |first, last, values| {
        reduced(first, last, &[4, 8])
            .gaussian(2)
            .with_data(simple(8, &vec![0; values]))
    };
    assert_eq!(part(40_000, 170_000, 4).longitudes(), [90., 45., 90., 135.]);
    assert_eq!(
        part(40_000, 170_000, 5).longitudes(),
        [90., 180., 45., 90., 135.]
    );
    assert_eq!(part(40_000, 170_000, 11).longitudes().len(), 5);
    assert_eq!(
        part(40_000, 130_000, 12).longitudes()[..4],
        [40., 70., 100., 130.]
    );
    assert_eq!(part(-50_000, 50_000, 5).longitudes(), [0., -45., 0., 45.]);
    assert_eq!(
        part(0, 280_000, 12).longitudes()[..4],
        [0., 90., 180., 270.]
    );
    assert_eq!(part(0, 280_000, 12).longitudes()[11], 315.);
    assert_error(
        part(40_000, 170_000, 3).field().counts(),
        ErrorKind::DataTooShort,
        "4 values",
    );
    assert_eq!(part(0, 314_998, 11).longitudes()[10], 270.);
    assert_eq!(part(0, 314_999, 12).longitudes()[11], 315.);
    assert!(part(0, 314_999, 11).field().counts().is_err());
    let constant = part(40_000, 170_000, 0).with_data(simple(0, &[]));
    assert_eq!(constant.longitudes().len(), 4);
    assert_eq!(constant.with_bitmap("11011").longitudes().len(), 5);
}

#[test]
fn a_global_gaussian_grid_keeps_to_the_meridians_counted_from_greenwich() {
    let parts = reduced(180_001, 180_000, &[3, 4]).gaussian(2);
    assert_eq!(
        parts.longitudes(),
        [240., 360., 480., 270., 360., 450., 540.]
    );
}

#[test]
fn reduced_columns_and_stretched_grids_are_counted_but_not_placed() {
    let columns = Parts::of_size(2, MISSING).rows(&[2, 4]);
    let typed = |kind| Parts::of_size(3, 2).in_grid(6, 6, kind).grid_cut_to(52);
    for parts in [columns, typed(20), typed(34), typed(8), typed(90)] {
        assert_eq!(parts.field().number_of_points(), Ok(6));
        assert_error(parts.field().places(), ErrorKind::NotRead, "the places of");
    }
}

#[test]
fn an_increment_can_show_that_a_row_runs_against_its_scanning_mode() {
    let row = |last: i64, di: i64| {
        let parts = Parts::area(3, 1, (0, 10_000), (0, last)).in_grid(17, 17, 0x80);
        parts.in_grid(24, 25, di).longitudes()
    };
    assert_eq!(row(8000, 1000), [10., 9., 8.]);
    assert_eq!(row(8000, 2000), [10., 189., 368.]);
    // The corners are on one meridian, so the row goes round the globe.
    assert_eq!(row(10_000, 0), [10., 190., 370.]);
}
