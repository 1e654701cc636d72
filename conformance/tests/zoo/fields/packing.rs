//! The scaling that all packings share, simple packing, and IEEE reals.

use super::mistakes::Mistake::{self, *};
use super::octets::{Octets, Read, single};
use super::sections::Sections;

pub struct Scaling {
    reference: f64,
    step: f64,
    divisor: f64,
    is_single: bool,
    mistake: Mistake,
}

impl Scaling {
    pub fn read(sections: &Sections, is_single: bool, mistake: Mistake) -> Self {
        let (product, data) = (sections.product, sections.data);
        let is_constant = data.octet(11) == 0;
        let (e, d) = (data.signed(5, 2), product.signed(27, 2));
        let step = match mistake {
            BinaryScaleIgnored => 1.0,
            BinaryScaleInTwosComplement => 2f64.powi(data.twos_complement(5, 2) as i32),
            BinaryScaleWithoutSign => 2f64.powi(e.abs() as i32),
            BinaryScaleByShifting32Bits => 2f64.powi((e % 32) as i32),
            BinaryScaleByShifting64Bits => 2f64.powi((e % 64) as i32),
            BinaryMinusZeroIsTiny if data.unsigned(5, 2) == 0x8000 => 0.0,
            _ => 2f64.powi(e as i32),
        };
        let d = match mistake {
            DecimalScaleIgnored => 0,
            DecimalScaleIgnoredUnderABitmap if sections.bitmap.is_some() => 0,
            DecimalScaleIgnoredIfConstant if is_constant => 0,
            DecimalScaleIgnoredIfConstantUnderABitmap
                if is_constant && sections.bitmap.is_some() =>
            {
                0
            }
            DecimalScaleInTwosComplement => product.twos_complement(27, 2),
            DecimalScaleWithoutSign => d.abs(),
            NegativeDecimalScaleIgnored => d.max(0),
            DecimalScaleInverted => -d,
            DecimalScaleInvertedIfConstant if is_constant => -d,
            DecimalPowerOf32Bits => d.clamp(-9, 9),
            DecimalPowerOf64Bits => d.clamp(-19, 19),
            _ => d,
        };
        let reference = match mistake {
            ConstantFieldIsZero if is_constant => 0.0,
            ConstantFieldTimesBinaryScale if is_constant => data.ibm(7) * step,
            ConstantFieldPlusOneStep if is_constant => data.ibm(7) + step,
            ConstantFieldWithoutSign if is_constant => data.ibm(7).abs(),
            _ => ibm(data, 7, mistake),
        };
        Self {
            reference,
            step,
            divisor: 10f64.powi(d as i32),
            is_single,
            mistake,
        }
    }

    pub fn value(&self, number: i64) -> f64 {
        let (reference, number) = (self.reference, number as f64);
        match self.mistake {
            ReferenceNotDecimallyScaled => reference + number * self.step / self.divisor,
            ReferenceBinaryScaled => (reference + number) * self.step / self.divisor,
            _ if self.is_single => {
                let sum = reference as f32 + number as f32 * self.step as f32;
                f64::from(sum / self.divisor as f32)
            }
            _ => (reference + number * self.step) / self.divisor,
        }
    }
}

pub fn ibm(data: Octets, at: usize, mistake: Mistake) -> f64 {
    let (right, fraction) = (data.ibm(at), data.unsigned(at + 1, 3));
    let exponent = i32::from(data.octet(at) & 127) - 64;
    match mistake {
        IbmReadAsIeee => f32::from_bits(data.unsigned(at, 4) as u32).into(),
        IbmWithoutSign => right.abs(),
        IbmPowerOfTwo => right / 8f64.powi(exponent),
        IbmNegativeExponentIsZero if exponent < 0 => 0.0,
        IbmExponentByShifting32Bits if exponent.abs() >= 8 => right / 16f64.powi(exponent / 8 * 8),
        IbmLastOctetLost if fraction > 0 => right * (fraction & !255) as f64 / fraction as f64,
        IbmAssumedNormalised if fraction < 1 << 20 => 0.0,
        IbmZeroOnlyIfAllZero if fraction == 0 && data.octet(at) != 0 => 16f64.powi(exponent - 1),
        _ => right,
    }
}

