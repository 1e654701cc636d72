//! Sends the questions on chosen messages, and keeps a bounded record of how they fared.

use std::cell::Cell;
use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use grib1_local_vectors::{Value, Vector};
use grib1_reference::Description;
use grib1_reference::shrink::shrink_while;
use serde_json::Value as Json;

use super::questions::{Claims, Question, questions};
use super::{Shape, Where};
use crate::diff::{Disagreement, Findings};
use crate::runner::causes::{self, Evidence, Observer, Row, Shrinker, Symptom};
use crate::runner::dispatch::Dispatcher;
use crate::runner::judge::{Support, is_too_long, judge_exchanges};
use crate::runner::target::Exchange;
use crate::runner::{CauseKind, Error, Outcome, VectorResult};

/// The causes are worked out from so many passes, and so many failures.
const MOST_ROWS: usize = 2000;
/// Beyond those, a failure is kept only for a new symptom.
const MOST_SYMPTOMS: usize = 200;
/// Failing messages are kept, for experiments and for `--out`, up to so many octets in all.
const MOST_KEPT: usize = 32 << 20;
/// Questions wait for each other until they take about so many octets of memory.
const LARGEST_BATCH: usize = 4 << 20;
const TRIES_FOR_A_CAUSE: usize = 60;
const TRIES_IN_ALL: usize = 600;
const COST_OF_A_CRASH: usize = 10;

/// A message that is sent.
pub struct Sample {
    pub place: Where,
    pub shape: Rc<Shape>,
    /// Whether a failure of it that found no room has been counted.
    pub is_counted: Cell<bool>,
}

struct Failure {
    sample: Rc<Sample>,
    result: VectorResult,
    message: Option<Vec<u8>>,
    /// Later messages with its symptom, for which there was no room.
    others: u64,
}

pub struct Comparison<'a> {
    asking: Asking<'a>,
    waiting: Vec<(Rc<Sample>, Question)>,
    waiting_octets: usize,
    findings: Findings,
    evidence: Evidence,
    passes: usize,
    failures: BTreeMap<Row, Failure>,
    first_with: HashMap<(CauseKind, Symptom), Row>,
    kept_octets: usize,
}

struct Asking<'a> {
    dispatcher: Dispatcher<'a>,
    claims: Claims,
    support: Support,
}

impl<'a> Comparison<'a> {
    pub fn new(dispatcher: Dispatcher<'a>, claims: Claims) -> Self {
        let support = Support::default();
        Self {
            asking: Asking {
                dispatcher,
                claims,
                support,
            },
            waiting: Vec::new(),
            waiting_octets: 0,
            findings: Findings::default(),
            evidence: Evidence::default(),
            passes: 0,
            failures: BTreeMap::new(),
            first_with: HashMap::new(),
            kept_octets: 0,
        }
    }

    pub fn has_given_up(&self) -> bool {
        self.asking.dispatcher.gave_up().is_some()
    }

    pub fn add(&mut self, sample: Sample, questions: Vec<Question>) -> Result<(), Error> {
        let sample = Rc::new(sample);
        for question in questions {
            let lists = question
                .vector
                .expect
                .derived
                .iter()
                .filter_map(|it| it.1.as_list());
            let elements = lists.map(<[_]>::len).sum::<usize>();
            self.waiting_octets += (16 << 10) + 3 * question.vector.message.len() + 200 * elements;
            self.waiting.push((Rc::clone(&sample), question));
            if self.waiting_octets > LARGEST_BATCH {
                self.send()?;
            }
        }
        Ok(())
    }

    fn send(&mut self) -> Result<(), Error> {
        let (samples, questions): (Vec<_>, Vec<_>) = self.waiting.drain(..).unzip();
        self.waiting_octets = 0;
        let results = self.asking.ask(&questions)?;
        // If one question on a message is refused, an answer to another must not speak for the message.
        let is_unanswered = |result: &VectorResult| {
            CauseKind::of_failure(result).is_some_and(|it| it != CauseKind::Wrong)
        };
        let unanswered = samples
            .iter()
            .zip(&results)
            .filter(|it| is_unanswered(it.1));
        let unanswered = Vec::from_iter(unanswered.map(|it| Rc::as_ptr(it.0)));
        for ((sample, question), result) in samples.into_iter().zip(questions).zip(results) {
            self.findings.count(&result);
            if result.outcome.is_failure() || !unanswered.contains(&Rc::as_ptr(&sample)) {
                self.record(sample, question.vector, result);
            }
        }
        Ok(())
    }

