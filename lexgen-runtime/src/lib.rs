//! The runtime.

#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod glyph;
mod indent;
mod line_counter;
mod positions;
mod report;
mod triples;

pub use indent::{IndentError, Indented, Indenter, Layout, Role};
pub use line_counter::{ColumnUnit, LineCounter, Position};
pub use positions::Positions;
pub use report::ErrorReport;
pub use triples::{SpannedError, Triples};
