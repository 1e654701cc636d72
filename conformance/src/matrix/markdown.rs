//! The matrix as Markdown tables.

use super::{Matrix, Section, exchange};
use crate::text::markdown;

/// Below this many rows the headings are out of sight, so a new table begins.
const LONG_TABLE: usize = 24;

pub fn render(matrix: &Matrix<'_>) -> String {
    let names = matrix
        .headings
        .iter()
        .map(|heading| markdown(format!("{} {}", heading.name, heading.detail).trim()));
    let head = format!(
        " | {} |\n|---|{}\n",
        Vec::from_iter(names).join(" | "),
        ":-:|".repeat(matrix.headings.len())
    );
    let (mut text, mut rows) = (String::new(), LONG_TABLE);
    for section in &matrix.sections {
        let is_exchange = section.title == exchange::TITLE;
        if is_exchange || rows >= LONG_TABLE {
            let corner = if is_exchange { "Written by" } else { "Feature" };
            let gap = if text.is_empty() { "" } else { "\n" };
            text += &format!("{gap}| {corner}{head}");
            rows = 0;
        }
        text += &lines(section);
        rows += section.rows.len();
    }
    let legend = matrix.legend.iter();
    let legend: Vec<_> = legend
        .map(|mark| format!("{} {}", mark.text, mark.name))
        .collect();
    format!(
        "{text}\n{}. {} {}\n",
        legend.join(" · "),
        matrix.figures,
        matrix.source()
    )
}

fn lines(section: &Section<'_>) -> String {
    let mut lines = String::new();
    for row in &section.rows {
        let cells = row
            .cells
            .iter()
            .map(|cell| Vec::from_iter(cell.marks.iter().map(|mark| mark.text.as_str())).join(" "));
        lines += &format!(
            "| {} | {} |\n",
            markdown(&row.label),
            Vec::from_iter(cells).join(" | ")
        );
    }
    lines
}
