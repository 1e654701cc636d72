//! The suite's groups, as bits that can be joined with `|`.
//!
//! A library that claims some groups gets only what those groups ask of it. `second-order`,
//! `spectral` and `file` are not generated.

/// A set of groups.
pub type Groups = u32;

/// Definitions 9, 10, 19 and 29. Alone, it keeps to a grid of 3 by 2 points in simple packing.
pub const LOCAL: Groups = 1;
/// The same definitions on any latitude-longitude grid, with bitmaps and any simple packing.
pub const FIDELITY: Groups = 1 << 1;
/// The centre, the process, the level, the date and the decimal scale.
pub const HEADER: Groups = 1 << 2;
/// Instants: time ranges 0, 1 and 10, in every unit.
pub const TIME: Groups = 1 << 3;
/// Periods: time ranges 2 to 5, in every unit.
pub const PERIOD: Groups = 1 << 4;
/// Regular latitude-longitude grids.
pub const LATLON: Groups = 1 << 5;
/// Regular Gaussian grids.
pub const GAUSSIAN: Groups = 1 << 6;
/// Reduced grids: global Gaussian and latitude-longitude ones, and thinned areas.
pub const REDUCED: Groups = 1 << 7;
/// Rotated latitude-longitude grids.
pub const ROTATED: Groups = 1 << 8;
/// Mercator's projection.
pub const MERCATOR: Groups = 1 << 9;
/// Lambert's conformal projection.
pub const LAMBERT: Groups = 1 << 10;
/// The polar stereographic projection.
pub const POLAR: Groups = 1 << 11;
/// The claimed projections on the oblate earth, or all three if none is claimed.
pub const OBLATE: Groups = 1 << 12;
/// Latitude-longitude grids, for a library that finds the value at a place.
pub const LOOKUP: Groups = 1 << 13;
/// Bitmaps.
pub const BITMAP: Groups = 1 << 14;
/// Simple packing in every width from 0 to 32, with any reference value and both scales.
pub const PACKING: Groups = 1 << 15;
/// IEEE reals of 32 and 64 bits.
pub const IEEE: Groups = 1 << 16;
/// Rotated Gaussian grids. The suite has no such group, since it lets any library refuse them.
pub const ROTATED_GAUSSIAN: Groups = 1 << 17;
/// Everything that can be generated.
pub const ALL: Groups = (1 << 18) - 1;

/// The group that has this name in an adapter's `hello`, if it can be generated.
pub fn named(name: &str) -> Option<Groups> {
    Some(match name {
        "local" => LOCAL,
        "fidelity" => FIDELITY,
        "header" => HEADER,
        "time" => TIME,
        "period" => PERIOD,
        "latlon" => LATLON,
        "gaussian" => GAUSSIAN,
        "reduced" => REDUCED,
        "rotated" => ROTATED,
        "mercator" => MERCATOR,
        "lambert" => LAMBERT,
        "polar" => POLAR,
        "oblate" => OBLATE,
        "lookup" => LOOKUP,
        "bitmap" => BITMAP,
        "packing" => PACKING,
        "ieee" => IEEE,
        _ => return None,
    })
}
