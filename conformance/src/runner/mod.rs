//! Runs the vectors against an implementation and judges its answers.
//!
//! A Rust library implements [`Implementation`] and runs the suite in its own `cargo test`:
//!
//! ```
//! use grib1_conformance::runner::{Answer, Identity, Implementation, KeyType, Op, Reply, Run};
//!
//! /// A very small library: it reads the centre, and nothing else.
//! struct CentreReader;
//!
//! impl Implementation for CentreReader {
//!     fn identity(&self) -> Identity {
//!         Identity::new("centre-reader", "0.1", &[Op::Decode])
//!     }
//!
//!     fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
//!         let centre = *message.get(12).ok_or("too short")?;
//!         let mut reply = Reply::new();
//!         for (key, _) in want {
//!             match key.as_str() {
//!                 "centre" => reply.add_key(key, centre),
//!                 _ => reply.add_unsupported(key),
//!             }
//!         }
//!         Ok(reply)
//!     }
//! }
//!
//! let report = Run::new().definitions(&[10]).test(CentreReader)?;
//! assert!(report.conforms(), "{report}");
//! assert!(report.summary.partial > 0);
//! # Ok::<(), grib1_conformance::runner::Error>(())
//! ```

#[doc(hidden)]
pub mod answer;
pub(crate) mod builtin;
pub(crate) mod causes;
#[doc(hidden)]
pub mod census;
pub(crate) mod dispatch;
mod error;
pub(crate) mod examine;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod fuzzing;
mod implementation;
pub(crate) mod judge;
mod known;
mod level;
mod mismatch;
mod outcome;
pub(crate) mod pattern;
pub(crate) mod process;
pub(crate) mod protocol;
pub(crate) mod report;
mod run;
pub(crate) mod selection;
mod serve;
pub(crate) mod target;
#[cfg(feature = "cli")]
pub(crate) mod vector_file;

pub use builtin::Builtin;
pub use error::Error;
pub use grib1_local_vectors::{
    Basis, Group, Octets, Op, PackField, PackingType, StepType, Type as KeyType, Verdict, WrittenBy,
};
pub use implementation::{Answer, Implementation};
#[doc(hidden)]
pub use judge::judge_line;
pub use level::Level;
pub use outcome::{
    Elements, Failure, Mismatch, MismatchKind, Outcome, Picture, Point, Sequence, Standing,
    VectorResult,
};
pub use protocol::{Identity, Reply, Value};
pub use report::{
    Cause, CauseKind, Conformance, Gate, GroupConformance, Report, Seen, Suite, Summary, When,
};
pub use run::Run;
pub use serve::serve;
