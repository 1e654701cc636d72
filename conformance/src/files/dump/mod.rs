//! Prints the keys of messages, for people or for programs.

mod cells;
mod csv;
mod efi;
mod json;
mod meaning;
mod printer;
mod selection;
mod table;
mod text;

use std::collections::HashSet;
use std::io::{self, Write};

use grib1_local::Decoded;
use grib1_local::meaning::EfiEra;

use super::condition::Condition;
use super::inputs::{Input, Visitor};
use super::progress::Progress;
use super::{Entry, Extent, Finding, Message, check, ksec1};
use crate::body;
use cells::Cells;
pub use cells::{Cell, json_text};
use printer::Printer;
use selection::Selection;

/// Each remark is given once. This bounds the memory for that, and the noise.
const MOST_REMARKS: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Octets, key, coded value and meaning
    Text,
    /// A line for each message, with MARS's abbreviations
    Table,
    /// A line for each message, which `encode` and `set --from` read
    Json,
    /// A row for each message
    Csv,
}

/// What to print, and of which messages.
pub struct Options {
    format: Format,
    selection: Selection,
    pub conditions: Vec<Condition>,
    pub has_ksec1: bool,
    /// The era of definition 19, unless it is to be guessed.
    pub era: Option<EfiEra>,
}

impl Options {
    /// With no keys, those that suit the format.
    pub fn new(format: Format, keys: &[String], at: &[[f64; 2]]) -> anyhow::Result<Self> {
        let has_usual_columns = format == Format::Table && keys.is_empty();
        Ok(Self {
            format,
            selection: match has_usual_columns {
                true => Selection::new(&table::USUAL_COLUMNS, at)?,
                false => Selection::new(keys, at)?,
            },
            conditions: Vec::new(),
            has_ksec1: false,
            era: None,
        })
    }

    fn printer<'a>(&'a self, out: impl Write + 'a) -> io::Result<Box<dyn Printer + 'a>> {
        let (selection, has_ksec1) = (&self.selection, self.has_ksec1);
        Ok(match self.format {
            Format::Text => Box::new(text::Text { out, era: self.era }),
            Format::Table => Box::new(table::Table::new(out, selection.names(), has_ksec1)),
            Format::Json => Box::new(json::Json(out)),
            Format::Csv if selection.columns.is_empty() => Box::new(csv::AllKeys::new(out)),
            Format::Csv => Box::new(csv::ChosenKeys::new(out, selection, has_ksec1)?),
        })
    }
}

pub struct Dump<'a> {
    options: &'a Options,
    printer: Box<dyn Printer + 'a>,
    /// Whether nothing is wanted that needs section 1 decoded.
    may_skim: bool,
    progress: &'a Progress,
    remarks: HashSet<String>,
    printed: u64,
    unselected: u64,
    edition2: u64,
    faults: u64,
}

impl<'a> Dump<'a> {
    pub fn new(
        out: impl Write + 'a,
        options: &'a Options,
        progress: &'a Progress,
    ) -> io::Result<Self> {
        Ok(Self {
            options,
            printer: options.printer(out)?,
            may_skim: options.selection.is_all_coded_in_section1()
                && options.conditions.is_empty()
                && !options.has_ksec1,
            progress,
            remarks: HashSet::new(),
            printed: 0,
            unselected: 0,
            edition2: 0,
            faults: 0,
        })
    }

    /// Ends the output, and tells whether everything that was asked for could be read.
    pub fn finish(mut self) -> io::Result<bool> {
        self.printer.finish()?;
        if self.printed == 0 && self.unselected > 0 {
            self.progress.say("note: no message matches --where");
        } else if self.printed == 0 && self.edition2 > 0 {
            (self.progress)
                .say("note: messages of edition 2 are skipped, and there were no others");
        }
        Ok(self.faults == 0)
    }

    fn message(
        &mut self,
        input: &Input,
        message: &Message<'_>,
        decoded: &Decoded<'_>,
    ) -> io::Result<()> {
        let options = self.options;
        if !options
            .conditions
            .iter()
            .all(|it| it.holds(message, decoded))
        {
            self.unselected += 1;
            return Ok(());
        }
        let mut cells = Cells::new(&options.selection, message, decoded, |key, error| {
            if error.kind == body::ErrorKind::NotRead {
                return self.remark(
                    "note:",
                    input,
                    message,
                    format!("{key} is left out: {error}"),
                );
            }
            self.faults += 1;
            let (name, offset) = (&input.name, message.offset);
            (self.progress).say(format_args!(
                "error: {name}, offset {offset}: {key}: {error}"
            ));
        });
        let mut given = (cells.chosen.iter().enumerate()).filter(|(_, cell)| cell.is_some());
        if given.any(|(column, _)| options.selection.has_places(column))
            && let Some(finding) = check::of_places(message)
        {
            let heading = format!("warning[{}]", finding.rule.id);
            self.remark(
                &heading,
                input,
                message,
                format!("the places are uncertain: {finding}"),
            );
        }
        if options.has_ksec1 {
            let note =
                |why| self.remark("note:", input, message, format!("there is no KSEC1: {why}"));
            cells.ksec1 = Some(ksec1::of_section(decoded).map_err(note).ok());
        }
        self.printed += 1;
        self.printer.message(input, message, &cells)
    }

    /// Says what is lacking or doubtful in a readable message, at the first of which that is so.
    fn remark(&mut self, heading: &str, input: &Input, message: &Message<'_>, text: String) {
        if self.remarks.len() < MOST_REMARKS && !self.remarks.contains(&text) {
            let (name, offset) = (&input.name, message.offset);
            (self.progress).say(format_args!("{heading} {name}, offset {offset}: {text}"));
            self.remarks.insert(text);
        }
    }

    fn fault(&mut self, input: &Input, finding: &Finding) {
        self.faults += 1;
        self.progress.say(format_args!(
            "error[{}] {}, offset {}: {finding}",
            finding.rule.id, input.name, finding.offset
        ));
    }
}

impl Visitor for Dump<'_> {
    fn extent(&self) -> Extent {
        let conditions = self.options.conditions.iter().map(Condition::extent);
        conditions.fold(self.options.selection.extent(), Extent::max)
    }

    #[inline]
    fn entry(&mut self, input: &Input, entry: Entry<'_>) -> io::Result<()> {
        match entry {
            Entry::Message(message) if self.may_skim && self.printer.skim(input, &message)? => {
                self.printed += 1;
                return Ok(());
            }
            Entry::Message(message) => {
                if let Ok(decoded) = &grib1_local::decode(message.section1) {
                    return self.message(input, &message, decoded);
                }
            }
            Entry::Edition2 { .. } => self.edition2 += 1,
            Entry::Compressed(compression) if !input.is_named => {
                let note = format!(
                    "note: {} is compressed with {compression}, and is skipped",
                    input.name
                );
                self.progress.say(note);
                return Ok(());
            }
            _ => {}
        }
        if let Some(finding) = entry.findings().first() {
            self.fault(input, finding);
        }
        Ok(())
    }

    fn no_grib(&mut self, input: &Input) -> io::Result<()> {
        self.fault(input, &Finding::no_grib());
        Ok(())
    }
}
