//! Compiles and runs every Rust code block of the README and the docs.

#[doc = include_str!("indentation.md")]
mod indentation {}

#[doc = include_str!("parsers.md")]
mod parsers {}

#[doc = include_str!("positions.md")]
mod positions {}
