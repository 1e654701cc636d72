//! Checks one file or a part of one, or finishes one folder.

use std::io;
use std::ops::Range;

use super::content;
use super::counts::Counts;
use super::expect::Sighting;
use super::policy::Policy;
use super::required::check_entry;
use crate::files::inputs::Input;
use crate::files::progress::Progress;
use crate::files::rules::{self, Severity};
use crate::files::{Damage, Entry, Message, Remains, Scanner};
use crate::findings::{Finding, LocalPart, SoundGrid};
use crate::scan::RemainsKind;

/// The part of a file that is all of it.
pub const WHOLE: Range<u64> = 0..u64::MAX;
/// How many of the octets at fault are kept to be shown.
const EXCERPT_LENGTH: usize = 16;

/// A finding as it is to be reported.
pub struct Reported {
    pub finding: Finding,
    pub severity: Severity,
    /// The first of the octets at fault.
    pub excerpt: Vec<u8>,
}

/// What the check of a file passes on to the report.
pub enum Found {
    Finding(Reported),
    Message(Sighting),
}

/// What is known of a file once it has been read.
#[derive(Default)]
pub struct Outcome {
    pub counts: Counts,
    pub holds_grib: bool,
    /// Why it could not be read to its end.
    pub read_error: Option<io::Error>,
    /// The offset of the first message after the part that was checked.
    pub next_message: Option<u64>,
}

impl Outcome {
    pub fn add_next_part(&mut self, part: Self) {
        self.counts.merge(&part.counts);
        self.holds_grib |= part.holds_grib;
        (self.read_error, self.next_message) = (part.read_error, part.next_message);
    }
}

/// How to check each file.
#[derive(Clone, Copy)]
pub struct Checker<'a> {
    pub policy: &'a Policy,
    /// So many findings of each rule in a file are reported, and the others only counted.
    pub reported_per_rule: u64,
    pub progress: &'a Progress,
}

/// Takes all that is found. Its error ends the check.
pub type Sink<'a> = dyn FnMut(Found) -> io::Result<()> + 'a;

impl Checker<'_> {
    /// Checks the messages that start in `part`, and what lies after each. Unless the part starts
    /// the file, it starts with a message.
    pub fn file(self, input: &Input, part: Range<u64>, sink: &mut Sink<'_>) -> io::Result<Outcome> {
        let mut check = FileCheck::new(self, input, sink);
        let scanner = input.open(self.progress).and_then(|mut scanner| {
            if part.start > 0 {
                scanner.jump_to_start(part.start)?;
                check.outcome.holds_grib = true;
            }
            Ok(scanner.with_remains())
        });
        match scanner {
            Ok(scanner) => check.scan(scanner, part.end)?,
            Err(error) => check.outcome.read_error = Some(error),
        }
        Ok(check.outcome)
    }

    /// Reports findings on a whole folder, or on all the inputs together.
    pub fn overall(
        self,
        input: &Input,
        findings: Vec<Finding>,
        sink: &mut Sink<'_>,
    ) -> io::Result<Outcome> {
        let mut check = FileCheck::new(self, input, sink);
        findings
            .into_iter()
            .try_for_each(|it| check.report_one(it))?;
        Ok(check.outcome)
    }
}

struct FileCheck<'a, 's> {
    checker: Checker<'a>,
    input: &'a Input,
    sink: &'a mut Sink<'s>,
    outcome: Outcome,
}

impl<'a, 's> FileCheck<'a, 's> {
    fn new(checker: Checker<'a>, input: &'a Input, sink: &'a mut Sink<'s>) -> Self {
        Self {
            checker,
            input,
            sink,
            outcome: Outcome::default(),
        }
    }

