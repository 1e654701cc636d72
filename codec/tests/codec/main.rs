//! The codec's tests. They are one binary so that a mutant is compiled and linked once.

extern crate alloc;

mod bit_patterns;
mod conveniences;
mod count_queue;
mod edit;
mod errors;
mod generated;
mod irregularities;
mod keys;
mod ksec1;
mod meaning;
mod message;
mod nesting;
mod ocean;
mod properties;
mod sections;
mod tables;
mod vectors;
