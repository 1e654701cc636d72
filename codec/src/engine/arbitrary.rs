//! The source that reads a fuzzer's bytes.
//!
//! Most values can be encoded. A few cannot: a number is out of range, a list is overfull, or a
//! part is at odds with the field that selects it.

use alloc::vec::Vec;

use arbitrary::{Arbitrary, Error, Unstructured};

use super::framing::Framing;
use super::mark::Mark;
use super::{Condition, Layout, Row, Source};
use crate::definitions::choice::DefinitionNumber;
use crate::header::ECMWF;
use crate::nested::MAX_DEPTH;
use crate::{Ecmwf, Field, Header, Local, Section1};

/// Values that select branches.
const SELECTORS: [i64; 8] = [0, 1, 2, 3, 4, 60, 101, 1090];
/// The byte that asks for a fault. Exhausted input gives zeros, so it gives none.
const FAULT: u8 = 255;

struct Fuzzed<'u, 'a> {
    input: &'u mut Unstructured<'a>,
    depth: usize,
    fixed_count: Option<usize>,
    in_list: bool,
}

impl<'u, 'a> Fuzzed<'u, 'a> {
    fn new(input: &'u mut Unstructured<'a>) -> Self {
        Self {
            input,
            depth: 0,
            fixed_count: None,
            in_list: false,
        }
    }

    fn choice(&mut self) -> Result<u8, Error> {
        self.input.arbitrary()
    }

    // This and its callers are inline, so that only a program that uses them compiles them.
    #[inline]
    fn local_part(&mut self) -> Result<Ecmwf, Error> {
        let known = *self.input.choose(DefinitionNumber::ALL)?;
        Ecmwf::read(self, known)
    }
}

impl<'a> Arbitrary<'a> for Ecmwf {
    #[inline]
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self, Error> {
        Fuzzed::new(input).local_part()
    }
}

impl<'a> Arbitrary<'a> for Section1 {
    #[inline]
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self, Error> {
        let mut source = Fuzzed::new(input);
        let local = match source.choice()? {
            252 => Local::Absent,
            253 => Local::Reserved,
            254 => Local::Unknown(source.input.arbitrary()?),
            255 => Local::Foreign(source.input.arbitrary()?),
            _ => Local::Ecmwf(source.local_part()?),
        };
        let mut header = Header::read(&mut source, &())?;
        match source.choice()? {
            ..224 => header.centre = ECMWF,
            224..240 => header.sub_centre = ECMWF,
            _ => {}
        }
        Ok(Self { header, local })
    }
}

impl Source for Fuzzed<'_, '_> {
    type Error = Error;

    fn int(&mut self, field: &Field) -> Result<i64, Error> {
        let (min, max) = field.bounds();
        Ok(match self.choice()? {
            ..48 => (*self.input.choose(&SELECTORS)?).min(max),
            48..56 => min,
            56..64 => max,
            FAULT if !self.in_list => self.input.arbitrary::<i32>()?.into(),
            _ => self.input.int_in_range(min..=max)?,
        })
    }

    fn text(&mut self, _: &Field, text: &mut [u8]) -> Result<(), Error> {
        let is_printable = self.choice()? < 224;
        self.input.fill_buffer(text)?;
        if is_printable {
            text.iter_mut()
                .for_each(|octet| *octet = b'!' + *octet % 94);
        }
        Ok(())
    }

    fn mark(&mut self, mark: Mark) -> Result<(), Error> {
        if let Mark::FixedCount(count) = mark {
            self.fixed_count = Some(count);
        }
        Ok(())
    }

    fn list<T>(&mut self, item: &impl Row<T>) -> Result<Vec<T>, Error> {
        let length = match (self.fixed_count.take(), self.choice()?) {
            (_, 224..) => self.input.int_in_range(0..=300)?,
            (Some(count), _) => count,
            (None, choice) => usize::from(choice % 8),
        };
        self.in_list = true;
        let items = (0..length).map(|_| item.read(self)).collect();
        self.in_list = false;
        items
    }

    fn was_zero(&mut self, _: &Field) -> bool {
        self.input.arbitrary().unwrap_or_default()
    }

    #[inline]
    fn nested(&mut self, _: Framing) -> Result<Vec<Ecmwf>, Error> {
        // One level too deep is within reach, and no more.
        let count = if self.depth > MAX_DEPTH {
            0
        } else {
            self.choice()? % 4
        };
        self.depth += 1;
        let parts = (0..count).map(|_| self.local_part()).collect();
        self.depth -= 1;
        parts
    }

    fn when<T>(&mut self, condition: Condition, row: &impl Row<T>) -> Result<Option<T>, Error> {
        let is_present = condition.holds != (self.choice()? == FAULT);
        is_present.then(|| row.read(self)).transpose()
    }
}
