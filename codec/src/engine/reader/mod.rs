//! The source that reads octets.

mod item;
mod nested;

use alloc::vec::Vec;
use core::mem;

use super::blank::{columns, first_key, stride};
use super::counts::CountQueue;
use super::cursor::{Cursor, Lengths};
use super::framing::Framing;
use super::mark::{Fill, Mark, OtherLength, ZEROS};
use super::observers::{Decoding, Observer};
use super::{Layout, Row, Source};
use crate::definitions::choice::DefinitionNumber;
use crate::field::{Role, bits, unsigned};
use crate::header::LENGTH;
use crate::key::Place;
use crate::section::{
    HEADER_END, LOCAL_OCTETS, NUMBER, RESERVED_END, RESERVED_OCTETS, uses_ecmwf_rules,
};
use crate::{
    Coding, Decoded, Ecmwf, Error, ErrorKind, Field, Header, Irregularity,
    IrregularityKind as Kind, Key, Local, Octets, Section1,
};
use item::Item;

pub struct Reader<'a, O> {
    /// The section, to its declared length.
    section: &'a [u8],
    pub cursor: Cursor,
    counts: CountQueue<usize>,
    irregularities: Vec<Irregularity>,
    /// Why the local part has to be kept as octets. The walk then ends with an error.
    unreadable: Option<Irregularity>,
    pub observer: O,
}

impl<'a> Reader<'a, Decoding> {
    #[inline]
    pub fn decode(&mut self) -> Result<Decoded<'a>, Error> {
        let header = self.header()?;
        let length = self.section.len();
        let local = if length == HEADER_END {
            Local::Absent
        } else if !uses_ecmwf_rules(&header, length) {
            self.cursor.at = length;
            Local::Foreign(self.section[HEADER_END..].to_vec())
        } else {
            self.mark(Mark::Spare(RESERVED_END - HEADER_END))?;
            if length > RESERVED_END {
                return self.ecmwf_or_octets(header);
            }
            Local::Reserved
        };
        self.check_end();
        Ok(self.finish(header, local))
    }

    /// Always inlined, so that the large local part is copied only once.
    #[inline(always)]
    fn finish(&mut self, header: Header, local: Local) -> Decoded<'a> {
        Decoded {
            octets: self.section,
            section: Section1 { header, local },
            irregularities: mem::take(&mut self.irregularities),
            lengths: self.cursor.lengths(),
        }
    }

    #[inline]
    fn ecmwf_or_octets(&mut self, header: Header) -> Result<Decoded<'a>, Error> {
        let earlier = self.irregularities.len();
        let part = self.number(Kind::UnknownDefinition).and_then(|known| {
            self.cursor.definition = Some(known.number());
            Ecmwf::read(self, known)
        });
        if part.is_ok() {
            self.check_end();
        }
        let error = match part {
            Ok(part) => return Ok(self.finish(header, Local::Ecmwf(part))),
            Err(error) => error,
        };
        let why = self.unreadable.take().ok_or(error)?;
        self.irregularities.truncate(earlier);
        self.irregularities.push(why);
        self.cursor = Cursor::default();
        self.cursor.at = self.section.len();
        self.check_end();
        let octets = self.section[RESERVED_END..].to_vec();
        Ok(self.finish(header, Local::Unknown(octets)))
    }

    /// Checks what follows the values, and puts the irregularities in order.
    #[inline(always)]
    fn check_end(&mut self) {
        let length = self.section.len();
        if self.cursor.at != length || self.cursor.overrun.is_some() {
            self.check_fill(self.cursor.at, length, ZEROS);
            self.check_length(self.cursor.lengths());
        }
        self.irregularities
            .sort_by_key(|irregularity| irregularity.octets);
    }

    fn check_length(
        &mut self,
        Lengths {
            regular: expected,
            other,
        }: Lengths,
    ) {
        let length = self.section.len();
        let kind = match other {
            _ if self.cursor.overrun.is_some() => Kind::Overfull { capacity: expected },
            _ if length == expected => return,
            OtherLength::Regular(regular) if length == regular => return,
            OtherLength::Disputed(disputed) if length == disputed => {
                Kind::DisputedLength { expected }
            }
            OtherLength::Blocks { after, size } if (length - after).is_multiple_of(size) => {
                Kind::DisputedLength { expected }
            }
            _ => Kind::SectionLength { expected },
        };
        self.report(kind, &LENGTH, 0);
    }
}

