//! Characters, lines, columns and error reports. Nothing here knows of tokens.

mod glyph;
pub(crate) mod line_counter;
mod positions;
mod report;

pub use line_counter::{ColumnUnit, LineCounter, Position};
pub use positions::Positions;
pub use report::ErrorReport;
