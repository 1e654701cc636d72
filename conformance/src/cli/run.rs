//! The `run` command.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::Status;
use super::save_written::Saving;
use super::target::TargetArgs;
use crate::runner::report::{junit, markdown, terminal};
use crate::runner::selection::groups_named;
use crate::runner::{Basis, Level, Outcome, Report, Run, Standing, vector_file};
use crate::text::escape::json_line;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance run --impl eccodes --definition 9,10,19,29
  grib1-conformance run --adapter 'python3 adapter.py' --level common
  grib1-conformance run --adapter 'python3 adapter.py' --filter 'd10/decode/*' --trace
  grib1-conformance run --impl eccodes --group time,latlon --jobs 2
  grib1-conformance run --adapter ./adapter --known-failures known.txt --bless
  grib1-conformance run --adapter ./adapter --known-failures known.txt --format junit > junit.xml
  grib1-conformance run --adapter ./writer --save-written written
  grib1-conformance run --impl eccodes --vectors written
  grib1-conformance run --command 'mytool --keys {}'

Exit status: 0 conforms, 1 does not, 2 could not do the job or skipped every valid vector.";

const BASES: [Basis; 3] = [Basis::Page, Basis::EcmwfPractice, Basis::Ruling];

/// Run the test vectors against an implementation
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How much of the suite to run
    #[arg(long, default_value = "all")]
    level: Level,
    /// Only vectors whose id matches; * matches any part. May be repeated
    #[arg(long, value_name = "GLOB")]
    filter: Vec<String>,
    /// These groups, or all, whether or not the target declares them [default: those that it declares; with --command, local]
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',')]
    group: Vec<String>,
    /// Only these local definitions; without --group, in the group local [default: all; with --command, 9,10,19,29]
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    definition: Vec<u8>,
    /// Only vectors that rest on this authority
    #[arg(long, value_delimiter = ',', value_parser = basis())]
    basis: Vec<Basis>,
    /// Run the vectors of this file or folder, such as from diff or export, in place of the suite's. May be repeated
    #[arg(long, value_name = "FILE", conflicts_with = "known_failures")]
    vectors: Vec<PathBuf>,
    /// Keep each message written for a valid pack vector in this folder, as a vector for --vectors
    #[arg(long, value_name = "DIR")]
    save_written: Option<PathBuf>,
    /// Fail only on a change from the results that this file records
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Write the results to the known-failures file, keeping its reasons
    #[arg(long, requires = "known_failures")]
    bless: bool,
    /// Bless the file even if it was blessed for an implementation of another name
    #[arg(long, requires = "bless")]
    force: bool,
    /// Stop at the first result that fails the run
    #[arg(long, conflicts_with = "bless")]
    fail_fast: bool,
    /// Count every outcome but pass against the implementation
    #[arg(long)]
    strict: bool,
    /// Send no further requests to confirm the causes of failures
    #[arg(long)]
    no_experiments: bool,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    /// In the text report, show every cause in full and name every vector
    #[arg(long, short)]
    verbose: bool,
    #[command(flatten)]
    target: TargetArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Junit,
    Markdown,
}

fn basis() -> impl TypedValueParser<Value = Basis> {
    PossibleValuesParser::new(BASES.map(Basis::as_str))
        .try_map(|name| serde_json::from_value(name.into()))
}

pub fn execute(args: Args) -> anyhow::Result<Status> {
    let mut run = Run::new()
        .level(args.level)
        .groups(&groups_named(&args.group)?)
        .definitions(&args.definition)
        .strict(args.strict)
        .experiments(!args.no_experiments)
        .explain_known(args.verbose || matches!(args.format, Format::Json | Format::Markdown))
        .bless(args.bless)
        .force(args.force)
        .fail_fast(args.fail_fast);
    run = args.filter.iter().fold(run, Run::filter);
    run = args.basis.iter().copied().fold(run, Run::basis);
    run = args.known_failures.iter().fold(run, Run::known_failures);

    if !args.vectors.is_empty() {
        run = run.own_vectors(vector_file::load(&args.vectors)?.leak());
    }

    let prepared = run.prepare()?;
    let mut jobs = args.target.start()?;
    let chosen = prepared.choose(&args.target.defaults(&jobs.identity()))?;
    let progress = args.target.progress(chosen.vectors.len());
    let saving = args
        .save_written
        .as_deref()
        .map(|folder| Saving::start(folder, &chosen.vectors));
    let saving = saving.transpose()?;
    let mut dispatcher = jobs.dispatcher();
    dispatcher.packed = saving.is_some().then(Default::default);
    let report = prepared.test(chosen, &mut dispatcher, &|| progress.inc(1));
    let packed = dispatcher.packed.take().unwrap_or_default();
    drop(dispatcher);
    drop(jobs);
    progress.finish_and_clear();
    let mut report = report?;
    add_rerun_commands(&mut report, &args);
    if let Some(saving) = saving {
        saving.finish(&report.implementation, &packed)?;
    }

    let status = if report.tested_nothing() {
        eprintln!("error: every vector was skipped, or every valid one, so nothing was tested");
        Status::Incomplete
    } else if report.conforms() {
        Status::Conforms
    } else {
        Status::DoesNotConform
    };
    match print(&report, &args) {
        // The verdict stands, whether or not the reader stayed to the end.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(status),
    }
}

fn add_rerun_commands(report: &mut Report, args: &Args) {
    let command_with = |flag: &str, paths: &[PathBuf]| {
        let paths: Vec<_> = paths.iter().map(|path| path.to_string_lossy()).collect();
        let words: Vec<_> = paths.iter().flat_map(|path| [flag, path]).collect();
        args.target.command_line("run", &words)
    };
    let plain = command_with("--vectors", &args.vectors);
    // Support is lost only in comparison with the file.
    let gated = command_with("--known-failures", args.known_failures.as_slice());
    for result in &mut report.results {
        let command = match result.gate {
            Some(Standing::LostSupport) => &gated,
            _ if result.outcome.is_failure() || result.outcome == Outcome::Warn => &plain,
            _ => continue,
        };
        let ids = result.witness.iter().chain([&result.id]);
        let filters: String = ids.map(|id| format!(" --filter {id}")).collect();
        let group = match report.implementation.claims(result.group, result.op) {
            true => String::new(),
            false => format!(" --group {}", result.group),
        };
        result.rerun = Some(format!("{command}{group}{filters}"));
    }
}

fn print(report: &Report, args: &Args) -> io::Result<()> {
    let text = match args.format {
        Format::Text => terminal::render(report, args.verbose),
        Format::Junit => junit::render(report).map_err(io::Error::other)?,
        Format::Markdown => markdown::render(report),
        Format::Json => {
            let mut out = BufWriter::new(io::stdout().lock());
            return json_line(&mut out, report).and_then(|()| out.flush());
        }
    };
    anstream::stdout().write_all(text.as_bytes())
}
