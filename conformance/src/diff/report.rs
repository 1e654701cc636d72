//! What `diff` prints.

use std::collections::BTreeSet;

use grib1_local_vectors::{DIGEST, Group, VERSION};
use serde_json::{Value as Json, json};

use super::files::{Archive, Reason, Tally};
use super::{Disagreement, Findings, Standing};
use crate::runner::Identity;
use crate::runner::report::details::details;
use crate::text::{counted, printable};

/// A finished run of `diff`.
pub struct Report {
    pub identity: Identity,
    pub damages: bool,
    pub seed: u64,
    pub findings: Findings,
    pub gate: Option<Standing>,
}

impl Report {
    pub fn conforms(&self) -> bool {
        let is_blessed = self.gate.as_ref().is_some_and(|gate| gate.blessed);
        (is_blessed || self.findings.disagreements.is_empty()) && self.findings.gave_up.is_none()
    }

    pub fn json(&self) -> Json {
        let Findings {
            summary, archive, ..
        } = &self.findings;
        let mut report = json!({
            "suite": {"version": VERSION, "digest": DIGEST},
            "implementation": self.identity,
            "mode": match (archive, self.damages) {
                (Some(_), _) => "files",
                (_, true) => "damage",
                _ => "cases",
            },
            "seed": archive.is_none().then_some(self.seed),
            "summary": summary,
            "allowed_refusals": self.findings.allowed_refusals,
            "unsupported": self.findings.unsupported,
            "causes": self.findings.disagreements,
            "archive": archive,
            "gate": self.gate,
            "gave_up": self.findings.gave_up,
        });
        report
            .as_object_mut()
            .into_iter()
            .for_each(|it| it.retain(|_, value| !value.is_null()));
        report
    }

    pub fn text(&self) -> String {
        let Identity { name, version, .. } = &self.identity;
        let subject = match (&self.findings.archive, self.damages) {
            (Some(archive), _) => format!(
                "against our reader, on {}",
                counted(archive.files as usize, "file")
            ),
            (_, true) => format!("on damaged messages, seed {}", self.seed),
            _ => format!("against our codec, seed {}", self.seed),
        };
        let mut lines = vec![format!("{} {subject}", format!("{name} {version}").trim())];
        lines.extend(self.findings.disagreements.iter().flat_map(cause_lines));
        lines.extend(self.gate.iter().flat_map(gate_lines));
        match &self.findings.archive {
            Some(archive) => lines.extend(archive_lines(archive, &self.findings.unsupported)),
            None => lines.push(String::new()),
        }
        lines.push(self.totals());
        lines.extend(
            self.findings
                .gave_up
                .iter()
                .map(|why| format!("gave up: {why}")),
        );
        let blessed = self.gate.iter().filter(|gate| gate.blessed);
        lines.extend(blessed.map(|gate| format!("blessed {}", gate.file)));
        lines.iter().map(|line| printable(line) + "\n").collect()
    }

    fn totals(&self) -> String {
        let Findings {
            summary,
            allowed_refusals: refusals,
            ..
        } = self.findings;
        let noun = if self.findings.archive.is_some() {
            "request"
        } else {
            "case"
        };
        let (cases, skipped, failed) = (
            counted(summary.total(), noun),
            summary.skip,
            summary.failures(),
        );
        let answered = summary.pass + summary.warn - refusals;
        let noun = if self.gate.is_some() {
            "new cause"
        } else {
            "cause"
        };
        let causes = counted(self.findings.disagreements.len(), noun);
        match self.damages {
            true => format!(
                "{cases}: {answered} answered, {refusals} refused, {skipped} skipped, {failed} crashed or hung, with {causes}"
            ),
            false => format!(
                "{cases}: {answered} agreed, {} only partly compared, {refusals} refused where that is allowed, {skipped} skipped, {failed} disagreed, with {causes}",
                summary.partial
            ),
        }
    }
}

fn cause_lines(cause: &Disagreement) -> Vec<String> {
    let result = &cause.result;
    let groups = Vec::from_iter(cause.groups.iter().map(Group::as_str)).join(" and ");
    let (count, example) = match &cause.in_files {
        Some(tally) => (counted(tally.messages as usize, "message"), place(tally)),
        None => (counted(cause.cases, "case"), result.id.clone()),
    };
    let mut extent = format!("{count} in {groups}");
    if !cause.definitions.is_empty() {
        extent += &format!(", {}", counted(cause.definitions.len(), "definition"));
    }
    let outcome = result.outcome.as_str().to_uppercase();
    let mut lines = vec![
        String::new(),
        format!("{outcome} {}: {extent}", cause.title),
    ];
    lines.extend(cause.seen.iter().map(|seen| format!("  {seen}")));
    lines.push(format!("  {example} ({})", result.verdict));
    lines.extend(details(result).iter().map(|line| format!("    {line}")));
    lines
}

fn gate_lines(gate: &Standing) -> Vec<String> {
    let known =
        (gate.known.iter()).map(|it| format!("{}: {}", counted(it.cases, "case"), it.reason));
    let stale = match gate.blessed {
        true => "NO LONGER FAILING, and removed from the file",
        false => "NO LONGER FAILING, which --bless removes from the file",
    };
    [
        block("KNOWN", known),
        block(stale, gate.stale.iter().cloned()),
    ]
    .concat()
}

fn archive_lines(archive: &Archive, unsupported: &BTreeSet<String>) -> Vec<String> {
    let keys = Vec::from_iter(unsupported.iter().map(String::as_str)).join(", ");
    let keys = (!keys.is_empty()).then(|| format!("keys that the library lacks: {keys}"));
    let line = |Reason { reason, tally }: &Reason| {
        format!(
            "{reason}: {}, first in {}",
            counted(tally.messages as usize, "message"),
            place(tally)
        )
    };
    let apart: u64 = archive.apart.iter().map(|it| it.tally.messages).sum();
    let totals = format!(
        "{}: {apart} set apart, {} sent, of {}",
        counted(archive.messages as usize, "message"),
        archive.sent,
        counted(archive.shapes as usize, "shape"),
    );
    [
        block(
            "SET APART, and not held against the library",
            archive.apart.iter().map(line),
        ),
        block(
            "NOT COMPARED",
            archive.not_compared.iter().map(line).chain(keys),
        ),
        vec![String::new(), totals],
    ]
    .concat()
}

fn place(tally: &Tally) -> String {
    format!("{}, offset {}", tally.file, tally.offset)
}

/// Nothing if there are no items.
fn block(heading: &str, items: impl Iterator<Item = String>) -> Vec<String> {
    let mut lines = vec![String::new(), heading.to_owned()];
    lines.extend(items.map(|item| format!("  {item}")));
    if lines.len() > 2 { lines } else { Vec::new() }
}
