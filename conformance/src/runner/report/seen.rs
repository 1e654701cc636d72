//! Whether real files have the condition of a cause.

use std::fmt;

use grib1_reference::census;
use serde::{Deserialize, Serialize};

use crate::text::counted;

/// What a census of public files found of the rarest factor of a [`Cause`](super::Cause).
/// `Display` says it in words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Seen {
    /// The files that have the factor. With 0 it was not seen, and may still occur.
    pub files: u32,
    /// The centres that made those files.
    pub centres: u32,
    /// Whether other files may have it too, because the census counts it in several classes.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub at_least: bool,
    /// The factor and its value, written for people.
    pub factor: String,
}

impl Seen {
    pub(crate) fn in_words(seen: Option<&Self>) -> String {
        let unknown = || "the census cannot say whether real files have this".to_owned();
        seen.map_or_else(unknown, Self::to_string)
    }
}

impl fmt::Display for Seen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files = |count: u32| counted(count as usize, "public file");
        match self.files {
            0 => write!(f, "not seen in {}", files(census::total().files))?,
            count => write!(
                f,
                "seen in {}{} from {}",
                if self.at_least { "at least " } else { "" },
                files(count),
                counted(self.centres as usize, "centre")
            )?,
        }
        write!(f, " ({})", self.factor)
    }
}
