//! Finds the reference value and the binary scale, and rounds each value to its number.

use super::{Request, refusal};
use crate::bits::WIDEST;
use crate::description::{DataSection, Packed};
use crate::error::Error;
use crate::ibm::{self, power_of_two};

/// Further from 0, a power of two is no 64-bit real.
const BINARY_SCALES: std::ops::RangeInclusive<i32> = -1000..=1000;

pub(super) fn section(request: &Request) -> Result<DataSection, Error> {
    let present: Vec<f64> = request.values.iter().flatten().copied().collect();
    if request.is_spectral() && (request.is_ieee || present.len() < request.values.len()) {
        return Err(refusal(
            4,
            "spherical harmonics cannot be missing, or be IEEE reals",
        ));
    }
    match present.split_first() {
        _ if request.is_ieee => ieee(&present, request.precision.bits),
        Some((&mean, others)) if request.is_spectral() => Ok(DataSection {
            packing: Packed::SpectralSimple { mean },
            ..simple(others, request)?
        }),
        _ => simple(&present, request),
    }
}

fn ieee(values: &[f64], width: u8) -> Result<DataSection, Error> {
    let number = |&value: &f64| match (width, value as f32) {
        (32, single) if single.is_finite() => Ok(single.to_bits().into()),
        (64, _) if value.is_finite() => Ok(value.to_bits()),
        _ => Err(refusal(
            4,
            format!("no IEEE real of {width} bits holds {value:e}"),
        )),
    };
    Ok(DataSection {
        packing: Packed::Ieee,
        width,
        numbers: values.iter().map(number).collect::<Result<_, _>>()?,
        ..DataSection::default()
    })
}

fn simple(values: &[f64], request: &Request) -> Result<DataSection, Error> {
    let factor = 10_f64.powf(request.precision.decimal_scale.into());
    let scaled = || values.iter().map(|value| value * factor);
    let [least, most] = [f64::min, f64::max].map(|pick| scaled().reduce(pick).unwrap_or(0.0));
    // Below the normalised IBM reals, too few digits are left to hold a constant.
    let is_lost = |(value, scaled): (&f64, f64)| {
        !scaled.is_finite() || (*value != 0.0 && least.abs().max(most.abs()) < power_of_two(-260))
    };
    let reference = (ibm::encode(least).map(ibm::decode))
        .filter(|_| !values.iter().zip(scaled()).any(is_lost))
        .ok_or_else(|| refusal(4, "the scaled values are beyond the range of IBM reals"))?;
    let mut data = DataSection {
        reference,
        ..DataSection::default()
    };
    if least == most {
        return Ok(data);
    }
    // The numbers count from the reference value as it is stored, which is below the least value.
    let span = most - reference;
    let width = match request.precision.bits {
        0 => (span.ceil() + 1.0).log2().ceil().max(1.0),
        bits => bits.into(),
    };
    if width > WIDEST.into() {
        return Err(refusal(
            4,
            format!("a number can have at most {WIDEST} bits, found {width}"),
        ));
    }
    data.width = width as u8;
    let largest = u64::MAX >> (WIDEST - data.width);
    let fits = |&power: &i32| span <= largest as f64 * power_of_two(power);
    data.binary_scale = (BINARY_SCALES.into_iter().find(fits))
        .ok_or_else(|| refusal(4, "no binary scale holds the values"))?;
    let unit = power_of_two(data.binary_scale);
    let number = |scaled: f64| (((scaled - reference) / unit).round() as u64).min(largest);
    data.numbers = scaled().map(number).collect();
    Ok(data)
}
