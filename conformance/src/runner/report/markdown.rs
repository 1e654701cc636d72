//! The Markdown report, for a CI job's summary or a pull request.

use super::cause::{self, SameCause, some_of};
use super::details::details;
use super::overview::kind_summary;
use super::seen::Seen;
use super::{Report, table, topic};
use crate::runner::outcome::Outcome;
use crate::text::markdown;

/// GitHub drops a job's summary that is larger than 1 MiB.
const ITEMS_SHOWN: usize = 200;

pub fn render(report: &Report) -> String {
    let mut lines = vec![
        format!(
            "# {} against suite {}\n",
            markdown(&report.title()),
            markdown(&report.suite_and_level())
        ),
        format!("**{}**", markdown(&report.conclusion())),
    ];
    lines.extend(
        report
            .circumstances()
            .map(|(name, value)| format!("\n{name}: {}", markdown(value))),
    );

    show_causes(
        &mut lines,
        "Unexpected results",
        &cause::among(report, report.unexpected()),
    );
    for note in report.gate_notes() {
        show_list(
            &mut lines,
            &format!("{} {}", capitalised(note.label), markdown(&note.text)),
            &note.items,
        );
    }
    let others = report.results.iter().filter(|result| {
        !report.is_unexpected(result)
            && (result.outcome == Outcome::Warn || result.outcome.is_failure())
    });
    show_causes(
        &mut lines,
        "Known failures and warnings",
        &cause::among(report, others),
    );
    show_list(&mut lines, "Not tested", &report.untested());

    lines.push("\n## By definition and group\n".to_owned());
    for (index, row) in table::cells(report, true).iter().enumerate() {
        lines.push(format!("| {} |", row.join(" | ")));
        if index == 0 {
            lines.push(format!("|---|{}", "--:|".repeat(row.len() - 1)));
        }
    }
    show_list(
        &mut lines,
        "At the level common",
        &report.conformance_lines(),
    );
    lines.join("\n") + "\n"
}

fn capitalised(words: &str) -> String {
    words[..1].to_uppercase() + &words[1..]
}

fn show_list(lines: &mut Vec<String>, heading: &str, items: &[String]) {
    if !items.is_empty() {
        lines.push(format!("\n## {heading}\n"));
    }
    lines.extend(
        items
            .iter()
            .take(ITEMS_SHOWN)
            .map(|item| format!("- {}", markdown(item))),
    );
    if items.len() > ITEMS_SHOWN {
        lines.push(format!("- and {} more", items.len() - ITEMS_SHOWN));
    }
}

fn show_causes(lines: &mut Vec<String>, heading: &str, causes: &[SameCause<'_>]) {
    if !causes.is_empty() {
        lines.push(format!("\n## {heading}"));
    }
    for causes in causes.chunk_by(|one, next| one.kind == next.kind) {
        lines.push(format!(
            "\n### {}: {}",
            capitalised(causes[0].kind.name()),
            kind_summary(causes)
        ));
        causes
            .iter()
            .take(ITEMS_SHOWN)
            .for_each(|cause| show_cause(lines, cause));
        if causes.len() > ITEMS_SHOWN {
            lines.push(format!(
                "\nThe text report has {} more.",
                causes.len() - ITEMS_SHOWN
            ));
        }
    }
}

fn show_cause(lines: &mut Vec<String>, cause: &SameCause<'_>) {
    lines.push(format!(
        "\n#### {} {}\n",
        cause.label(),
        markdown(&cause.title)
    ));
    lines.push(format!(
        "{}, such as {}:\n",
        cause.extent(),
        markdown(&cause.example().id)
    ));
    lines.extend(
        details(cause.example())
            .iter()
            .map(|line| match line.strip_prefix("  ") {
                Some(inner) => format!("  - {}", markdown(inner)),
                None => format!("- {}", markdown(line)),
            }),
    );
    lines.push(format!("- {}", markdown(&Seen::in_words(cause.seen))));
    lines.extend(topic::charged(cause).map(|(topic, _)| format!("- topic: {}", topic.label)));
    lines.extend(cause.printed_words().map(|words| format!("- {words}")));
    if let others @ [_, ..] = &cause.results[1..] {
        lines.push(format!(
            "- also {}",
            markdown(&some_of(others.iter().map(|other| &other.id)))
        ));
    }
}
