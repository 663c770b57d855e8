//! From the text of a named group to the field of the same name.

use core::ops::Range;
use core::str::FromStr;

use super::definition::Scanner;
use crate::engine::token_reader::TokenReader;
use crate::source::sealed::Sealed;
use crate::source::text;
use crate::{Lexer, Source};

/// A reader for the first `length` bytes of the current token.
#[inline(always)]
pub fn token_reader<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, length: usize) -> TokenReader<'s> {
    let rest = scanner.core.bytes().get(scanner.core.state.start()..);
    TokenReader::new(rest.unwrap_or_default(), length)
}

/// Cuts groups out of a token, whatever a callback does to the scanner meanwhile.
pub struct TokenText<'s, S: ?Sized> {
    source: &'s S,
    start: usize,
}

impl<'s, S: Source + ?Sized> TokenText<'s, S> {
    /// For the current token.
    #[inline(always)]
    pub fn of<T: Lexer<'s, Source = S>>(scanner: &Scanner<'s, T>) -> Self {
        Self {
            source: scanner.core.source,
            start: scanner.core.state.start(),
        }
    }

    /// The text at these offsets in the token. Cutting it from the source takes fewer tests than
    /// cutting it from the token would.
    #[inline(always)]
    pub fn cut(&self, span: Range<usize>) -> &'s S {
        text(self.source, self.start + span.start..self.start + span.end)
    }
}

/// `From<S>`, with a message for when it is missing.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be built from the text of its group",
    label = "this field",
    note = "a field gets `From::from` of the `{S}`; for `FromStr`, put `#[lexer(parse)]` on it"
)]
pub trait FromGroup<S> {
    /// The conversion.
    fn from_group(text: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, F: From<S>> FromGroup<S> for F {
    #[inline(always)]
    fn from_group(text: S) -> Self {
        text.into()
    }
}

/// `FromStr`, with a message for when it is missing.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be parsed",
    label = "this field",
    note = "`#[lexer(parse)]` needs `FromStr`; without it the field gets `From::from` of the text"
)]
pub trait ParseGroup: Sized {
    /// `None` if it fails, or if the bytes are not UTF-8.
    fn parse_group<S: Source + ?Sized>(text: &S) -> Option<Self>;
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> ParseGroup for F {
    #[inline(always)]
    fn parse_group<S: Source + ?Sized>(text: &S) -> Option<Self> {
        Sealed::to_str(text)?.parse().ok()
    }
}
