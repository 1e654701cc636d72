//! Chooses vectors by level, group, definition, basis and id.

use std::collections::BTreeSet;

use grib1_local_vectors::{self as vectors, Basis, Group, Op, Scope, Vector};

use super::pattern::Pattern;
use super::{Error, Identity, Level};

/// The definitions that every report puts first.
pub const CORE_DEFINITIONS: [u8; 4] = [9, 10, 19, 29];

/// What the user asked for. An empty list puts no limit.
#[derive(Clone, Debug, Default)]
pub struct Selection {
    pub filters: Vec<String>,
    pub groups: Vec<Group>,
    pub definitions: Vec<u8>,
    pub bases: Vec<Basis>,
    pub level: Level,
    /// Vectors to choose from in place of the suite's.
    pub own: Option<&'static [Vector]>,
}

/// What is chosen where the user names no group or no definition.
#[derive(Clone, Debug)]
pub enum Defaults {
    /// The groups that the target declares. A filter cannot go beyond them.
    Declared(Identity),
    /// `local` and these of its definitions, or all if none is listed. A filter can go beyond them,
    /// and only one with `/pack/` in it brings `pack` vectors.
    Local(&'static [u8]),
}

/// The outcome of a selection.
pub struct Chosen {
    /// In the suite's order.
    pub vectors: Vec<&'static Vector>,
    /// The suite's groups of which no vector is chosen.
    pub not_selected: Vec<Group>,
    /// Those of `not_selected` that would have been run, had the target declared them.
    pub undeclared: Vec<Group>,
    pub level: Level,
    /// The suite's groups that were asked for, each with whether that was for `pack`. A group may
    /// have no vector of the level.
    pub selected: Vec<(Group, bool)>,
}

impl Selection {
    /// Finds the mistakes that do not depend on the target.
    pub fn check(&self) -> Result<(), Error> {
        if let Some(unknown) = self.groups.iter().find(|group| group.subject().is_none()) {
            return Err(no_such_group(unknown.as_str()));
        }
        let is_unknown = |number: &&u8| !vectors::definitions().any(|known| known == **number);
        if let Some(unknown) = self.definitions.iter().find(is_unknown) {
            let known = listed(vectors::definitions());
            return Err(Error::Selection(format!(
                "there is no local definition {unknown}; there are {known}"
            )));
        }
        self.patterns().map(drop)
    }

    /// The groups to choose from for every operation but `pack`, in the suite's order.
    pub fn groups(&self, defaults: &Defaults) -> Vec<Group> {
        let is_chosen = |group: &Group| match defaults {
            Defaults::Declared(target) if target.only_packs() && self.own.is_none() => false,
            _ if !self.groups.is_empty() => self.groups.contains(group),
            _ if !self.definitions.is_empty() => *group == Group::LOCAL,
            _ if self.own.is_some() => true,
            Defaults::Declared(target) => target.declared_groups().contains(group),
            Defaults::Local(_) => {
                let prefix = format!("{group}/");
                *group == Group::LOCAL
                    || self
                        .filters
                        .iter()
                        .any(|filter| filter.starts_with(&prefix))
            }
        };
        vectors::groups().filter(is_chosen).collect()
    }

    /// The groups to choose `pack` vectors from, in the suite's order.
    pub fn written_groups(&self, defaults: &Defaults) -> Vec<Group> {
        let is_named = |group: &Group| match self.groups.is_empty() {
            true => self.definitions.is_empty(),
            false => self.groups.contains(group),
        };
        let is_offered = |group: &Group| match defaults {
            Defaults::Declared(target) if target.written_groups().is_empty() => false,
            // To name a group that a writer only reads is not to ask it to write.
            Defaults::Declared(target) => {
                target.claims(*group, Op::Pack)
                    || (self.groups.contains(group) && !target.claims(*group, Op::Decode))
            }
            Defaults::Local(_) => self.filters.iter().any(|filter| names_pack(filter)),
        };
        vectors::groups()
            .filter(is_named)
            .filter(is_offered)
            .collect()
    }

    /// The definitions to choose from in `local` and `fidelity`, in rising order.
    pub fn definitions(&self, defaults: &Defaults) -> Vec<u8> {
        let limit = match defaults {
            Defaults::Local(usual) if self.definitions.is_empty() && self.keeps_to(usual) => usual,
            _ => self.definitions.as_slice(),
        };
        vectors::definitions()
            .filter(|number| allows(limit, number))
            .collect()
    }

