//! The `set` command.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, ensure};

use super::Status;
use super::grib_output::{GribOutput, input_name, is_standard, open_input, would_replace};
use super::warnings::Warnings;
use crate::files::condition::{Conditions, Subject};
use crate::files::inputs;
use crate::files::progress::Progress;
use crate::files::record::Record;
use crate::files::set::{Event, Request, Table, single_record};
use crate::text::counted;

const EXAMPLES: &str = "\
Examples:
  grib1-conformance set in.grib -o out.grib -s class=rd -s expver=hz9o
  grib1-conformance set in.grib -o in.grib --where number=3 \\
      -s 'ensembleForecastNumbers=[17,4,33]'
  grib1-conformance template 9 > sv.json
  grib1-conformance set in.grib -o sv.grib --from sv.json -s ritzNumber=1234.56
  grib1-conformance set in.grib -o tubes.grib --from tube.json --table tubes.csv --match number

Everything outside section 1 is copied as it is. Keys that are not given keep their values.
Exit status: 0 written, 2 refused, with OUT left as it was.";

/// Change keys of section 1 in real messages, or give them another local definition
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group = clap::ArgGroup::new("changes").required(true).multiple(true))]
pub struct Args {
    /// The GRIB file to read, or `-` for standard input
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// The GRIB file to write, which may be IN, or `-` for standard output
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Take the keys of one JSON record, such as `template` prints; `-` for standard input
    #[arg(long, value_name = "RECORD.json", group = "changes")]
    from: Option<PathBuf>,
    /// Give each message its row of this table, which overrides the record: CSV with keys as
    /// headings, or JSON lines; `-` for standard input
    #[arg(long, value_name = "FILE", group = "changes", requires = "matched")]
    table: Option<PathBuf>,
    /// The table's columns that pick a message's row, by its keys as they were read
    #[arg(
        long = "match",
        value_name = "KEY[,KEY]",
        value_delimiter = ',',
        requires = "table"
    )]
    matched: Vec<String>,
    /// Set a key, whatever the record or the table says; a list is a JSON array. Repeat it for more keys
    #[arg(short, long = "set", value_name = "KEY=VALUE", group = "changes")]
    set: Vec<String>,
    /// Change only the messages in which a key has one of these values; repeat it for more keys
    #[arg(short = 'w', long = "where", value_name = "KEY=A[/B...]")]
    conditions: Vec<Conditions>,
    /// Copy damaged messages through as they are, instead of refusing the file
    #[arg(long)]
    copy_damaged: bool,
    /// Change lengths even in a tar file, Fortran records or bulletins, which breaks that container
    #[arg(long)]
    force: bool,
}

pub fn execute(args: Args) -> anyhow::Result<Status> {
    let from_standard = [Some(&args.input), args.from.as_ref(), args.table.as_ref()];
    ensure!(
        from_standard
            .iter()
            .flatten()
            .filter(|path| is_standard(path))
            .count()
            < 2,
        "two inputs cannot both be standard input"
    );
    let open = |path: &Path, what: &str| {
        ensure!(
            !would_replace(path, &args.output),
            "{} is also the {what}, which would be lost; name another OUT",
            input_name(&args.output)
        );
        open_input(path)
    };
    let record = match &args.from {
        Some(path) => single_record(open(path, "record")?).with_context(|| input_name(path))?,
        None => Record::default(),
    };
    let table = args.table.as_deref().map(|path| {
        let subjects = args.matched.iter().map(|key| Subject::named(key.trim()));
        let subjects = subjects.collect::<Result<_, _>>().context("--match")?;
        let name = input_name(path);
        Table::read(open(path, "table")?, &name, subjects).context(name)
    });
    let mut request = Request::new(record, table.transpose()?, &args.set)?;
    request.conditions = super::conditions(args.conditions);
    request.copies_damaged = args.copy_damaged;
    request.is_forced = args.force;

    let name = input_name(&args.input);
    let progress = Progress::new(true);
    let scanner = inputs::open(&args.input, &name, &progress)
        .with_context(|| format!("cannot read {name}"))?;
    let mut output = match args.table {
        // An unused row shows only at the end.
        Some(_) => GribOutput::whole(&args.output)?,
        None => GribOutput::streaming(&args.output)?,
    };
    let advice = match args.table {
        Some(_) => "give them rows that differ, in a key that -s does not set",
        None => "--table with --match number gives each its own values",
    };
    let mut warnings = Warnings::new(&progress);
    let outcome = request.apply(scanner, &mut output, &mut |event| match event {
        Event::Note(offset, note) => warnings.note(format_args!("{name}, offset {offset}"), note),
        Event::Finding(finding) => {
            warnings.finding(format_args!("{name}, offset {}", finding.offset), finding);
        }
        Event::Alike(earlier, later) => progress.say(format_args!(
            "warning: {name}: the messages at offsets {earlier} and {later} were different members, \
             and now have the same labels; {advice}"
        )),
    });
    progress.finish();
    let counts = outcome.context(name)?;
    warnings.finish();
    output.commit()?;
    if io::stderr().is_terminal() {
        let all = counted(counts.edition1 as usize, "message");
        progress.say(format_args!("set {} of {all}", counts.selected));
    }
    Ok(Status::Conforms)
}
