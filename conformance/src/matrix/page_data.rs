//! What the cells of the page open to, as JSON. What repeats across cells is stored once.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use serde_json::{Value as Json, json};

use super::Matrix;
use super::cell::{Cell, CellCause};
use crate::runner::causes::last_words;
use crate::runner::report::cause::some_of;
use crate::runner::report::details::place;
use crate::runner::{Outcome, VectorResult};

/// The other vectors of a cause are only named, which keeps the page small enough to mail.
const VECTORS_IN_FULL: usize = 5;
const MISMATCHES_SHOWN: usize = 6;

/// The rows of all the matrices are in one list, in the page's order.
pub fn of(matrices: &[Matrix<'_>]) -> String {
    let mut data = Data::default();
    let cells: Vec<_> = matrices
        .iter()
        .flat_map(|matrix| &matrix.sections)
        .flat_map(|section| &section.rows)
        .map(|row| &row.cells)
        .collect();
    // Numbering the ids in the reports' order makes long runs of them.
    for result in cells
        .iter()
        .flat_map(|row| row.iter())
        .flat_map(|cell| &cell.results)
    {
        data.ids.place(&result.id);
    }
    let rows: Vec<Vec<_>> = cells
        .iter()
        .map(|row| row.iter().map(|cell| data.cell(cell)).collect())
        .collect();
    let examples = data.examples.items.join(",");
    format!(
        r#"{{"ids":{},"examples":[{examples}],"rows":{}}}"#,
        json!(data.ids.items),
        json!(rows)
    )
}

#[derive(Default)]
struct Data {
    ids: Pool,
    examples: Pool,
}

impl Data {
    fn cell(&mut self, cell: &Cell<'_>) -> Json {
        let charged: HashSet<_> = cell
            .causes
            .iter()
            .flat_map(|cause| &cause.results)
            .map(|result| &result.id)
            .collect();
        let mut others = BTreeMap::<_, Vec<_>>::new();
        for &result in cell
            .results
            .iter()
            .filter(|result| !charged.contains(&result.id))
        {
            others.entry(heading(result)).or_default().push(result);
        }
        let keys: BTreeSet<_> = cell
            .results
            .iter()
            .flat_map(|result| &result.unsupported)
            .collect();
        json!({
            "causes": Vec::from_iter(cell.causes.iter().map(|cause| self.cause(cause))),
            "others": Vec::from_iter(others.iter().map(|(heading, results)| json!([heading, self.runs_of_ids(results)]))),
            "unsupported": some_of(keys),
        })
    }

    fn cause(&mut self, cause: &CellCause<'_>) -> Json {
        let (first, rest) = cause
            .results
            .split_at(cause.results.len().min(VECTORS_IN_FULL));
        json!({
            "mark": cause.state.mark(""),
            "title": cause.title,
            "seen": cause.seen.map(ToString::to_string),
            "examples": Vec::from_iter(first.iter().map(|result| self.examples.place(&example(result).to_string()))),
            "rest": self.runs_of_ids(rest),
        })
    }

    /// The places of the ids, as pairs of a first place and a count.
    fn runs_of_ids(&mut self, results: &[&VectorResult]) -> Vec<[usize; 2]> {
        let places: Vec<_> = results
            .iter()
            .map(|result| self.ids.place(&result.id))
            .collect();
        places
            .chunk_by(|one, next| one + 1 == *next)
            .map(|run| [run[0], run.len()])
            .collect()
    }
}

/// What a result that is no fault of its cell is listed under.
fn heading(result: &VectorResult) -> String {
    match result.outcome {
        Outcome::Pass => "Passed".to_owned(),
        Outcome::Partial => "Passed in the keys that are supported".to_owned(),
        Outcome::Warn => "Passed with an answer that is only tolerated".to_owned(),
        Outcome::Skip => format!("Skipped ({})", result.detail.as_deref().unwrap_or_default()),
        _ => "Failed through a fault of another topic".to_owned(),
    }
}

fn example(result: &VectorResult) -> Json {
    let mismatches = result.mismatches.iter().take(MISMATCHES_SHOWN).map(|mismatch| {
        json!({"place": place(result, mismatch), "expected": mismatch.expected, "actual": mismatch.actual, "picture": mismatch.picture})
    });
    json!({
        "id": result.id,
        "verdict": result.verdict,
        "reason": result.reason,
        "mismatches": Vec::from_iter(mismatches),
        "notes": Vec::from_iter(result.detail.as_deref().into_iter().chain(last_words(&result.log))),
    })
}

#[derive(Default)]
struct Pool {
    items: Vec<String>,
    places: HashMap<String, usize>,
}

impl Pool {
    fn place(&mut self, item: &str) -> usize {
        if let Some(&place) = self.places.get(item) {
            return place;
        }
        self.places.insert(item.to_owned(), self.items.len());
        self.items.push(item.to_owned());
        self.items.len() - 1
    }
}
