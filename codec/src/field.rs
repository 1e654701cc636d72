//! One field of a layout, and how its integers are coded in octets.

use core::ops::RangeInclusive;

use crate::ErrorKind;

/// How a field's octets are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Coding {
    /// A big-endian integer.
    Unsigned,
    /// A big-endian magnitude whose top bit is the sign.
    Signed,
    /// One character per octet.
    Text,
    /// Octets whose layout is not known.
    Octets,
}

/// What a field is for, where that changes how it is handled.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Plain,
    Expver,
    /// A length that follows from other fields.
    Count,
    /// A count that includes itself.
    CountPlusOne,
    /// Another name for several fields together.
    Alias,
}

/// Where GRIBEX keeps a field in its KSEC1 array.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Element {
    Next,
    /// The next element, with the century that the octets leave out.
    Date,
    /// Four list items to an element.
    Packed,
    /// Out of order, in a gap left earlier.
    At(u8),
    /// Nowhere: GRIBEX always writes this value.
    Implied(u8),
}

/// The name and coding of one field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub(crate) key: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) coding: Coding,
    pub(crate) width: usize,
    pub(crate) can_be_missing: bool,
    pub(crate) default: Option<i32>,
    pub(crate) role: Role,
    pub(crate) element: Element,
}

impl Field {
    /// The key's name, without the `sub[0].` of a nested definition.
    pub const fn key(&self) -> &'static str {
        self.key
    }

    /// Other names for the key.
    pub const fn aliases(&self) -> &'static [&'static str] {
        self.aliases
    }

    /// How the octets are read.
    pub const fn coding(&self) -> Coding {
        self.coding
    }

    /// The number of octets of the value, or of one element of a list.
    pub const fn width(&self) -> usize {
        self.width
    }

    /// Whether this is a count or length, which writers work out for themselves.
    pub const fn is_count(&self) -> bool {
        matches!(self.role, Role::Count | Role::CountPlusOne)
    }

    /// Whether this is an experiment version.
    pub const fn is_expver(&self) -> bool {
        matches!(self.role, Role::Expver)
    }

    /// The integers that the octets can hold, or `None` if they hold no integer.
    pub fn range(&self) -> Option<RangeInclusive<i64>> {
        let (min, max) = self.bounds();
        matches!(self.coding, Coding::Unsigned | Coding::Signed).then_some(min..=max)
    }

    /// The coded number that means missing, if the field has one. Its octets are all ones.
    #[inline]
    pub fn missing(&self) -> Option<i64> {
        self.can_be_missing
            .then(|| self.number(&[0xff; 4][..self.width]))
    }

    #[inline]
    pub(crate) fn bounds(&self) -> (i64, i64) {
        let all_ones = (1 << (8 * self.width.min(4))) - 1;
        match self.coding {
            Coding::Signed => (-(all_ones >> 1), all_ones >> 1),
            _ => (0, all_ones),
        }
    }

    /// The number in a field's own octets.
    #[inline(always)]
    pub(crate) fn number(&self, octets: &[u8]) -> i64 {
        self.number_in(bits(octets))
    }

    /// The number that a field's own [`bits`] code.
    #[inline(always)]
    pub(crate) fn number_in(&self, bits: i64) -> i64 {
        let (_, max) = self.bounds();
        if bits > max { -(bits & max) } else { bits }
    }

    /// The four octets whose last `width` code a number that is in range.
    #[inline]
    pub(crate) fn octets(&self, number: i64) -> [u8; 4] {
        let (_, max) = self.bounds();
        let bits = if number < 0 { max + 1 - number } else { number };
        (bits as u32).to_be_bytes()
    }

    #[inline]
    pub(crate) fn check(&self, found: i64) -> Result<i64, ErrorKind> {
        let (min, max) = self.bounds();
        if (min..=max).contains(&found) {
            Ok(found)
        } else {
            Err(ErrorKind::OutOfRange { min, max, found })
        }
    }

    /// The length of the list that a count of this value stands for.
    #[inline]
    pub(crate) fn list_length(&self, count: i64) -> usize {
        (count as usize).saturating_sub(self.counts_itself())
    }

    #[inline]
    pub(crate) fn counts_itself(&self) -> usize {
        usize::from(self.role == Role::CountPlusOne)
    }
}

#[inline(always)]
pub(crate) fn bits(octets: &[u8]) -> i64 {
    (octets.iter()).fold(0, |bits, &octet| bits * 256 + i64::from(octet))
}

#[inline]
pub(crate) const fn unsigned(key: &'static str, width: usize) -> Field {
    Field::new(key, Coding::Unsigned, width)
}

#[inline]
pub(crate) const fn signed(key: &'static str, width: usize) -> Field {
    Field::new(key, Coding::Signed, width)
}

/// Text, as wide as its type.
#[inline]
pub(crate) const fn text(key: &'static str) -> Field {
    Field::new(key, Coding::Text, 0)
}

#[inline]
pub(crate) const fn expver(key: &'static str) -> Field {
    text(key).role(Role::Expver)
}

/// The vocabulary of the declarations.
impl Field {
    #[inline]
    pub(crate) const fn new(key: &'static str, coding: Coding, width: usize) -> Self {
        Self {
            key,
            aliases: &[],
            coding,
            width,
            can_be_missing: false,
            default: None,
            role: Role::Plain,
            element: Element::Next,
        }
    }

    #[inline]
    pub(crate) const fn alias(mut self, aliases: &'static [&'static str]) -> Self {
        self.aliases = aliases;
        self
    }

    /// All ones means missing. The typed field is an `Option`.
    #[inline]
    pub(crate) const fn or_missing(mut self) -> Self {
        self.can_be_missing = true;
        self
    }

    /// The key may be left out when encoding.
    #[inline]
    pub(crate) const fn or(mut self, default: i32) -> Self {
        self.default = Some(default);
        self
    }

    #[inline]
    pub(crate) const fn role(mut self, role: Role) -> Self {
        self.role = role;
        self
    }

    #[inline]
    pub(crate) const fn ksec1(mut self, element: Element) -> Self {
        self.element = element;
        self
    }
}
