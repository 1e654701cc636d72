//! Which version of the suite has blessed which vectors.
//!
//! A vector that is newer than its blessing cannot fail the gate, nor can a warning that its blessing
//! did not record. So a version must never be recorded for a vector that was not run, and must always
//! be recorded for one that was.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use grib1_local_vectors::{self as vectors, Group, Vector};

use super::patterns::{Cover, PatternSet, covering};
use super::seen::Seen;

/// Every release before this one.
const EARLIER_RELEASES: [Version; 2] = [Version::FIRST, Version::SECOND];

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version([u32; 3]);

impl Version {
    pub const FIRST: Self = Self([1, 0, 0]);
    pub const SECOND: Self = Self([1, 1, 0]);
    /// Earlier versions recorded warnings only with `--strict`.
    pub const RECORDS_WARNINGS: Self = Self([1, 2, 0]);

    fn parse(text: &str) -> Option<Self> {
        let numbers: Option<Vec<u32>> = text.split('.').map(|part| part.parse().ok()).collect();
        numbers?.try_into().ok().map(Self)
    }

    /// A version that was released, or one that may yet be.
    pub fn of_release(text: &str) -> Result<Self, String> {
        let version = Self::parse(text).ok_or("expected a version such as 1.0.0")?;
        if version >= Self::current() || EARLIER_RELEASES.contains(&version) {
            return Ok(version);
        }
        let earlier = EARLIER_RELEASES
            .map(|release| release.to_string())
            .join(", ");
        let current = Self::current();
        Err(format!(
            "the suite never had version {version}; its releases are {earlier} and {current}"
        ))
    }

    pub fn current() -> Self {
        Self::parse(vectors::VERSION).expect("the suite's version has three numbers")
    }

    /// The version that added a vector, or that last corrected it.
    fn of_vector(vector: &Vector) -> Option<Self> {
        Self::parse(vector.corrected.as_ref().unwrap_or(&vector.since))
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [major, minor, patch] = self.0;
        write!(f, "{major}.{minor}.{patch}")
    }
}

#[derive(Debug, Default)]
pub struct Blessings {
    /// The version for the groups that are not listed. Without one, no vector counts as newer.
    pub suite: Option<Version>,
    pub groups: BTreeMap<Group, GroupBlessing>,
    /// Patterns for the parts of a group that a later version has blessed.
    pub parts: Vec<(String, Version)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct GroupBlessing {
    pub version: Version,
    /// False if only `--group` had selected it.
    pub was_declared: bool,
}

impl Blessings {
    /// What a file without a `group` line has blessed, as every file of version 1.0.0 is.
    pub fn implied_groups(&self) -> BTreeMap<Group, GroupBlessing> {
        let local = |version| {
            (
                Group::LOCAL,
                GroupBlessing {
                    version,
                    was_declared: true,
                },
            )
        };
        self.suite.map(local).into_iter().collect()
    }

    /// The latest version in the file, if it is later than this release.
    pub fn later_version(&self) -> Option<Version> {
        let groups = self.groups.values().map(|group| group.version);
        let parts = self.parts.iter().map(|&(_, version)| version);
        let latest = groups.chain(parts).chain(self.suite).max();
        latest.filter(|&version| version > Version::current())
    }

    pub fn version_of(&self, group: Group) -> Option<Version> {
        self.groups
            .get(&group)
            .map(|group| group.version)
            .or(self.suite)
    }

    /// A function that gives the version that last blessed a vector, or else its group.
    fn last_version(&self) -> impl Fn(&Vector, Option<Version>) -> Option<Version> {
        let parts = PatternSet::new(self.parts.iter().map(|(pattern, _)| pattern));
        move |vector, of_group| {
            let places = parts.matching(&vector.id).into_iter();
            places
                .map(|place| self.parts[place].1)
                .chain(of_group)
                .max()
        }
    }

    /// A test of whether a vector was added or corrected after it was last blessed.
    pub fn is_newer(&self) -> impl Fn(&Vector) -> bool {
        let last_version = self.last_version();
        move |vector| {
            let of_group = self.version_of(vector.group);
            of_group.is_some() && Version::of_vector(vector) > last_version(vector, of_group)
        }
    }

