//! The `export` command.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::Context;
use grib1_local_vectors::{Op, Vector};

use super::Status;
use crate::runner::selection::{Defaults, Selection, groups_named};
use crate::runner::vector_file::standalone;
use crate::text::{counted, printable_path};
use crate::user_file;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance export vectors
  grib1-conformance export vectors --definition 9,10 --filter '*/decode/*'
  grib1-conformance export vectors --group latlon,bitmap
  grib1-conformance export vectors --filter '*/pack/*'
  grib1-conformance export corpus --corpus

The vector d10/decode/baseline becomes DIR/d10/decode/baseline.grib, its message, and
DIR/d10/decode/baseline.json, what to do with the message and the right answer. The earlier
messages of a sequence end in .before-1.grib and so on. `run --vectors DIR` runs them all.

The vectors of pack are written only for a filter with /pack/ in it. Most have no message.";

/// Write the vectors as .grib and .json files, for use without the runner
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder to write to; it is made if need be
    dir: PathBuf,
    /// Only the vectors whose id matches; * matches any part. May be repeated
    #[arg(long, value_name = "GLOB")]
    filter: Vec<String>,
    /// These groups, or all [default: local]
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
        ..Selection::default()
    };
    if args.corpus {
        return super::corpus::export(&args.dir, selection);
    }
    let vectors = selection.choose(&Defaults::Local(&[]))?.vectors;
    for vector in &vectors {
        write(&args.dir, vector).with_context(|| {
            format!(
                "cannot write {} in {}",
                vector.id,
                printable_path(&args.dir)
            )
        })?;
    }
    let count = counted(vectors.len(), "vector");
    writeln!(
        io::stdout(),
        "wrote {count} to {}",
        printable_path(&args.dir)
    )?;
    Ok(Status::Conforms)
}

pub fn write(folder: &Path, vector: &Vector) -> anyhow::Result<()> {
    // Ids hold dots, so the extension is appended and not set.
    let path = |extension: &str| folder.join(format!("{}.{extension}", vector.id));
    fs::create_dir_all(path("grib").parent().unwrap_or(folder))?;
    let earlier = (1..=vector.before.len()).map(|number| format!("before-{number}.grib"));
    for (step, extension) in vector.steps().zip(earlier.chain(["grib".to_owned()])) {
        if step.op != Op::Pack || step.input_length() > 0 {
            user_file::write(&path(&extension), &step.input())?;
        }
    }
    let record = format!("{}\n", standalone::record(vector)?);
    Ok(user_file::write(&path("json"), record.as_bytes())?)
}
