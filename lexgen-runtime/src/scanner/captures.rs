//! From the text of a named group to the field of the same name.

use core::str::FromStr;

use super::definition::Scanner;
use crate::engine::token_reader::TokenReader;
use crate::source::sealed::Sealed;
use crate::{Lexer, Source};

/// A reader for the first `length` bytes of the current token.
#[inline(always)]
pub fn token_reader<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, length: usize) -> TokenReader<'s> {
    TokenReader::new(&scanner.core.bytes()[scanner.core.state.start()..], length)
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
