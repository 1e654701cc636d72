//! Puts cases to a target.

use std::collections::HashMap;

use grib1_local_vectors::{self as vectors, Op, Vector};

use super::case::Case;
use super::label::{self, Plausible};
use super::source::Source;
use super::{damage, message, pack};
use crate::runner::dispatch::Dispatcher;
use crate::runner::judge::{Support, judge_exchanges, only_needs_survival};
use crate::runner::target::Exchange;
use crate::runner::{Error, Outcome, VectorResult};

pub struct Probe<'a> {
    dispatcher: Dispatcher<'a>,
    plausible: HashMap<u8, Plausible>,
    support: Support,
}

impl<'a> Probe<'a> {
    pub fn new(dispatcher: Dispatcher<'a>) -> Self {
        Self {
            dispatcher,
            plausible: HashMap::new(),
            support: Support::default(),
        }
    }

    pub fn gave_up(&self) -> Option<&str> {
        self.dispatcher.gave_up()
    }

    /// A command shows which keys it supports only by printing them, so it gets the baselines first.
    pub fn learn_support(&mut self, source: &Source) -> Result<(), Error> {
        if self.dispatcher.is_silent_about_support() {
            let baselines = source
                .baseline_cases()
                .filter_map(|case| self.vector_of(&case))
                .collect();
            self.try_vectors(baselines)?;
        }
        Ok(())
    }

    /// The case as a vector with our own answer, unless its values do not go together.
    pub fn vector_of(&mut self, case: &Case) -> Option<Vector> {
        if case.is_damaged {
            return damage::vector(case);
        }
        if case.op == Op::Pack {
            return pack::vector(case);
        }
        if !case.group.has_definitions() {
            return message::vector(case);
        }
        let definition = case.baseline.definition;
        let plausible = (self.plausible.entry(definition))
            .or_insert_with(|| Plausible::of(vectors::definition(definition).unwrap_or_default()));
        label::vector(case, plausible)
    }

    /// The case as a vector and its result, or `None` if it makes no vector or cannot be sent.
    pub fn try_case(&mut self, case: &Case) -> Option<(Vector, VectorResult)> {
        let vector = self.vector_of(case)?;
        let tried = self.try_vectors(vec![vector]).ok()?.pop()?;
        // Hangs that are sought one after another must not pass for a target that has stopped.
        if tried.1.outcome == Outcome::Timeout && !case.differences().is_empty() {
            let unchanged = self.vector_of(&case.with_only([]));
            self.try_vectors(Vec::from_iter(unchanged)).ok()?;
        }
        Some(tried)
    }

    /// Each vector with its result, up to where the run is given up.
    pub fn try_vectors(
        &mut self,
        vectors: Vec<Vector>,
    ) -> Result<Vec<(Vector, VectorResult)>, Error> {
        let mut received = Vec::new();
        self.dispatcher
            .send(&Vec::from_iter(&vectors), &mut |_, exchanges| {
                received.push(exchanges)
            })?;
        let answered = vectors.into_iter().zip(received);
        Ok(answered
            .map(|(vector, exchanges)| self.judge(vector, exchanges))
            .collect())
    }

    fn judge(&mut self, mut vector: Vector, exchanges: Vec<Exchange>) -> (Vector, VectorResult) {
        if only_needs_survival(&vector) {
            let result = judge_exchanges(&vector, &exchanges);
            return (vector, result);
        }
        self.support.record(&vector, &exchanges);
        let replies = exchanges.iter().flat_map(|exchange| &exchange.reply);
        let is_relabelled = vector.op != Op::Pack;
        for written in replies
            .flat_map(|reply| &reply.message)
            .filter(|_| is_relabelled)
        {
            label::tolerate_form(&mut vector, &written.0);
        }
        let mut result = match self.dispatcher.is_silent_about_support() {
            true => self.support.judge_by_inference(&vector, exchanges),
            false => judge_exchanges(&vector, &exchanges),
        };
        self.support.enforce(&vector, &mut result);
        (vector, result)
    }
}
