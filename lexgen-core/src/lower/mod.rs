//! From options that Thompson's construction has no step for to the forms that it can build.

pub(crate) mod except;
mod leading_anchors;
pub(crate) mod look_behind;
