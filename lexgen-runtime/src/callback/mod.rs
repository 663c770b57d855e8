//! Callbacks: how generated code calls them, and what they may return.

pub(crate) mod call;
pub(crate) mod forms;
pub(crate) mod inference;
mod verdicts;

pub use verdicts::{Filter, FilterResult, Skip, skip};
