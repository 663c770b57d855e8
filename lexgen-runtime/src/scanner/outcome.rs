//! What generated code tells the driver when it has run an action.

use crate::LexError;

/// The result of an action.
pub enum Outcome<T, E> {
    /// A token.
    Token(T),
    /// Nothing; lexing goes on.
    Skip,
    /// The user's error.
    Error(E),
    /// A built-in error, which the driver still has to convert to the user's type.
    Fault(LexError),
    /// The input is used up.
    Finished,
}
