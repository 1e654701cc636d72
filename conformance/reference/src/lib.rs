//! The reference reader of GRIB edition 1: a message's time, grid, bitmap and data. Also a
//! [description] of a whole message as plain data, its builder, a [shrinker](shrink), and a
//! [generator](generate) of valid messages for fuzzers.
//!
//! [`Field::read`] reads the fixed parts of the sections, [`Field::counts`] holds their lengths
//! against each other, and only the values and places are ever unpacked. `check` stops after the
//! counts and the reader goes on from them, so the two cannot disagree about what is damaged.
//!
//! Nothing here panics, whatever the octets. No list is longer than [`MOST_POINTS`] or the number
//! of octets in section 4, whichever is more.

#![forbid(unsafe_code)]

mod bitmap;
mod bits;
pub mod census;
mod counts;
pub mod description;
mod error;
pub mod factors;
mod field;
pub mod generate;
pub mod grid;
pub mod ibm;
mod keys;
mod listing;
mod lookup;
mod outline;
pub mod pack;
pub mod packing;
pub mod shrink;
mod slot;
mod time;
pub mod tolerance;
mod value;

pub use bitmap::Bitmap;
pub use counts::{Counts, Room};
pub use description::{Description, plain_message};
pub use error::{Error, ErrorKind};
pub use field::{Field, MOST_POINTS, Sections};
pub use grid::{Grid, Place};
pub use keys::{DERIVED_KEYS, choices, is_key, key_names, needs_data};
pub use listing::Listing;
pub use outline::Outline;
pub use packing::{DATA_HEAD, Data, Packing, front_length};
pub use slot::CodedKey;
pub use time::{Moment, Time, TimeUnit};
pub use value::{Point, Value};
