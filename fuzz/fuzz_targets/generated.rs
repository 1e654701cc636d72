//! The `generated` target.

#![cfg_attr(fuzzing, no_main)]

grib1_fuzz::target!(generated);
