//! Compiles and runs every Rust code block of the README and the docs.

// The pages outside this package are missing from its archive, which must still build.
#![cfg(doctest)]

#[doc = include_str!("../README.md")]
mod readme {}

#[doc = include_str!("whole-input.md")]
mod whole_input {}

#[doc = include_str!("backends.md")]
mod backends {}

#[doc = include_str!("guide.md")]
mod guide {}

#[doc = include_str!("delimiters.md")]
mod delimiters {}

#[doc = include_str!("captures.md")]
mod captures {}

#[doc = include_str!("attributes.md")]
mod attributes {}

#[doc = include_str!("from-logos.md")]
mod from_logos {}

#[doc = include_str!("../lexgen-runtime/README.md")]
mod runtime_readme {}

#[doc = include_str!("indentation.md")]
mod indentation {}

#[doc = include_str!("parsers.md")]
mod parsers {}

#[doc = include_str!("positions.md")]
mod positions {}

#[doc = include_str!("inspecting.md")]
mod inspecting {}

#[doc = include_str!("run-time-rules.md")]
mod run_time_rules {}

#[doc = include_str!("streaming.md")]
mod streaming {}

#[doc = include_str!("cookbook.md")]
mod cookbook {}
