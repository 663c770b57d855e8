//! Tokens in the shape that LALRPOP reads.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::spanned::Spanned;
use crate::{Lexer, Scanner};

/// Yields each token as `Ok((start, token, end))` and each error as a [`SpannedError`].
#[derive(Clone, Debug)]
pub struct Triples<I> {
    pub(super) tokens: I,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Yields `(start, token, end)`, as LALRPOP expects.
    pub fn triples(self) -> Triples<Spanned<'s, T>> {
        Triples::new(self.spanned())
    }
}

impl<I> Triples<I> {
    /// Adapts tokens with spans, as `spanned()` or `tokenize()` gives them.
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Triples {
            tokens: tokens.into_iter(),
        }
    }
}

impl<'s, T: Lexer<'s>> Triples<Spanned<'s, T>> {
    /// The user state.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.tokens.extras()
    }

    /// The user state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.tokens.extras_mut()
    }
}

impl<I, T, E> Iterator for Triples<I>
where
    I: Iterator<Item = (Result<T, E>, Range<usize>)>,
{
    type Item = Result<(usize, T, usize), SpannedError<E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (token, span) = self.tokens.next()?;
        Some(match token {
            Ok(token) => Ok((span.start, token, span.end)),
            Err(error) => Err(SpannedError { error, span }),
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.tokens.size_hint()
    }
}

impl<I, T, E> FusedIterator for Triples<I> where
    I: FusedIterator<Item = (Result<T, E>, Range<usize>)>
{
}

/// A lexical error and the text that it covers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SpannedError<E> {
    /// What went wrong.
    pub error: E,
    /// Where, in bytes.
    pub span: Range<usize>,
}

impl<E: fmt::Display> fmt::Display for SpannedError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {:?}", self.error, self.span)
    }
}

impl<E: core::error::Error> core::error::Error for SpannedError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        self.error.source()
    }
}
