//! The rule sets with even seeds. The build script writes them.

include!(concat!(env!("OUT_DIR"), "/even.rs"));
