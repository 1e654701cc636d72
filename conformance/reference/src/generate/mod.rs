//! Valid messages with their right answers, for fuzzing a library.
//!
//! With the feature `arbitrary`, [`Case`] and [`Only`] implement `Arbitrary`, so they can be the
//! input of a target for cargo-fuzz or bolero. [`Case::from_bytes`] takes bytes from any other source.
//!
//! ```
//! use grib1_local::message::Message;
//! use grib1_reference::Field;
//! use grib1_reference::generate::{Case, group};
//!
//! let case = Case::from_bytes(b"\xac\x07\xbf\x01", group::LATLON | group::PACKING);
//! // The library under test goes here.
//! let values = Field::read(&Message::parse(&case.message)?)?.values()?;
//! case.assert_values(values.iter().map(|value| value.unwrap_or(f64::NAN)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! `check --strict` finds nothing in any message, and none has a form that the suite lets a library
//! of its groups refuse. The answers follow from the numbers that were drawn: no message is read back.
//! A later release may make another case from the same bytes, so keep the message of a case that matters.

mod assertions;
mod choice;
mod data;
mod form;
mod grid;
pub mod group;
mod header;
mod input;
mod local;
mod parallels;
mod projections;

use std::fmt;
use std::ops::Deref;

use grib1_local::{Section1, Value};

use crate::description::Description;
use crate::grid::Place;
use crate::time::Moment;
pub use choice::{Allowed, Change, Choice};
use choice::{Draw, slots};
pub use group::Groups;

const HEADER_END: usize = 28;
const FITS: &str = "every number that is drawn fits its octets";

/// A valid message, and what a reader should make of it. As `Arbitrary` it may be of any group.
#[derive(Clone, PartialEq)]
#[non_exhaustive]
pub struct Case {
    /// The whole message.
    pub message: Vec<u8>,
    /// Its coded keys, such as `header.level`, and everything else that it is built from.
    pub description: Description,
    /// The keys of its local part, under ecCodes' names. There are none without a local part.
    pub local_keys: Vec<(&'static str, Value)>,
    /// The reference time.
    pub reference_time: Moment,
    /// `instant`, `range`, `avg`, `accum` or `diff`. Some libraries say `min`, `max` or `accum` for
    /// `range`, which the suite tolerates.
    pub step_type: &'static str,
    /// The start and the end of the period. For an instant, both are the validity time.
    pub period: [Moment; 2],
    /// The values in coded order, with `None` for a missing point.
    pub values: Vec<Option<f64>>,
    /// Their places. A longitude may lie outside 0 to 360 degrees.
    pub places: Vec<Place>,
    /// How it differs from the plainest case of its groups.
    pub changes: Vec<Change>,
    groups: Groups,
}

/// A [`Case`] for a library that claims only these [groups](group), as in `Only<{ TIME | LATLON }>`.
#[derive(Clone, PartialEq)]
pub struct Only<const GROUPS: Groups>(pub Case);

impl Case {
    /// The case whose numbers `choose` gives. Where it gives none, or one that is not allowed, the
    /// choice has its usual number. Later choices depend on earlier ones.
    pub fn choosing(groups: Groups, mut choose: impl FnMut(&Choice<'_>) -> Option<i64>) -> Self {
        Self::drawn(Draw::new(groups & group::ALL, &mut choose))
    }

    fn drawn(mut draw: Draw<'_>) -> Self {
        let mut description = Description::default();
        let form = form::draw(&mut draw);
        draw.begin(slots::HEADER);
        let times = header::draw(&mut draw, &mut description.header, form.definition != 0);
        draw.begin(slots::LOCAL);
        let (local, local_keys) = local::draw(&mut draw, form.definition).unzip();
        if let Some(local) = local {
            let section = Section1::new(description.header.clone(), local.into()).encode();
            description.local = section.expect(FITS).split_off(HEADER_END);
        }
        draw.begin(slots::GRID);
        let (grid, places) = grid::draw(&mut draw, &form);
        description.grid = Some(grid);
        draw.begin(slots::DATA);
        let values = data::draw(&mut draw, &form, places.len(), &mut description);
        description.header.flags |= if form.has_bitmap { 0x40 } else { 0 };
        Self {
            message: description.build().expect(FITS),
            description,
            local_keys: local_keys.unwrap_or_default(),
            reference_time: times.reference,
            step_type: times.step_type,
            period: times.period,
            values,
            places,
            changes: draw.changes,
            groups: draw.groups,
        }
    }

    /// When the field is valid. A period has no such time that all libraries agree on.
    pub fn validity_time(&self) -> Option<Moment> {
        (self.step_type == "instant").then_some(self.period[1])
    }
}

/// A fuzzer prints this for a failure, so it shows only what is needed to understand and repeat it.
impl fmt::Debug for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hex = String::from_iter(self.message.iter().map(|octet| format!("{octet:02x}")));
        f.debug_struct("Case")
            .field("changes", &self.changes)
            .field("message", &hex)
            .finish_non_exhaustive()
    }
}

impl<const GROUPS: Groups> fmt::Debug for Only<GROUPS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const GROUPS: Groups> Deref for Only<GROUPS> {
    type Target = Case;

    fn deref(&self) -> &Case {
        &self.0
    }
}
