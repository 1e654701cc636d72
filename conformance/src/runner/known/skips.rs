//! The lines that say which vectors are skipped.
//!
//! A reader of a few keys skips thousands of scattered vectors that ask only for other keys. One
//! line stands for those. The vectors that it passes by refusing them are then listed as
//! exceptions, because no longer refusing one would also show as such a skip.

use grib1_local_vectors::{self as vectors, Vector, Verdict};

use super::patterns::{Cover, PatternSet, covering};
use super::seen::Seen;
use super::support::{UnsupportedKeys, keys_of};
use crate::runner::outcome::{Outcome, VectorResult};

pub const FOR_UNSUPPORTED_KEYS: &str = "(unsupported)";

#[derive(Debug, Default)]
pub struct Skips {
    /// Vectors that may be skipped for any reason.
    pub listed: Vec<String>,
    /// Whether any other vector may be skipped for unsupported keys, unless it is in `refused`.
    pub follows_keys: bool,
    pub refused: Vec<String>,
}

/// What the file is to say of one vector.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Record {
    Skipped,
    SkippedForKeys,
    /// It was not run, and the file has so far let it be skipped for its keys.
    MayBeSkippedForKeys,
    /// It is tested, though its keys alone would leave nothing to test.
    Refused,
    Tested,
}

impl Skips {
    /// A test of whether the file expects a skip.
    pub fn expects(&self) -> impl Fn(&VectorResult) -> bool {
        let (listed, refused) = (
            PatternSet::new(&self.listed),
            PatternSet::new(&self.refused),
        );
        move |result| {
            let is_for_keys = self.follows_keys && !result.unsupported.is_empty();
            (is_for_keys && !refused.matches(&result.id)) || listed.matches(&result.id)
        }
    }

    /// The listed patterns that match a vector which was tested.
    pub fn gained<'a>(&self, results: impl Iterator<Item = &'a VectorResult>) -> Vec<String> {
        let listed = PatternSet::new(&self.listed);
        let mut is_gained = vec![false; self.listed.len()];
        for result in results.filter(|result| result.outcome != Outcome::Skip) {
            listed
                .matching(&result.id)
                .into_iter()
                .for_each(|place| is_gained[place] = true);
        }
        let gained = self
            .listed
            .iter()
            .zip(is_gained)
            .filter(|(_, is_gained)| *is_gained);
        gained.map(|(pattern, _)| pattern.clone()).collect()
    }

    /// Blesses the keys too, as these lines depend on them.
    pub fn bless_with(&mut self, keys: &mut UnsupportedKeys, seen: &Seen<'_>, writes: bool) {
        let (listed, refused) = (
            PatternSet::new(&self.listed),
            PatternSet::new(&self.refused),
        );
        let record = |vector: &Vector| match seen.get(&vector.id) {
            Some(result) => match result.outcome {
                Outcome::Skip if result.unsupported.is_empty() => Record::Skipped,
                Outcome::Skip => Record::SkippedForKeys,
                Outcome::Pass if vector.verdict != Verdict::Valid => Record::Refused,
                _ => Record::Tested,
            },
            None if listed.matches(&vector.id) => Record::Skipped,
            None if self.follows_keys
                && could_be_skipped(vector, keys)
                && !refused.matches(&vector.id) =>
            {
                Record::MayBeSkippedForKeys
            }
            None => Record::Refused,
        };
        let mut patterns = self.listed.iter().chain(&self.refused);
        let is_writer = writes || seen.has_pack() || patterns.any(|it| it.contains("/pack/"));
        let packs = is_writer.then(vectors::pack::all).into_iter().flatten();
        let all = vectors::groups().flat_map(vectors::in_group).chain(packs);
        let mut records: Vec<_> = all.map(|vector| (vector, record(vector))).collect();
        keys.bless(seen);
        for (vector, record) in &mut records {
            if *record == Record::Refused && !could_be_skipped(vector, keys) {
                *record = Record::Tested;
            }
        }
        *self = Self::shortest(&records);
    }

    fn shortest(records: &[(&Vector, Record)]) -> Self {
        let patterns = |cover: fn(Record) -> Cover| {
            covering(
                records
                    .iter()
                    .map(|&(vector, record)| (vector, cover(record))),
            )
        };
        let has = |wanted| records.iter().any(|&(_, record)| record == wanted);
        let in_full = || Self {
            listed: patterns(|record| match record {
                Record::Skipped | Record::SkippedForKeys => Cover::Must,
                _ => Cover::MustNot,
            }),
            ..Self::default()
        };
        let by_keys = || Self {
            listed: patterns(|record| match record {
                Record::Skipped => Cover::Must,
                _ => Cover::MustNot,
            }),
            follows_keys: true,
            refused: patterns(|record| match record {
                Record::Refused => Cover::Must,
                Record::SkippedForKeys | Record::MayBeSkippedForKeys => Cover::MustNot,
                Record::Skipped | Record::Tested => Cover::May,
            }),
        };
        if has(Record::MayBeSkippedForKeys) {
            by_keys()
        } else if has(Record::SkippedForKeys) {
            std::cmp::min_by_key(in_full(), by_keys(), |skips| skips.lines().len())
        } else {
            in_full()
        }
    }

    pub fn lines(&self) -> Vec<String> {
        let listed = self.listed.iter().map(String::as_str);
        let skipped = listed.chain(self.follows_keys.then_some(FOR_UNSUPPORTED_KEYS));
        let skipped = skipped.map(|pattern| format!("skipped {pattern}"));
        skipped
            .chain(
                self.refused
                    .iter()
                    .map(|pattern| format!("tested {pattern}")),
            )
            .collect()
    }
}

/// Whether the unsupported keys could leave nothing to judge in an answer to this vector.
fn could_be_skipped(vector: &Vector, keys: &UnsupportedKeys) -> bool {
    let scope = vector.scope();
    if !keys.has_any(scope) {
        return false;
    }
    let is_unsupported = |key: &str| keys.has(scope, key);
    match vector.verdict {
        Verdict::Invalid => keys_of(vector).into_iter().any(is_unsupported),
        _ if vector.set.is_empty() => keys_of(vector).into_iter().all(is_unsupported),
        _ => vector.set.iter().all(|(key, _)| is_unsupported(key)),
    }
}
