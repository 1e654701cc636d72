//! The text report.

use anstyle::{AnsiColor, Style};

use super::cause::{self, SameCause};
use super::details::details;
use super::overview::kind_summary;
use super::seen::Seen;
use super::{Report, table, topic};
use crate::runner::outcome::{Outcome, Standing};
use crate::text::{counted, printable};

const BAD: Style = AnsiColor::Red.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const BOLD: Style = Style::new().bold();
/// Of each kind.
const CAUSES_IN_FULL: usize = 10;
const OTHER_VECTORS_SHOWN: usize = 2;
const ITEMS_SHOWN: usize = 20;

/// The report with colour codes. Verbose, it shows every cause in full and names every vector.
pub fn render(report: &Report, is_verbose: bool) -> String {
    let mut text = Text {
        lines: Vec::new(),
        is_verbose,
    };
    text.lines.push(format!(
        "{BOLD}{}{BOLD:#} against suite {}: {} tested",
        report.title(),
        printable(&report.suite_and_level()),
        counted(report.number_tested(), "vector")
    ));
    text.lines.extend(
        report
            .circumstances()
            .map(|(name, value)| format!("{name}: {}", printable(value))),
    );

    text.causes(
        &cause::among(report, report.unexpected()),
        BAD,
        CAUSES_IN_FULL,
    );
    for note in report.gate_notes() {
        let style = if note.fails_the_gate { BAD } else { DOUBTFUL };
        let heading = format!(
            "{style}{}{style:#} {}",
            note.label.to_uppercase(),
            printable(&note.text)
        );
        text.list(heading, &note.items);
    }
    let tolerated = report.results.iter().filter(|result| {
        let is_notable = match result.gate {
            Some(Standing::NewerVector) if result.outcome.is_failure() => true,
            Some(_) => is_verbose,
            None => result.outcome == Outcome::Warn && (report.gate.is_none() || is_verbose),
        };
        is_notable && !report.is_unexpected(result)
    });
    // Beside a gate's own failures, what does not fail it takes little room.
    let in_full = if report.gate.is_some() && !report.conforms() {
        0
    } else {
        CAUSES_IN_FULL
    };
    text.causes(&cause::among(report, tolerated), DOUBTFUL, in_full);
    text.list(
        format!("{DOUBTFUL}NOT TESTED{DOUBTFUL:#}"),
        &report.untested(),
    );
    text.table(&table::cells(report, is_verbose));
    text.list(
        format!("{BOLD}AT THE LEVEL COMMON{BOLD:#}"),
        &report.conformance_lines(),
    );

    if let Some(gate) = report.gate.as_ref().filter(|gate| gate.blessed) {
        text.lines
            .push(format!("\nWrote {}.", printable(&gate.file)));
    }
    let style = match report.conforms() {
        true if report.summary.pass == report.summary.total() => GOOD,
        true => DOUBTFUL,
        false => BAD,
    };
    text.lines.push(format!(
        "\n{style}{}{style:#}",
        printable(&report.conclusion())
    ));
    text.lines.join("\n") + "\n"
}

/// What [`render`] gave, as plain text. It escapes whatever it quotes, so the only codes are its own.
pub fn without_styles(text: &str) -> String {
    let codes = [BAD, DOUBTFUL, GOOD, BOLD].map(|style| [format!("{style}"), format!("{style:#}")]);
    (codes.iter().flatten()).fold(text.to_owned(), |text, code| text.replace(code, ""))
}

struct Text {
    lines: Vec<String>,
    is_verbose: bool,
}

impl Text {
    fn limit(&self, usual: usize) -> usize {
        if self.is_verbose { usize::MAX } else { usual }
    }

    fn causes(&mut self, causes: &[SameCause<'_>], style: Style, in_full: usize) {
        let heading = |cause: &SameCause<'_>| {
            let (label, title) = (cause.label(), printable(&cause.title));
            format!(
                "{style}{label}{style:#} {BOLD}{title}{BOLD:#}: {}",
                cause.extent()
            )
        };
        for causes in causes.chunk_by(|one, next| one.kind == next.kind) {
            let name = causes[0].kind.name().to_uppercase();
            self.lines.push(format!(
                "\n{style}== {name}{style:#}: {}",
                kind_summary(causes)
            ));
            let (first, rest) = causes.split_at(causes.len().min(self.limit(in_full)));
            for cause in first {
                self.lines.push(format!("\n{}", heading(cause)));
                self.vectors(cause);
            }
            if !rest.is_empty() && !first.is_empty() {
                self.lines
                    .push("\nThe rest in short; --verbose shows them in full.".to_owned());
            }
            let in_short = |cause| {
                let (heading, id) = (heading(cause), printable(&cause.example().id));
                let seen = cause.seen.map(|seen| printable(&format!("; {seen}")));
                format!("{heading}, such as {id}{}", seen.unwrap_or_default())
            };
            self.lines.extend(rest.iter().map(in_short));
        }
    }

    fn vectors(&mut self, cause: &SameCause<'_>) {
        let example = cause.example();
        self.lines
            .push(printable(&format!("  {}", Seen::in_words(cause.seen))));
        self.lines
            .extend(topic::charged(cause).map(|(topic, _)| format!("  topic: {}", topic.label)));
        self.lines
            .extend(cause.printed_words().map(|words| format!("  {words}")));
        self.lines.push(format!(
            "  {} ({})",
            printable(&example.id),
            example.verdict
        ));
        self.lines
            .extend(details(example).iter().map(|line| format!("    {line}")));
        let others = cause.results[1..]
            .iter()
            .map(|other| format!("also {}", other.id));
        self.items(&others.collect::<Vec<_>>(), OTHER_VECTORS_SHOWN);
    }

    fn list(&mut self, heading: String, items: &[String]) {
        if !items.is_empty() {
            self.lines.push(format!("\n{heading}"));
            self.items(items, ITEMS_SHOWN);
        }
    }

    fn items(&mut self, items: &[String], usual_limit: usize) {
        let (shown, rest) = items.split_at(items.len().min(self.limit(usual_limit)));
        self.lines
            .extend(shown.iter().map(|item| format!("  {}", printable(item))));
        if !rest.is_empty() {
            self.lines.push(format!("  and {} more", rest.len()));
        }
    }

    fn table(&mut self, rows: &[Vec<String>]) {
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
        let line = |row: &[String]| {
            let numbers =
                (1..row.len()).map(|column| format!("  {:>1$}", row[column], width(column)));
            format!("{:<2$}{}", row[0], String::from_iter(numbers), width(0))
        };
        self.lines
            .push(format!("\n{BOLD}{}{BOLD:#}", line(&rows[0])));
        self.lines.extend(rows[1..].iter().map(|row| line(row)));
    }
}
