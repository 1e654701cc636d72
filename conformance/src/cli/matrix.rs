//! The `matrix` command.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};
use clap::ValueEnum;

use super::Status;
use crate::matrix::{Matrix, Shown, html, markdown, summary};
use crate::runner::selection::{Selection, groups_named};
use crate::runner::{Level, Report};
use crate::text::printable;
use crate::user_file;

const REPORT_SIZE_LIMIT: u64 = 256 << 20;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance run --impl eccodes --format json > eccodes.json
  grib1-conformance run --impl gribex --format json > gribex.json
  grib1-conformance matrix eccodes.json gribex.json > matrix.html
  grib1-conformance matrix *.json --format markdown --definition 9,10,19,29
  grib1-conformance matrix *.json --format summary --level common
  grib1-conformance matrix *.json --group time,latlon > grids.html

Reports of `run --vectors DIR`, on what `run --save-written DIR` kept, add a table of every writer
against every reader.";

/// Show the JSON reports of several implementations side by side
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Reports from run --format json, of at most 256 MiB each
    #[arg(required = true, value_name = "REPORT.json")]
    reports: Vec<PathBuf>,
    /// One self-contained page, tables for a document, or a row of plain words for each library
    #[arg(long, default_value = "html")]
    format: Format,
    /// Only the vectors of this level. With all, the page has both levels and opens on common
    #[arg(long, default_value = "all")]
    level: Level,
    /// Only these groups, or all [default: those in the reports]
    #[arg(long, value_name = "NAME,NAME", value_delimiter = ',')]
    group: Vec<String>,
    /// Only the rows of the core definitions, the four properties and the groups
    #[arg(long)]
    short: bool,
    /// Only these local definitions; without --group, in the group local
    #[arg(long, value_name = "N,N", value_delimiter = ',')]
    definition: Vec<u8>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Html,
    Markdown,
    Summary,
}

pub fn execute(args: Args) -> anyhow::Result<Status> {
    let selection = Selection {
        groups: groups_named(&args.group)?,
        definitions: args.definition,
        ..Selection::default()
    };
    selection.check()?;
    let shown = Shown {
        level: args.level,
        groups: selection.groups,
        definitions: selection.definitions,
        is_short: args.short,
    };
    let reports: Vec<_> = args
        .reports
        .iter()
        .map(|path| read(path))
        .collect::<Result<_, _>>()?;
    let matrix = Matrix::new(&reports, &shown);
    ensure!(
        !matrix.sections.is_empty(),
        "the reports hold no result to show at the level {}",
        args.level
    );
    let text = match args.format {
        Format::Html => {
            let level = Level::Common;
            let common =
                (args.level != level).then(|| Matrix::new(&reports, &Shown { level, ..shown }));
            let common = common.filter(|common| !common.sections.is_empty());
            html::render(&Vec::from_iter(common.into_iter().chain([matrix])))?
        }
        Format::Summary => summary::render(&matrix),
        Format::Markdown => markdown::render(&matrix),
    };
    io::stdout().write_all(text.as_bytes())?;
    Ok(Status::Conforms)
}

fn read(path: &Path) -> anyhow::Result<Report> {
    let name = || printable(&path.to_string_lossy());
    let text = user_file::read_text(path, REPORT_SIZE_LIMIT).with_context(name)?;
    let mut report = Report::parse(&text)
        .with_context(|| format!("{} is not a report from run --format json", name()))?;
    // A fault counts the same whether or not a known-failures file lists it.
    report
        .results
        .iter_mut()
        .for_each(|result| result.gate = None);
    Ok(report)
}