    /// Whether no filter names other definitions than these, or needs them to match anything.
    fn keeps_to(&self, definitions: &[u8]) -> bool {
        let keeps_to_them = |pattern: &Pattern| {
            let is_among_them = |vector: &&Vector| {
                !vector.group.has_definitions() || definitions.contains(&vector.definition)
            };
            let mut matched = pattern.vectors().into_iter();
            if pattern.as_str().starts_with('*') || pattern.as_str().starts_with("d*") {
                matched.any(|vector| is_among_them(&vector))
            } else {
                matched.all(|vector| is_among_them(&vector))
            }
        };
        self.own.is_none()
            && self
                .patterns()
                .unwrap_or_default()
                .iter()
                .all(keeps_to_them)
    }

    pub fn choose(&self, defaults: &Defaults) -> Result<Chosen, Error> {
        self.check()?;
        let patterns = self.patterns()?;
        let (groups, definitions) = (self.groups(defaults), self.definitions(defaults));
        let written = self.written_groups(defaults);
        let needs_naming = self.own.is_none() && matches!(defaults, Defaults::Local(_));
        let is_wanted = |vector: &&Vector| {
            let takes = |pattern: &Pattern| {
                pattern.matches(&vector.id)
                    && (vector.op != Op::Pack || !needs_naming || names_pack(pattern.as_str()))
            };
            allows(&self.bases, &vector.basis)
                && (patterns.is_empty() || patterns.iter().any(takes))
        };
        let mut chosen: Vec<_> = match self.own {
            Some(own) => own
                .iter()
                .filter(|vector| self.allows_own(vector))
                .collect(),
            None => candidates(&groups, &written, &definitions, &patterns),
        };
        chosen.retain(is_wanted);
        // An id names the vector itself, as the command that reruns a failure does.
        chosen.retain(|vector| {
            let groups = if vector.op == Op::Pack {
                &written
            } else {
                &groups
            };
            vector.needs.iter().all(|group| groups.contains(group))
                || self.filters.contains(&vector.id)
                || is_empty_alone(vector.group, groups)
        });

        let mut selected = Vec::from_iter(
            BTreeSet::from_iter(chosen.iter().map(|it| (it.op == Op::Pack, it.group)))
                .into_iter()
                .map(|(is_pack, group)| (group, is_pack)),
        );
        selected.retain(|_| self.own.is_none());

        // One mistyped filter among several would otherwise go unnoticed.
        let is_idle = |pattern: &&Pattern| !chosen.iter().any(|vector| pattern.matches(&vector.id));
        if let Some(idle) = patterns.iter().find(is_idle) {
            return Err(self.matches_nothing(idle, &groups, &written));
        }
        if chosen.is_empty() {
            return Err(Error::Selection("no vector is selected".to_owned()));
        }
        chosen.retain(|vector| self.level.has(vector));
        let is_idle = |pattern: &&Pattern| !chosen.iter().any(|vector| pattern.matches(&vector.id));
        if let Some(idle) = patterns.iter().find(is_idle) {
            return Err(self.outside_the_level(&format!("matches {:?}", idle.as_str())));
        }
        if chosen.is_empty() {
            return Err(self.outside_the_level("is selected"));
        }
        let present: BTreeSet<_> = chosen.iter().map(|vector| vector.group).collect();
        let not_selected: Vec<_> = vectors::groups()
            .filter(|group| self.own.is_none() && !present.contains(group))
            .collect();
        let is_left_to_target = self.groups.is_empty() && self.definitions.is_empty();
        let is_undeclared = |group: &Group| {
            let is_unfiltered = patterns.is_empty() && self.bases.is_empty();
            is_left_to_target
                && !groups.contains(group)
                && !written.contains(group)
                && (is_unfiltered
                    || candidates(&[*group], &[], &definitions, &patterns)
                        .iter()
                        .any(is_wanted))
        };
        let undeclared = not_selected.iter().copied().filter(is_undeclared).collect();
        Ok(Chosen {
            vectors: chosen,
            not_selected,
            undeclared,
            level: self.level,
            selected,
        })
    }

    fn outside_the_level(&self, lack: &str) -> Error {
        let level = self.level;
        Error::Selection(format!(
            "no vector of the level {level} {lack}; the level all has some"
        ))
    }

