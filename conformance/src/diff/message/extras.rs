//! The numbers that `diff` varies beyond the generator's: those of a file, and of a copied vector.

use grib1_local_vectors::Group;
use grib1_reference::generate::Allowed;

use super::{is_copied, number_in};
use crate::diff::case::Change;

/// A number, or a list of them.
pub struct Extra {
    pub key: &'static str,
    pub elements: usize,
    pub allowed: Allowed<'static>,
}

const fn extra(key: &'static str, elements: usize, allowed: Allowed<'static>) -> Extra {
    Extra {
        key,
        elements,
        allowed,
    }
}

const FILLERS: &[i64] = &[0, b' ' as i64, b'\n' as i64, b'G' as i64, 255];

pub const MESSAGES: Extra = extra("messages", 1, Allowed::Between(1..=4));
pub const GAP: Extra = extra("octetsBeforeMessage", 4, Allowed::Between(0..=300));
pub const TAIL: Extra = extra("octetsAfterLastMessage", 1, Allowed::Between(0..=300));
pub const FILLER: Extra = extra("fillerOctet", 1, Allowed::OneOf(FILLERS));
/// A new number for one octet, counted back from the end of section 4.
pub const LAST_OCTETS: Extra = extra("dataOctetFromEnd", 8, Allowed::Between(0..=255));

pub fn of(group: Group) -> &'static [Extra] {
    match group.as_str() {
        "file" => &[MESSAGES, GAP, TAIL, FILLER],
        _ if is_copied(group) => &[LAST_OCTETS],
        _ => &[],
    }
}

impl Extra {
    /// The number that `changes` give this element, if they change it.
    pub fn number_in(&self, changes: &[Change], element: usize) -> Option<i64> {
        number_in(changes, self.key, element)
    }

    pub fn allows(&self, change: &Change) -> bool {
        change.key == self.key && self.allowed.contains(change.number)
    }
}
