//! The flags that say what to test, which `run` and `diff` share.

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, bail};
use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};

use crate::native::GribexChecks;
use crate::runner::Builtin;
use crate::runner::dispatch::Dispatcher;
use crate::runner::process::{CAN_LIMIT_MEMORY, forbid_core_dumps, leftovers, limit_memory};
use crate::runner::protocol::Identity;
use crate::runner::selection::{CORE_DEFINITIONS, Defaults};
use crate::runner::target::{Adapter, Command, InProcess, Target, Trace};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(5);
const DEFAULT_REFUSAL_STATUS: u8 = 1;

/// An implementation that needs no adapter of yours.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Bundled {
    /// This suite's own codec
    Builtin,
    /// The installed ecCodes library
    Eccodes,
    /// The installed GRIBEX, from libemos
    Gribex,
}

impl Bundled {
    fn name(self) -> String {
        self.to_possible_value()
            .map(|value| value.get_name().to_owned())
            .unwrap_or_default()
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "What to test")]
pub struct TargetArgs {
    /// An implementation that the suite can drive by itself [default: builtin]
    #[arg(long = "impl", value_name = "NAME", group = "target")]
    implementation: Option<Bundled>,
    /// The shared library to load for --impl eccodes or gribex
    ///
    /// Without it, ecCodes is the first of: ECCODES_DIR, the loader's path, PYTHONPATH, the active
    /// Python or conda environment, the system's, and pip's. The report names the file.
    #[arg(long, value_name = "PATH", requires = "implementation")]
    library: Option<PathBuf>,
    /// Whether --impl gribex checks what it writes [default: GRIBEX_CHECK, or else off]
    #[arg(long, value_name = "WHETHER", ignore_case = true)]
    gribex_checks: Option<GribexChecks>,
    /// A program that speaks the adapter protocol; split into words, but no shell runs
    #[arg(long, value_name = "COMMAND", group = "target")]
    adapter: Option<String>,
    /// A program run once per message, whose file replaces {}; it prints JSON or key=value lines
    #[arg(long, value_name = "COMMAND", group = "target")]
    command: Option<String>,
    /// What the report calls the tool of --command [default: the program's name]
    #[arg(long, value_name = "'NAME VERSION'", requires = "command", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    name: Option<String>,
    /// The exit status by which --command refuses a message [default: 1]
    #[arg(long, value_name = "STATUS", requires = "command", value_parser = clap::value_parser!(u8).range(1..))]
    refusal_status: Option<u8>,
    /// How many copies of the implementation to run at once; the report is the same for any number
    #[arg(long, short, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u16).range(1..=256))]
    jobs: u16,
    /// How long to wait for each answer, and as long again for each 2 MiB of a large message [default: 5]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Duration>,
    /// On Linux, end a copy that holds more memory than this, as a crash [default: none; with diff --damage, 2048]
    #[arg(long, value_name = "MIB", value_parser = clap::value_parser!(u32).range(1..))]
    pub memory_limit: Option<u32>,
    /// Show every request, reply and log line on standard error
    #[arg(long)]
    trace: bool,
}

pub fn ensure_checks_are_for_gribex(
    checks: Option<GribexChecks>,
    implementation: Option<Bundled>,
) -> anyhow::Result<()> {
    if checks.is_some() && implementation != Some(Bundled::Gribex) {
        bail!("--gribex-checks goes with --impl gribex");
    }
    Ok(())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a number of seconds above 0")
}

/// A target, started once for each job.
pub struct Jobs {
    first: Box<dyn Target + Send>,
    others: Vec<Box<dyn Target + Send>>,
}

impl Jobs {
    pub fn identity(&self) -> Identity {
        self.first.identity()
    }

    pub fn dispatcher(&mut self) -> Dispatcher<'_> {
        Dispatcher::new(&mut *self.first, std::mem::take(&mut self.others))
    }
}

impl TargetArgs {
    /// What to test where the user names no group or no definition.
    pub fn defaults(&self, identity: &Identity) -> Defaults {
        match self.command {
            // Each message costs a process.
            Some(_) => Defaults::Local(&CORE_DEFINITIONS),
            None => Defaults::Declared(identity.clone()),
        }
    }

    pub fn start(&self) -> anyhow::Result<Jobs> {
        if let Some(mebibytes) = self.memory_limit {
            if !CAN_LIMIT_MEMORY {
                eprintln!("warning: the target's memory can be limited only on Linux");
            }
            limit_memory(mebibytes);
        }
        let first = self.start_one(true)?;
        let others = (1..self.jobs).map(|_| self.start_one(false));
        Ok(Jobs {
            first,
            others: others.collect::<Result<_, _>>()?,
        })
    }

