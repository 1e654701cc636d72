//! Writing a field, and the tolerance that it is held to.

use grib1_local::message::Message;
use grib1_reference::Field;
use grib1_reference::pack::{Accuracy, Precision, Request, Tolerance, tolerances};
use proptest::prelude::*;

fn tolerance(values: &[f64], bits: u8, decimal_scale: i32) -> Tolerance {
    let asked = Precision {
        bits,
        decimal_scale,
    };
    Tolerance::new(values.iter().copied(), asked, decimal_scale)
}

fn row(values: Vec<Option<f64>>, bits: u8, decimal_scale: i32) -> Request {
    let mut request = Request::new(values);
    request.grid = vec![
        ("Ni".into(), request.values.len() as f64),
        ("Nj".into(), 1.0),
    ];
    request.precision = Precision {
        bits,
        decimal_scale,
    };
    request
}

#[test]
fn the_step_is_the_least_with_which_the_values_fit() {
    assert_eq!(tolerance(&[0.0, 255.0], 8, 0).step, 1.0);
    assert_eq!(tolerance(&[0.0, 255.25], 8, 0).step, 2.0);
    let just_over = (255.0 * 2_f64.powi(20)).next_up();
    assert_eq!(tolerance(&[0.0, just_over], 8, 0).step, 2_f64.powi(21));
    assert_eq!(tolerance(&[-1.0, 0.0], 8, 0).step, 1.0 / 128.0);
    assert_eq!(tolerance(&[0.0, 2.5], 8, 2).step, 0.01);
    // IBM reals are 1/16 apart here, so the numbers start at 100000 and must reach 3/64.
    assert_eq!(
        tolerance(&[100_000.031_25, 100_000.046_875], 2, 0).step,
        1.0 / 64.0
    );
}

#[test]
fn a_wiped_mask_is_wrong_though_it_moves_by_one_step() {
    assert_eq!(
        tolerance(&[0.0, 1.0], 1, 0).accuracy(1.0, 0.0),
        Accuracy::Wrong
    );
}

#[test]
fn a_constant_may_move_to_the_next_ibm_real_and_no_further() {
    let (constant, spacing) = (tolerance(&[256.0], 16, 0), 1.0 / 4096.0);
    assert_eq!(constant.accuracy(256.0, 256.0 + spacing), Accuracy::Right);
    assert_eq!(
        constant.accuracy(256.0, 256.0 + 2.0 * spacing),
        Accuracy::Wrong
    );
    let underflowing = Tolerance::new(
        [256.0],
        Precision {
            bits: 16,
            decimal_scale: 0,
        },
        -90,
    );
    assert_eq!(underflowing.accuracy(256.0, 0.0), Accuracy::Wrong);
}

/// 32-bit reals of any size, which lie close together or far apart, or are missing.
fn values() -> impl Strategy<Value = Vec<Option<f64>>> {
    let offsets = prop::collection::vec(prop::option::weighted(0.9, -1.0..1.0_f64), 1..20);
    (-1.0..1.0_f64, -100..100, -26..8, offsets).prop_map(|(middle, size, spread, offsets)| {
        let value = |offset: f64| (middle + offset * 2_f64.powi(spread)) * 2_f64.powi(size);
        Vec::from_iter(
            offsets
                .into_iter()
                .map(|offset| offset.map(|it| f64::from(value(it) as f32))),
        )
    })
}

proptest! {
    #[test]
    fn every_value_is_written_within_the_tolerance_at_every_width(values in values(), scale in -30..=30) {
        for bits in 1..=64 {
            let request = row(values.clone(), bits, scale);
            let message = request.description().unwrap().build().unwrap();
            let field = Field::read(&Message::parse(&message).unwrap()).unwrap();
            let (written, tolerance) = (field.values().unwrap(), tolerances(&values, request.precision, &field));
            prop_assert_eq!(written.len(), values.len());
            for (index, pair) in values.iter().zip(written).enumerate() {
                let is_right = match pair {
                    (&Some(asked), Some(written)) => tolerance(index).accuracy(asked, written) == Accuracy::Right,
                    (&asked, written) => asked == written,
                };
                prop_assert!(is_right, "{pair:?} in {bits} bits, with {:?}", tolerance(index));
            }
        }
    }
}

#[test]
fn values_that_differ_are_kept_to_the_decimal_scale_when_no_bits_are_asked_for() {
    let values = [0.0, 1.0, 3.25].map(Some);
    let message = row(values.into(), 0, 0)
        .description()
        .unwrap()
        .build()
        .unwrap();
    let field = Field::read(&Message::parse(&message).unwrap()).unwrap();
    assert_eq!(field.values().unwrap()[1], Some(1.0));
}

#[test]
fn a_weighting_of_spherical_harmonics_widens_the_tolerance_only_so_far() {
    // T2 has the wavenumbers 0, 1, 2, 1, 2 and 2, each for two values. Only the first pair is unpacked.
    let values = [250., 0., 8., 0., 8., 0., -8., 8., -8., 8., -8., 8.].map(Some);
    let steps = |power: i64| {
        let mut data = crate::build::section(46, &[(4, 4, 0xc0), (11, 11, 16), (12, 13, 27)]);
        crate::build::put(&mut data, 14, 15, power);
        let parts = crate::build::Parts::truncated(2, 2, 2).with_data(data);
        let asked = Precision {
            bits: 12,
            decimal_scale: 0,
        };
        let tolerance = tolerances(&values, asked, &parts.field());
        [2, 4].map(|index| tolerance(index).step)
    };
    // Unweighted, the range of 258 needs steps of 1/8. No P earns more than an eighth of the other 16.
    assert_eq!(steps(0), [0.125, 0.125]);
    assert_eq!(steps(2000), [0.125, 0.125]);
    assert_eq!(steps(4000), [0.5, 0.125]);
    assert_eq!(steps(-4000), [1.0, 2.0]);
}

#[test]
fn a_constant_may_move_by_the_ibm_spacing_of_its_scaled_value() {
    // IBM reals are 2^-16 apart from 16 to 256, and 2^-20 apart from 1 to 16.
    assert_eq!(tolerance(&[20.0], 8, 1).step, 2_f64.powi(-16) / 10.0);
    assert_eq!(
        tolerance(&[16.0 - 2_f64.powi(-20)], 8, 0).step,
        2_f64.powi(-20)
    );
    assert_eq!(
        tolerance(&[0.0, 100.0], 4, 0).accuracy(100.0, 93.0),
        Accuracy::Near
    );
}

#[test]
fn a_harmonic_that_is_stored_as_an_ibm_real_may_move_to_the_next() {
    let mut values = [Some(3000.0); 12];
    values[11] = Some(3001.0);
    let steps = |flags, power| {
        let data = crate::build::section(
            70,
            &[(4, 4, flags), (11, 11, 32), (12, 13, 27), (14, 15, power)],
        );
        let parts = crate::build::Parts::truncated(2, 2, 2).with_data(data);
        let asked = Precision {
            bits: 32,
            decimal_scale: 0,
        };
        let tolerance = tolerances(&values, asked, &parts.field());
        [0, 2].map(|index| tolerance(index).step.log2())
    };
    // IBM reals are 2^-12 apart at 3000. In simple packing only the first value is one.
    assert_eq!(steps(0x80, 0), [-12.0, -31.0]);
    // The weight of the third value is 2, and at 6000 they are 2^-8 apart.
    assert_eq!(steps(0xc0, 1000)[1], -9.0);
}
