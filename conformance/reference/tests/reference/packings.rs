//! Simple, IEEE and spectral packing.

use grib1_reference::grid::Truncation;
use grib1_reference::{ErrorKind, Value};

use crate::build::{Parts, assert_error, pack_at, section, simple};

/// 0 and 3, with this reference value and these scales.
fn scaled(reference: i64, binary: i64, decimal: i64) -> Parts {
    (Parts::of_size(2, 1).with_data(simple(2, &[0, 3])))
        .in_data(5, 6, binary)
        .in_data(7, 10, reference)
        .in_header(27, 28, decimal)
}

#[test]
fn both_scales_have_both_signs() {
    for (binary, decimal, values, step) in
        [(3, -2, [-500., 1900.], 800.), (-1, 1, [-0.5, -0.35], 0.05)]
    {
        let parts = scaled(0xc150_0000, binary, decimal);
        assert_eq!(parts.values(), values);
        assert_eq!(parts.field().packing_step(), step);
    }
}

#[test]
fn scales_beyond_the_range_of_reals_may_cancel() {
    // 2^1100 is 1.3582985290493858e331.
    let values = scaled(0, 1100, 331).values();
    assert!(values[0] == 0.0 && (values[1] - 4.074_895_587_148).abs() < 1e-9);
    // The reference value is -16^8.
    let values = scaled(0xc910_0000, 0, 310).values();
    assert!((values[0] / -4.294_967_296e-301 - 1.0).abs() < 1e-9);
}

#[test]
fn a_value_beyond_the_range_of_reals_is_refused() {
    let parts = scaled(0x4110_0000, 32_767, 0);
    assert_error(parts.field().values(), ErrorKind::Impossible, "found inf");
    assert_error(parts.field().average(), ErrorKind::Impossible, "finite");
    assert_eq!(parts.with_bitmap("10").values(), [1., -1.]);
}

#[test]
fn ecmwfs_missing_field_needs_all_ones_in_both_places() {
    let missing = scaled(0xffff_ffff, 0xffff, 0)
        .in_grid(7, 8, 9)
        .with_bitmap("1");
    assert_eq!(missing.values(), [-1.; 9]);
    assert_eq!(missing.key("average"), Some(Value::Missing));
    assert_eq!(scaled(0x4110_0000, 0xffff, 0).values(), [1., 1.]);
    assert!(scaled(0xffff_ffff, 0, 0).values()[0] < -7e75);
}

fn ieee(precision: i64, width: u8, numbers: &[u64]) -> Parts {
    // The scales, the width and the unused bits are left over from another packing.
    let head = section(
        12,
        &[
            (4, 4, 0x3c),
            (5, 6, 4),
            (7, 10, 0x4110_0000),
            (11, 11, 99),
            (12, 12, precision),
        ],
    );
    Parts::of_size(2, 1)
        .in_header(27, 28, 2)
        .with_data([head, pack_at(width, numbers)].concat())
}

#[test]
fn ieee_reals_stand_as_they_are() {
    let single = ieee(1, 32, &[0x3fc0_0000, 0xc120_0000]);
    assert_eq!(single.values(), [1.5, -10.]);
    assert_eq!(single.field().average(), Ok(Some(-4.25)));
    assert_eq!(single.field().packing_step(), 0.0);
    assert_eq!(single.clone().without_grid().values(), [1.5, -10.]);
    assert_error(
        single.data_cut_to(19).field().counts(),
        ErrorKind::DataTooShort,
        "64 bits, found 56",
    );
    let largest = ieee(2, 64, &[f64::MAX.to_bits(); 2]);
    assert_eq!(largest.field().average(), Ok(Some(f64::MAX)));
    let not_a_number = ieee(1, 32, &[0, 0x7fc0_0000]);
    assert_error(not_a_number.field().values(), ErrorKind::Impossible, "NaN");
}

#[test]
fn a_truncation_counts_its_coefficients() {
    for (j, k, m) in (0..216).map(|n| (n / 36, n / 6 % 6, n % 6)) {
        let pairs = (0..=m).flat_map(|m| (m..=k).filter(move |n| n - m <= j));
        assert_eq!(Truncation { j, k, m }.count(), 2 * pairs.count() as u64);
    }
}

#[test]
fn the_first_spectral_value_is_a_real_that_takes_no_scale() {
    let head = section(15, &[(4, 4, 0x84), (11, 11, 4), (12, 15, 0x4264_0000)]);
    let parts = (Parts::truncated(1, 1, 1).in_header(27, 28, -1))
        .with_data([head, pack_at(4, &[0, 1, 0, 2, 3])].concat());
    assert_eq!(parts.values(), [100., 0., 10., 0., 20., 30.]);
    assert!(parts.field().data.is_spectral() && !Parts::of_size(1, 1).field().data.is_spectral());
    assert_eq!(parts.clone().without_grid().values(), parts.values());
    assert_error(
        parts.in_data(4, 4, 0x85).field().counts(),
        ErrorKind::DataTooShort,
        "20 bits, found 19",
    );
}

/// Triangular truncation 3 with a subset of 2, whose reals are all 12. P is 1.
fn complex() -> Parts {
    let head = section(
        18,
        &[
            (4, 4, 0xc0),
            (11, 11, 8),
            (14, 15, 1000),
            (16, 18, 0x02_0202),
        ],
    );
    let packed = pack_at(8, &[12, 5, 24, 36, 48, 60, 72, 84]);
    Parts::truncated(3, 3, 3).with_data([head, pack_at(32, &[0x41c0_0000; 12]), packed].concat())
}

