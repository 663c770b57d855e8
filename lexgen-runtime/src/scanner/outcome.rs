//! What generated code tells the driver when it has run an action.

use crate::LexError;

/// What an action comes to.
pub enum Outcome<T, E> {
    /// A token.
    Token(T),
    /// Nothing; lexing goes on.
    Skip,
    /// The user's error.
    Error(E),
    /// An error that has yet to become the user's.
    Fault(LexError),
    /// The input is used up.
    Finished,
}
