//! The `roundtrip` target.

#![cfg_attr(fuzzing, no_main)]

#[path = "../src/roundtrip/mod.rs"]
mod roundtrip;

grib1_fuzz::target!(roundtrip::check);