    /// A user's own vector may have a group or definition that the suite lacks.
    fn allows_own(&self, vector: &Vector) -> bool {
        let is_in_group = match self.groups.is_empty() {
            true => self.definitions.is_empty() || vector.group == Group::LOCAL,
            false => self.groups.contains(&vector.group),
        };
        is_in_group
            && (!vector.group.has_definitions() || allows(&self.definitions, &vector.definition))
    }

    fn patterns(&self) -> Result<Vec<Pattern>, Error> {
        let patterns = self.filters.iter().map(|text| Pattern::new(text));
        patterns.collect::<Result<_, _>>().map_err(Error::Selection)
    }

    fn matches_nothing(&self, pattern: &Pattern, groups: &[Group], written: &[Group]) -> Error {
        let text = pattern.as_str();
        let matched = pattern.vectors();
        let only_packs = !matched.is_empty() && matched.iter().all(|vector| vector.op == Op::Pack);
        if only_packs && written.is_empty() && self.own.is_none() {
            return Error::Selection(format!(
                "only pack vectors match {text:?}; a target gets those of the groups in its `writes`, and export those of a filter with /pack/ in it"
            ));
        }
        let groups = if only_packs { written } else { groups };
        let elsewhere = (matched.into_iter())
            .map(|vector| [&[vector.group], vector.needs.as_slice()].concat())
            .find(|needed| !needed.iter().all(|group| groups.contains(group)));
        Error::Selection(match elsewhere.filter(|_| self.own.is_none()) {
            Some(needed) => format!(
                "no vector matches {text:?} in the selected groups; --group {} selects some that do",
                Vec::from_iter(needed.iter().map(Group::as_str)).join(",")
            ),
            None => format!(
                "no vector matches {text:?}; ids look like d10/decode/tubeNumber/max, and * matches any part"
            ),
        })
    }
}

/// The vectors of these groups and definitions, from only those files that a pattern can match.
fn candidates(
    groups: &[Group],
    written: &[Group],
    definitions: &[u8],
    patterns: &[Pattern],
) -> Vec<&'static Vector> {
    let is_needed = |group, number| {
        let mut prefixes = Op::ALL
            .iter()
            .map(|&op| format!("{}/", Scope::new(group, number, op)));
        let may_match = |prefix: String| patterns.iter().any(|it| it.may_start_with(&prefix));
        patterns.is_empty() || prefixes.any(may_match)
    };
    let mut found = Vec::new();
    for group in vectors::groups() {
        let numbers = if group.has_definitions() {
            definitions
        } else {
            &[0]
        };
        let needed = numbers.iter().filter(|&&number| is_needed(group, number));
        if groups.contains(&group) {
            found.extend(
                needed
                    .clone()
                    .flat_map(|&number| vectors::in_definition(group, number)),
            );
        }
        if written.contains(&group) {
            found.extend(
                needed.flat_map(|&number| vectors::in_scope(Scope::new(group, number, Op::Pack))),
            );
        }
    }
    found
}

/// Whether every vector of the group needs one that is not selected. To name `oblate` and no
/// projection is to mean all three.
fn is_empty_alone(group: Group, selected: &[Group]) -> bool {
    let lacks = |vector: &Vector| !vector.needs.iter().all(|it| selected.contains(it));
    group.subject().is_some() && vectors::in_group(group).all(lacks)
}

fn names_pack(filter: &str) -> bool {
    filter.contains("/pack/")
}

/// The groups that the words of `--group` name. `all` is every group of the suite.
pub fn groups_named(names: &[String]) -> Result<Vec<Group>, Error> {
    let mut groups = BTreeSet::new();
    for name in names {
        let mut named = vectors::groups()
            .filter(|group| name == "all" || group.as_str() == name)
            .peekable();
        named.peek().ok_or_else(|| no_such_group(name))?;
        groups.extend(named);
    }
    Ok(groups.into_iter().collect())
}

fn no_such_group(name: &str) -> Error {
    Error::Selection(format!(
        "there is no group {name:?}; there are {}",
        listed(vectors::groups())
    ))
}

fn listed(items: impl Iterator<Item = impl ToString>) -> String {
    Vec::from_iter(items.map(|item| item.to_string())).join(", ")
}

fn allows<T: PartialEq>(list: &[T], item: &T) -> bool {
    list.is_empty() || list.contains(item)
}
