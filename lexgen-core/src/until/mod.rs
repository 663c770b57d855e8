//! `until`: tokens that run on from an opener to a closer.
//!
//! Once the opener has won, each later position is tried for a *delimiter*: an escape, else a closer,
//! else, with `nested`, another opener. A delimiter has one or more *branches*, and the longest match
//! of any of them counts. A branch is a sequence of patterns and back-references, each matched where the
//! one before it ended: `\]\k<e>\]` is `\]`, the text of `e`, and `\]`.
//!
//! The patterns of all rules form a second automaton, with a mode for each. So they have anchors,
//! context and the failure memo as rules do. `branches` cuts the delimiters up, `references`
//! finds the groups that they name, `delimiters` builds the automaton, and `linearity` refuses what
//! would take more than linear time. The result for each rule is a `closing`.

pub(crate) mod branches;
pub(crate) mod closing;
pub(crate) mod delimiters;
mod likely_mistakes;
mod linearity;
mod references;
