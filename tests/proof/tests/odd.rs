//! The rule sets with odd seeds. The build script writes them.

#![allow(
    clippy::duplicated_attributes,
    reason = "it takes two skips with the same option for one"
)]

include!(concat!(env!("OUT_DIR"), "/odd.rs"));
