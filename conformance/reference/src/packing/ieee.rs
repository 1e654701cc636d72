//! ECMWF's IEEE packing: each value is a big-endian real, and R, E and D play no part.

use super::{Packing, WIDTH};
use crate::bits::Bits;
use crate::slot::{Slot, unsigned};

const PRECISION: Slot = unsigned("precision", 12, 12);
pub(super) const SLOTS: [Slot; 2] = [WIDTH, PRECISION];

/// The flags of IEEE packing are also those of a matrix of integers, which has no such precision.
#[inline]
pub(super) fn packing(head: &[u8]) -> Packing {
    match PRECISION.octet(head) {
        1 => Packing::Ieee(32),
        2 => Packing::Ieee(64),
        _ => Packing::NotRead("IEEE reals of other than 32 or 64 bits, and matrices of integers,"),
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reals<'a> {
    bits: Bits<'a>,
    width: u8,
}

impl<'a> Reals<'a> {
    pub(super) fn new(bits: Bits<'a>, width: u8) -> Self {
        Self { bits, width }
    }

    pub(super) fn get(&self, index: u64) -> f64 {
        let coded = self.bits.element(index, self.width);
        match self.width {
            32 => f32::from_bits(coded as u32).into(),
            _ => f64::from_bits(coded),
        }
    }
}
