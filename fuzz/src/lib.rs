//! The oracles of the fuzz targets. Each `check` takes any bytes, and panics if a promise is broken.
//!
//! libFuzzer runs them through `fuzz_targets/`, and bolero through `tests/oracles.rs`. Those two
//! compile `roundtrip/` themselves: as a part of this library it would slow the build of `decode`.

pub mod decode;
pub mod splice;

#[cfg(feature = "all-targets")]
pub mod encode_json;
#[cfg(feature = "all-targets")]
pub mod generated;
#[cfg(feature = "all-targets")]
pub mod known_failures;
#[cfg(feature = "all-targets")]
pub mod message;
#[cfg(feature = "all-targets")]
pub mod pack;
#[cfg(feature = "all-targets")]
pub mod protocol;
#[cfg(feature = "all-targets")]
pub mod report;
#[cfg(feature = "all-targets")]
pub mod scan;
#[cfg(feature = "all-targets")]
pub mod set_and_fix;
#[cfg(feature = "all-targets")]
mod simple_packing;
#[cfg(feature = "all-targets")]
pub mod vector_file;

/// A libFuzzer target under `cargo fuzz`, and otherwise a program that replays the files it is given.
#[macro_export]
macro_rules! target {
    ($oracle:ident) => {
        $crate::target!($crate::$oracle::check);
    };
    ($check:path) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(|input: &[u8]| $check(input));

        #[cfg(not(fuzzing))]
        fn main() -> std::io::Result<()> {
            for path in std::env::args_os().skip(1) {
                $check(&std::fs::read(path)?);
            }
            Ok(())
        }
    };
}

/// What is shown to a user says something, and cannot drive a terminal.
#[track_caller]
pub fn assert_printable(said: &impl std::fmt::Display) {
    let text = said.to_string();
    assert!(
        !text.is_empty() && !text.contains(char::is_control),
        "{text:?}"
    );
}

/// The octets lie in a section of this length.
#[track_caller]
pub fn assert_inside(octets: grib1_local::Octets, length: usize) {
    let is_inside = 1 <= octets.first && octets.first <= octets.last && octets.last <= length;
    assert!(is_inside, "octets {octets} of {length}");
}

/// The number in three octets, as a section or a message gives its length.
fn length_at(octets: &[u8], at: usize) -> Option<usize> {
    let &[high, middle, low] = octets.get(at..)?.first_chunk()?;
    Some(u32::from_be_bytes([0, high, middle, low]) as usize)
}
