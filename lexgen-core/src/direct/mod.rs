//! The direct construction: from the pattern tree to a DFA, with no NFA in between.
//!
//! It is a cross-check on Thompson's construction and the subset construction, so it has its own
//! treatment of repeats, UTF-8 and anchors.

pub(crate) mod followpos;
pub(crate) mod states;

use crate::diagnostic::{Diagnostic, Problem, Site};

fn too_large(site: Site) -> Diagnostic {
    let message = "the patterns are too large for the direct construction";
    Diagnostic::new(site, Problem::TooLarge, message).help("use Thompson's construction")
}
