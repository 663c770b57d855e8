//! What lexgen is tested against: a slow lexer on `regex-automata`, random rule sets, and inputs
//! that exercise them.
//!
//! Only `lower` uses `lexgen-core`, to learn which of the random rules it accepts.

mod ascii_case;
mod backtrack;
mod conditions;
mod exception;
mod graph;
mod groups;
pub mod inputs;
mod lexer;
mod lower;
mod matcher;
pub mod random;
pub mod rules;
mod source;
mod subpatterns;
pub mod trace;
mod until;

pub use lexer::Reference;
