//! Characters, lines, columns and error reports. Nothing here knows of tokens.

mod columns;
mod glyph;
pub(crate) mod line_counter;
mod positions;
mod report;
mod width;

pub use columns::ColumnUnit;
pub use line_counter::{LineCounter, Position};
pub use positions::Positions;
pub use report::ErrorReport;
