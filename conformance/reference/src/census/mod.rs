//! What real files hold: a census of public files, and the same features of any message.
//!
//! The census counts, for each value of a *feature* such as `bits per value`, the centres and the
//! files that have it. A feature is a [factor](crate::factors) whose values are put into a few
//! classes. The files are mostly test data of open-source projects, so a value that the census
//! lacks was not seen, and may still occur.
//!
//! ```
//! use grib1_reference::{Description, census};
//!
//! let is_common = |message: &[u8]| census::of_message(message).iter().all(|it| it.is_common());
//! assert!(is_common(&Description::default().build()?));
//! assert!(!is_common(&Description::default().with("scanningMode", 128)?.build()?));
//! # Ok::<(), grib1_reference::Error>(())
//! ```

mod factor_values;
mod features;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::LazyLock;

pub use factor_values::FactorValues;
pub use features::{of_gap, of_message};

/// The census as tab-separated text: a heading, and then feature, value, centres, files and messages.
pub const TABLE: &str = include_str!("census.tsv");

/// The feature whose value is the number of ECMWF's local definition.
pub const LOCAL_DEFINITION: &str = "ECMWF local definition";

/// One value of one feature.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Feature {
    /// Its name in the census, such as `binary scale`.
    pub name: Cow<'static, str>,
    /// Its value, such as `negative`.
    pub value: Cow<'static, str>,
}

/// How widely something was seen.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Count {
    /// The files that have it.
    pub files: u32,
    /// The centres that made those files.
    pub centres: u32,
}

type Counts = BTreeMap<&'static str, BTreeMap<&'static str, Count>>;

static COUNTS: LazyLock<Counts> = LazyLock::new(|| {
    let mut counts = Counts::new();
    for line in TABLE.lines() {
        if let [name, value, centres, files, _] = Vec::from_iter(line.split('\t'))[..]
            && let (Ok(centres), Ok(files)) = (centres.parse(), files.parse())
        {
            let values = counts.entry(name).or_default();
            values.insert(value, Count { files, centres });
        }
    }
    counts
});

/// All the files of the census, and their centres.
pub fn total() -> Count {
    Feature::new("all", "all").count()
}

/// Every value that the census saw of the feature with this name.
pub fn values_of(name: &str) -> impl Iterator<Item = Feature> {
    let values = COUNTS.get_key_value(name).into_iter();
    values.flat_map(|(&name, values)| values.keys().map(move |&value| Feature::new(name, value)))
}

impl Feature {
    fn new(name: impl Into<Cow<'static, str>>, value: impl Into<Cow<'static, str>>) -> Self {
        let (name, value) = (name.into(), value.into());
        Self { name, value }
    }

    /// The files and centres that have this value. Both are 0 if it was not seen.
    pub fn count(&self) -> Count {
        let count = || COUNTS.get(&*self.name)?.get(&*self.value).copied();
        count().unwrap_or_default()
    }

    /// Whether files of two centres have this value, or five files. Any local part is common, since
    /// the census has few of the products that the definitions are for.
    pub fn is_common(&self) -> bool {
        let Count { files, centres } = self.count();
        centres >= 2 || files >= 5 || self.name == LOCAL_DEFINITION
    }
}
