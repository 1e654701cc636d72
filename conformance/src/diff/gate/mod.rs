//! `diff` as a gate: tells the failures that are blessed from those that are new.
//!
//! The condition in a cause's title is worked out from the cases that a seed happened to give, so
//! it cannot name the cause. Each failing case is held against the file's [lines](Line) instead.
//! One that no line explains is reduced to the changes that it needs, and becomes a new line.

mod file;
mod learn;
mod line;

use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use serde::Serialize;

use super::case::{Case, is_irregularity};
use super::probe::Probe;
use crate::runner::{CauseKind, Identity, Outcome, VectorResult};
use crate::text::{printable, printable_path, shortened};
use crate::user_file;
use file::File;
use learn::{Learner, UNREPEATABLE, exception, symptoms};
use line::{ANY, Line};

/// A fault at more scattered numbers than this is taken to come at any number.
const MOST_RANGES: usize = 8;
/// If a range was met less often, other seeds will meet ranges that this one did not.
const LEAST_MEETINGS: usize = 3;

pub struct Gate {
    path: PathBuf,
    pub will_bless: bool,
    file: File,
    /// The file's come first.
    entries: Vec<Entry>,
    mended: Vec<Line>,
}

struct Entry {
    line: Line,
    reason: String,
    is_known: bool,
    /// The failing cases that it explains.
    cases: usize,
    /// For a new line with one need: how many cases each range of its numbers has had.
    meetings: Vec<usize>,
}

/// The index of a line that is not blessed.
pub type NewLine = usize;

/// What the gate has to say beside the new causes.
#[derive(Serialize)]
pub struct Standing {
    pub file: String,
    /// Whether this run wrote the file.
    pub blessed: bool,
    pub known: Vec<Known>,
    /// The lines whose examples no longer fail. They do not fail the gate.
    pub stale: Vec<String>,
}

#[derive(Serialize)]
pub struct Known {
    pub reason: String,
    pub cases: usize,
}

impl Gate {
    pub fn open(path: &Path, will_bless: bool) -> anyhow::Result<Self> {
        let file = File::read(path, will_bless).with_context(|| printable_path(path))?;
        let entry = |(line, reason): (&Line, &str)| Entry::new(line.clone(), Some(reason));
        Ok(Self {
            path: path.to_owned(),
            will_bless,
            entries: file.failures().map(entry).collect(),
            file,
            mended: Vec::new(),
        })
    }

    /// Refuses to bless one library's file with the results of another.
    pub fn check_implementation(&self, identity: &Identity) -> anyhow::Result<()> {
        let name = name_of(identity);
        let blessed = self.file.implementation().unwrap_or(&name);
        ensure!(
            !self.will_bless || blessed == name,
            "{}: it was blessed for {}, but this run tests {name}; check --adapter, --command or --impl, or change its line `implementation`",
            printable_path(&self.path),
            printable(&shortened(blessed, 200)),
        );
        Ok(())
    }

    /// It grows with each way of failing that is met.
    pub fn lines_and_ranges(&self) -> usize {
        let sizes = self.entries.iter().map(|entry| 1 + entry.meetings.len());
        sizes.sum()
    }

    /// Whether a blessed line explains a failure, as far as that shows without a request.
    pub fn knows(&self, case: &Case, result: &VectorResult) -> bool {
        CauseKind::of_failure(result).is_some_and(|kind| {
            let case = Line::of(case, kind, ANY);
            self.explain(&case, result, true).is_ok()
        })
    }

    /// `None` if the case does not fail, or fails in a blessed way.
    pub fn judge(
        &mut self,
        case: &Case,
        result: &VectorResult,
        probe: &mut Probe<'_>,
    ) -> Option<NewLine> {
        let kind = CauseKind::of_failure(result)?;
        let whole = Line::of(case, kind, ANY);
        let explain = |gate: &Self, only_known| gate.explain(&whole, result, only_known);
        let mut explained = explain(self, true).or_else(|_| explain(self, false));
        let index = loop {
            let symptom = &match explained {
                Ok(index) => break index,
                Err(symptom) => symptom,
            };
            let index = self.learn(
                case,
                &mut Learner {
                    probe,
                    kind,
                    symptom,
                    exception: exception(&whole, result),
                },
            );
            // A line without needs explains only its own symptom.
            if !self.entries[index].line.needs.is_empty() {
                break index;
            }
            explained = explain(self, false);
        };
        let entry = &mut self.entries[index];
        entry.count(&whole);
        (!entry.is_known).then_some(index)
    }

