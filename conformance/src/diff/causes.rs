//! Gives the cases to the finder of causes, and shrinks one for it when it asks.

use std::collections::HashMap;

use grib1_local_vectors::Vector;

use super::case::Case;
use super::gate::{Gate, NewLine};
use super::probe::Probe;
use super::{Disagreement, shrink};
use crate::runner::causes::{self, Evidence, Observer, Row, Shrinker};
use crate::runner::{Outcome, VectorResult};

/// Each try of a case that hangs costs a whole time-out.
const TRIES_FOR_A_TIMEOUT: usize = 8;

#[derive(Default)]
pub struct Causes {
    evidence: Evidence,
    failures: HashMap<Row, (Case, VectorResult, Option<NewLine>)>,
}

struct Cases<'a, 'p> {
    probe: &'a mut Probe<'p>,
    gate: Option<&'a Gate>,
    failures: &'a HashMap<Row, (Case, VectorResult, Option<NewLine>)>,
}

impl Causes {
    pub fn add(
        &mut self,
        case: &Case,
        vector: &Vector,
        result: VectorResult,
        line: Option<NewLine>,
    ) {
        // A warning is no disagreement, and no sign that nothing is wrong.
        if !matches!(result.outcome, Outcome::Skip | Outcome::Warn) {
            let row = self.evidence.add(Some(vector), &result);
            if result.outcome.is_failure() {
                self.failures.insert(row, (case.clone(), result, line));
            }
        }
    }

    pub fn find(self, probe: &mut Probe<'_>, gate: Option<&Gate>) -> Vec<Disagreement> {
        let failures = &self.failures;
        let findings = causes::find(
            self.evidence,
            &mut Cases {
                probe,
                gate,
                failures,
            },
        );
        let disagreement = |mut finding: causes::Finding| {
            let (case, result, _) = &failures[&finding.rows[0]];
            // A fault that comes and goes may not have shown again.
            let unshrunk = || Some((probe.vector_of(case)?, result.clone()));
            let (vector, result) = finding.smallest.take().or_else(unshrunk)?;
            let members = finding.rows.iter().map(|row| &failures[row]);
            Some(Disagreement {
                title: finding.title(&result),
                when: finding.when.clone(),
                seen: finding.seen.clone(),
                vector: Some(vector),
                lines: members.clone().filter_map(|it| it.2).collect(),
                ..Disagreement::of(result, members.map(|it| &it.1))
            })
        };
        findings.into_iter().filter_map(disagreement).collect()
    }
}

impl Shrinker for Cases<'_, '_> {
    fn shrink(&mut self, row: Row, still_fails: &mut Observer<'_>) {
        let (case, result, _) = &self.failures[&row];
        let mut timeouts = 0;
        let mut fails = |candidate: &Case| {
            let tried = (timeouts < TRIES_FOR_A_TIMEOUT).then(|| self.probe.try_case(candidate));
            tried.flatten().is_some_and(|(vector, result)| {
                timeouts += usize::from(result.outcome == Outcome::Timeout);
                // A smaller number may lead from a new fault to a blessed one.
                let is_known = self.gate.is_some_and(|gate| gate.knows(candidate, &result));
                result.outcome != Outcome::Skip && !is_known && still_fails(&vector, &result)
            })
        };
        if result.outcome == Outcome::Timeout || fails(case) {
            shrink::shrink(case.clone(), fails);
        }
    }
}
