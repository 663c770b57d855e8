//! Small lexers that declare their comments, strings and fields, each beside the same lexer with the
//! callbacks that people write by hand.

pub mod captures;
mod contender;
pub mod until;

pub use contender::{Contender, Digest};
