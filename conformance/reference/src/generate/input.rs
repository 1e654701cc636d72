//! From a fuzzer's bytes to choices.
//!
//! The input is a list of changes. A byte of 128 or more names a slot, and the bytes below 128 that
//! follow it give that slot's number. So a byte that is changed, added or dropped has no effect
//! beyond its own change and the one before it, and a shorter input is a plainer message.

use super::choice::slots;
use super::{Case, Groups};

const SLOTS: usize = slots::DATA.end;
const NAMES_A_SLOT: u8 = 128;

impl Case {
    /// The case that a fuzzer's bytes stand for, within these groups. Any bytes will do.
    pub fn from_bytes(bytes: &[u8], groups: Groups) -> Self {
        let mut random = [None; SLOTS];
        for change in bytes.chunk_by(|_, &next| next < NAMES_A_SLOT) {
            if let [first @ NAMES_A_SLOT..=u8::MAX, _, ..] = change {
                // The kind of message matters most, so it gets the names that are left over.
                let name = usize::from(first - NAMES_A_SLOT);
                let slot = if name < SLOTS {
                    name
                } else {
                    name % slots::FORM.end
                };
                random[slot] = Some(change.iter().fold(0, mixed));
            }
        }
        Self::choosing(groups, |choice| {
            random[choice.slot].map(|random| choice.allowed.pick(random))
        })
    }
}

/// Spreads a byte over all 64 bits, so that one byte is enough to reach anywhere in a range.
fn mixed(so_far: u64, byte: &u8) -> u64 {
    let product = (so_far ^ u64::from(*byte)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 29
}

#[cfg(feature = "arbitrary")]
mod for_fuzzers {
    use arbitrary::{Arbitrary, Result, Unstructured};

    use crate::generate::{Case, Groups, Only, group};

    /// Enough to change nearly every choice. The rest is left for whatever else a target draws.
    const MOST_BYTES: usize = 2048;

    impl<'a, const GROUPS: Groups> Arbitrary<'a> for Only<GROUPS> {
        fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
            let bytes = input.bytes(input.len().min(MOST_BYTES))?;
            Ok(Self(Case::from_bytes(bytes, GROUPS)))
        }

        fn size_hint(_depth: usize) -> (usize, Option<usize>) {
            (0, Some(MOST_BYTES))
        }
    }

    impl<'a> Arbitrary<'a> for Case {
        fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
            Only::<{ group::ALL }>::arbitrary(input).map(|only| only.0)
        }

        fn size_hint(depth: usize) -> (usize, Option<usize>) {
            Only::<{ group::ALL }>::size_hint(depth)
        }
    }
}
