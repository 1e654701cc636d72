//! The `dump` command.

use std::io::{self, BufWriter, IsTerminal};
use std::path::PathBuf;

use grib1_local::meaning::EfiEra;

use super::Status;
use crate::files::condition::Conditions;
use crate::files::dump::{Dump, Format, Options};
use crate::files::inputs;
use crate::files::progress::Progress;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance dump forecast.grib
  grib1-conformance dump --format table --where type=tu/cm archive/
  grib1-conformance dump --format csv --keys date,step,type,number,average archive/
  grib1-conformance dump --format json --keys validityDate,points forecast.grib
  grib1-conformance dump --format csv --keys validityDate,validityTime --at 50.5,-3 archive/
  grib1-conformance dump --format json --ksec1 forecast.grib

Exit status: 0 all was printed, 1 a message could not be read, 2 an input could not be read.";
const OUTPUT_BUFFER: usize = 64 << 10;

/// Print the keys of every message in files, folders or standard input
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files, folders to search, or `-` for standard input
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Print these keys, and not all of section 1: any coded key, a heading of the table, or step,
    /// stepType, validityDate, periodStartDate, gridType, packingType, numberOfPoints, values, points,
    /// average, min, max, ritzNumber, accuracy, a coordinate with InDegrees
    #[arg(long, value_name = "A,B", value_delimiter = ',')]
    keys: Vec<String>,
    /// Print valuesAt, after any --keys: the value of the grid point nearest to each of these places, in degrees
    #[arg(long, value_name = "LAT,LON[/...]", value_delimiter = '/', allow_hyphen_values = true, value_parser = place)]
    at: Vec<[f64; 2]>,
    /// Print only the messages in which a key has one of these values; repeat it for more keys
    #[arg(long = "where", value_name = "KEY=A[/B...]")]
    conditions: Vec<Conditions>,
    /// Also print GRIBEX's KSEC1 array, from element 1
    #[arg(long)]
    ksec1: bool,
    /// When the products of definition 19 were made, which decides what the text format says they mean
    #[arg(long, value_enum)]
    era: Option<Era>,
    /// How to print
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Era {
    /// Before February 2006
    #[value(name = "before-2006", alias = "before-february-2006")]
    Before2006,
    /// From February 2006 to February 2008
    #[value(name = "before-2008", alias = "before-march-2008")]
    Before2008,
    /// Since March 2008
    #[value(name = "since-2008", alias = "since-march-2008")]
    Since2008,
}

fn place(text: &str) -> Result<[f64; 2], &'static str> {
    let degrees: Result<Vec<f64>, _> = text.split(',').map(|it| it.trim().parse()).collect();
    match degrees.as_deref() {
        Ok(&[north, east]) if north.abs() <= 90.0 && east.abs() <= 360.0 => Ok([north, east]),
        _ => Err(
            "a place is a latitude from -90 to 90 and a longitude from -360 to 360, as in 50.5,-3",
        ),
    }
}

pub fn execute(args: Args) -> anyhow::Result<Status> {
    let mut options = Options::new(args.format, &args.keys, &args.at)?;
    options.conditions = super::conditions(args.conditions);
    options.has_ksec1 = args.ksec1;
    options.era = args.era.map(|era| match era {
        Era::Before2006 => EfiEra::BeforeFebruary2006,
        Era::Before2008 => EfiEra::BeforeMarch2008,
        Era::Since2008 => EfiEra::SinceMarch2008,
    });
    let on_terminal = io::stdout().is_terminal();
    let progress = Progress::new(!on_terminal);
    // On a terminal, the errors should appear in their place among the messages.
    let out = BufWriter::with_capacity(
        if on_terminal { 0 } else { OUTPUT_BUFFER },
        io::stdout().lock(),
    );
    let mut dump = Dump::new(out, &options, &progress)?;
    let totals = inputs::walk(&args.paths, &progress, &mut dump)?;
    Ok(match dump.finish()? {
        _ if totals.unreadable > 0 => Status::Incomplete,
        true => Status::Conforms,
        false => Status::DoesNotConform,
    })
}
