//! Expanding the derives of a file without the compiler, for projects that allow no procedural
//! macros or that commit their generated code.
//!
//! `source` parses a file, `find` lists its derives, `expand` runs the derive on each, `print` lays
//! the result out, and `splice` puts it into the user's own text. `describe` serves the commands
//! that only look at a lexer.

pub(crate) mod describe;
mod error;
mod expand;
mod find;
mod generator;
mod print;
mod source;
mod splice;

pub use error::Error;
pub use generator::{Generator, generate};
