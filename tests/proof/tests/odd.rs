//! The rule sets with odd seeds. The build script writes them.

include!(concat!(env!("OUT_DIR"), "/odd.rs"));
