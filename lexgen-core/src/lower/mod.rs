//! Rewriting rules with `except` or look-behind into the plain trees and small DFAs of `form`,
//! which Thompson's construction can build.

pub(crate) mod except;
mod leading_anchors;
pub(crate) mod look_behind;
