//! Reads one item of a list. The reader has made sure of its octets, so nothing can fail.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::Reader;
use crate::engine::framing::Framing;
use crate::engine::mark::Mark;
use crate::engine::observers::Observer;
use crate::engine::{Row, Source};
use crate::{Ecmwf, Field};

pub struct Item<'r, 'a, O> {
    pub reader: &'r mut Reader<'a, O>,
    /// The octets that the item has left, and their index in the section.
    pub rest: &'a [u8],
    pub at: usize,
}

impl<'a, O> Item<'_, 'a, O> {
    #[inline(always)]
    fn take(&mut self, field: &Field) -> (usize, &'a [u8]) {
        let (at, (octets, rest)) = (self.at, self.rest.split_at(field.width));
        (self.at, self.rest) = (at + field.width, rest);
        (at, octets)
    }
}

/// An item is a run of plain fields, as its [`stride`](crate::engine::blank::stride) assumes too.
/// It has no marks, lists or nested definitions.
impl<'a, O: Observer<'a>> Source for Item<'_, 'a, O> {
    type Error = Infallible;

    #[inline(always)]
    fn int(&mut self, field: &Field) -> Result<i64, Infallible> {
        let (at, octets) = self.take(field);
        Ok(self.reader.int_at(field, at, octets))
    }

    #[inline]
    fn text(&mut self, field: &Field, text: &mut [u8]) -> Result<(), Infallible> {
        let (at, octets) = self.take(field);
        text.copy_from_slice(self.reader.text_at(field, at, octets));
        Ok(())
    }

    fn mark(&mut self, _: Mark) -> Result<(), Infallible> {
        Ok(())
    }

    fn list<T>(&mut self, _: &impl Row<T>) -> Result<Vec<T>, Infallible> {
        Ok(Vec::new())
    }

    fn nested(&mut self, _: Framing) -> Result<Vec<Ecmwf>, Infallible> {
        Ok(Vec::new())
    }
}