    /// The entry that explains a failure, or else the first symptom that none does.
    fn explain(
        &self,
        case: &Line,
        result: &VectorResult,
        only_known: bool,
    ) -> Result<usize, String> {
        let symptoms = symptoms(result, case.kind);
        let (mut left, mut last) = (symptoms.clone(), 0);
        let entries =
            (self.entries.iter().enumerate()).filter(|(_, it)| it.is_known || !only_known);
        let is_new_exception = exception(case, result)
            .is_some_and(|words| entries.clone().all(|(_, it)| it.line.symptom != words));
        for (index, Entry { line, .. }) in entries.filter(|(_, it)| it.line.applies_to(case)) {
            let is_same_crash = line.group.is_none() && !is_new_exception;
            let is_shown = symptoms.contains(&line.symptom);
            // A misread key spoils others. But one that is always wrong must not hide a rarer fault.
            if line.symptom == ANY || is_same_crash || is_shown && !line.needs.is_empty() {
                return Ok(index);
            }
            if left.contains(&line.symptom) {
                left.retain(|symptom| *symptom != line.symptom);
                last = index;
            }
        }
        left.into_iter().next().map_or(Ok(last), Err)
    }

    fn learn(&mut self, case: &Case, learner: &mut Learner<'_, '_>) -> usize {
        let line = learner.line(case);
        let is_same = |entry: &Entry| {
            let own = &entry.line;
            own.is_like(&line)
                && own.keys().eq(line.keys())
                && (own.symptom == line.symptom
                    || line.group.is_none() && learner.exception.is_none())
        };
        let is_unrepeatable = line.keys().eq([UNREPEATABLE]);
        let has_numbers =
            line.needs.len() == 1 && !is_unrepeatable && !line.keys().any(is_irregularity);
        let earlier = self.entries.iter().position(|entry| {
            is_same(entry) && (is_unrepeatable || has_numbers && !entry.meetings.is_empty())
        });
        let index = earlier.unwrap_or_else(|| {
            let reason = self.blessed_relative(&line);
            self.entries
                .push(Entry::new(line.clone(), reason.as_deref()));
            self.entries.len() - 1
        });
        if has_numbers {
            self.entries[index].add_range(&line, learner);
        }
        index
    }

    /// The reason of a blessed fault that a new line is most likely another form of. Some faults
    /// have more forms than any run meets.
    fn blessed_relative(&self, new: &Line) -> Option<String> {
        let blessed = (self.file.failures())
            .filter(|(line, _)| line.is_like(new) && !self.mended.contains(line));
        let mut alike = blessed.filter(|(line, _)| line.symptom == new.symptom);
        let relative =
            if new.keys().eq([UNREPEATABLE]) || new.group.is_none() && new.needs.len() > 1 {
                alike.next()
            } else if new.group.is_some() {
                // Such as a row across 0 degrees, which the corner, the count and the increment decide.
                let many_sided = Vec::from_iter(alike.filter(|(line, _)| line.needs.len() > 1));
                let shares_a_key =
                    |it: &&(&Line, _)| it.0.keys().any(|key| new.keys().any(|own| own == key));
                (many_sided.iter().find(shares_a_key).copied()).filter(|_| many_sided.len() > 1)
            } else {
                None
            };
        relative.map(|(_, reason)| reason.to_owned())
    }

    /// Gives a new line the title of its cause for a reason, unless it has one.
    pub fn name(&mut self, line: NewLine, title: &str) {
        let reason = &mut self.entries[line].reason;
        if reason.is_empty() {
            *reason = printable(title);
        }
    }

