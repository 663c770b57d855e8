//! What the runtime builds on top of a scanner: positions, reports and iterator adaptors.

mod positions;
mod report;
