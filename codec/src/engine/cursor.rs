//! Where a walk is: at which octet, and in which nested definition.

use super::mark::{Extent, Mark, OtherLength};
use crate::nested::{MAX_DEPTH, Scope};
use crate::section::{NUMBER, RESERVED_END};
use crate::{Error, ErrorKind, Field, Octets};

/// The lengths that a section may have, given its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    pub regular: usize,
    pub other: OtherLength,
}

#[derive(Clone, Copy, Default)]
pub struct Cursor {
    /// The index of the next octet.
    pub at: usize,
    /// How far a nested definition lies from where its page has it.
    shift: usize,
    pub scope: Scope,
    /// The number in octet 41, once it is passed.
    pub definition: Option<u8>,
    other_length: OtherLength,
    /// The fixed length that the values ran past, if any.
    pub overrun: Option<usize>,
}

impl Cursor {
    /// Steps over a field and gives its place.
    #[inline]
    pub fn advance(&mut self, width: usize) -> Octets {
        self.at += width;
        Octets::at(self.at - width, width)
    }

    /// Steps over the spare octets or padding that `mark` stands for, if any.
    #[inline(always)]
    pub fn skip(&mut self, mark: Mark) {
        match mark {
            Mark::Spare(octets) => self.at += octets,
            Mark::Pad(Extent::Octet(last), _) if self.at > self.shift + last => {
                self.overrun.get_or_insert(self.shift + last);
            }
            Mark::Pad(Extent::Octet(last), _) => self.at = self.shift + last,
            Mark::Pad(Extent::Block { after, size }, _) => {
                self.at += size - (self.at - self.shift - after) % size;
                self.other_length = OtherLength::Blocks { after, size };
            }
            Mark::OtherLength(length) => self.other_length = length,
            _ => {}
        }
    }

    /// The section's lengths, once the walk is over.
    pub fn lengths(&self) -> Lengths {
        Lengths {
            regular: self.overrun.unwrap_or(self.at),
            other: self.other_length,
        }
    }

    /// Enters a nested definition, and gives the cursor to [`leave`](Self::leave) it with.
    pub fn enter(&mut self, index: usize) -> Result<Self, Error> {
        let outer = *self;
        let Some(scope) = self.scope.child(index) else {
            let octets = Octets::at(self.at - 1, 1);
            return Err(self.error(ErrorKind::TooDeep(MAX_DEPTH), NUMBER.key, Some(octets)));
        };
        self.scope = scope;
        Ok(outer)
    }

    /// Says that the next octet is the nested definition's octet 42.
    pub fn start_label(&mut self) {
        self.shift = self.at - (RESERVED_END + NUMBER.width);
    }

    pub fn leave(&mut self, outer: Self) {
        *self = Self {
            at: self.at,
            overrun: self.overrun,
            ..outer
        };
    }

    #[cold]
    pub fn error(&self, kind: ErrorKind, key: &'static str, octets: Option<Octets>) -> Error {
        Error::new(kind, self.definition, self.scope.qualify(key), octets)
    }

    /// Steps over a field that is to hold `number`.
    pub fn checked(&mut self, field: &Field, number: i64) -> Result<i64, Error> {
        let octets = self.advance(field.width);
        field
            .check(number)
            .map_err(|kind| self.error(kind, field.key, Some(octets)))
    }
}