    /// Tries the example of each line that starts from one of `starts`. In a bless, a mended line
    /// explains nothing more, so whatever is left of its fault gets a new one.
    pub fn find_mended(&mut self, starts: &[Case], probe: &mut Probe<'_>) {
        for Entry { line, .. } in &self.entries {
            let is_start = |start: &Case| {
                let start = Line::of(start, line.kind, ANY);
                (start.group, start.op) == (line.group, line.op) && start.starts_like(line)
            };
            let is_tested = starts.iter().any(is_start) && !line.keys().eq([UNREPEATABLE]);
            let tried = is_tested
                .then(|| probe.try_case(&line.example()?))
                .flatten();
            let shows = |result: &VectorResult| {
                CauseKind::of_failure(result).is_some_and(|kind| {
                    let is_any = line.symptom == ANY || line.group.is_none();
                    line.is_like(&Line {
                        kind,
                        ..line.clone()
                    }) && (is_any || symptoms(result, kind).contains(&line.symptom))
                })
            };
            // A key that is no longer answered has not been mended.
            let is_answered = |result: &VectorResult| {
                result.outcome != Outcome::Skip && !result.unsupported.contains(&line.symptom)
            };
            if tried.is_some_and(|(_, result)| is_answered(&result) && !shows(&result)) {
                self.mended.push(line.clone());
            }
        }
        if self.will_bless {
            self.entries
                .retain(|entry| !self.mended.contains(&entry.line));
        }
    }

    /// Writes the file if that was asked for and the run `is_whole`.
    pub fn finish(mut self, identity: &Identity, is_whole: bool) -> anyhow::Result<Standing> {
        let blessed = self.will_bless && is_whole;
        if blessed {
            self.entries.iter_mut().for_each(Entry::drop_rare_numbers);
            self.bless(identity)
                .with_context(|| printable_path(&self.path))?;
        }
        let mut known = Vec::<Known>::new();
        for entry in self.entries.iter().filter(|it| it.is_known && it.cases > 0) {
            let (reason, cases) = (entry.reason.clone(), entry.cases);
            match known.iter_mut().find(|it| it.reason == reason) {
                Some(earlier) => earlier.cases += cases,
                None => known.push(Known { reason, cases }),
            }
        }
        Ok(Standing {
            file: self.path.display().to_string(),
            blessed,
            known,
            stale: self.mended.iter().map(Line::to_string).collect(),
        })
    }

    fn bless(&self, identity: &Identity) -> anyhow::Result<()> {
        let _lock = user_file::lock(&self.path)?;
        // Another run may have blessed the file since this one started.
        let file = File::read(&self.path, true)?;
        let new = self.entries.iter().filter(|entry| !entry.is_known);
        let new = Vec::from_iter(new.map(|entry| (&entry.line, entry.reason.as_str())));
        let text = file.blessed(&name_of(identity), &self.mended, &new);
        Ok(user_file::write(&self.path, text.as_bytes())?)
    }
}

fn name_of(identity: &Identity) -> String {
    printable(&identity.name).trim().to_owned()
}

impl Entry {
    /// Only a known line comes with a reason.
    fn new(line: Line, reason: Option<&str>) -> Self {
        Self {
            line,
            reason: reason.unwrap_or_default().to_owned(),
            is_known: reason.is_some(),
            cases: 0,
            meetings: Vec::new(),
        }
    }

    fn count(&mut self, case: &Line) {
        self.cases += 1;
        for (index, meetings) in self.meetings.iter_mut().enumerate() {
            let own = &self.line.needs[0];
            let mut changes = case.needs.iter().map(|need| &need.example);
            let is_met = changes.any(|change| {
                change.key == own.example.key && own.numbers[index].contains(&change.number)
            });
            *meetings += usize::from(is_met);
        }
    }

    /// Takes in the number of another line with the same one need.
    fn add_range(&mut self, other: &Line, learner: &mut Learner<'_, '_>) {
        let (numbers, number) = (
            &mut self.line.needs[0].numbers,
            other.needs[0].example.number,
        );
        // Each try of a crash costs a new start, so no range is searched for.
        let is_fatal = matches!(other.kind, CauseKind::Crash | CauseKind::Timeout);
        if numbers.len() == if is_fatal { 1 } else { MOST_RANGES } {
            numbers.clear();
            return self.meetings.clear();
        }
        numbers.push(if is_fatal {
            number..=number
        } else {
            learner.range(other)
        });
        self.meetings.push(0);
    }

    fn drop_rare_numbers(&mut self) {
        if self.meetings.iter().any(|&count| count < LEAST_MEETINGS) {
            self.line.needs[0].numbers.clear();
        }
    }
}
