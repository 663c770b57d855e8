//! Iterators around a scanner that give its tokens the shape that a parser wants.

mod indent;
mod peekable;
mod spanned;
mod triples;

pub use indent::{IndentError, Indented, Indenter, Layout, Role};
pub use peekable::Peekable;
pub use spanned::Spanned;
pub use triples::{SpannedError, Triples};