impl<'a, O: Observer<'a>> Reader<'a, O> {
    #[inline]
    pub fn new(section: &'a [u8], observer: O) -> Self {
        Self {
            section,
            cursor: Cursor::default(),
            counts: CountQueue::default(),
            irregularities: Vec::new(),
            unreadable: None,
            observer,
        }
    }

    /// Walks a section that decoded to `local`, for the observer's sake.
    #[inline]
    pub fn revisit(mut self, local: &Local) {
        // The same walk has succeeded before, so there is no error to report.
        let _ = self.header();
        self.cursor.at = RESERVED_END;
        match local {
            Local::Absent | Local::Reserved => return,
            Local::Ecmwf(_) => return drop(self.local_part()),
            Local::Unknown(_) => self.visit_key(NUMBER, Place::Single { at: RESERVED_END }),
            Local::Foreign(octets) => {
                let reserved = &octets[..octets.len().min(RESERVED_END - HEADER_END)];
                if reserved.iter().any(|&octet| octet != 0) {
                    let field = Field {
                        width: reserved.len(),
                        ..RESERVED_OCTETS
                    };
                    self.visit_key(field, Place::Single { at: HEADER_END });
                }
            }
        }
        if let width @ 1.. = self.section.len().saturating_sub(RESERVED_END) {
            self.visit_key(
                Field {
                    width,
                    ..LOCAL_OCTETS
                },
                Place::Single { at: RESERVED_END },
            );
        }
    }

    /// Walks a section that has not been decoded, and tells whether it has a known local part.
    #[inline]
    pub fn skim(mut self) -> bool {
        let length = self.section.len();
        if !self
            .header()
            .is_ok_and(|header| uses_ecmwf_rules(&header, length))
        {
            return false;
        }
        self.cursor.at = RESERVED_END;
        self.local_part().is_ok()
    }

    /// Reads a local part from its number on.
    #[inline]
    pub fn local_part(&mut self) -> Result<Ecmwf, Error> {
        let known = self.number(Kind::NestedDefinition)?;
        self.observer
            .definition(known, self.cursor.at - NUMBER.width);
        self.cursor.start_label();
        Ecmwf::read(self, known)
    }

    #[inline]
    fn header(&mut self) -> Result<Header, Error> {
        self.int(&LENGTH)?;
        Header::read(self, &())
    }

    #[inline]
    fn number(&mut self, if_unknown: Kind) -> Result<DefinitionNumber, Error> {
        let at = self.cursor.at;
        let number = NUMBER.read(self)?;
        DefinitionNumber::from_number(number).ok_or_else(|| {
            self.unreadable =
                Some(self.irregularity(if_unknown, NUMBER.key, Octets::at(at, NUMBER.width)));
            (self.cursor).error(ErrorKind::UnknownDefinition(number), NUMBER.key, None)
        })
    }

    /// The next `width` octets, which `key` needs.
    #[inline(always)]
    fn peek(&self, key: &'static str, width: usize) -> Result<&'a [u8], Error> {
        // In two steps, the compiler knows the slice's length and unrolls what reads it.
        let rest = self.section.get(self.cursor.at..);
        match rest.and_then(|rest| rest.get(..width)) {
            Some(octets) => Ok(octets),
            // An empty list needs no octets, even where the section has ended.
            None if width == 0 => Ok(&[]),
            None => Err(self.too_short(key, width)),
        }
    }

    #[cold]
    fn too_short(&self, key: &'static str, width: usize) -> Error {
        let (needed, found) = (self.cursor.at.saturating_add(width), self.section.len());
        let octets = Octets {
            first: self.cursor.at + 1,
            last: needed,
        };
        self.cursor
            .error(ErrorKind::TooShort { needed, found }, key, Some(octets))
    }

    #[inline(always)]
    fn take(&mut self, field: &Field) -> Result<&'a [u8], Error> {
        let (at, octets) = (self.cursor.at, self.peek(field.key, field.width)?);
        self.cursor.at += field.width;
        self.visit_key(*field, Place::Single { at });
        Ok(octets)
    }

    /// The number in a field's octets, which lie at index `at`.
    #[inline(always)]
    fn int_at(&mut self, field: &Field, at: usize, octets: &[u8]) -> i64 {
        self.observer.item(field, at, octets);
        let bits = bits(octets);
        let number = field.number_in(bits);
        if O::DECODES && field.coding == Coding::Signed && number == 0 && bits != 0 {
            self.report(Kind::NegativeZero, field, at);
        }
        number
    }

    /// The same for a text.
    #[inline(always)]
    fn text_at(&mut self, field: &Field, at: usize, text: &'a [u8]) -> &'a [u8] {
        self.observer.item(field, at, text);
        let is_regular =
            || text.iter().all(|octet| (b' '..=b'~').contains(octet)) && !text.ends_with(b" ");
        if O::DECODES && field.is_expver() && !is_regular() {
            self.report(Kind::ExpverText, field, at);
        }
        text
    }

    #[inline(always)]
    fn visit_key(&mut self, field: Field, place: Place) {
        let (scope, section) = (self.cursor.scope, self.section);
        self.observer.key(&Key {
            field,
            scope,
            section,
            place,
        });
    }

    #[inline(always)]
    fn check_fill(&mut self, start: usize, end: usize, fill: Fill) {
        let is_clean = |run| is_all(run, fill.octet);
        if O::DECODES && !self.section.get(start..end).is_some_and(is_clean) {
            self.report_fill(start, end, fill);
        }
    }

    /// Reports the stray octets, if there are any, in as much of a run as the section has.
    #[cold]
    fn report_fill(&mut self, start: usize, end: usize, fill: Fill) {
        let run = (self.section.get(start..end.min(self.section.len()))).unwrap_or_default();
        let kind = match fill.disputed {
            _ if is_all(run, fill.octet) => return,
            Some(other) if is_all(run, other) => Kind::DisputedFill { fill: fill.octet },
            _ => Kind::SpareOctets { fill: fill.octet },
        };
        let clean = |octet: &&u8| **octet == fill.octet;
        let octets = Octets {
            first: start + 1 + run.iter().take_while(clean).count(),
            last: start + run.len() - run.iter().rev().take_while(clean).count(),
        };
        self.irregularities.push(Irregularity {
            kind,
            octets,
            key: None,
        });
    }

    /// Inlined, so that the field need not be built in memory for the sake of a rare call.
    #[inline(always)]
    fn report(&mut self, kind: Kind, field: &Field, at: usize) {
        self.report_key(kind, field.key, Octets::at(at, field.width));
    }

    #[cold]
    fn report_key(&mut self, kind: Kind, key: &'static str, octets: Octets) {
        self.irregularities
            .push(self.irregularity(kind, key, octets));
    }

    fn irregularity(&self, kind: Kind, key: &'static str, octets: Octets) -> Irregularity {
        let key = Some(self.cursor.scope.qualify(key));
        Irregularity { kind, octets, key }
    }
}