/// The bits from octet `at` to the end of the data, less the unused ones.
pub fn bits_from(data: Octets, at: usize) -> usize {
    (8 * data.0.len()).saturating_sub(8 * (at - 1) + data.count(4, 1) % 16)
}

pub fn simple(data: Octets, count: usize, scaling: &Scaling, mistake: Mistake) -> Read<Vec<f64>> {
    let width = data.count(11, 1);
    let is_refused = match mistake {
        ConstantFieldRefused => width == 0,
        WidthAbove24Refused => width > 24,
        IntegerFlagRefused => data.has_flag(4, 32),
        CountFromLengthWithoutUnusedBits => width > 0 && 8 * (data.0.len() - 11) / width != count,
        CountFromLengthWithThreeUnusedBits => {
            width > 0 && (8 * (data.0.len() - 11) - data.count(4, 1) % 8) / width != count
        }
        _ => width > 32,
    };
    if is_refused || mistake != TooFewDataReadAsZeros && bits_from(data, 12) < width * count {
        return Err("the data do not fit the grid");
    }
    if width == 0 && mistake == ConstantFieldHasOneValue {
        return Ok(vec![scaling.value(0)]);
    }
    let value = |index: usize| {
        let offset = match mistake {
            ValuesStartOnOctets => index * width.next_multiple_of(8),
            BitOffsetOf16Bits => index * width % 65536,
            _ => index * width,
        };
        let number = data.bits(88 + offset, width);
        let all_ones = (1 << width.min(56)) - 1;
        let number = match mistake {
            Width32Signed if width == 32 => (number as i32).into(),
            Width16Signed if width == 16 => (number as i16).into(),
            Width8Signed if width == 8 => (number as i8).into(),
            Width16LittleEndian if width == 16 => (number as u16).swap_bytes().into(),
            Width24LittleEndian if width == 24 => ((number as u32).swap_bytes() >> 8).into(),
            Width12LastOddValueLost if width == 12 && count % 2 == 1 && index + 1 == count => 0,
            Width32MaskOverflows if width == 32 => 0,
            Width1ReadAsConstant if width == 1 => 0,
            WindowOf32Bits if offset % 8 + width > 32 => number & -1 << (offset % 8 + width - 32),
            WindowOf16BitsForShortWidths if width <= 16 && offset % 8 + width > 16 => {
                number & -1 << (offset % 8 + width - 16)
            }
            AllOnesIsMissing if width > 1 && number == all_ones => return f64::NAN,
            AllOnesIsMissingAt16Bits if width == 16 && number == all_ones => return f64::NAN,
            _ => number,
        };
        let value = scaling.value(number);
        match mistake {
            IntegerFlagDropsScaling if data.has_flag(4, 32) => number as f64,
            Value9999IsMissingWithoutABitmap if value == 9999.0 => f64::NAN,
            HugeValuesAreMissing if value.abs() > 9.99e20 => f64::NAN,
            _ => value,
        }
    };
    Ok((0..count).map(value).collect())
}

pub fn ieee(data: Octets, count: usize, scaling: &Scaling, mistake: Mistake) -> Read<Vec<f64>> {
    let width = match (data.octet(12), mistake) {
        (1, _) | (2, IeeeAlways32Bits) => 4,
        (2, _) => 8,
        _ => return Err("the precision is unknown"),
    };
    let start = if mistake == IeeeFromOctet12 { 12 } else { 13 };
    if data.0.len() + 1 < start + width * count {
        return Err("the data do not fit the grid");
    }
    let value = |index| {
        let at = start + index * width;
        let bits = data.unsigned(at, width) as u64;
        let value = match (width, mistake) {
            (4, IeeeLittleEndian) => f32::from_bits((bits as u32).swap_bytes()).into(),
            (4, IeeeReadAsIbm) => data.ibm(at),
            (4, _) => f32::from_bits(bits as u32).into(),
            (_, IeeeDoubleLittleEndian) => f64::from_bits(bits.swap_bytes()),
            (_, IeeeDoubleWordsSwapped) => f64::from_bits(bits.rotate_left(32)),
            _ => f64::from_bits(bits),
        };
        match mistake {
            IeeeWithoutSign => value.abs(),
            IeeeZeroHasAHiddenBit if value == 0.0 => 1.0,
            _ if scaling.is_single => single(value),
            _ => value,
        }
    };
    Ok((0..count).map(value).collect())
}
