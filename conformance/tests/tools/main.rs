//! The commands that read and write GRIB files, apart from `check`.

#[path = "../file_tools/mod.rs"]
mod file_tools;

mod conditions;
mod corpus;
mod dump;
mod dump_keys;
mod encode;
mod encode_guards;
mod fix;
mod ksec1;
mod manual;
mod records;
mod set;
mod set_containers;
mod set_files;
mod set_table;
mod size_limit;
