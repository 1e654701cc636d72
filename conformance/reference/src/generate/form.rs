//! What kind of message a case is. A group that is claimed alone is the subject of every case.

use super::choice::{DEFINITION, Draw};
use super::group::{self, Groups};

/// The groups that have each type of regular grid.
const GRID_TYPES: [(i64, Groups); 7] = [
    (0, group::LATLON | group::LOOKUP | group::FIDELITY),
    (4, group::GAUSSIAN),
    (10, group::ROTATED),
    (14, group::ROTATED_GAUSSIAN),
    (1, group::MERCATOR),
    (3, group::LAMBERT),
    (5, group::POLAR),
];
const PROJECTIONS: Groups = group::MERCATOR | group::LAMBERT | group::POLAR;

pub struct Form {
    /// 0 if there is no local part.
    pub definition: i64,
    pub grid_type: u8,
    pub is_reduced: bool,
    /// Whether a reduced grid is an area, and does not go round the globe.
    pub is_thinned: bool,
    pub is_oblate: bool,
    pub has_bitmap: bool,
    pub is_ieee: bool,
}

pub fn draw(draw: &mut Draw<'_>) -> Form {
    let groups = draw.groups;
    let with_definitions = group::LOCAL | group::FIDELITY;
    let is_label_alone = groups == group::LOCAL || groups == group::FIDELITY;
    draw.vary_for(with_definitions);
    let definition = draw.one_of(DEFINITION, &[0, 9, 10, 19, 29][is_label_alone.into()..]);

    let is_only_on_oblate_earth = groups & (PROJECTIONS | group::OBLATE) == group::OBLATE;
    let with_grids = groups
        | if is_only_on_oblate_earth {
            PROJECTIONS
        } else {
            0
        };
    let claimed = GRID_TYPES.iter().filter(|entry| with_grids & entry.1 != 0);
    let regular = Vec::from_iter(claimed.map(|entry| entry.0));

    draw.vary_if(draw.claims(group::REDUCED) && !regular.is_empty());
    let is_reduced = draw.flag("isReduced", 6) || draw.claims(group::REDUCED) && regular.is_empty();
    draw.vary_if(true);
    let types: &[i64] = match &regular[..] {
        _ if is_reduced => &[4, 0],
        [] => &[0],
        types => types,
    };
    let grid_type = draw.one_of("dataRepresentationType", types) as u8;

    draw.vary_if(is_reduced && grid_type == 0);
    let is_thinned = draw.flag("isThinned", 2);
    let is_map = matches!(grid_type, 1 | 3 | 5);
    draw.vary_if(is_map && draw.claims(group::OBLATE) && !is_only_on_oblate_earth);
    let is_oblate = draw.flag("isOblate", 3) || is_map && is_only_on_oblate_earth;
    draw.vary_if(draw.claims(group::BITMAP | group::FIDELITY) && groups != group::BITMAP);
    let has_bitmap = draw.flag("bitmapPresent", 2) || groups == group::BITMAP;
    draw.vary_if(draw.claims(group::IEEE) && groups != group::IEEE);
    let is_ieee = draw.flag("isIeee", 4) || groups == group::IEEE;
    Form {
        definition,
        grid_type,
        is_reduced,
        is_thinned,
        is_oblate,
        has_bitmap,
        is_ieee,
    }
}
