//! The matrix in short: a Markdown table with a row of plain words for each implementation.

use grib1_local_vectors::{self as vectors, Group};

use super::Matrix;
use super::cell::State;
use super::column::{Column, Feature};
use crate::runner::report::table::Part;
use crate::runner::report::topic::{PROPERTIES, TOPICS};
use crate::runner::selection::CORE_DEFINITIONS;
use crate::text::{counted, markdown};

/// More failing groups than this are counted, and not named.
const MOST_NAMES: usize = 4;

/// A column of the table: some features, each under its name.
struct Subject {
    heading: &'static str,
    /// What to count the features as. There are only four if it is `None`, and all are named.
    noun: Option<&'static str>,
    features: Vec<(String, Feature)>,
}

pub fn render(matrix: &Matrix<'_>) -> String {
    let subjects = subjects();
    let headings = Vec::from_iter(subjects.iter().map(|subject| subject.heading));
    let mut text = format!(
        "| Library | {} |\n|---|{}\n",
        headings.join(" | "),
        "---|".repeat(headings.len())
    );
    for (heading, column) in matrix.headings.iter().zip(&matrix.columns) {
        let cells = Vec::from_iter(subjects.iter().map(|subject| subject.in_words(column)));
        let name = markdown(format!("{} {}", heading.name, heading.detail).trim());
        text += &format!("| {name} | {} |\n", cells.join(" | "));
    }
    format!(
        "{text}\n{} A library partly passes if it gives no wrong answer, but lacks some keys or was not given every vector.\n",
        matrix.source()
    )
}

fn subjects() -> [Subject; 4] {
    let groups = |feature: fn(Group) -> Feature| {
        let groups = vectors::groups().filter(|group| !group.has_definitions());
        Vec::from_iter(groups.map(|group| (format!("`{group}`"), feature(group))))
    };
    let definitions = CORE_DEFINITIONS.map(|it| (it.to_string(), Feature::Definition(it)));
    let properties = TOPICS[..PROPERTIES].iter();
    let properties = properties.map(|&topic| (topic.label.to_owned(), Feature::Topic(topic)));
    let subject = |heading, noun, features| Subject {
        heading,
        noun,
        features,
    };
    [
        subject("Definitions 9, 10, 19 and 29", None, definitions.into()),
        subject("The four properties", None, properties.collect()),
        subject(
            "Times, grids and values",
            Some("group"),
            groups(|it| Feature::Part(Part::Group(it))),
        ),
        subject(
            "Writing whole fields",
            Some("group"),
            groups(|it| Feature::Pack(Some(it))),
        ),
    ]
}

impl Subject {
    /// Such as `fails 9, 10; passes 19, 29`.
    fn in_words(&self, column: &Column<'_>) -> String {
        let (mut failed, mut passed, mut in_part) = (Vec::new(), Vec::new(), Vec::new());
        for (name, feature) in &self.features {
            match column.cell(*feature).marks[0].state {
                State::NotOffered | State::Unknown => {}
                State::Right => passed.push(name.as_str()),
                State::Partly => in_part.push(name.as_str()),
                _ => failed.push(name.as_str()),
            }
        }
        // What fails is named where there is room. What passes is only counted.
        let clause = |(verb, names, most_names): (&str, Vec<&str>, usize)| {
            let which = match (names.len(), self.noun) {
                (0, _) => return None,
                (4, None) => "all four".to_owned(),
                (count, Some(noun)) if count > most_names => counted(count, noun),
                _ => names.join(", "),
            };
            Some(format!("{verb} {which}"))
        };
        let clauses = [
            ("**fails**", failed, MOST_NAMES),
            ("passes", passed, 0),
            ("partly passes", in_part, 0),
        ];
        let clauses = Vec::from_iter(clauses.into_iter().filter_map(clause));
        match clauses.is_empty() {
            true => "not tested".to_owned(),
            false => clauses.join("; "),
        }
    }
}
