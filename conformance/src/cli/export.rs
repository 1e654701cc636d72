//! The `export` command.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use grib1_local_vectors::{Op, VERSION, Vector};

use super::Status;
use crate::runner::selection::{Defaults, Selection, groups_named};
use crate::runner::target::{InProcess, Target, Trace};
use crate::runner::vector_file::standalone;
use crate::runner::{Builtin, Level};
use crate::text::{counted, printable_path};
use crate::user_file;

const README: &str = include_str!("export_readme.md");

const EXAMPLES: &str = "\
Examples:
  grib1-conformance export tests/grib1 --level common
  grib1-conformance export vectors
  grib1-conformance export vectors --definition 9,10 --filter '*/decode/*'
  grib1-conformance export vectors --group latlon,bitmap
  grib1-conformance export vectors --filter '*/pack/*'
  grib1-conformance export corpus --corpus

The vector d10/decode/baseline becomes DIR/d10/decode/baseline.grib, its message, and
DIR/d10/decode/baseline.json, what to do with the message and the right answer. The earlier
messages of a sequence end in .before-1.grib and so on. `run --vectors DIR` runs them all.
DIR/README.md gives the verdicts and tolerances, for tests that use the files alone.

At the level all, the vectors of pack are written only for a filter with /pack/ in it. Most have
no message. At the level common, a large message is only a recipe in its .json file.";

/// Write the vectors as .grib and .json files, for use without the runner
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder to write to; it is made if need be
    dir: PathBuf,
    /// How much of the suite to write
    #[arg(long, default_value = "all")]
    level: Level,
    /// Only the vectors whose id matches; * matches any part. May be repeated
    #[arg(long, value_name = "GLOB")]
    filter: Vec<String>,
    /// These groups, or all [default: local; with --level common, all]
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',')]
    group: Vec<String>,
    /// Only these local definitions; without --group, in the group local
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    definition: Vec<u8>,
    /// Write seeds and a dictionary for a fuzzer instead: DIR/seeds/* and DIR/grib1.dict. They come
    /// from all groups, unless --group or --definition is given
    #[arg(long)]
    corpus: bool,
}

pub fn execute(args: Args) -> anyhow::Result<Status> {
    let selection = Selection {
        filters: args.filter,
        groups: groups_named(&args.group)?,
        definitions: args.definition,
        level: args.level,
        ..Selection::default()
    };
    if args.corpus {
        return super::corpus::export(&args.dir, selection);
    }
    let defaults = match args.level {
        Level::Common => {
            Defaults::Declared(InProcess::new(Builtin::new(), Trace::default()).identity())
        }
        Level::All => Defaults::Local(&[]),
    };
    let vectors = selection.choose(&defaults)?.vectors;
    for vector in &vectors {
        write(&args.dir, vector, args.level).with_context(|| {
            format!(
                "cannot write {} in {}",
                vector.id,
                printable_path(&args.dir)
            )
        })?;
    }
    let readme = args.dir.join("README.md");
    write_readme(&readme, args.level)
        .with_context(|| format!("cannot write {}", printable_path(&readme)))?;
    let count = counted(vectors.len(), "vector");
    writeln!(
        io::stdout(),
        "wrote {count} to {}",
        printable_path(&args.dir)
    )?;
    Ok(Status::Conforms)
}

/// The folder may be a project's own, so only a README of ours is replaced.
fn write_readme(path: &Path, level: Level) -> anyhow::Result<()> {
    let heading = README.lines().next().unwrap_or_default();
    let is_ours = || user_file::read_text(path, 1 << 20).is_ok_and(|old| old.starts_with(heading));
    if path.symlink_metadata().is_ok() && !is_ours() {
        eprintln!(
            "warning: {} is not ours, so it was kept; export to another folder for the README with the verdicts and tolerances",
            printable_path(path)
        );
        return Ok(());
    }
    let text =
        format!("{README}\nWritten by grib1-conformance {VERSION}, at the level `{level}`.\n");
    Ok(user_file::write(path, text.as_bytes())?)
}

/// The level `common` is meant to be committed, so there a large message stays a recipe.
pub fn write(folder: &Path, vector: &Vector, level: Level) -> anyhow::Result<()> {
    // Ids hold dots, so the extension is appended and not set.
    let path = |extension: &str| folder.join(format!("{}.{extension}", vector.id));
    fs::create_dir_all(path("grib").parent().unwrap_or(folder))?;
    let earlier = (1..=vector.before.len()).map(|number| format!("before-{number}.grib"));
    for (step, extension) in vector.steps().zip(earlier.chain(["grib".to_owned()])) {
        let stays_a_recipe = level == Level::Common && !step.recipe.is_empty();
        if !stays_a_recipe && (step.op != Op::Pack || step.input_length() > 0) {
            user_file::write(&path(&extension), &step.input())?;
        }
    }
    let record = format!("{}\n", standalone::record(vector)?);
    Ok(user_file::write(&path("json"), record.as_bytes())?)
}
