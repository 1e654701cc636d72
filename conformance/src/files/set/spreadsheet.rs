//! Reads the rows of a CSV table as records.

use anyhow::{Context, bail, ensure};
use csv::{Reader, ReaderBuilder, StringRecord, Trim};
use grib1_local::nested;

use crate::files::computed::{self, Computed};
use crate::files::names;
use crate::files::record::{Json, Record, values};

const DELIMITERS: [u8; 3] = *b",;\t";
/// The columns with which `dump` says where a message is.
const DUMP_COLUMNS: [&str; 3] = ["file", "offset", "length"];
const LIST_FORMS: &str = "a list is 1/2/3, or \"[1,2,3]\" in quotes";

/// Calls `take` with each row below the headings, and the line that it starts on.
///
/// The headings are the first row that has all of `keys`. Finding it also settles the delimiter,
/// and passes over a title or Excel's `sep=;`.
pub fn for_each(
    text: &str,
    keys: &[String],
    mut take: impl FnMut(u64, Record) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    // The parser counts line feeds, and would count the one of a CR LF for the row after it.
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let found = DELIMITERS.into_iter().find_map(|delimiter| {
        let mut reader = reader(&text, delimiter);
        let has_keys = |row: &StringRecord| {
            keys.iter()
                .all(|key| row.iter().any(|it| it.eq_ignore_ascii_case(key)))
        };
        let headings = reader.records().map_while(Result::ok).find(has_keys)?;
        Some((reader, headings, delimiter))
    });
    let (mut reader, headings, delimiter) = found.with_context(|| {
        format!(
            "no row has the headings that --match names: {}; the first is {}",
            keys.join(", "),
            values::quoted(text.trim_start().lines().next().unwrap_or_default())
        )
    })?;
    let line = line_of(&text, &headings)?;
    let headings = (headings.iter().map(|heading| spelled(heading, keys))).collect();
    check_headings(&headings, keys).with_context(|| format!("line {line}"))?;
    for row in reader.records() {
        let row = row?;
        if row.iter().all(str::is_empty) {
            continue;
        }
        let line = line_of(&text, &row)?;
        let record = record(&headings, &row, keys, delimiter);
        take(line, record.with_context(|| format!("line {line}"))?)?;
    }
    Ok(())
}

/// The line that a row starts on. The parser gives that of any empty lines before it.
fn line_of(text: &str, row: &StringRecord) -> anyhow::Result<u64> {
    let start = row.position().context("a row has no position")?;
    let rest = text[start.byte() as usize..].bytes();
    Ok(start.line() + rest.take_while(|&it| it == b'\n').count() as u64)
}

fn is_matched(heading: &str, keys: &[String]) -> bool {
    keys.iter().any(|key| key == heading)
}

fn is_ignored(heading: &str, keys: &[String]) -> bool {
    heading.starts_with('#') || (DUMP_COLUMNS.contains(&heading) && !is_matched(heading, keys))
}

fn check_headings(headings: &StringRecord, keys: &[String]) -> anyhow::Result<()> {
    for heading in headings {
        let key = nested::split_name(heading).1;
        let is_known = computed::is_name(key) || is_matched(heading, keys);
        if is_known || heading.is_empty() || is_ignored(heading, keys) {
            continue;
        }
        let mut suggestion = names::suggestion(key, computed::all_names());
        if suggestion.is_empty() {
            suggestion = "; start it with # if the column is only a comment".into();
        }
        bail!(
            "the heading {} is no key of section 1{suggestion}",
            values::quoted(heading)
        );
    }
    Ok(())
}

/// The key that a heading names, whose case a spreadsheet may have changed.
fn spelled<'a>(heading: &'a str, keys: &'a [String]) -> &'a str {
    let all = computed::all_names().map(|name| name as &str);
    let known: Vec<_> = (keys.iter().map(String::as_str).chain(all)).collect();
    let in_any_case = known.iter().find(|key| key.eq_ignore_ascii_case(heading));
    match in_any_case {
        Some(key) if !known.contains(&heading) => key,
        _ => heading,
    }
}

fn reader(text: &str, delimiter: u8) -> Reader<&[u8]> {
    (ReaderBuilder::new().delimiter(delimiter))
        .has_headers(false)
        .flexible(true)
        .trim(Trim::All)
        .from_reader(text.as_bytes())
}

fn record(
    headings: &StringRecord,
    row: &StringRecord,
    keys: &[String],
    delimiter: u8,
) -> anyhow::Result<Record> {
    let mut members = Vec::new();
    for column in 0..headings.len().max(row.len()) {
        let [heading, cell] = [headings, row].map(|it| it.get(column).unwrap_or_default());
        // pandas and R number the rows in a first column that has no heading.
        let is_unnamed = heading.is_empty() && (column == 0 || cell.is_empty());
        if is_unnamed || is_ignored(heading, keys) {
            continue;
        }
        ensure!(
            !heading.is_empty(),
            "{} is in column {}, which has no heading; {LIST_FORMS}",
            values::quoted(cell),
            column + 1
        );
        // Taking the record's value for a forgotten cell would mislabel the message.
        ensure!(
            !cell.is_empty(),
            "{heading}: the cell is empty; it needs a value, `missing` or `[]`"
        );
        // A spreadsheet separates with something else where the comma is the decimal sign.
        let is_real = matches!(Computed::named(heading), Some(Computed::Real(_)));
        let json = match is_real && delimiter != b',' && !cell.starts_with('[') {
            true => Json::typed(&cell.replace(',', ".")),
            false => Json::typed(cell),
        };
        let unreadable = || {
            format!(
                "{heading}: cannot read {}; {LIST_FORMS}",
                values::quoted(cell)
            )
        };
        members.push((heading.to_owned(), json.ok().with_context(unreadable)?));
    }
    Ok(Record::of_members(members))
}
