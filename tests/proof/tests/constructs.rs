//! The rule sets with `until`, groups, `except`, look-behind and catch-alls.
//! The build script writes them.

#![allow(
    clippy::duplicated_attributes,
    reason = "it takes two skips with the same option for one"
)]

include!(concat!(env!("OUT_DIR"), "/constructs.rs"));
