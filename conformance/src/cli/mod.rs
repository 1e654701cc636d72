//! The command line: one module per subcommand. Not part of the library's stable API.

mod check;
mod corpus;
mod definition;
mod diff;
mod dump;
mod encode;
mod explain;
mod export;
mod fix;
mod grib_output;
mod matrix;
mod run;
mod save_written;
mod serve;
mod set;
mod target;
mod template;
mod warnings;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::files::condition::{Condition, Conditions};
use crate::user_file;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance run                                 test the built-in codec
  grib1-conformance run --impl eccodes                  test the installed ecCodes
  grib1-conformance run --adapter 'python3 adapter.py'  test your own library
  grib1-conformance check archive/                      validate your files
  grib1-conformance dump --format table a.grib          list a file's messages
  grib1-conformance set a.grib -o b.grib -s class=rd    change their labels
  grib1-conformance fix a.grib -o b.grib                mend lengths and padding
  grib1-conformance explain 10                          show a definition's octets

Exit status: 0 conforms, 1 does not, 2 could not do the job.";

/// Conformance suite and file tools for GRIB edition 1 and ECMWF's local definitions.
#[derive(Parser)]
#[command(name = "grib1-conformance", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Run(run::Args),
    Diff(diff::Args),
    Matrix(matrix::Args),
    Export(export::Args),
    Explain(explain::Args),
    Check(check::Args),
    Dump(dump::Args),
    Set(set::Args),
    Fix(fix::Args),
    Template(template::Args),
    Encode(encode::Args),
    Serve(serve::Args),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(grib1-conformance completions bash)")]
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

/// How a command that did its job ended. One that could not do it returns an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Conforms = 0,
    DoesNotConform = 1,
    /// Part of the job could not be done, and the command has already said why.
    Incomplete = 2,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let status = parse_and_dispatch().unwrap_or_else(|error| {
        if !is_closed_pipe(&error) {
            let mut why = format!("{error:#}");
            if let Some(limit) = user_file::size_limit_behind(&why) {
                why += &format!("; `ulimit -f` allows a file {limit} octets");
            }
            let lines: Vec<_> = why.lines().map(crate::text::printable).collect();
            // Nowhere is left to report a failure to write to standard error.
            let _ = writeln!(io::stderr(), "error: {}", lines.join("\n"));
        }
        Status::Incomplete
    });
    ExitCode::from(status as u8)
}

fn parse_and_dispatch() -> anyhow::Result<Status> {
    user_file::survive_size_limit()?;
    match Cli::try_parse() {
        Ok(cli) => dispatch(cli.command),
        // The help or the version. Left to itself, clap would hide a failure to print them.
        Err(text) if !text.use_stderr() => match text.print() {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(Status::Conforms),
        },
        Err(usage) => usage.exit(),
    }
}

fn dispatch(command: Command) -> anyhow::Result<Status> {
    match command {
        Command::Run(args) => run::execute(args),
        Command::Diff(args) => diff::execute(args),
        Command::Matrix(args) => matrix::execute(args),
        Command::Export(args) => export::execute(args),
        Command::Explain(args) => explain::execute(args),
        Command::Check(args) => check::execute(args),
        Command::Dump(args) => dump::execute(args),
        Command::Set(args) => set::execute(args),
        Command::Fix(args) => fix::execute(args),
        Command::Template(args) => template::execute(args),
        Command::Encode(args) => encode::execute(args),
        Command::Serve(args) => serve::execute(args),
        Command::Completions { shell } => print_completions(shell),
    }
}

/// The conditions of `--where` or `--require`, once their notes have been printed.
fn conditions(words: Vec<Conditions>) -> Vec<Condition> {
    let conditions: Vec<_> = words.into_iter().flat_map(|word| word.0).collect();
    for note in conditions.iter().flat_map(|condition| &condition.notes) {
        let _ = writeln!(io::stderr(), "note: {note}");
    }
    conditions
}

fn print_completions(shell: clap_complete::Shell) -> anyhow::Result<Status> {
    // Buffered because clap_complete panics when its writer fails.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "grib1-conformance", &mut script);
    io::stdout().write_all(&script)?;
    Ok(Status::Conforms)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}
