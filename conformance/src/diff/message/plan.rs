//! For each group: what the generator makes for it, and what a reader is asked.

use grib1_local_vectors::Group;
use grib1_reference::generate::{self, Choice, group};

use crate::diff::case::{Case, Change};

const ON_THE_SPHEROID: &str = "isOblate";

/// Whether the group's cases are copies of its test vectors, with other data.
pub fn is_copied(group: Group) -> bool {
    group::named(group.as_str()).is_none() && group.as_str() != "file"
}

/// Whether the group's cases take their grid from the other groups that are selected.
pub fn borrows_grids(group: Group) -> bool {
    matches!(group.as_str(), "lookup" | "oblate")
}

/// The derived keys that a reader is asked for.
pub fn asked(group: Group) -> &'static [&'static str] {
    match group.as_str() {
        "header" => &["dataDate", "dataTime", "values"],
        "time" => &["dataDate", "dataTime", "validityDate", "validityTime"],
        "period" => &[
            "stepType",
            "periodStartDate",
            "periodStartTime",
            "periodEndDate",
            "periodEndTime",
        ],
        "lookup" => &["valuesAt"],
        "bitmap" | "packing" | "ieee" => &["numberOfPoints", "values"],
        "file" => &["numberOfPoints", "average"],
        _ => &["numberOfPoints", "points"],
    }
}

/// A message for the case's group, with the changes that `choose` brought about.
pub fn generate(
    case: &Case,
    mut choose: impl FnMut(&Choice<'_>) -> Option<i64>,
) -> (generate::Case, Vec<Change>) {
    let name = case.group.as_str();
    let own = match name {
        "file" => group::PACKING,
        "period" => group::PERIOD | group::LOCAL,
        _ => group::named(name).unwrap_or_default(),
    };
    let needs = case.baseline.needs.iter();
    let groups = needs.filter_map(|needed| group::named(needed.as_str()));
    let generated = generate::Case::choosing(groups.fold(own, |all, it| all | it), |choice| {
        match (name, choice.name) {
            (_, ON_THE_SPHEROID) => Some(1),
            ("file", "Ni" | "Nj") => choose(choice),
            // `label` makes the local part in the groups that are about one.
            ("file", _) | ("local" | "fidelity", "localDefinitionNumber") => None,
            _ if choice.is_local_value() => None,
            _ => choose(choice),
        }
    });
    let changes = (generated.changes.iter())
        .filter(|change| change.name != ON_THE_SPHEROID)
        .map(|change| Change {
            key: change.name.to_owned(),
            element: change.element,
            number: change.number,
        })
        .collect();
    (generated, changes)
}
