//! One run of the suite, from choosing the vectors to passing the gate.

use std::path::PathBuf;

use grib1_local_vectors::{Basis, Group, Vector};

use super::dispatch::Dispatcher;
use super::examine::{FailsTheRun, examine};
use super::known::{Mode, StoredFile};
use super::report::cause;
use super::selection::{Chosen, Defaults, Selection};
use super::target::{InProcess, Target, Trace};
use super::{Error, Implementation, Level, Outcome, Report, Standing, VectorResult};

/// Which vectors to run, and how strictly to judge. By default, all of the groups that the
/// implementation declares are run.
///
/// See the [module's example](super).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Run {
    selection: Selection,
    is_strict: bool,
    fails_fast: bool,
    known_failures: Option<PathBuf>,
    blesses: bool,
    is_forced: bool,
    skips_experiments: bool,
    explains_known: bool,
}

impl Run {
    /// A run of every vector in the groups that the implementation declares.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs these groups, whether or not the implementation declares them.
    pub fn groups(mut self, groups: &[Group]) -> Self {
        self.selection.groups.extend(groups);
        self
    }

    /// Runs only these local definitions. Alone, this means the group `local`. Beside
    /// [`groups`](Self::groups) it narrows `local` and `fidelity`, and leaves the others whole.
    pub fn definitions(mut self, numbers: &[u8]) -> Self {
        self.selection.definitions.extend(numbers);
        self
    }

    /// Runs only the vectors whose id matches this glob, or another given here.
    pub fn filter(mut self, glob: impl Into<String>) -> Self {
        self.selection.filters.push(glob.into());
        self
    }

    /// Runs only the vectors with this basis, or another given here.
    pub fn basis(mut self, basis: Basis) -> Self {
        self.selection.bases.push(basis);
        self
    }

    /// Runs only the vectors of this level. The default is all.
    pub fn level(mut self, level: Level) -> Self {
        self.selection.level = level;
        self
    }

    /// Whether every outcome but `pass` counts against the implementation.
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = is_strict;
        self
    }

    /// Whether to stop at the first result that fails the run. The vectors after it are not run.
    pub fn fail_fast(mut self, fails_fast: bool) -> Self {
        self.fails_fast = fails_fast;
        self
    }

    /// Compares the results with a known-failures file, so that only a change fails.
    pub fn known_failures(mut self, path: impl Into<PathBuf>) -> Self {
        self.known_failures = Some(path.into());
        self
    }

    /// Whether to write the results to the known-failures file first, keeping its reasons.
    pub fn bless(mut self, blesses: bool) -> Self {
        self.blesses = blesses;
        self
    }

    /// Whether to bless a file even if it was blessed for an implementation of another name.
    pub fn force(mut self, is_forced: bool) -> Self {
        self.is_forced = is_forced;
        self
    }

    /// Whether to send simpler forms of failing requests, to confirm the condition of each cause.
    /// They are sent by default, and never change an outcome.
    pub fn experiments(mut self, are_sent: bool) -> Self {
        self.skips_experiments = !are_sent;
        self
    }

    /// Whether to find the conditions of known failures even if the gate holds. By default such a
    /// run spends no time on them, and its causes go by symptoms alone.
    pub fn explain_known(mut self, explains_known: bool) -> Self {
        self.explains_known = explains_known;
        self
    }

    /// Runs the vectors against `implementation` in this process. A panic is a `crash`.
    ///
    /// # Errors
    ///
    /// If no vector is selected, or the known-failures file cannot be read or may not be blessed.
    pub fn test(&self, implementation: impl Implementation) -> Result<Report, Error> {
        let prepared = self.prepare()?;
        let mut target = InProcess::new(implementation, Trace::default());
        let chosen = prepared.choose(&Defaults::Declared(target.identity()))?;
        prepared.test(
            chosen,
            &mut Dispatcher::new(&mut target, Vec::new()),
            &|| (),
        )
    }

    pub(crate) fn own_vectors(mut self, vectors: &'static [Vector]) -> Self {
        self.selection.own = Some(vectors);
        self
    }

    /// Does all that can fail before a target is needed.
    pub(crate) fn prepare(&self) -> Result<Prepared<'_>, Error> {
        if self.blesses && self.known_failures.is_none() {
            return Err(Error::Selection(
                "there is no known-failures file to bless".to_owned(),
            ));
        }
        if self.blesses && self.fails_fast {
            return Err(Error::Selection(
                "a run that stops at its first failure cannot be blessed".to_owned(),
            ));
        }
        let mode = match (self.blesses, self.is_forced) {
            (false, _) => Mode::Compare,
            (true, false) => Mode::Bless,
            (true, true) => Mode::ForceBless,
        };
        let file = (self.known_failures.as_deref())
            .map(|path| StoredFile::open(path, mode))
            .transpose()?;
        self.selection.check()?;
        Ok(Prepared { run: self, file })
    }
}

pub(crate) struct Prepared<'a> {
    run: &'a Run,
    file: Option<StoredFile>,
}

impl Prepared<'_> {
    pub fn choose(&self, defaults: &Defaults) -> Result<Chosen, Error> {
        self.run.selection.choose(defaults)
    }

    /// What `--fail-fast` stops at, if it was given.
    fn stops_at(&self, chosen: &Chosen, is_command: bool) -> Option<Box<FailsTheRun<'_>>> {
        let is_strict = self.run.is_strict;
        self.run.fails_fast.then(|| match &self.file {
            Some(file) => file.is_sure_to_fail(&chosen.vectors, is_strict, is_command),
            None => Box::new(
                move |_: &Vector, result: VectorResult| match result.outcome {
                    Outcome::Pass => false,
                    // A command may yet print the keys that it seems to lack.
                    Outcome::Partial | Outcome::Skip => is_strict && !is_command,
                    outcome => is_strict || outcome.is_failure(),
                },
            ),
        })
    }

    pub fn test(
        self,
        chosen: Chosen,
        dispatcher: &mut Dispatcher<'_>,
        on_vector: &(dyn Fn() + Sync),
    ) -> Result<Report, Error> {
        let identity = dispatcher.identity();
        if let Some(file) = &self.file {
            file.check_implementation(&identity)?;
        }
        let is_command = dispatcher.is_silent_about_support();
        // A known-failures file must mean the same to a part of the suite as to the whole.
        let examined = examine(
            dispatcher,
            &chosen.vectors,
            self.file.is_some(),
            self.stops_at(&chosen, is_command).as_deref(),
            on_vector,
        )?;
        let mut report = Report::new(identity, &chosen, examined, self.run.is_strict);
        let vector_of = |index: usize| Some(chosen.vectors[index]);
        let mut find_causes = |report: &mut Report| {
            let is_worth_asking = !self.run.skips_experiments && !report.conforms();
            let dispatcher = Some(&mut *dispatcher).filter(|_| is_worth_asking);
            report.causes = cause::find(&report.results, vector_of, dispatcher);
        };
        // Blessing takes its reasons from the causes.
        if self.run.blesses {
            find_causes(&mut report);
        }
        if let Some(file) = self.file {
            file.apply(&chosen.vectors, &mut report)?;
        }
        let is_unchanged = |result: &VectorResult| {
            !cause::is_fault(result) || result.gate != Some(Standing::NewerVector)
        };
        let is_quiet =
            report.gate.is_some() && report.conforms() && report.results.iter().all(is_unchanged);
        if !self.run.blesses && (!is_quiet || self.run.explains_known) {
            find_causes(&mut report);
        }
        report.sort_causes_by_standing();
        Ok(report)
    }
}