    fn record(&mut self, sample: Rc<Sample>, vector: Vector, result: VectorResult) {
        let Some(kind) = CauseKind::of_failure(&result) else {
            // A refusal that is allowed does not show that the library can read such a message.
            let is_read =
                matches!(result.outcome, Outcome::Pass | Outcome::Partial) && !result.refused;
            if is_read && self.passes < MOST_ROWS {
                self.passes += 1;
                self.evidence.add(Some(&vector), &result);
            }
            return;
        };
        let sign = (kind, Symptom::all_of(&result, kind, None).swap_remove(0));
        let first = self.first_with.get(&sign).copied();
        if self.failures.len() >= MOST_ROWS + first.map_or(MOST_SYMPTOMS, |_| 0) {
            let row = first.or(self.failures.keys().next_back().copied());
            if let Some(earlier) = row.and_then(|row| self.failures.get_mut(&row)) {
                earlier.others += u64::from(!sample.is_counted.replace(true));
            }
            return;
        }
        let row = self.evidence.add(Some(&vector), &result);
        self.first_with.entry(sign).or_insert(row);
        let message = Some(vector.message).filter(|it| self.kept_octets + it.len() <= MOST_KEPT);
        self.kept_octets += message.as_ref().map_or(0, Vec::len);
        self.failures.insert(
            row,
            Failure {
                sample,
                result,
                message,
                others: 0,
            },
        );
    }

    pub fn finish(mut self) -> Result<Findings, Error> {
        self.send()?;
        self.findings.gave_up = self.asking.dispatcher.gave_up().map(str::to_owned);
        let mut experiments = Experiments {
            asking: &mut self.asking,
            failures: &self.failures,
            tries: TRIES_IN_ALL,
        };
        for finding in causes::find(self.evidence, &mut experiments) {
            let failures = Vec::from_iter(finding.rows.iter().map(|row| &self.failures[row]));
            let example = failures[0];
            let question = (example.message.as_ref())
                .and_then(|it| example.question(it, &experiments.asking.claims));
            self.findings.disagreements.push(Disagreement {
                title: finding.title(&example.result),
                when: finding.when,
                seen: finding.seen,
                vector: question.map(|it| it.vector),
                in_files: Some(super::Tally::of(
                    messages_like(&failures),
                    &example.sample.place,
                )),
                ..Disagreement::of(example.result.clone(), failures.iter().map(|it| &it.result))
            });
        }
        Ok(self.findings)
    }
}

/// The failed messages, plus the unsent ones of each shape whose sent messages all failed.
fn messages_like(failures: &[&Failure]) -> u64 {
    let mut samples = Vec::from_iter(failures.iter().map(|it| &it.sample));
    samples.sort_by_key(|it| (Rc::as_ptr(&it.shape), Rc::as_ptr(it)));
    samples.dedup_by_key(|it| Rc::as_ptr(it));
    let count = |alike: &[&Rc<Sample>]| match &alike[0].shape {
        shape if shape.sent.get() == alike.len() as u64 => shape.messages.get(),
        _ => alike.len() as u64,
    };
    let shapes = samples.chunk_by(|one, other| Rc::ptr_eq(&one.shape, &other.shape));
    shapes
        .map(count)
        .chain(failures.iter().map(|it| it.others))
        .sum()
}

impl Failure {
    /// The question of the same group on a message.
    fn question(&self, message: &[u8], claims: &Claims) -> Option<Question> {
        let tested = vec![self.result.group];
        let claims = Claims {
            tested,
            ..claims.clone()
        };
        questions(message, &claims).ok()?.asked.pop()
    }
}

