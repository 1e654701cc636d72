//! What `check` counts, in one file or in all.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::files::rules::Severity;
use crate::findings::LocalPart;

#[derive(Clone, Copy, Default, Serialize)]
pub struct Severities {
    pub errors: u64,
    pub warnings: u64,
    pub notes: u64,
}

impl Severities {
    pub fn add(&mut self, severity: Severity, count: u64) {
        match severity {
            Severity::Error => self.errors += count,
            Severity::Warning => self.warnings += count,
            Severity::Note => self.notes += count,
        }
    }
}

/// A severity and the id of a rule. One rule may have two severities in a report.
pub type RuleKey = (Severity, &'static str);

#[derive(Default)]
pub struct Counts {
    /// The whole messages of edition 1 and the findings on them, in order of their local parts.
    pub by_local_part: Vec<LocalPartCounts>,
    pub by_rule: BTreeMap<RuleKey, RuleCounts>,
    /// The whole messages of edition 2.
    pub skipped: u64,
}

pub struct LocalPartCounts {
    pub local_part: LocalPart,
    pub messages: u64,
    pub findings: Severities,
}

#[derive(Clone, Copy, Default)]
pub struct RuleCounts {
    pub findings: u64,
    /// Only the summary counts these.
    pub files: u64,
}

impl Counts {
    #[inline]
    pub fn of_local_part(&mut self, local_part: LocalPart) -> &mut LocalPartCounts {
        let index = (self.by_local_part.iter()).position(|row| row.local_part == local_part);
        let index = index.unwrap_or_else(|| self.add_row(local_part));
        &mut self.by_local_part[index]
    }

    /// Adds an empty row in its place, and gives its index.
    #[cold]
    fn add_row(&mut self, local_part: LocalPart) -> usize {
        let index = (self.by_local_part).partition_point(|row| row.local_part < local_part);
        let row = LocalPartCounts {
            local_part,
            messages: 0,
            findings: Severities::default(),
        };
        self.by_local_part.insert(index, row);
        index
    }

    /// Counts a finding, and tells how many of its kind that makes.
    pub fn add_finding(&mut self, key: RuleKey) -> u64 {
        let counts = self.by_rule.entry(key).or_default();
        counts.findings += 1;
        counts.findings
    }

    /// Adds the counts of one file, or of one part of a file.
    pub fn merge(&mut self, other: &Self) {
        for theirs in &other.by_local_part {
            let ours = self.of_local_part(theirs.local_part);
            ours.messages += theirs.messages;
            ours.findings.errors += theirs.findings.errors;
            ours.findings.warnings += theirs.findings.warnings;
            ours.findings.notes += theirs.findings.notes;
        }
        for (key, theirs) in &other.by_rule {
            let ours = self.by_rule.entry(*key).or_default();
            ours.findings += theirs.findings;
            ours.files += 1;
        }
        self.skipped += other.skipped;
    }

    pub fn messages(&self) -> u64 {
        self.by_local_part.iter().map(|row| row.messages).sum()
    }

    pub fn findings(&self) -> Severities {
        let mut total = Severities::default();
        for ((severity, _), counts) in &self.by_rule {
            total.add(*severity, counts.findings);
        }
        total
    }
}
