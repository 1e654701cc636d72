//! A generated case: a vector to start from, changes to its values, and at most one variation.

use std::fmt;

use grib1_local::Key;
use grib1_local_vectors::{Group, Op, Vector};

const LOCAL: &str = "local";
const SET: &str = "set";
const LONGER: &str = "sectionLongerBy";
const SHORTER: &str = "sectionShorterBy";
const SPARE: &str = "spareOctet";
const NEGATIVE_ZERO: &str = "negativeZero";
const OUT_OF_RANGE: &str = "outOfRange";

#[derive(Clone, Debug)]
pub struct Case {
    pub group: Group,
    /// It gives section 1 and, in a group whose packing `diff` cannot write, the rest too.
    pub baseline: &'static Vector,
    pub op: Op,
    /// Changes to the local part. Counts come first, as they move the fields after them.
    pub label: Vec<Change>,
    /// Changes to octets 4-28, the grid and the data.
    pub message: Vec<Change>,
    pub variation: Option<Variation>,
    /// Whether `message` has the changes of `--damage`, which are made to the baseline's own octets.
    pub is_damaged: bool,
}

/// A new number for a field, or for one element of a list. Text changes octet by octet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    pub key: String,
    pub element: usize,
    pub number: i64,
}

/// What takes a case beyond the reading or writing of regular values.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variation {
    /// Decode: the section has so many octets more, or fewer, than it should.
    Length(i64),
    /// Decode: one of the spare octets, counted round, is not zero.
    Spare(usize),
    /// Decode: a signed field is negative zero.
    NegativeZero(String),
    /// Encode: a field is given a number that it cannot hold.
    OutOfRange(Change),
    /// Edit: the one key to set.
    Set(Change),
}

impl Case {
    /// A case that changes nothing yet.
    pub fn new(group: Group, baseline: &'static Vector, op: Op) -> Self {
        Self {
            group,
            baseline,
            op,
            label: Vec::new(),
            message: Vec::new(),
            variation: None,
            is_damaged: false,
        }
    }

    pub fn changes(&self) -> impl Iterator<Item = &Change> {
        self.label.iter().chain(&self.message)
    }

    pub fn changes_key(&self, key: &Key<'_>) -> bool {
        self.changes().any(|change| key.is_named(&change.key))
    }

    /// Each way in which it differs from its baseline, in words.
    pub fn differences(&self) -> Vec<String> {
        let variation = self.variation.iter().map(|variation| match variation {
            Variation::Length(more) => format!("the section's length changed by {more:+}"),
            Variation::Spare(_) => "a spare octet that is not zero".to_owned(),
            Variation::NegativeZero(key) => format!("{key} = negative zero"),
            Variation::OutOfRange(change) => format!("{change}, which is out of range"),
            Variation::Set(change) => format!("an edit that sets {change}"),
        });
        self.changes()
            .map(Change::to_string)
            .chain(variation)
            .collect()
    }

    /// The same as one list, with the names that a gate's file has for them.
    pub fn differences_as_changes(&self) -> Vec<Change> {
        let number = |key: &str, number| Change {
            key: key.to_owned(),
            element: 0,
            number,
        };
        let marked = |mark, change: &Change| Change {
            key: format!("{mark}:{}", change.key),
            ..change.clone()
        };
        let variation = self.variation.iter().map(|variation| match variation {
            &Variation::Length(more @ 0..) => number(LONGER, more),
            &Variation::Length(more) => number(SHORTER, -more),
            &Variation::Spare(place) => number(SPARE, place as i64),
            Variation::NegativeZero(key) => marked(NEGATIVE_ZERO, &number(key, 0)),
            Variation::OutOfRange(change) => marked(OUT_OF_RANGE, change),
            Variation::Set(change) => marked(SET, change),
        });
        let label = self.label.iter().map(|change| marked(LOCAL, change));
        label.chain(self.message.clone()).chain(variation).collect()
    }

    /// Its starting point with changes that are named as above.
    pub fn with_only(&self, changes: impl IntoIterator<Item = Change>) -> Self {
        let mut case = Self {
            is_damaged: self.is_damaged,
            ..Self::new(self.group, self.baseline, self.op)
        };
        for change in changes {
            let (mark, key) = change.key.split_once(':').unwrap_or((&change.key, ""));
            let bare = Change {
                key: key.to_owned(),
                ..change
            };
            match mark {
                LOCAL => case.label.push(bare),
                LONGER => case.variation = Some(Variation::Length(bare.number)),
                SHORTER => case.variation = Some(Variation::Length(bare.number.saturating_neg())),
                SPARE => case.variation = Some(Variation::Spare(bare.number as usize)),
                NEGATIVE_ZERO => case.variation = Some(Variation::NegativeZero(bare.key)),
                OUT_OF_RANGE => case.variation = Some(Variation::OutOfRange(bare)),
                SET => case.variation = Some(Variation::Set(bare)),
                _ => case.message.push(change),
            }
        }
        case
    }
}

/// Whether a change of this name makes a case irregular or invalid.
pub fn is_irregularity(name: &str) -> bool {
    matches!(
        name.split(':').next(),
        Some(LONGER | SHORTER | SPARE | NEGATIVE_ZERO | OUT_OF_RANGE)
    )
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.element {
            0 => write!(f, "{} = {}", self.key, self.number),
            element => write!(f, "{}[{element}] = {}", self.key, self.number),
        }
    }
}
