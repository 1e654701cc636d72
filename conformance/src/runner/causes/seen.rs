//! Looks the condition of a cause up in the census of real files.
//!
//! The census has a few classes for each factor. A test is *seen* if a whole class passes it, and
//! *not seen* if no part of any class does. In between, as with `P1 is 200 or more` against the
//! class `128 or more`, nothing is claimed.

use std::collections::BTreeSet;

use grib1_local::Table as Layout;
use grib1_reference::census::{self, FactorValues, Feature, LOCAL_DEFINITION};
use grib1_reference::factors::FactorValue;

use super::condition::{self, Check, Test};
use super::table::Table;
use crate::runner::Seen;

/// A fault with no condition is taken for a general one only if so many requests show it.
const FAILURES_OF_A_GENERAL_FAULT: usize = 10;
/// The features that choose which code of a library runs, so that a condition need not name them.
const KINDS_OF_MESSAGE: [&str; 3] = ["grid type", "packing", "constant field"];

/// A cause, as far as the census bears on it.
pub struct Fault<'a> {
    pub table: &'a Table,
    pub condition: &'a [Test],
    /// Whether most requests that meet the condition fail.
    pub is_explained: bool,
    /// The key that goes wrong.
    pub key: Option<&'a str>,
    /// The features of each request that fails.
    pub failures: Vec<&'a [Feature]>,
}

impl Fault<'_> {
    /// The rarest factor. `None` unless the census counts every factor, or did not see one.
    pub fn seen(&self) -> Option<Seen> {
        let tests = self.condition.iter();
        let tests = tests.filter(|test| test.subject(self.table) != "operation");
        let tests = Vec::from_iter(tests.map(|test| self.of_test(test)));
        let local = self.is_about_local_part().then_some(LOCAL_DEFINITION);
        let kinds = KINDS_OF_MESSAGE.into_iter().chain(local);
        let kinds = kinds.filter_map(|name| self.of_kind(name));
        let all = tests.iter().flatten().cloned().chain(kinds);
        let rarest = all.min_by_key(|seen| seen.files)?;

        // A condition may stand in for a rarer factor, unless some failure has none.
        let is_real = |features: &&[Feature]| features.iter().all(|it| it.count().files > 0);
        let is_sure = self.is_explained
            && tests.iter().all(Option::is_some)
            && (!tests.is_empty() || self.failures.len() >= FAILURES_OF_A_GENERAL_FAULT)
            && self.failures.iter().any(is_real);
        (rarest.files == 0 || is_sure).then_some(rarest)
    }

    fn features(&self) -> BTreeSet<&Feature> {
        self.failures.iter().copied().flatten().collect()
    }

    fn each_failure_has(&self, is_wanted: impl Fn(&Feature) -> bool) -> bool {
        (self.failures.iter()).all(|features| features.iter().any(&is_wanted))
    }

    fn is_about_local_part(&self) -> bool {
        let subjects = self.condition.iter().map(|test| test.subject(self.table));
        let keys = Vec::from_iter(subjects.map(|subject| subject as &str).chain(self.key));
        let features = self.features().into_iter();
        features
            .filter(|feature| feature.name == LOCAL_DEFINITION)
            .filter_map(|feature| Layout::definition(feature.value.parse().ok()?))
            .any(|layout| keys.iter().any(|key| layout.row(key).is_some()))
    }

    /// The most widely seen value of a feature that every failure has.
    fn of_kind(&self, name: &str) -> Option<Seen> {
        if !self.each_failure_has(|feature| feature.name == name) {
            return None;
        }
        let values = Vec::from_iter(self.features().into_iter().filter(|it| it.name == name));
        let mut seen = most_seen(values.iter().copied(), values.len())?;
        if seen.files == 0 {
            let mut values = Vec::from_iter(values.iter().map(|it| it.value.to_string()));
            values.sort_by_key(String::len);
            seen.factor = format!("{name} = {}", condition::listed(&values, "or"));
        }
        Some(seen)
    }

    fn of_test(&self, test: &Test) -> Option<Seen> {
        let factor = &*self.table.columns[test.column].name;
        let counts_factor = |feature: &Feature| feature.values_of_factor(factor).is_some();
        // A feature of a grid is counted for each type, and only the types that fail matter.
        let own = Vec::from_iter(self.features().into_iter().filter(|it| counts_factor(it)));
        let names = BTreeSet::from_iter(own.iter().map(|feature| &*feature.name));
        let classes = names.iter().flat_map(|name| census::values_of(name));
        let touched = Vec::from_iter(classes.filter(|it| self.passes(test, it).contains(&true)));
        if touched.is_empty() {
            // Bits per value, say, are counted only in simple packing.
            if own.is_empty() || !self.each_failure_has(counts_factor) {
                return None;
            }
            let words = condition::in_words(&[test.when(self.table)]);
            let types = names.iter().filter_map(|name| name.split_once(": "));
            let types = Vec::from_iter(types.map(|(grid, _)| grid.to_owned()));
            let mut factor = words.trim_start().trim_start_matches("when ").to_owned();
            if !types.is_empty() {
                factor += &format!(", in {}", condition::listed(&types, "or"));
            }
            return Some(Seen {
                files: 0,
                centres: 0,
                at_least: false,
                factor,
            });
        }
        let is_whole =
            |class: &&Feature| own.contains(class) && !self.passes(test, class).contains(&false);
        most_seen(touched.iter().filter(is_whole), touched.len())
    }

    /// Whether the test holds, for the ends of a class and for each value in it that a request had.
    fn passes(&self, test: &Test, class: &Feature) -> Vec<bool> {
        let column = &self.table.columns[test.column];
        let passes = |value: &FactorValue| test.check.admits_value(self.table, value);
        match class.values_of_factor(&column.name) {
            None => Vec::new(),
            Some(FactorValues::Lacking) => vec![test.check == Check::Lacks],
            Some(FactorValues::One(value)) => vec![passes(&value)],
            Some(FactorValues::Between(least, greatest)) => {
                let is_inside = |value: &&FactorValue| matches!(value, FactorValue::Number(number) if (least..=greatest).contains(number));
                let tried = column.levels.iter().map(|&level| &self.table.values[level]);
                let ends = [least, greatest].map(FactorValue::Number);
                ends.iter()
                    .chain(tried.filter(is_inside))
                    .map(passes)
                    .collect()
            }
        }
    }
}

/// The class that most files have, where `all` classes have the factor.
fn most_seen<'a>(classes: impl Iterator<Item = &'a Feature>, all: usize) -> Option<Seen> {
    let class = classes.max_by_key(|class| class.count())?;
    let count = class.count();
    Some(Seen {
        files: count.files,
        centres: count.centres,
        at_least: all > 1 && count.files > 0,
        factor: match &*class.value {
            "yes" => class.name.to_string(),
            value => format!("{} = {value}", class.name),
        },
    })
}