    /// A test of whether the file would have an entry for a vector that warned when it was blessed.
    pub fn records_warnings(&self) -> impl Fn(&Vector) -> bool {
        let last_version = self.last_version();
        move |vector| {
            let of_group = self.groups.get(&vector.group).map(|group| group.version);
            last_version(vector, of_group) >= Some(Version::RECORDS_WARNINGS)
        }
    }

    /// The blessed groups that are no longer declared, unless the command line left them out.
    pub fn lost_groups(
        &self,
        seen: &Seen<'_>,
        declared: &[Group],
        passed_over: &[Group],
    ) -> Vec<Group> {
        let lost = self.groups.iter().filter(|&(group, blessing)| {
            let was_forced = seen.groups.contains(group) && !declared.contains(group);
            passed_over.contains(group) || (was_forced && blessing.was_declared)
        });
        lost.map(|(&group, _)| group).collect()
    }

    /// Records this version for what the run has seen, and forgets the groups in `passed_over`.
    pub fn bless(&mut self, seen: &Seen<'_>, declared: &[Group], passed_over: &[Group]) {
        let current = Version::current();
        self.suite.get_or_insert(current);
        self.groups.retain(|group, _| !passed_over.contains(group));

        let mut relevant: BTreeSet<_> = self.groups.keys().chain(declared).copied().collect();
        relevant.extend(&seen.groups);
        let covers = self.covers(&relevant, seen);
        let unfinished: BTreeSet<_> = (covers.iter())
            .filter(|(_, cover)| *cover == Cover::MustNot)
            .map(|(vector, _)| vector.group)
            .collect();

        for &group in &seen.groups {
            let old = self
                .version_of(group)
                .filter(|_| unfinished.contains(&group));
            let blessing = GroupBlessing {
                version: old.unwrap_or(current),
                was_declared: declared.contains(&group),
            };
            self.groups.insert(group, blessing);
        }
        if unfinished.is_empty() {
            self.suite = Some(current);
            self.groups
                .values_mut()
                .for_each(|group| group.version = current);
        }
        let mut in_part = covers;
        in_part.retain(|(vector, _)| self.version_of(vector.group) < Some(current));
        let mut parts = self.earlier_parts(&in_part);
        parts.extend(
            covering(in_part)
                .into_iter()
                .map(|pattern| (pattern, current)),
        );
        self.parts = parts;
    }

    /// The parts of earlier versions that still speak for a vector.
    fn earlier_parts(&self, covers: &[(&Vector, Cover)]) -> Vec<(String, Version)> {
        let patterns = PatternSet::new(self.parts.iter().map(|(pattern, _)| pattern));
        let left = covers.iter().filter(|(_, cover)| *cover == Cover::MustNot);
        let places: BTreeSet<_> = left
            .flat_map(|(vector, _)| patterns.matching(&vector.id))
            .collect();
        places
            .into_iter()
            .map(|place| self.parts[place].clone())
            .collect()
    }

    /// For each vector of those groups that an earlier version blessed, whether this one has.
    fn covers(&self, groups: &BTreeSet<Group>, seen: &Seen<'_>) -> Vec<(&'static Vector, Cover)> {
        let (current, last_version) = (Some(Version::current()), self.last_version());
        let cover = |vector: &Vector| {
            let of_group = self.version_of(vector.group);
            let last = last_version(vector, of_group);
            // A blessing before this version leaves the vector's failures or warnings unchecked.
            let needed = Version::of_vector(vector).max(Some(Version::RECORDS_WARNINGS));
            if needed <= of_group {
                Cover::May
            } else if last >= current || seen.get(&vector.id).is_some() {
                Cover::Must
            } else if vector.needs.iter().all(|group| groups.contains(group)) {
                Cover::MustNot
            } else {
                Cover::May
            }
        };
        let packs = seen.has_pack() || self.parts.iter().any(|part| part.0.contains("/pack/"));
        let older = groups
            .iter()
            .filter(|&&group| self.version_of(group) < current);
        let vectors = older.flat_map(|&group| {
            let packs = if packs {
                vectors::pack::in_group(group)
            } else {
                &[]
            };
            vectors::in_group(group).chain(packs)
        });
        vectors.map(|vector| (vector, cover(vector))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_version_that_added_or_corrected_a_vector_is_a_release() {
        for vector in vectors::groups().flat_map(vectors::in_group) {
            for version in vector.corrected.iter().chain([&vector.since]) {
                assert!(Version::of_release(version).unwrap() <= Version::current());
            }
        }
    }
}
