//! Copies the input while it is scanned, for a command that changes some of it.

use std::io::{self, Write};

use super::{Entry, Scanner};

impl Scanner<'_> {
    /// As [`next_entry`](Self::next_entry), but first writes to `out` every octet before the entry
    /// that has been neither copied nor skipped. At the end of the input, that is all the rest.
    pub(crate) fn next_entry_copying(
        &mut self,
        out: &mut dyn Write,
    ) -> io::Result<Option<Entry<'_>>> {
        self.copy_to(u64::MAX, out)?;
        self.advance(Some(out))
    }

    /// Copies the latest entry as far as `offset`, which counts from the start of the input.
    pub(crate) fn copy_to(&mut self, offset: u64, out: &mut dyn Write) -> io::Result<()> {
        let end = offset.min(self.next.unwrap_or_default());
        while self.copied < end {
            self.window.hold_exactly(self.copied, 1)?;
            let held = self.window.hold(self.copied, 1)?;
            let count = (held.len() as u64).min(end - self.copied);
            out.write_all(&held[..count as usize])?;
            self.copied += count;
        }
        Ok(())
    }

    /// All of the latest message, which has this offset and length, whatever the extent.
    pub(crate) fn whole(&mut self, offset: u64, length: u64) -> io::Result<&[u8]> {
        self.window.hold_exactly(offset, length as usize)
    }

    /// Leaves the latest entry out of the copy as far as `offset`.
    pub(crate) fn skip_to(&mut self, offset: u64) {
        let end = offset.min(self.next.unwrap_or_default());
        self.copied = self.copied.max(end);
    }
}