    /// Shows how far the work has come, if standard error is a terminal and carries no trace.
    pub fn progress(&self, length: usize) -> ProgressBar {
        if self.trace {
            return ProgressBar::hidden();
        }
        let style = ProgressStyle::with_template("{wide_bar} {pos}/{len}, {elapsed}");
        let bar = ProgressBar::new(length as u64).with_style(style.expect("the template is fixed"));
        if !bar.is_hidden() {
            // The clock goes on while an adapter starts or hangs.
            bar.enable_steady_tick(Duration::from_millis(250));
        }
        bar
    }

    fn start_one(&self, shows_warnings: bool) -> anyhow::Result<Box<dyn Target + Send>> {
        ensure_checks_are_for_gribex(self.gribex_checks, self.implementation)?;
        let trace = Trace(self.trace);
        let timeout = self.timeout.unwrap_or(DEFAULT_TIMEOUT);
        let words = match (
            self.adapter.as_ref().or(self.command.as_ref()),
            self.implementation,
        ) {
            (Some(_), _) | (None, None | Some(Bundled::Builtin)) if self.library.is_some() => {
                bail!("--library goes with --impl eccodes or --impl gribex")
            }
            (Some(text), _) => split(text)?,
            (None, None | Some(Bundled::Builtin)) => {
                return Ok(Box::new(InProcess::new(Builtin, trace)));
            }
            (None, Some(_)) => {
                let program = std::env::current_exe().context("cannot find this program")?;
                let program = [program.to_string_lossy().into_owned(), "serve".to_owned()];
                program.into_iter().chain(self.library_flags()).collect()
            }
        };
        forbid_core_dumps();
        leftovers::clean_up_on_interrupt().context("cannot watch for Ctrl-C")?;
        Ok(if self.command.is_some() {
            let refusal = self.refusal_status.unwrap_or(DEFAULT_REFUSAL_STATUS);
            Box::new(Command::new(
                words,
                self.name.as_deref(),
                refusal.into(),
                timeout,
                trace,
            )?)
        } else {
            let adapter = Adapter::start(words, timeout, trace)?;
            for warning in adapter.warnings().iter().filter(|_| shows_warnings) {
                eprintln!("warning: {warning}");
            }
            Box::new(adapter)
        })
    }

    fn library_flags(&self) -> Vec<String> {
        flags([
            ("--impl", self.implementation.map(Bundled::name)),
            (
                "--library",
                self.library.as_ref().map(|path| path.display().to_string()),
            ),
            (
                "--gribex-checks",
                (self.gribex_checks).map(|checks| checks.as_str().to_lowercase()),
            ),
        ])
    }

    /// A shell command that runs `subcommand` on the same target, with `more` words after it.
    pub fn command_line(&self, subcommand: &str, more: &[&str]) -> String {
        let program = std::env::args_os().next().unwrap_or_default();
        let mut words = vec![
            program.to_string_lossy().into_owned(),
            subcommand.to_owned(),
        ];
        words.extend(self.library_flags());
        words.extend(flags([
            ("--adapter", self.adapter.clone()),
            ("--command", self.command.clone()),
            ("--name", self.name.clone()),
            (
                "--refusal-status",
                self.refusal_status.map(|status| status.to_string()),
            ),
            (
                "--memory-limit",
                self.memory_limit.map(|limit| limit.to_string()),
            ),
            (
                "--timeout",
                self.timeout
                    .map(|timeout| timeout.as_secs_f64().to_string()),
            ),
        ]));
        let words = words.iter().map(String::as_str).chain(more.iter().copied());
        // Only a NUL cannot be quoted, and no argument holds one.
        shlex::try_join(words).unwrap_or_default()
    }
}

fn flags<const N: usize>(pairs: [(&str, Option<String>); N]) -> Vec<String> {
    let given = pairs
        .into_iter()
        .filter_map(|(flag, value)| Some([flag.to_owned(), value?]));
    given.flatten().collect()
}

fn split(command: &str) -> anyhow::Result<Vec<String>> {
    match shlex::split(command) {
        Some(words) if !words.is_empty() => Ok(words),
        Some(_) => bail!("the command is empty"),
        None => bail!("the command has a quote that is never closed: {command}"),
    }
}
