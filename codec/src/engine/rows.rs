//! The rows of a declaration that hold a value.

use alloc::vec::Vec;

use super::blank::first_key;
use super::framing::Framing;
use super::mark::Mark;
use super::{Condition, Layout, Row, Source, Writer};
use crate::{Ecmwf, Error, ErrorKind, Field, Text};

macro_rules! integer_rows {
    ($($type:ty),*) => {$(
        impl Row<$type> for Field {
            #[inline(always)]
            fn read<S: Source>(&self, source: &mut S) -> Result<$type, S::Error> {
                // The declaration's type holds the field's whole range.
                Ok(source.int(self)? as $type)
            }

            fn write(&self, value: &$type, writer: &mut Writer<'_>) -> Result<(), Error> {
                writer.int(self, Some(i64::from(*value)))
            }
        }
    )*};
}

integer_rows!(u8, u16, u32, i8, i16, i32);

macro_rules! optional_rows {
    ($($type:ty),*) => {$(
        impl Row<Option<$type>> for Field {
            #[inline(always)]
            fn read<S: Source>(&self, source: &mut S) -> Result<Option<$type>, S::Error> {
                let number = source.int(self)?;
                Ok((Some(number) != self.missing()).then_some(number as $type))
            }

            fn write(&self, value: &Option<$type>, writer: &mut Writer<'_>) -> Result<(), Error> {
                writer.int(self, value.map(i64::from))
            }
        }
    )*};
}

optional_rows!(u16, i16);

impl<const N: usize> Row<Text<N>> for Field {
    #[inline]
    fn read<S: Source>(&self, source: &mut S) -> Result<Text<N>, S::Error> {
        let mut text = Text::default();
        source.text(&Self { width: N, ..*self }, &mut text.0)?;
        Ok(text)
    }

    fn write(&self, text: &Text<N>, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.octets(self, &text.0);
        Ok(())
    }
}

/// A signed field of four octets whose typed value is those octets, sign bit included.
pub struct AsCoded(pub Field);

impl Row<u32> for AsCoded {
    #[inline]
    fn read<S: Source>(&self, source: &mut S) -> Result<u32, S::Error> {
        Ok(u32::from_be_bytes(self.0.octets(source.int(&self.0)?)))
    }

    fn write(&self, &coded: &u32, writer: &mut Writer<'_>) -> Result<(), Error> {
        // Negative zero would not be read back, so it is left out of range.
        let number = match self.0.number(&coded.to_be_bytes()) {
            0 => coded.into(),
            number => number,
        };
        writer.int(&self.0, Some(number))
    }
}

/// Whether a count that includes itself is 0 instead of 1. It comes straight after that count and
/// its list, and takes no octets.
pub struct ZeroCount {
    pub count: Field,
    pub is_list_empty: bool,
}

impl Row<bool> for ZeroCount {
    #[inline]
    fn read<S: Source>(&self, source: &mut S) -> Result<bool, S::Error> {
        Ok(self.is_list_empty && source.was_zero(&self.count))
    }

    fn write(&self, &is_zero: &bool, writer: &mut Writer<'_>) -> Result<(), Error> {
        if is_zero && self.is_list_empty {
            writer.clear_last(&self.count);
        }
        Ok(())
    }
}

/// A struct with a declaration of its own, and the context to give it.
pub struct Part<C>(pub C);

pub const PART: Part<()> = Part(());

impl<T: Layout> Row<T> for Part<T::Context> {
    #[inline(always)]
    fn read<S: Source>(&self, source: &mut S) -> Result<T, S::Error> {
        T::read(source, &self.0)
    }

    fn write(&self, value: &T, writer: &mut Writer<'_>) -> Result<(), Error> {
        value.write(writer, &self.0)
    }
}

/// A counted list of a field, or of a part whose fields are then parallel lists as keys.
pub struct List<R>(pub R);

impl<T, R: Row<T>> Row<Vec<T>> for List<R> {
    #[inline(always)]
    fn read<S: Source>(&self, source: &mut S) -> Result<Vec<T>, S::Error> {
        source.list(&self.0)
    }

    fn write(&self, items: &Vec<T>, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.write_count(items.len(), first_key(&self.0))?;
        items.iter().try_for_each(|item| self.0.write(item, writer))
    }
}

impl Row<Vec<Ecmwf>> for Framing {
    fn read<S: Source>(&self, source: &mut S) -> Result<Vec<Ecmwf>, S::Error> {
        source.nested(*self)
    }

    fn write(&self, parts: &Vec<Ecmwf>, writer: &mut Writer<'_>) -> Result<(), Error> {
        writer.nested(*self, parts)
    }
}

pub struct When<R>(Condition, R);

/// A row that is there only if a condition holds. The typed field is an `Option`.
#[inline]
pub const fn when<R>(holds: bool, text: &'static str, row: R) -> When<R> {
    When(Condition { holds, text }, row)
}

impl<T, R: Row<T>> Row<Option<T>> for When<R> {
    #[inline]
    fn read<S: Source>(&self, source: &mut S) -> Result<Option<T>, S::Error> {
        source.when(self.0, &self.1)
    }

    fn write(&self, value: &Option<T>, writer: &mut Writer<'_>) -> Result<(), Error> {
        let (condition, present) = (self.0.text, value.is_some());
        if present != self.0.holds {
            return Err(writer.error(
                ErrorKind::Branch { condition, present },
                first_key(&self.1),
                None,
            ));
        }
        value
            .iter()
            .try_for_each(|value| self.1.write(value, writer))
    }
}

pub struct Either<A, B>(Condition, A, B);

/// One typed field that is coded in one of two ways, in the same octets.
#[inline]
pub const fn either<A, B>(holds: bool, text: &'static str, then: A, otherwise: B) -> Either<A, B> {
    Either(Condition { holds, text }, then, otherwise)
}

impl<T, A: Row<T>, B: Row<T>> Row<T> for Either<A, B> {
    #[inline]
    fn read<S: Source>(&self, source: &mut S) -> Result<T, S::Error> {
        source.either(self.0, &self.1, &self.2)
    }

    fn write(&self, value: &T, writer: &mut Writer<'_>) -> Result<(), Error> {
        if self.0.holds {
            self.1.write(value, writer)
        } else {
            self.2.write(value, writer)
        }
    }
}

/// A row and then a mark, where only one row is allowed.
impl<T, R: Row<T>> Row<T> for (R, Mark) {
    #[inline]
    fn read<S: Source>(&self, source: &mut S) -> Result<T, S::Error> {
        let value = self.0.read(source)?;
        source.mark(self.1)?;
        Ok(value)
    }

    fn write(&self, value: &T, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.0.write(value, writer)?;
        writer.mark(self.1);
        Ok(())
    }
}
