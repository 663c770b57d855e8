//! Callbacks, and what they may return.

pub(crate) mod forms;
pub(crate) mod inference;

use crate::{LexError, Lexer, Scanner};

/// Returned by a callback to drop the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback that drops its token: `#[regex("#.*", lexgen_runtime::skip)]`.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// Returned by a callback to choose between yielding the token and dropping it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields the token, with this field.
    Emit(T),
    /// Drops the token.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields the token, with this field.
    Emit(T),
    /// Drops the token.
    Skip,
    /// Yields this error.
    Error(E),
}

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

/// Calls a closure. Passing through here gives it the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
    scanner: &mut Scanner<'s, T>,
) -> R {
    callback(scanner)
}

/// A function that can be a callback, with a message for one that cannot.
#[diagnostic::on_unimplemented(
    message = "this is not a callback for `{T}`",
    label = "has the type `{Self}`",
    note = "a callback takes the scanner and nothing else: `fn name(scanner: &mut Scanner<{T}>) -> ...`"
)]
pub trait Callback<'s, T: Lexer<'s>, R, Kind> {
    /// Calls it.
    fn call_with(self, scanner: &mut Scanner<'s, T>) -> R;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, R, C: FnOnce(&mut Scanner<'s, T>) -> R> Callback<'s, T, R, ()> for C {
    #[inline(always)]
    fn call_with(self, scanner: &mut Scanner<'s, T>) -> R {
        self(scanner)
    }
}

/// Nothing implements this.
pub trait Decoy {}

/// With a second candidate, the compiler gives the message above in place of its own on signatures.
#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, C: Decoy> Callback<'s, T, (), Skip> for C {
    fn call_with(self, _: &mut Scanner<'s, T>) {}
}