#[test]
fn complex_packing_weights_what_is_packed_and_the_last_n_of_the_subset() {
    let m0 = [12., 12., 12., 12., 2., 2., 1., 0.];
    let others = [12., 12., 2., 2., 2., 3., 2., 2., 4., 5., 6., 7.];
    assert_eq!(complex().values(), [&m0[..], &others].concat());
    assert_eq!(complex().in_data(14, 15, -1000).values()[6], 144.);
    assert_eq!(complex().in_data(16, 18, 0).values()[..2], [12., 12.]);
}

#[test]
fn a_subset_that_is_the_whole_field_may_be_in_ieee_reals() {
    let with = |j, reals: &[u64]| {
        let head = section(18, &[(4, 4, 0xc0), (16, 18, 0x01_0101)]);
        let parts = Parts::truncated(j, j, j).in_header(27, 28, -1);
        parts
            .with_data([head, pack_at(32, reals)].concat())
            .values()
    };
    let normalised = [0x4110_0000, 0, 0xc120_0000, 0x8000_0000, 0, 0];
    assert_eq!(with(1, &normalised), [1., 0., -2., 0., 0., 0.]);
    let not_normalised = [0x4110_0000, 0, 0x4000_0000, 0, 0, 0];
    assert_eq!(with(1, &not_normalised), [90., 0., 20., 0., 0., 0.]);
    assert_eq!(with(2, &not_normalised)[..3], [1., 0., 0.]);
}

#[test]
fn complex_packing_needs_its_subset_and_the_rest() {
    assert_error(
        complex().data_cut_to(73).field().counts(),
        ErrorKind::DataTooShort,
        "448 bits, found 440",
    );
    for subset in [0x04_0402, 0x00_0404] {
        assert_error(
            complex().in_data(16, 18, subset).field().counts(),
            ErrorKind::GroupsMismatch,
            "within J, K, M = 3, 3, 3",
        );
    }
    let masked = complex().with_bitmap("01111 11111 11111 11111");
    assert_error(masked.field().values(), ErrorKind::NotRead, "with a bitmap");
}

#[test]
fn the_mean_and_the_extremes_take_every_number_of_any_width() {
    for width in 1..=64 {
        // The two ends are the extremes, and lie on either side of the last whole block of eight.
        let most = u64::MAX >> (64 - width);
        let between = (1..1002_u64)
            .map(|at| (at.wrapping_mul(0x9e37_79b9_7f4a_7c15) & most).clamp(1, most.max(2) - 1));
        let numbers = Vec::from_iter([0].into_iter().chain(between).chain([most]));
        let parts = Parts::of_size(1003, 1).with_data(simple(width, &numbers));
        let sum: u128 = numbers.iter().copied().map(u128::from).sum();
        assert_eq!(
            parts.field().average(),
            Ok(Some(sum as f64 / 1003.0)),
            "{width}"
        );
        assert_eq!(
            parts.field().extremes(),
            Ok(Some([0.0, most as f64])),
            "{width}"
        );
    }
}

#[test]
fn the_extremes_are_of_the_values_that_are_present() {
    let extremes = |parts: Parts| [parts.key("min"), parts.key("max")].map(Option::unwrap);
    let signed = scaled(0xc150_0000, 3, -2);
    assert_eq!(extremes(signed.clone()), [-500., 1900.].map(Value::Float));
    assert_eq!(
        extremes(signed.clone().with_bitmap("01")),
        [-500., -500.].map(Value::Float)
    );
    assert_eq!(
        extremes(signed.clone().with_bitmap("00")),
        [Value::Missing, Value::Missing]
    );
    let constant = signed.in_data(11, 11, 0).in_grid(7, 10, 0xfffe_fffe);
    assert_eq!(extremes(constant), [-500., -500.].map(Value::Float));
    let reals = ieee(1, 32, &[2.5_f32, -1.0].map(|it| it.to_bits().into()));
    assert_eq!(reals.key("packingType"), Some(Value::Text("grid_ieee")));
    assert_eq!(extremes(reals), [-1., 2.5].map(Value::Float));
}

#[test]
fn a_constant_is_scaled_only_if_neither_it_nor_its_scale_is_0() {
    for (words, scale, is_scaled) in [
        ("bitsPerValue=0 decimalScaleFactor=2", 2, true),
        ("bitsPerValue=0", 0, false),
        ("decimalScaleFactor=2", 2, false),
        (
            "bitsPerValue=0 decimalScaleFactor=2 referenceValue=0",
            2,
            false,
        ),
    ] {
        let message = crate::table::message(words).unwrap();
        let message = grib1_local::message::Message::parse(&message).unwrap();
        let data = grib1_reference::Field::read(&message).unwrap().data;
        assert_eq!(
            (data.decimal_scale(), data.is_scaled_constant()),
            (scale, is_scaled),
            "{words}"
        );
    }
}

#[test]
fn a_field_with_no_values_has_no_extremes_and_spare_octets_are_no_values() {
    let empty = Parts::of_size(2, 1)
        .with_bitmap("00")
        .with_data(simple(8, &[]));
    assert_eq!(empty.field().extremes().unwrap(), None);
    let spare = [vec![1; 9], vec![200; 100]].concat();
    let padded = Parts::of_size(9, 1).with_data(simple(8, &spare));
    assert_eq!(padded.field().extremes().unwrap(), Some([1.0, 1.0]));
}
