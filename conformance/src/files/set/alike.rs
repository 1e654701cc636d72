//! Notices when different members of an ensemble end up with the same section 1.

use std::collections::HashMap;
use std::hash::BuildHasher;

use grib1_local::{Decoded, Table};

use crate::files::names::{self, DEFINITION_NUMBER, LOCAL_OCTETS};
use crate::files::record::Record;

const NUMBER: &str = "number";
/// Bounds the memory. Later sections are still compared with these.
const MOST_SECTIONS: usize = 100_000;

/// Whether these keys can change a message's number. Most relabelling cannot, and need not be watched.
pub fn may_renumber(assignments: &Record) -> bool {
    let fields = Table::numbers().filter_map(|number| names::table(number)?.row(NUMBER)?.field());
    let names = fields.flat_map(|field| field.aliases().iter().copied().chain([field.key()]));
    (names.chain([DEFINITION_NUMBER, LOCAL_OCTETS])).any(|name| assignments.names(name))
}

#[derive(Default)]
pub struct Members {
    /// By the hash of a new section: the hash of its message's old definition and `number`, and its offset.
    seen: HashMap<u64, (u64, u64)>,
    has_reported: bool,
}

impl Members {
    /// The offset of an earlier message that had another number and has the section `new` too.
    /// Only the first such pair is reported.
    pub fn add(&mut self, offset: u64, old: &Decoded<'_>, new: &[u8]) -> Option<u64> {
        if self.has_reported {
            return None;
        }
        let hasher = self.seen.hasher();
        // Tube 2 is not member 2, so the definition counts too.
        let member = (old.get(DEFINITION_NUMBER), old.get(NUMBER)?);
        let (number, section) = (hasher.hash_one(member), hasher.hash_one(new));
        let Some(&(earlier_number, earlier)) = self.seen.get(&section) else {
            if self.seen.len() < MOST_SECTIONS {
                self.seen.insert(section, (number, offset));
            }
            return None;
        };
        self.has_reported = earlier_number != number;
        self.has_reported.then_some(earlier)
    }
}
