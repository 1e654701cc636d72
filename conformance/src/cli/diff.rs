//! The `diff` command.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use grib1_local_vectors::{Id, Op, Vector, VectorFile};
use sha2::{Digest, Sha256};

use super::Status;
use super::target::TargetArgs;
use crate::diff::{self, Disagreement, Gate, Plan, Report};
use crate::files::progress::Progress;
use crate::runner::selection::{Selection, groups_named};
use crate::text::escape::json_line;

/// In MiB. A JVM or NumPy starts in a tenth of it.
const MEMORY_LIMIT_FOR_DAMAGE: u32 = 2048;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance diff --impl eccodes --definition 10 --cases 100000
  grib1-conformance diff --impl eccodes --group latlon,packing --jobs 2
  grib1-conformance diff --adapter 'python3 adapter.py' --seed 7 --out found/
  grib1-conformance diff --adapter ./adapter --damage
  grib1-conformance diff --adapter ./adapter --known-failures known-diff.txt --bless
  grib1-conformance diff --impl eccodes --files archive/

Exit status: 0 no disagreement that is not blessed, 1 some, 2 could not do the job or compared nothing.";

/// Compare an implementation with our own reader and writer on generated cases or your files, or damage its input
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Send damaged messages; only a crash or a hang fails
    #[arg(long)]
    damage: bool,
    /// Send a few messages of each shape in these files, folders or `-`, in place of generated cases
    #[arg(long, value_name = "PATH", num_args = 1.., conflicts_with_all = ["damage", "seed", "cases", "known_failures"])]
    files: Vec<PathBuf>,
    /// The same seed gives the same cases
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// How many cases to generate
    #[arg(long, default_value_t = 10_000, value_parser = clap::value_parser!(u32).range(1..))]
    cases: u32,
    /// These groups, or all, whether or not the target declares them [default: those that it declares; with --command, local]
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',')]
    group: Vec<String>,
    /// Only these local definitions; without --group, in the group local [default: all; with --command, 9,10,19,29]
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    definition: Vec<u8>,
    /// Write each disagreement here, as a .grib file and a vector file
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Fail only on a cause that this file does not record, whatever the seed
    #[arg(long, value_name = "FILE")]
    known_failures: Option<PathBuf>,
    /// Record the causes in the known-failures file, keeping its reasons; it sends more than --cases, to meet every fault
    #[arg(long, requires = "known_failures")]
    bless: bool,
    /// The form of the report
    #[arg(long, default_value = "text")]
    format: Format,
    #[command(flatten)]
    target: TargetArgs,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn execute(mut args: Args) -> anyhow::Result<Status> {
    let selection = Selection {
        groups: groups_named(&args.group)?,
        definitions: args.definition.clone(),
        ..Selection::default()
    };
    selection.check()?;
    let gate = args
        .known_failures
        .as_ref()
        .map(|path| Gate::open(path, args.bless));
    let mut gate = gate.transpose()?;
    if let Some(folder) = &args.out {
        fs::create_dir_all(folder).with_context(|| folder.display().to_string())?;
    }
    if args.damage {
        args.target
            .memory_limit
            .get_or_insert(MEMORY_LIMIT_FOR_DAMAGE);
    }

    let mut jobs = args.target.start()?;
    let identity = jobs.identity();
    gate.iter()
        .try_for_each(|gate| gate.check_implementation(&identity))?;
    let defaults = args.target.defaults(&identity);
    let plan = Plan {
        groups: selection.groups(&defaults),
        written_groups: selection.written_groups(&defaults),
        definitions: selection.definitions(&defaults),
        damages: args.damage,
        seed: args.seed,
        cases: args.cases as usize,
    };
    let findings = if args.files.is_empty() {
        let progress = args.target.progress(plan.cases);
        let findings = diff::run(jobs.dispatcher(), &plan, gate.as_mut(), &|sent, goal| {
            progress.set_length(goal as u64);
            progress.set_position(sent as u64);
        });
        progress.finish_and_clear();
        findings
    } else {
        let progress = Progress::new(true);
        let findings = diff::files::run(jobs.dispatcher(), &plan, &args.files, &progress);
        progress.finish();
        findings
    };
    drop(jobs);
    let mut findings = findings?;

    for Disagreement { vector, result, .. } in &mut findings.disagreements {
        let Some(vector) = vector else { continue };
        let name = name_vector(vector);
        result.id.clone_from(&vector.id);
        if let Some(folder) = &args.out {
            let file = write_files(vector, &folder.join(name))?;
            let flags = ["--vectors", &file.to_string_lossy()];
            result.rerun = Some(args.target.command_line("run", &flags));
        }
    }
    let is_whole = findings.compared > 0 && findings.gave_up.is_none();
    if args.bless && !is_whole {
        eprintln!("warning: nothing was blessed, because the run was incomplete");
    }
    // Time-outs on messages that blame nobody can end a run too.
    let is_blameless = findings.gave_up.is_some() && findings.disagreements.is_empty();
    let report = Report {
        gate: gate
            .map(|gate| gate.finish(&identity, is_whole))
            .transpose()?,
        identity,
        damages: plan.damages,
        seed: plan.seed,
        findings,
    };
    let printed = match args.format {
        Format::Text => io::stdout().write_all(report.text().as_bytes()),
        Format::Json => json_line(&mut io::stdout(), &report.json()),
    };
    let archive = report.findings.archive.as_ref();
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ if report.findings.compared == 0 && archive.is_some() => {
            anyhow::bail!("no message was both sent and answered, so nothing was compared")
        }
        _ if report.findings.compared == 0 => {
            anyhow::bail!("every case was skipped or refused, so nothing was compared")
        }
        _ if archive.is_some_and(|archive| archive.unreadable > 0 || is_blameless) => {
            Ok(Status::Incomplete)
        }
        _ if report.conforms() => Ok(Status::Conforms),
        _ => Ok(Status::DoesNotConform),
    }
}

/// Gives the vector an id that follows from its request, and returns a file name to match.
fn name_vector(vector: &mut Vector) -> String {
    let set = serde_json::to_vec(&vector.set).unwrap_or_default();
    let field = vector
        .pack_field
        .as_ref()
        .and_then(|field| serde_json::to_vec(field).ok());
    let digest = Sha256::new()
        .chain_update(&vector.message)
        .chain_update(set)
        .chain_update(field.unwrap_or_default())
        .finalize();
    let name = format!("diff/{}", hex::encode(&digest[..4]));
    vector.id = Id::new(vector.scope(), &name).to_string();
    vector.id.replace('/', "-")
}

/// Returns the vector file's path.
fn write_files(vector: &Vector, stem: &Path) -> anyhow::Result<PathBuf> {
    let write = |extension, octets: &[u8]| {
        let path = stem.with_extension(extension);
        crate::user_file::write(&path, octets)
            .with_context(|| path.display().to_string())
            .map(|()| path)
    };
    if vector.op != Op::Pack {
        write("grib", &vector.message)?;
    }
    write("json", VectorFile::of(vector.clone()).to_json().as_bytes())
}
