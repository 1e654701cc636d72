//! Turns one declaration of a layout into everything else.
//!
//! [`layout!`] emits a struct and one walk over its rows in each direction. Writing has one
//! destination, the [`Writer`]. Reading has many origins, each a [`Source`]: octets, keys, KSEC1,
//! a fuzzer's bytes, and nothing at all, which yields the defaults and the reference table.

#[cfg(feature = "arbitrary")]
mod arbitrary;
pub mod blank;
pub mod counts;
pub mod cursor;
pub mod framing;
pub mod from_keys;
pub mod ksec1;
pub mod mark;
pub mod observers;
mod reader;
pub mod rows;
mod writer;

use alloc::vec::Vec;

pub use reader::Reader;
pub use writer::Writer;

use crate::{Ecmwf, Error, Field, Label};
use framing::Framing;
use mark::Mark;

/// The words that a declaration uses.
pub mod prelude {
    pub use alloc::vec::Vec;

    pub use super::framing::Framing;
    pub use super::mark::*;
    pub use super::rows::*;
    pub(crate) use crate::field::{Element, Role, expver, signed, text, unsigned};
    pub use crate::{Label, Text};
}

/// What decides whether a row is there.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    pub holds: bool,
    /// In words, to follow "if".
    pub text: &'static str,
}

/// Where the values of a walk come from.
pub trait Source: Sized {
    type Error;

    /// A coded number.
    fn int(&mut self, field: &Field) -> Result<i64, Self::Error>;
    fn text(&mut self, field: &Field, text: &mut [u8]) -> Result<(), Self::Error>;
    fn mark(&mut self, mark: Mark) -> Result<(), Self::Error>;
    /// A list, whose length is the oldest count that no list has taken.
    fn list<T>(&mut self, item: &impl Row<T>) -> Result<Vec<T>, Self::Error>;
    /// Nested definitions, counted as a list is.
    fn nested(&mut self, framing: Framing) -> Result<Vec<Ecmwf>, Self::Error>;

    /// A row that is there only if the condition holds.
    #[inline]
    fn when<T>(
        &mut self,
        condition: Condition,
        row: &impl Row<T>,
    ) -> Result<Option<T>, Self::Error> {
        condition.holds.then(|| row.read(self)).transpose()
    }

    /// One of two rows that take the same octets.
    #[inline]
    fn either<T>(
        &mut self,
        condition: Condition,
        then: &impl Row<T>,
        otherwise: &impl Row<T>,
    ) -> Result<T, Self::Error> {
        if condition.holds {
            then.read(self)
        } else {
            otherwise.read(self)
        }
    }

    /// Whether `count`, the last field before an empty list, was 0.
    #[inline]
    fn was_zero(&mut self, _count: &Field) -> bool {
        false
    }

    /// The doc comment of the row that comes next.
    #[inline]
    fn describe(&mut self, _doc: &'static str) {}
}

/// How a typed field of type `T` lies in the section.
pub trait Row<T> {
    fn read<S: Source>(&self, source: &mut S) -> Result<T, S::Error>;
    fn write(&self, value: &T, writer: &mut Writer<'_>) -> Result<(), Error>;
}

/// A struct that [`layout!`] declared.
pub trait Layout: Sized {
    /// What its rows need to know from outside: the label, their keys, or nothing.
    type Context: Default;

    fn read<S: Source>(source: &mut S, context: &Self::Context) -> Result<Self, S::Error>;
    fn write(&self, writer: &mut Writer<'_>, context: &Self::Context) -> Result<(), Error>;
}

/// The context of a whole definition.
pub trait FromLabel {
    fn from_label(label: &Label) -> Self;
}

impl FromLabel for () {
    fn from_label(_: &Label) {}
}

impl FromLabel for Label {
    fn from_label(label: &Label) -> Self {
        *label
    }
}

/// Declares a struct by its rows, in octet order. A row in square brackets is a [`Mark`], which
/// holds no value. Rows may look at earlier fields, and at a context, under the names given in
/// round brackets.
macro_rules! layout {
    ($(#[$meta:meta])* pub struct $name:ident { $($rows:tt)* }) => {
        layout! { $(#[$meta])* pub struct $name(_this, _context: ()) { $($rows)* } }
    };
    ($(#[$meta:meta])* pub struct $name:ident($this:ident) { $($rows:tt)* }) => {
        layout! { $(#[$meta])* pub struct $name($this, _context: ()) { $($rows)* } }
    };
    (
        $(#[$meta:meta])*
        pub struct $name:ident($this:ident, $context:ident: $context_type:ty) {
            $([$first_mark:expr])*
            $($(#[doc = $doc:literal])+ $field:ident: $type:ty = $row:expr; $([$mark:expr])*)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[doc = $doc])+ pub $field: $type,)+
        }

        impl Default for $name {
            #[inline]
            fn default() -> Self {
                $crate::engine::blank::default()
            }
        }

        impl $crate::engine::Layout for $name {
            type Context = $context_type;

            #[inline(always)]
            fn read<S: $crate::engine::Source>(
                source: &mut S,
                $context: &$context_type,
            ) -> Result<Self, S::Error> {
                let mut $this = Self { $($field: Default::default(),)+ };
                $(source.mark($first_mark)?;)*
                $(
                    source.describe(concat!($($doc),+));
                    $this.$field = $crate::engine::Row::<$type>::read(&$row, source)?;
                    $(source.mark($mark)?;)*
                )+
                Ok($this)
            }

            fn write(
                &self,
                writer: &mut $crate::engine::Writer<'_>,
                $context: &$context_type,
            ) -> Result<(), $crate::Error> {
                let $this = self;
                $(writer.mark($first_mark);)*
                $(
                    $crate::engine::Row::<$type>::write(&$row, &$this.$field, writer)?;
                    $(writer.mark($mark);)*
                )+
                Ok(())
            }
        }
    };
}
