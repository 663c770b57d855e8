//! What the runtime builds on top of a scanner: positions, reports and iterator adaptors.

mod generic;
mod indentation;
mod peekable;
mod positions;
mod report;
mod triples;
