//! The bitmap and the data, and the values that they stand for.

use super::choice::Draw;
use super::form::Form;
use super::group::{BITMAP, FIDELITY, HEADER, IEEE, LOCAL, PACKING};
use crate::description::{BitmapSection, Description, Packed, scattered};
use crate::ibm::power_of_two;

/// The numbers after the first that are chosen. The later ones are scattered over the width.
const CHOSEN: usize = 6;
/// IEEE reals are made from numbers of so many bits.
const BITS_BEHIND_REALS: i64 = 20;

/// The values in coded order, with `None` for a missing point.
pub fn draw(
    draw: &mut Draw<'_>,
    form: &Form,
    points: usize,
    description: &mut Description,
) -> Vec<Option<f64>> {
    // Bit N says whether every 32nd point from N on is missing.
    draw.vary_if(form.has_bitmap);
    let mask = draw.between("missingPoints", 0b100, 0..=u32::MAX.into());
    let is_present = |point: usize| !form.has_bitmap || mask >> (point % 32) & 1 == 0;
    description.bitmap = form.has_bitmap.then(|| BitmapSection {
        present: (0..points).map(is_present).collect(),
        ..BitmapSection::default()
    });
    let count = (0..points).filter(|&point| is_present(point)).count();

    let mut values = packed(draw, form.is_ieee, count, description).into_iter();
    let value = |point| is_present(point).then(|| values.next()).flatten();
    (0..points).map(value).collect()
}

/// Every value is well inside the range of a 32-bit real.
fn packed(
    draw: &mut Draw<'_>,
    is_ieee: bool,
    count: usize,
    description: &mut Description,
) -> Vec<f64> {
    draw.vary_if(is_ieee || draw.claims(PACKING | FIDELITY | BITMAP));
    let coded_width = match is_ieee {
        true => draw.one_of("bitsPerValue", &[32, 64]),
        false => draw.between("bitsPerValue", 8, 0..=32),
    };
    let width = if is_ieee {
        BITS_BEHIND_REALS
    } else {
        coded_width
    };

    draw.vary_if(is_ieee || draw.claims(PACKING | FIDELITY));
    let fraction = draw.between("referenceValue", 100, -0xff_ffff..=0xff_ffff);
    let power_of_16 = draw.between("referenceValuePowerOf16", 0, -8..=4);
    let reference = fraction as f64 * power_of_two(4 * power_of_16 as i32);
    let binary = draw.between("binaryScaleFactor", 0, -30..=30) as i32;
    // Libraries disagree on a decimal scale for a constant field, and for IEEE reals.
    draw.vary_if(draw.claims(LOCAL | HEADER | PACKING | FIDELITY) && width > 0 && !is_ieee);
    let decimal = draw.between("decimalScaleFactor", 0, -6..=6) as i32;

    // The first number stays 0, so that the reference value is the least, as in real data.
    // Otherwise 32-bit reals could lose all digits.
    draw.vary_for(LOCAL | FIDELITY | PACKING | BITMAP | IEEE);
    let usual = std::array::from_fn(|index| scattered(index + 1, width as u8) as i64);
    let fit = |number| number % (1 << width);
    let chosen: [_; CHOSEN] = draw.list("packedValue", usual, 0..=u32::MAX.into(), fit);
    let numbers = (0..count).map(|index| match index {
        1..=CHOSEN => chosen[index - 1] as u64,
        _ => scattered(index, width as u8),
    });
    let divisor = 10_f64.powi(decimal);
    let value = |number| (reference + number as f64 * power_of_two(binary)) / divisor;
    let mut values = Vec::from_iter(numbers.clone().map(value));

    let data = &mut description.data;
    description.header.decimal_scale_factor = decimal as i16;
    data.width = coded_width as u8;
    if is_ieee {
        (data.packing, data.reference) = (Packed::Ieee, 0.0);
        let reals = values.iter_mut().map(|value| to_real(value, coded_width));
        data.numbers = reals.collect();
    } else {
        (data.reference, data.binary_scale) = (reference, binary);
        data.numbers = numbers.filter(|_| width > 0).collect();
    }
    values
}

/// Makes the value one that uses all the bits of an IEEE real of this width, and gives those bits.
fn to_real(value: &mut f64, width: i64) -> u64 {
    *value /= 3.0;
    if width == 64 {
        return value.to_bits();
    }
    let single = *value as f32;
    *value = single.into();
    single.to_bits().into()
}