impl Asking<'_> {
    /// The result of each question, up to where the run is given up.
    fn ask(&mut self, questions: &[Question]) -> Result<Vec<VectorResult>, Error> {
        let vectors = Vec::from_iter(questions.iter().map(|it| &it.vector));
        let (mut results, support) = (Vec::new(), &mut self.support);
        let is_command = self.dispatcher.is_silent_about_support();
        self.dispatcher.send(&vectors, &mut |vector, exchanges| {
            support.record(vector, &exchanges);
            let judge = |vector: &Vector, exchanges: &[Exchange]| match is_command {
                true => support.judge_by_inference(vector, exchanges.to_vec()),
                false => judge_exchanges(vector, exchanges),
            };
            results.push(verdict(&questions[results.len()], exchanges, judge));
        })?;
        Ok(results)
    }
}

fn verdict(
    question: &Question,
    mut exchanges: Vec<Exchange>,
    judge: impl Fn(&Vector, &[Exchange]) -> VectorResult,
) -> VectorResult {
    let mut result = judge(&question.vector, &exchanges);
    if question.allows_any_order && result.outcome == Outcome::Fail {
        let mut vector = question.vector.clone();
        sort_values(&mut vector, &mut exchanges);
        result = Some(judge(&vector, &exchanges))
            .filter(|it| !it.outcome.is_failure())
            .unwrap_or(result);
    }
    let is_excused = question.is_unclaimed && CauseKind::of(&result) != CauseKind::Wrong;
    if result.outcome.is_failure() && (is_excused || is_too_long(&result)) {
        result = VectorResult::new(&question.vector, Outcome::Skip);
    }
    result.group = question.group;
    result
}

fn sort_values(vector: &mut Vector, exchanges: &mut [Exchange]) {
    let order = |one: Option<f64>, other: Option<f64>| {
        one.unwrap_or(f64::NAN)
            .total_cmp(&other.unwrap_or(f64::NAN))
    };
    let sorted = |(key, value): (&str, &Value)| {
        let mut value = value.clone();
        if let Value::List(values) = &mut value {
            values.sort_by(|one, other| order(one.as_real(), other.as_real()));
        }
        (key.to_owned(), value)
    };
    vector.expect.derived = vector.expect.derived.iter().map(sorted).collect();
    let keys = exchanges
        .iter_mut()
        .flat_map(|it| &mut it.reply)
        .flat_map(|it| &mut it.keys);
    for values in keys
        .filter_map(|keys| keys.get_mut("values"))
        .filter_map(Json::as_array_mut)
    {
        values.sort_by(|one, other| order(one.as_f64(), other.as_f64()));
    }
}

/// Sends simpler forms of a failing message, which shows what the failure depends on.
struct Experiments<'e, 'a> {
    asking: &'e mut Asking<'a>,
    failures: &'e BTreeMap<Row, Failure>,
    tries: usize,
}

impl Shrinker for Experiments<'_, '_> {
    fn shrink(&mut self, row: Row, still_fails: &mut Observer<'_>) {
        let failure = &self.failures[&row];
        let message = failure.message.as_ref().filter(|it| it.len() <= 1 << 18);
        let start = message.and_then(|it| Description::read(it).ok());
        let Some(start) = start.filter(|_| failure.result.outcome != Outcome::Timeout) else {
            return;
        };
        let least = self.tries.saturating_sub(TRIES_FOR_A_CAUSE);
        let mut fails = |candidate: &Description| {
            let built = (self.tries > least).then(|| candidate.build().ok())?;
            let Some(question) = built.and_then(|it| failure.question(&it, &self.asking.claims))
            else {
                return Some(false);
            };
            let result = self
                .asking
                .ask(std::slice::from_ref(&question))
                .ok()?
                .pop()?;
            let cost = match result.outcome {
                Outcome::Timeout => TRIES_FOR_A_CAUSE,
                Outcome::Crash => COST_OF_A_CRASH,
                _ => 1 + question.vector.message.len() / (16 << 10),
            };
            self.tries = self.tries.saturating_sub(cost);
            Some(result.outcome != Outcome::Skip && still_fails(&question.vector, &result))
        };
        if fails(&start) == Some(true) {
            shrink_while(start, fails);
        }
    }
}
