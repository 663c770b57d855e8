//! Which lexers can read streams.

use crate::scanner::Rebind;
use crate::{Lexer, Source};

/// A lexer that can read a [`Stream`](crate::Stream). Every derived lexer is one, unless its extras
/// borrow from the source or its generics tie it to one source.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot lex a stream",
    note = "a stream reuses its buffer, so the extras cannot borrow from the source: store a `String` or a span",
    note = "the enum needs `#[derive(Lexer)]`, at most one lifetime, no bounds that name it, and `'static` type parameters"
)]
pub trait Streamable {
    /// The same as [`Lexer::Source`].
    type StreamSource: Source + ?Sized;

    /// The same as [`Lexer::Extras`].
    type StreamExtras;

    /// The enum, with fields that borrow from the stream's buffer for `'b`.
    type Token<'b>: Lexer<'b, Source = Self::StreamSource, Extras = Self::StreamExtras>;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<T, S: Source + ?Sized, X> Streamable for T
where
    T: for<'b> Rebind<'b, Token: Lexer<'b, Source = S, Extras = X>>,
{
    type StreamSource = S;
    type StreamExtras = X;
    type Token<'b> = <T as Rebind<'b>>::Token;
}

/// A token or a lexical error, as the in-memory iterator would yield it.
pub(super) type Item<'b, T> =
    Result<<T as Streamable>::Token<'b>, <<T as Streamable>::Token<'b> as Lexer<'b>>::Error>;
