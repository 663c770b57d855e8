//! The example programs, run as a user runs them, and the grammars that they hold.

#[path = "../../examples/tokenize/grammars/mod.rs"]
mod grammars;

mod async_stream;
mod calculator;
mod dump;
mod explain;
mod f_strings;
mod highlight;
mod interpolation;
mod languages;
mod ordinary_files;
mod program;
mod rustc;
mod saved_files;
mod tokenize;
