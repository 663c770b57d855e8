//! What lexgen is tested against: a slow lexer on `regex-automata`, random rule sets, and inputs
//! that exercise them.
//!
//! Only `lower` uses `lexgen-core`, to learn which of the random rules it accepts.

mod ascii_case;
mod backtrack;
mod graph;
pub mod inputs;
mod lexer;
mod lower;
mod matcher;
pub mod random;
pub mod rules;
mod source;
mod subpatterns;
pub mod trace;

pub use lexer::Reference;
