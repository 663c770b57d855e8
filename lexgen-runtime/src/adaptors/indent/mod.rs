//! Indent, dedent and newline tokens for languages whose blocks are marked by indentation.

mod adaptor;
mod indenter;
mod layout;
mod levels;
mod margin;

pub use adaptor::Indented;
pub use indenter::Indenter;
pub use layout::{IndentError, Layout, Role};
