//! Every writer against every reader: a row for each writer whose saved messages were read.

use std::collections::BTreeMap;

use super::cell::{Cell, CellCause, State};
use super::{Row, Section, Shown};
use crate::runner::{Failure, Report, VectorResult};

pub const TITLE: &str = "Fields of each writer, in each reader";
pub const FIGURES: &str = "Beside W and R, a number counts fields. The fault is the writer's if its message failed the test of writing it, and otherwise the reader's.";
pub const STATES: [State; 2] = [State::WriterAtFault, State::ReaderAtFault];

/// Whether the report is of a run on messages that `--save-written` kept.
pub fn is_of_saved(report: &Report) -> bool {
    report
        .results
        .iter()
        .any(|result| result.written_by.is_some())
}

pub fn is_same_library(one: &Report, other: &Report) -> bool {
    let [one, other] = [one, other].map(|report| &report.implementation);
    (&one.name, &one.version, &one.settings) == (&other.name, &other.version, &other.settings)
}

/// `readers` are the reports that head the columns.
pub fn section<'a>(
    readers: &[&Report],
    reports: &'a [Report],
    shown: &Shown,
) -> Option<Section<'a>> {
    let mut writers = Vec::<(&str, Vec<Vec<&VectorResult>>)>::new();
    for (column, reader) in readers.iter().enumerate() {
        let own = reports
            .iter()
            .filter(|report| is_same_library(report, reader));
        let results = own.flat_map(|report| &report.results);
        for result in results.filter(|result| shown.has_result(result)) {
            let Some(written_by) = &result.written_by else {
                continue;
            };
            let row = writers
                .iter()
                .position(|(writer, _)| *writer == written_by.writer);
            let row = row.unwrap_or_else(|| {
                writers.push((&written_by.writer, vec![Vec::new(); readers.len()]));
                writers.len() - 1
            });
            writers[row].1[column].push(result);
        }
    }
    let row = |(writer, cells): (&str, Vec<_>)| Row {
        id: format!("by {writer}"),
        label: crate::text::printable(writer),
        subject: "What this library wrote, as each other reads it",
        cells: cells.into_iter().map(cell).collect(),
    };
    let rows: Vec<_> = writers.into_iter().map(row).collect();
    (!rows.is_empty()).then_some(Section { title: TITLE, rows })
}

fn cell(results: Vec<&VectorResult>) -> Cell<'_> {
    let mut faults = BTreeMap::<_, Vec<_>>::new();
    for &result in results.iter().filter(|result| result.outcome.is_failure()) {
        let is_readers = result
            .written_by
            .as_ref()
            .is_some_and(|written_by| !written_by.failed);
        let is_lost = result.failure != Some(Failure::Wrong);
        faults
            .entry((is_readers, is_lost, result.group))
            .or_default()
            .push(result);
    }
    let cause = |((is_readers, is_lost, group), results)| {
        let fate = if is_lost { "lost" } else { "changed" };
        let (state, whose) = match is_readers {
            true => (State::ReaderAtFault, "reader"),
            false => (State::WriterAtFault, "writer"),
        };
        let title = format!("fields of {group} are {fate} through the {whose}'s fault");
        CellCause {
            state,
            title,
            seen: None,
            results,
        }
    };
    let whole = results.len();
    let mut cell = Cell::new(
        results,
        faults.into_iter().map(cause).collect(),
        whole,
        false,
    );
    let mark = |state: State| {
        let own = cell.causes.iter().filter(|cause| cause.state == state);
        let fields: usize = own.map(|cause| cause.results.len()).sum();
        (fields > 0).then(|| state.mark(&fields.to_string()))
    };
    if !cell.causes.is_empty() {
        cell.marks = STATES.into_iter().filter_map(mark).collect();
    }
    cell
}
