//! Where a stream's token lies.

use core::fmt::{self, Display};
use core::ops::Range;

use super::lines::{Excerpt, Lines};
use super::owner::Borrowing;
use super::streamable::{Item, Streamable};
use crate::{ErrorReport, Position};

pub(super) type WithLexeme<'b, T> = (Item<'b, T>, Lexeme<'b, T>);

/// The text and the place of a stream's current token.
///
/// A token whose fields borrow from the buffer keeps the whole stream borrowed. `next_lexeme`
/// returns this beside the token, so that both can be used at once.
pub struct Lexeme<'b, T: Streamable> {
    /// The user state of `#[lexer(extras = T)]`.
    pub extras: &'b mut T::StreamExtras,
    text: &'b T::StreamSource,
    base: usize,
    /// The token, as offsets into `text`.
    range: Range<usize>,
    lines: &'b mut Lines,
}

impl<'b, T: Streamable> Lexeme<'b, T> {
    #[inline(always)]
    pub(super) fn new(
        scanner: &'b mut Borrowing<'b, T>,
        range: Range<usize>,
        lines: &'b mut Lines,
    ) -> Self {
        Self {
            text: scanner.core.source,
            base: scanner.core.state.window.base,
            range,
            extras: &mut scanner.extras,
            lines,
        }
    }

    /// The byte offsets of the token in the whole input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.base + self.range.start..self.base + self.range.end
    }

    /// The text of the token.
    #[inline]
    pub fn slice(&self) -> &'b T::StreamSource {
        &self.text[self.range.clone()]
    }

    /// The line and column at which the token starts.
    pub fn position(&mut self) -> Position {
        let text = Excerpt {
            bytes: self.text.as_ref(),
            base: self.base,
        };
        self.lines.position(text, self.range.start)
    }

    /// An error message about the token, with as much of its line as has arrived.
    pub fn report<M: Display>(&mut self, message: M) -> ErrorReport<'b, M> {
        ErrorReport::new(message, self.text, self.range.clone()).at(self.position())
    }
}

impl<T: Streamable> fmt::Debug for Lexeme<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexeme")
            .field("span", &self.span())
            .finish_non_exhaustive()
    }
}
