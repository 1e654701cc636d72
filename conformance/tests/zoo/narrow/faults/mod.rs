//! The faults, by where they lie. Each is named for what the library does.

mod body_assumptions;
mod buffers;
mod conversions;
mod damage;
mod data_rewrites;
mod fields;
mod framing;
mod grid_copies;
mod grid_rewrites;
mod grids;
mod header;
mod label_assumptions;
mod local_edits;
mod local_keys;
mod memory;
mod offsets;
mod old_local_part;
mod places;
mod reused_handles;
mod side_effects;
mod tidying;
mod unpacking;

use super::Fault;

/// What the lists of faults are written with.
mod prelude {
    pub use grib1_conformance::runner::{Op, Value};
    pub use serde_json::json;

    pub use super::super::Fault;
    pub use super::super::call::{Answer, Call, Turn};
    pub use super::super::effect::*;
    pub use super::super::example::*;
    pub(super) use super::super::fault;
    pub use super::super::octets::*;
    pub use super::super::packing::*;
    pub use super::super::when::*;
    pub use super::super::when_body::*;
    pub use super::super::when_layout::*;
    pub use super::super::when_values::*;
}

pub fn all() -> Vec<Fault> {
    let lists = [
        framing::all(),
        grids::all(),
        fields::all(),
        header::all(),
        old_local_part::all(),
        memory::all(),
        local_keys::all(),
        local_edits::all(),
        grid_rewrites::all(),
        data_rewrites::all(),
        buffers::all(),
        tidying::all(),
        offsets::all(),
        grid_copies::all(),
        unpacking::all(),
        reused_handles::all(),
        conversions::all(),
        side_effects::all(),
        body_assumptions::all(),
        label_assumptions::all(),
        damage::all(),
        places::all(),
    ];
    lists.into_iter().flatten().collect()
}
