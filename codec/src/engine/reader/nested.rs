//! Reads the nested definitions of definitions 190 and 192.

use alloc::vec::Vec;
use core::mem;

use super::Reader;
use crate::engine::framing::{FRAME, NESTED_ELEMENTS, NESTED_OCTETS};
use crate::engine::observers::Observer;
use crate::engine::{Source, ksec1};
use crate::section::NUMBER;
use crate::{Ecmwf, Error, ErrorKind, IrregularityKind as Kind, Octets};

impl<'a, O: Observer<'a>> Reader<'a, O> {
    /// Reads definition 190's directory, and then the definitions that it lists.
    pub fn directory(&mut self, count: usize) -> Result<Vec<Ecmwf>, Error> {
        // A count that the section cannot hold is invalid, whatever the entries would be.
        self.peek(NUMBER.key, count * FRAME)?;
        let mut entries = Vec::new();
        for index in 0..count {
            let outer = self.cursor.enter(index)?;
            let known = self.number(Kind::NestedDefinition)?;
            entries.push((known, self.cursor.at, self.int(&NESTED_OCTETS)? as usize));
            self.cursor.leave(outer);
        }
        let start = self.cursor.at;
        let total = entries.iter().map(|&(.., length)| length).sum();
        let stream = self.peek(NESTED_OCTETS.key, total)?;
        self.observer.stream(start, stream);

        let mut parts = Vec::new();
        for (index, (known, length_at, length)) in entries.into_iter().enumerate() {
            let outer = self.cursor.enter(index)?;
            let inner = self.cursor;
            self.cursor.start_label();
            match Ecmwf::read(self, known) {
                Ok(part) if self.cursor.at == outer.at + length => Self::keep(part, &mut parts),
                Err(error) if !matches!(error.kind(), ErrorKind::TooShort { .. }) => {
                    return Err(error);
                }
                _ => {
                    // The walk may have stopped in a definition that is nested further down.
                    let stopped = mem::replace(&mut self.cursor, inner);
                    let octets = Octets::at(length_at, NESTED_OCTETS.width);
                    let wrong_length =
                        self.irregularity(Kind::NestedOctets, NESTED_OCTETS.key, octets);
                    self.cursor = stopped;
                    let why = ErrorKind::WrongLocalPart("is not the nested definition's length");
                    let error = self.cursor.error(why, NESTED_OCTETS.key, Some(octets));
                    self.unreadable = Some(wrong_length);
                    return Err(error);
                }
            }
            self.cursor.leave(outer);
        }
        Ok(parts)
    }

    /// Reads definition 192's definitions.
    pub(super) fn inline(&mut self, count: usize) -> Result<Vec<Ecmwf>, Error> {
        let mut parts = Vec::new();
        for index in 0..count {
            Self::keep(self.one_inline(index)?, &mut parts);
        }
        Ok(parts)
    }

    /// A typed value can take thirty times the room of its octets, so only `decode` keeps it.
    fn keep(part: Ecmwf, parts: &mut Vec<Ecmwf>) {
        if O::DECODES {
            parts.push(part);
        }
    }

    /// Reads one of definition 192's definitions, and the length before it.
    fn one_inline(&mut self, index: usize) -> Result<Ecmwf, Error> {
        let outer = self.cursor.enter(index)?;
        let stated = self.int(&NESTED_ELEMENTS)? as usize;
        let start = self.cursor.at;
        let part = self.local_part()?;
        if O::DECODES {
            let expected = ksec1::count_elements(self.section, start);
            if stated != expected {
                self.report(
                    Kind::NestedElements { expected },
                    &NESTED_ELEMENTS,
                    outer.at,
                );
            }
        }
        self.cursor.leave(outer);
        Ok(part)
    }
}
