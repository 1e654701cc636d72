//! The levels of the suite. `common.tsv` lists the vectors of `common`, each with why it is there.
//!
//! The list is stored so that a run need not read every vector to know it. The rule that makes it is
//! in `tests/zoo/level/`, which fails if the list is not current.

use std::collections::HashSet;
use std::fmt;
use std::sync::LazyLock;

use grib1_local_vectors::{Id, Op, Scope, Vector};
use serde::{Deserialize, Serialize};

/// How much of the suite to run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// Valid vectors of the kinds that real files have, at most 1,000.
    Common,
    /// Every vector.
    #[default]
    All,
}

/// The ids of the level `common`.
pub fn common_ids() -> impl Iterator<Item = &'static str> {
    let lines = include_str!("../../common.tsv").lines();
    (lines.filter(|line| !line.starts_with('#'))).filter_map(|line| line.split('\t').next())
}

impl Level {
    /// Whether the vector is of this level. A message that `--save-written` kept has the level of
    /// its `pack` vector.
    pub fn has(self, vector: &Vector) -> bool {
        self.has_id(&vector.id, vector.written_by.is_some())
    }

    pub(crate) fn has_id(self, id: &str, is_saved: bool) -> bool {
        static COMMON: LazyLock<HashSet<&str>> = LazyLock::new(|| common_ids().collect());
        match self {
            Self::All => true,
            Self::Common if is_saved => pack_id(id).is_some_and(|id| COMMON.contains(&*id)),
            Self::Common => COMMON.contains(id),
        }
    }

    pub(crate) fn is_all(&self) -> bool {
        *self == Self::All
    }
}

/// From `time/decode/by-mylib-1.2/step/1-hour` to `time/pack/step/1-hour`.
fn pack_id(saved: &str) -> Option<String> {
    let Id { scope, name, .. } = Id::parse(saved)?;
    let scope = Scope::new(scope.group, scope.definition, Op::Pack);
    Some(Id::new(scope, name.split_once('/')?.1).to_string())
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if self.is_all() { "all" } else { "common" })
    }
}