    fn scan(&mut self, mut scanner: Scanner<'_>, end: u64) -> io::Result<()> {
        // Any binary file may hold a `7777`, so remains count only if a message follows them.
        let mut leading_remains = None;
        let (mut findings, mut sound_grid) = (Vec::new(), SoundGrid::default());
        loop {
            // The entry is slow to move, so it stays where it is.
            let next = scanner.next_entry();
            let entry = match next {
                Ok(Some(ref entry)) => entry,
                Ok(None) if self.outcome.holds_grib => return Ok(()),
                Ok(None) => return self.report_no_grib(leading_remains, scanner.sample()),
                Err(error) => {
                    self.outcome.read_error = Some(error);
                    return Ok(());
                }
            };
            if let Entry::Message(Message { offset, .. })
            | Entry::Edition2 { offset, .. }
            | Entry::Damaged(Damage { offset, .. }) = *entry
                && offset >= end
            {
                self.outcome.next_message = Some(offset);
                return Ok(());
            }
            if !self.outcome.holds_grib {
                match *entry {
                    Entry::Remains(remains)
                        if !matches!(remains.kind, RemainsKind::TextMode(_)) =>
                    {
                        leading_remains = Some(remains);
                        continue;
                    }
                    Entry::Compressed(_) => return self.report_compressed(entry),
                    _ => self.outcome.holds_grib = true,
                }
                if let Some(remains) = leading_remains {
                    self.report(&mut Entry::Remains(remains).findings(), None)?;
                }
            }
            let local_part = check_entry(
                entry,
                &self.checker.policy.required,
                &mut sound_grid,
                &mut findings,
            );
            let message = match (entry, local_part) {
                (Entry::Message(message), Some(local_part)) => {
                    self.outcome.counts.of_local_part(local_part).messages += 1;
                    Some((message, local_part))
                }
                _ => None,
            };
            self.outcome.counts.skipped += u64::from(matches!(entry, Entry::Edition2 { .. }));
            if !findings.is_empty() {
                self.report(&mut findings, message)?;
            }
            let expected = &self.checker.policy.expected;
            if !expected.is_empty()
                && let Some(sighting) = expected.sighting(entry)
            {
                (self.sink)(Found::Message(sighting))?;
            }
        }
    }

    fn report_no_grib(&mut self, remains: Option<Remains>, sample: &[u8]) -> io::Result<()> {
        let description = content::describe(sample);
        let description = match remains.map(|remains| remains.kind) {
            Some(RemainsKind::Edition(edition)) => format!("GRIB of edition {edition}"),
            Some(_) if description == content::BINARY => "a message that has lost its start".into(),
            _ => description.into(),
        };
        let rule = match remains {
            _ if self.checker.policy.needs_grib(self.input) => &rules::NO_GRIB,
            _ if content::is_named_like_grib(&self.input.name) => &rules::NOT_GRIB,
            Some(remains) if matches!(remains.kind, RemainsKind::Edition(_)) => {
                return self.report(&mut Entry::Remains(remains).findings(), None);
            }
            _ => return Ok(()),
        };
        let text =
            format!("found no GRIB message of edition 1 or 2; the input seems to be {description}");
        self.report_one(Finding::new(0, rule, text))
    }

    fn report_compressed(&mut self, entry: &Entry<'_>) -> io::Result<()> {
        let mut findings = entry.findings();
        if !self.checker.policy.needs_grib(self.input)
            && content::is_named_like_grib(&self.input.name)
        {
            findings
                .iter_mut()
                .for_each(|finding| finding.rule = &rules::NOT_GRIB);
        }
        self.report(&mut findings, None)
    }

    fn report_one(&mut self, finding: Finding) -> io::Result<()> {
        self.report(&mut vec![finding], None)
    }

    /// Counts and reports the findings of one entry, and leaves `findings` empty.
    fn report(
        &mut self,
        findings: &mut Vec<Finding>,
        message: Option<(&Message<'_>, LocalPart)>,
    ) -> io::Result<()> {
        let (policy, counts) = (self.checker.policy, &mut self.outcome.counts);
        let usual = |finding: &Finding| match finding.rule {
            // A folder may well hold archives that are no part of a delivery.
            rule if !policy.needs_grib(self.input) && rule.id == rules::COMPRESSED_FILE.id => {
                Severity::Note
            }
            rule => rule.severity,
        };
        // A real error comes before a finding that is only denied.
        if findings.len() > 1 {
            findings.sort_by_key(|finding| usual(finding) != Severity::Error);
        }
        let mut has_error = false;
        for finding in findings.drain(..) {
            let Some(severity) = policy.severity(finding.rule, usual(&finding), has_error) else {
                continue;
            };
            has_error |= severity == Severity::Error;
            if let Some((_, local_part)) = message {
                counts.of_local_part(local_part).findings.add(severity, 1);
            }
            if counts.add_finding((severity, finding.rule.id)) <= self.checker.reported_per_rule {
                let octets = message.and_then(|(message, _)| octets_at_fault(message, &finding));
                let excerpt = octets
                    .unwrap_or_default()
                    .iter()
                    .take(EXCERPT_LENGTH)
                    .copied()
                    .collect();
                (self.sink)(Found::Finding(Reported {
                    finding,
                    severity,
                    excerpt,
                }))?;
            }
        }
        Ok(())
    }
}

fn octets_at_fault<'m>(message: &Message<'m>, finding: &Finding) -> Option<&'m [u8]> {
    let section = match finding.section? {
        1 => message.section1,
        2 => message.sections()?.grid?,
        3 => message.sections()?.bitmap?,
        _ => message.sections()?.data,
    };
    section.get(finding.section_octets?.indices())
}