/// Each octet is compared with the next, since comparing slices is far quicker than a loop.
#[inline(always)]
fn is_all(run: &[u8], fill: u8) -> bool {
    match run {
        [] => true,
        [first, rest @ ..] => *first == fill && *rest == run[..rest.len()],
    }
}

impl<'a, O: Observer<'a>> Source for Reader<'a, O> {
    type Error = Error;

    #[inline(always)]
    fn int(&mut self, field: &Field) -> Result<i64, Error> {
        let (at, octets) = (self.cursor.at, self.take(field)?);
        Ok(self.int_at(field, at, octets))
    }

    #[inline(always)]
    fn text(&mut self, field: &Field, text: &mut [u8]) -> Result<(), Error> {
        let (at, octets) = (self.cursor.at, self.take(field)?);
        text.copy_from_slice(self.text_at(field, at, octets));
        Ok(())
    }

    #[inline(always)]
    fn mark(&mut self, mark: Mark) -> Result<(), Error> {
        let at = self.cursor.at;
        self.observer.mark(mark);
        self.cursor.skip(mark);
        match mark {
            Mark::Count(field) => {
                let count = self.int(&field)?;
                self.counts.push(field.list_length(count));
            }
            Mark::FixedCount(count) => self.counts.push(count),
            Mark::Spare(_) => self.check_fill(at, self.cursor.at, ZEROS),
            Mark::Pad(_, fill) => self.check_fill(at, self.cursor.at, fill),
            Mark::Derived(key, value) => self.visit_key(unsigned(key, 4), Place::Derived(value)),
            // If its octets are not all there, one of the fields that follow reports it.
            Mark::Alias(field, length) if at + length * field.width <= self.section.len() => {
                self.visit_key(
                    field.role(Role::Alias),
                    Place::List {
                        at,
                        length,
                        stride: field.width,
                    },
                );
            }
            _ => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn list<T>(&mut self, item: &impl Row<T>) -> Result<Vec<T>, Error> {
        let (length, stride) = (self.counts.take(), stride(item));
        // This also bounds the allocation by the input's length.
        let octets = self.peek(first_key(item), length.saturating_mul(stride))?;
        let mut at = self.cursor.at;
        columns(item, |field| {
            self.visit_key(*field, Place::List { at, length, stride });
            at += field.width;
        });
        let start = self.cursor.at;
        self.cursor.at += octets.len();
        if !O::READS_LISTS {
            return Ok(Vec::new());
        }
        // Behind `collect` the compiler loses sight of the fields' widths.
        let mut items = Vec::with_capacity(length);
        for (index, rest) in octets.chunks_exact(stride).enumerate() {
            let (reader, at) = (&mut *self, start + index * stride);
            let Ok(value) = item.read(&mut Item { reader, rest, at });
            items.push(value);
        }
        Ok(items)
    }

    fn was_zero(&mut self, count: &Field) -> bool {
        count.number(&self.section[self.cursor.at - count.width..self.cursor.at]) == 0
    }

    fn nested(&mut self, framing: Framing) -> Result<Vec<Ecmwf>, Error> {
        let count = self.counts.take();
        match framing {
            Framing::Directory => self.directory(count),
            Framing::Inline => self.inline(count),
        }
    }
}
