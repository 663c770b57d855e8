//! Random rule sets give the same tokens, errors and spans on lexgen-logos as on logos 0.16.

#![allow(
    clippy::all,
    dead_code,
    deprecated,
    unused_imports,
    reason = "the rule sets are generated"
)]

include!(concat!(env!("OUT_DIR"), "/rule_sets.rs"));
