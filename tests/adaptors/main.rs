//! What the runtime builds on top of a scanner: positions, reports and iterator adaptors.

mod columns;
mod generic;
mod indentation;
mod margins;
mod peekable;
mod positions;
mod report;
mod triples;
