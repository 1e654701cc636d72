//! Several reports side by side: a row for each feature, and a column for each implementation.

mod cell;
mod column;
mod exchange;
pub mod html;
pub mod markdown;
mod page_data;
pub mod summary;

use std::collections::BTreeSet;

use grib1_local_vectors::Group;
use serde::Serialize;

use crate::runner::report::table::Part;
use crate::runner::report::topic::{PROPERTIES, TOPICS};
use crate::runner::{Level, Report};
use crate::text::printable;
use cell::{Cell, Mark, State};
pub use column::Shown;
use column::{Column, Feature};

#[derive(Serialize)]
pub struct Matrix<'a> {
    level: Level,
    headings: Vec<Heading>,
    /// The suite's version, or several if the reports come from different vectors.
    suites: BTreeSet<String>,
    pub sections: Vec<Section<'a>>,
    #[serde(skip)]
    columns: Vec<Column<'a>>,
    legend: Vec<Mark>,
    /// What the numbers in the cells mean.
    figures: String,
}

/// What heads an implementation's column.
#[derive(Clone, PartialEq, Serialize)]
struct Heading {
    name: String,
    /// Its version and settings, and a number if another column has the same.
    detail: String,
}

#[derive(Serialize)]
pub struct Section<'a> {
    title: &'static str,
    rows: Vec<Row<'a>>,
}

#[derive(Serialize)]
struct Row<'a> {
    id: String,
    label: String,
    /// What the definition or the group is about.
    subject: &'static str,
    cells: Vec<Cell<'a>>,
}

impl<'a> Matrix<'a> {
    pub fn new(reports: &'a [Report], shown: &Shown) -> Self {
        // A run on saved messages joins the column of the same library, if there is one.
        let has_column = |&(place, report): &(usize, &Report)| {
            let precedes = |(other_place, other): (usize, &Report)| {
                exchange::is_same_library(report, other)
                    && (other_place < place || !exchange::is_of_saved(other))
            };
            !exchange::is_of_saved(report) || !reports.iter().enumerate().any(precedes)
        };
        let heads = reports.iter().enumerate().filter(has_column);
        let heads: Vec<_> = heads.map(|(_, report)| report).collect();
        let columns: Vec<_> = heads
            .iter()
            .map(|report| Column::new(report, shown))
            .collect();
        let parts: BTreeSet<_> = columns.iter().flat_map(Column::parts).collect();
        let parts = |is_wanted: fn(&Part) -> bool| {
            parts
                .iter()
                .copied()
                .filter(is_wanted)
                .map(Feature::Part)
                .collect()
        };
        let topics = |range: std::ops::Range<usize>| {
            TOPICS[range].iter().copied().map(Feature::Topic).collect()
        };
        let mut features: Vec<(_, Vec<_>)> = vec![
            (
                "The core definitions",
                parts(|part| matches!(part, Part::CoreDefinition(_))),
            ),
            ("The four properties", topics(0..PROPERTIES)),
            (
                "The whole message",
                parts(|part| matches!(part, Part::Group(_))),
            ),
        ];
        let packs = match shown.is_short {
            true => vec![Feature::Pack(None)],
            false => grib1_local_vectors::groups()
                .map(Some)
                .map(Feature::Pack)
                .collect(),
        };
        features.push(("Writing whole fields", packs));
        if !shown.is_short {
            features.push(("Other topics", topics(PROPERTIES..TOPICS.len())));
            features.push((
                "Other definitions",
                parts(|part| matches!(part, Part::OtherDefinition(_))),
            ));
        }
        let section = |(title, features): (_, Vec<Feature>)| {
            let rows = features
                .into_iter()
                .map(|feature| Row::new(feature, &columns));
            let rows: Vec<_> = rows
                .filter(|row| row.cells.iter().any(|cell| !cell.results.is_empty()))
                .collect();
            (!rows.is_empty()).then_some(Section { title, rows })
        };
        let suite = |report: &Report| {
            let digest: String = report.suite.digest.chars().take(8).collect();
            format!("{} ({digest})", report.suite.version)
        };
        let mut sections: Vec<_> = features.into_iter().filter_map(section).collect();
        let (mut states, mut figures) = (State::ALL.to_vec(), vec![cell::FIGURES]);
        if let Some(section) = exchange::section(&heads, reports, shown).filter(|_| !shown.is_short)
        {
            sections.push(section);
            states.extend(exchange::STATES);
            figures.push(exchange::FIGURES);
        }
        Self {
            level: shown.level,
            legend: states.into_iter().map(|state| state.mark("")).collect(),
            figures: figures.join(" "),
            headings: headings(&heads),
            suites: reports.iter().map(suite).collect(),
            sections,
            columns,
        }
    }
}

impl Matrix<'_> {
    /// Which vectors it is about, as a sentence of Markdown.
    fn source(&self) -> String {
        let suites = Vec::from_iter(self.suites.iter().map(|suite| crate::text::markdown(suite)));
        format!(
            "Suite {}, at the level `{}`.",
            suites.join(" and "),
            self.level
        )
    }
}

impl<'a> Row<'a> {
    fn new(feature: Feature, columns: &[Column<'a>]) -> Self {
        let (id, label, subject) = match feature {
            Feature::Topic(topic) => (topic.id.to_owned(), topic.label.to_owned(), None),
            Feature::Pack(None) => (
                "pack".to_owned(),
                "pack".to_owned(),
                Some("Writing whole fields"),
            ),
            Feature::Pack(Some(group)) => (
                format!("{group}/pack"),
                format!("pack: {group}"),
                group.subject(),
            ),
            Feature::Part(Part::Group(group)) => {
                (group.to_string(), group.to_string(), Group::subject(group))
            }
            Feature::Definition(number)
            | Feature::Part(Part::CoreDefinition(number) | Part::OtherDefinition(number)) => (
                number.to_string(),
                format!("definition {number}"),
                grib1_local::Table::definition(number).map(|table| table.title),
            ),
        };
        let cells = columns.iter().map(|column| column.cell(feature)).collect();
        Self {
            id,
            label,
            subject: subject.unwrap_or_default(),
            cells,
        }
    }
}

fn headings(reports: &[&Report]) -> Vec<Heading> {
    let heading = |report: &&Report| {
        let identity = &report.implementation;
        let settings = identity
            .settings
            .iter()
            .map(|settings| format!(" ({settings})"));
        let detail = identity.version.clone() + &String::from_iter(settings);
        Heading {
            name: printable(&identity.name),
            detail: printable(detail.trim()),
        }
    };
    let plain: Vec<_> = reports.iter().map(heading).collect();
    let numbered = |(place, heading): (usize, &Heading)| match plain[..place]
        .iter()
        .filter(|other| *other == heading)
        .count()
    {
        0 => heading.clone(),
        earlier => Heading {
            detail: format!("{} (report {})", heading.detail, earlier + 1),
            ..heading.clone()
        },
    };
    plain.iter().enumerate().map(numbered).collect()
}
