//! Decides whether a message is whole, from its length fields and its end marker alone.
//!
//! Each decision takes a bounded number of probes, which keeps damaged input linear.

use std::io;
use std::ops::RangeInclusive;

use grib1_local::message::{self, END_MARKER, Error, ReadAt, SECTION0_LENGTH, Walk};

use super::entry::{Damage, DamageKind};
use super::text_mode::TextMode;
use super::window::Window;

/// The lengths of edition 2 that are believed, since a stream is spooled as far as they say. The
/// limit is the most that the section of a field's data can hold. Edition 1 ends at 1 GB by itself.
pub(super) const EDITION2_LENGTHS: RangeInclusive<u64> = 20..=4 << 30;

/// The input, from the `GRIB` at `offset` on.
pub(super) struct Candidate<'w, 'r> {
    pub window: &'w mut Window<'r>,
    pub offset: u64,
}

impl ReadAt for Candidate<'_, '_> {
    type Error = io::Error;

    #[inline]
    fn read_at<const N: usize>(&mut self, position: u64) -> io::Result<Option<[u8; N]>> {
        self.window.probe(self.offset, self.offset + position)
    }

    fn length(&self) -> u64 {
        self.window.input_length().saturating_sub(self.offset)
    }
}

impl Candidate<'_, '_> {
    /// The length of an edition 1 message, whose sections it leaves in `walk`.
    #[inline(always)]
    pub(super) fn edition1(&mut self, walk: &mut Walk) -> io::Result<Result<u64, DamageKind>> {
        // Most messages are at hand whole, and it is quicker to walk a slice than to probe.
        *walk = Walk::of(self.window.hold(self.offset, 0)?);
        if walk.fault.is_some() {
            self.walk_by_probes(walk)?;
        }
        Ok(match (walk.fault, walk.length) {
            // The message has both its markers, and the fault is for the decoder of section 1 to name.
            (Some(Error::TooShort { section: 1, .. }), Some(length)) => Ok(length),
            _ => walk.whole_length().map_err(DamageKind::Framing),
        })
    }

    #[inline(never)]
    fn walk_by_probes(&mut self, walk: &mut Walk) -> io::Result<()> {
        message::walk(self).map(|found| *walk = found)
    }

    /// The length of an edition 2 message.
    pub(super) fn edition2(&mut self) -> io::Result<Result<u64, DamageKind>> {
        let Some(length) = self.read_at(SECTION0_LENGTH as u64)? else {
            return Ok(Err(self.truncated(None)));
        };
        let length = u64::from_be_bytes(length);
        if !EDITION2_LENGTHS.contains(&length) {
            return Ok(Err(DamageKind::ImpossibleEdition2Length(length)));
        }
        Ok(match self.read_at(length - END_MARKER.len() as u64)? {
            Some(END_MARKER) => Ok(length),
            Some(found) => Err(DamageKind::Framing(Error::NoEndMarker { length, found })),
            None => Err(self.truncated(Some(length))),
        })
    }

    /// The damage of this kind, with its cause if that shows.
    #[cold]
    pub(super) fn damage(&mut self, kind: DamageKind, walk: &Walk) -> io::Result<Damage> {
        let offset = self.offset;
        let mut cause =
            |length, is_in_data| TextMode::of_damage(self.window, offset, length, is_in_data);
        let cause = match kind {
            // Sections that lead to their `7777` have lost and gained nothing.
            DamageKind::Framing(Error::EndsEarly { .. }) => None,
            DamageKind::Framing(Error::NoEndMarker { length, .. }) => cause(Some(length), true)?,
            DamageKind::Framing(Error::Truncated { length, .. }) => cause(length, true)?,
            DamageKind::Framing(_) => cause(walk.length, false)?,
            _ => cause(None, false)?,
        };
        Ok(Damage {
            offset,
            kind,
            cause,
        })
    }

    fn truncated(&self, length: Option<u64>) -> DamageKind {
        let present = self.length();
        DamageKind::Framing(Error::Truncated { length, present })
    }
}
