//! Spares the rules for a message that differs from the last only in what few of them read.

use std::ops::Range;

use super::{Finding, SoundGrid, check_entry, time};
use crate::scan::{Entry, Message};

/// The parameter, the level and the time, in section 1. Only the rules on time read any of them.
const FREE: Range<usize> = 8..21;

/// The latest message that had no finding, in the parts that decide that.
#[derive(Default)]
pub struct Repeats {
    grid: SoundGrid,
    parts: [Vec<u8>; 4],
    lengths_and_packing: (u64, [u8; 5]),
}

impl Repeats {
    /// Adds the same findings as [`check_entry`], to a list that is empty.
    #[inline]
    pub fn check(&mut self, entry: &Entry<'_>, findings: &mut Vec<Finding>) {
        let message = match entry {
            Entry::Message(message) => decisive_parts(message).map(|parts| (message, parts)),
            _ => None,
        };
        if let Some((message, (parts, numbers))) = message
            && numbers == self.lengths_and_packing
            && parts == self.parts
        {
            return time::check(message.offset, message.section1, findings);
        }
        check_entry(entry, |_, _| None, &mut self.grid, findings);
        if let Some((_, (parts, numbers))) = message.filter(|_| findings.is_empty()) {
            self.lengths_and_packing = numbers;
            for (part, kept) in parts.into_iter().zip(&mut self.parts) {
                part.clone_into(kept);
            }
        }
    }
}

type Parts<'a> = ([&'a [u8]; 4], (u64, [u8; 5]));

/// Only for simple packing of some bits, in which the scale and the reference value decide nothing.
#[inline]
fn decisive_parts<'a>(message: &Message<'a>) -> Option<Parts<'a>> {
    let sections = message.sections()?;
    let &[a, b, c, flags, scale, low, _, _, _, _, width] = sections.data.first_chunk()?;
    let parts = [
        sections.section1.get(..FREE.start)?,
        sections.section1.get(FREE.end..)?,
        sections.grid.unwrap_or_default(),
        sections.bitmap.unwrap_or_default(),
    ];
    let is_simple = flags & 0xd0 == 0 && width > 0 && [scale, low] != [0xff; 2];
    is_simple.then_some((parts, (message.length, [a, b, c, flags, width])))
}
