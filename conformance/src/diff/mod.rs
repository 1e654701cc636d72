//! Differential testing: generated cases, our own answers, and a target's.

mod case;
mod causes;
mod damage;
pub mod files;
mod findings;
mod gate;
mod label;
mod message;
mod pack;
mod probe;
mod report;
mod shrink;
mod source;

use fastrand::Rng;
use grib1_local_vectors::{Group, Vector};

use crate::runner::dispatch::Dispatcher;
use crate::runner::{Error, VectorResult};
use case::Case;
use causes::Causes;
use damage::{Crashes, Damage};
pub use findings::{Disagreement, Findings};
pub use gate::{Gate, Standing};
use probe::Probe;
pub use report::Report;
use source::Source;

/// So many cases are drawn before any is sent, whatever the number of jobs.
const BATCH: usize = 128;
/// If so many draws give no case, there is none left.
const MOST_DRAWS: usize = 1000 * BATCH;
/// A bless goes on until so many times `--cases` have shown no new way of failing.
const QUIET_ROUNDS: usize = 2;
const MOST_ROUNDS: usize = 10;

/// What to test.
pub struct Plan {
    pub groups: Vec<Group>,
    pub written_groups: Vec<Group>,
    pub definitions: Vec<u8>,
    pub damages: bool,
    pub seed: u64,
    pub cases: usize,
}

/// Where cases come from, and where their results go.
enum Mode {
    Generated(Source, Causes),
    Damaged(Damage, Crashes),
}

struct Run<'a, 'p> {
    mode: Mode,
    probe: Probe<'p>,
    gate: Option<&'a mut Gate>,
    findings: Findings,
}

/// `on_batch` is told how many cases have been sent, and how many are to be.
pub fn run(
    dispatcher: Dispatcher<'_>,
    plan: &Plan,
    mut gate: Option<&mut Gate>,
    on_batch: &dyn Fn(usize, usize),
) -> Result<Findings, Error> {
    let identity = dispatcher.identity();
    let mut probe = Probe::new(dispatcher);
    let will_bless = gate.as_ref().is_some_and(|gate| gate.will_bless);
    let mut goal = plan.cases;
    let (starts, mode) = if plan.damages {
        let damage = Damage::new(&identity, plan);
        goal = goal.max(if will_bless { damage.whole_round() } else { 0 });
        (
            damage.undamaged(),
            Mode::Damaged(damage, Crashes::default()),
        )
    } else {
        let source = Source::new(&identity, &plan.groups, &plan.definitions).with_pack(
            &identity,
            &plan.written_groups,
            &plan.definitions,
        );
        probe.learn_support(&source)?;
        goal *= if will_bless { QUIET_ROUNDS } else { 1 };
        (
            source.baseline_cases().collect(),
            Mode::Generated(source, Causes::default()),
        )
    };
    if let Some(gate) = &mut gate {
        gate.find_mended(&starts, &mut probe);
    }
    let findings = Findings::default();
    let mut run = Run {
        mode,
        probe,
        gate,
        findings,
    };
    if plan.damages || will_bless {
        let batch = run.with_vectors(starts.iter().cloned());
        run.send(batch, false)?;
    }
    let mut rng = Rng::with_seed(plan.seed);
    let (mut sent, mut learnt) = (0, 0);
    while !starts.is_empty() && sent < goal && run.probe.gave_up().is_none() {
        let batch = run.draw(&mut rng, BATCH.min(goal - sent));
        if batch.is_empty() {
            break;
        }
        sent += batch.len();
        run.send(batch, true)?;
        let before = std::mem::replace(
            &mut learnt,
            run.gate.as_ref().map_or(0, |it| it.lines_and_ranges()),
        );
        if will_bless && !plan.damages && learnt != before {
            goal = (sent + QUIET_ROUNDS * plan.cases).min(MOST_ROUNDS * plan.cases);
        }
        on_batch(sent, goal);
    }
    Ok(run.finish(&starts))
}

impl Run<'_, '_> {
    fn with_vectors(&mut self, cases: impl Iterator<Item = Case>) -> Vec<(Case, Vector)> {
        (cases.filter_map(|case| self.probe.vector_of(&case).map(|vector| (case, vector))))
            .collect()
    }

    fn draw(&mut self, rng: &mut Rng, count: usize) -> Vec<(Case, Vector)> {
        let drawn = (0..MOST_DRAWS).filter_map(|_| match &mut self.mode {
            Mode::Generated(source, _) => source.draw(rng),
            Mode::Damaged(damage, crashes) => {
                damage.draw(rng).filter(|it| !crashes.is_pointless(it))
            }
        });
        let with_vector = |case| self.probe.vector_of(&case).map(|vector| (case, vector));
        drawn.filter_map(with_vector).take(count).collect()
    }

    /// A case that is not drawn is a starting point, which is counted only if it fails.
    fn send(&mut self, batch: Vec<(Case, Vector)>, is_drawn: bool) -> Result<(), Error> {
        let (cases, vectors): (Vec<_>, Vec<_>) = batch.into_iter().unzip();
        for (case, (vector, result)) in cases.iter().zip(self.probe.try_vectors(vectors)?) {
            let summary = (self.findings.summary, self.findings.allowed_refusals);
            self.findings.count(&result);
            if !is_drawn && !result.outcome.is_failure() {
                (self.findings.summary, self.findings.allowed_refusals) = summary;
            }
            self.record(case, vector, result);
        }
        Ok(())
    }

    fn record(&mut self, case: &Case, vector: Vector, result: VectorResult) {
        let line = (self.gate.as_mut()).map(|gate| gate.judge(case, &result, &mut self.probe));
        let is_known = result.outcome.is_failure() && line == Some(None);
        match &mut self.mode {
            Mode::Generated(..) if is_known => {}
            Mode::Generated(_, causes) => causes.add(case, &vector, result, line.flatten()),
            Mode::Damaged(_, crashes) => {
                crashes.count(case, &vector, &result);
                if result.outcome.is_failure() && !is_known {
                    crashes.add(case, (vector, result), line.flatten(), &mut self.probe);
                }
            }
        }
    }

    fn finish(mut self, starts: &[Case]) -> Findings {
        self.findings.gave_up = self.probe.gave_up().map(str::to_owned);
        self.findings.disagreements = match self.mode {
            Mode::Generated(_, causes) => causes.find(&mut self.probe, self.gate.as_deref()),
            Mode::Damaged(_, crashes) => crashes.find(starts, &mut self.probe),
        };
        if let Some(gate) = self.gate {
            for cause in &self.findings.disagreements {
                (cause.lines.iter()).for_each(|&line| gate.name(line, &cause.title));
            }
        }
        self.findings
    }
}
