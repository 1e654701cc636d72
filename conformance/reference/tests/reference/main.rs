//! The reference crate. Expected values are worked out from the formulas, or come from
//! PROJ, NumPy, or the independent generator of the vectors.

mod build;
mod census;
mod changes;
mod counts;
mod description;
mod factors;
mod generate;
mod generated_values;
mod keys;
mod lookup;
mod pack;
mod pack_request;
mod packings;
mod parallels;
mod projections;
mod properties;
mod second_order;
mod shrink;
mod table;
mod time;
mod tolerance;
mod whole_cases;
