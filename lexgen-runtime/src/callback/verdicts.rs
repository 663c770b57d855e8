//! What a callback returns to drop its token, or to choose.

use crate::{Lexer, Scanner};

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
