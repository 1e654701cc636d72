//! The time, the grid and the packing that a writer works out from a request.

use grib1_reference::Description;
use grib1_reference::description::{MISSING, Packed};
use grib1_reference::pack::Request;

fn request(grid: &[(&str, f64)], values: usize) -> Request {
    let mut request = Request::new((0..values).map(|it| Some(it as f64)).collect());
    request.grid = grid.iter().map(|it| (it.0.to_owned(), it.1)).collect();
    request
}

fn written(change: impl Fn(&mut Request)) -> Option<Description> {
    let mut request = request(&[("Ni", 2.0), ("Nj", 1.0)], 2);
    change(&mut request);
    request.description().ok()
}

#[test]
fn the_year_2000_is_year_100_of_century_20() {
    let coded = |date, time| {
        let it = written(|it| (it.date, it.time) = (date, time))?.header;
        Some([
            it.century,
            it.year_of_century,
            it.month,
            it.day,
            it.hour,
            it.minute,
        ])
    };
    assert_eq!(coded(2000_0229, 630), Some([20, 100, 2, 29, 6, 30]));
    assert_eq!(coded(2001_1231, 2359), Some([21, 1, 12, 31, 23, 59]));
    assert_eq!([coded(2001_0229, 0), coded(101, 0)], [None, None]);
}

#[test]
fn a_period_gets_the_first_unit_that_holds_it() {
    const HOUR: i64 = 3600;
    let coded = |range, steps| {
        let it = written(|it| (it.time_range, it.steps) = (range, steps))?.header;
        Some([it.time_unit, it.time_range, it.p1, it.p2])
    };
    assert_eq!(coded(0, [6 * HOUR; 2]), Some([1, 0, 6, 0]));
    assert_eq!(coded(0, [258 * HOUR; 2]), Some([1, 10, 1, 2]));
    assert_eq!(coded(0, [90 * 60; 2]), Some([0, 0, 90, 0]));
    assert_eq!(coded(4, [6 * HOUR, 12 * HOUR]), Some([1, 4, 6, 12]));
    assert_eq!(coded(3, [0, 480 * HOUR]), Some([2, 3, 0, 20]));
    for (range, steps) in [(0, [0, HOUR]), (0, [0, 258 * HOUR]), (4, [2 * HOUR, HOUR])] {
        assert_eq!(coded(range, steps), None, "{steps:?}");
    }
}

#[test]
fn the_increments_are_given_only_if_each_that_matters_can_be() {
    let coded = |grid_type, [ni, nj]: [usize; 2], [di, dj]: [f64; 2]| {
        let keys = [
            ("Ni", ni as f64),
            ("Nj", nj as f64),
            ("iDirectionIncrementInDegrees", di),
            ("jDirectionIncrementInDegrees", dj),
        ];
        let mut request = request(&keys, ni * nj);
        request.grid_type = grid_type;
        let it = request.description().unwrap().grid.unwrap();
        [it.flags, it.di, it.dj]
    };
    assert_eq!(coded(0, [2, 2], [0.2504, 1.5]), [128, 250, 1500]);
    assert_eq!(coded(0, [2, 1], [1.0, 0.0]), [128, 1000, MISSING]);
    assert_eq!(coded(0, [1, 2], [0.0, 1.0]), [128, MISSING, 1000]);
    for (size, increments) in [
        ([2, 2], [90.0, 1.0]),
        ([2, 2], [1.0, 0.0001]),
        ([1, 1], [0.0, 0.0]),
    ] {
        assert_eq!(coded(0, size, increments), [0, MISSING, MISSING]);
    }
    assert_eq!(coded(5, [2, 2], [0.0, 0.0])[0], 128);
}

#[test]
fn ieee_reals_are_written_as_they_are_if_their_width_holds_them() {
    let data = |bits, value| {
        let change = |it: &mut Request| {
            (it.is_ieee, it.precision.bits, it.values[1]) = (true, bits, Some(value))
        };
        written(change).map(|it| (it.data.packing, it.data.width, it.data.numbers))
    };
    assert_eq!(
        data(32, 1.5),
        Some((Packed::Ieee, 32, vec![0, 0x3fc0_0000]))
    );
    assert_eq!(
        data(64, 1.5),
        Some((Packed::Ieee, 64, vec![0, 0x3ff8 << 48]))
    );
    assert_eq!(
        [data(32, 1e39), data(64, f64::INFINITY), data(16, 1.5)],
        [None, None, None]
    );
}

#[test]
fn the_mean_of_spherical_harmonics_is_kept_apart() {
    let mut harmonics = request(&[("J", 1.0), ("K", 1.0), ("M", 1.0)], 6);
    (harmonics.grid_type, harmonics.values[0]) = (50, Some(250.0));
    let message = harmonics.description().unwrap();
    assert_eq!(message.data.packing, Packed::SpectralSimple { mean: 250.0 });
    assert_eq!(
        (message.data.numbers.len(), message.grid.unwrap().flags),
        (5, 0)
    );
    let mut as_reals = harmonics.clone();
    (
        as_reals.is_ieee,
        as_reals.precision.bits,
        harmonics.values[1],
    ) = (true, 32, None);
    assert!(as_reals.description().is_err() && harmonics.description().is_err());
}

#[test]
fn what_no_message_holds_is_refused() {
    assert!(written(|it| it.values = vec![Some(0.0); 2]).is_some());
    assert!(written(|it| it.values.push(Some(1.0))).is_none());
    assert!(written(|it| it.values = vec![Some(2_f64.powi(-260)); 2]).is_some());
    assert!(written(|it| it.grid_type = 90).is_none());
    assert!(written(|it| it.values = vec![Some(1e-80); 2]).is_none());
}
