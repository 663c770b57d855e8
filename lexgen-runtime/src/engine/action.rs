//! The actions that every lexer has. The macro numbers a lexer's own from 0.

/// The `match` code leaves the token to the tables.
pub const COLD: u16 = u16::MAX;

/// The text is dropped.
pub const SKIP: u16 = u16::MAX - 1;

/// No rule matches.
pub const UNEXPECTED_TEXT: u16 = u16::MAX - 2;

/// No rule matches, though one might have with more input.
pub const UNEXPECTED_END: u16 = u16::MAX - 3;

/// The end of the input, the first time it is met.
pub const END: u16 = u16::MAX - 4;

/// The end of the input, ever after.
pub(crate) const FINISHED: u16 = u16::MAX - 5;
