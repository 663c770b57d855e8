//! The part of logos's hidden interface, as it was up to 0.15, that hand-written callbacks use.

use crate::lexer::{Lexer, Logos};
use crate::source::{Chunk, Source};

/// Reading on from the current token byte by byte.
pub trait LexerInternal<'source> {
    /// The chunk after the current token.
    #[inline]
    fn read<C: Chunk<'source>>(&self) -> Option<C> {
        self.read_at(0)
    }

    /// The chunk that starts `n` bytes after the current token.
    fn read_at<C: Chunk<'source>>(&self, n: usize) -> Option<C>;

    /// Whether there is a chunk after the current token, and it passes `test`.
    #[inline]
    fn test<C: Chunk<'source>, F: FnOnce(C) -> bool>(&self, test: F) -> bool {
        self.read().is_some_and(test)
    }

    /// Like `bump`, but a step into a character goes on to its end, so that a loop over bytes works.
    fn bump_unchecked(&mut self, n: usize);

    /// Takes the text so far out of the current token.
    fn trivia(&mut self);

    /// Does nothing. In logos too, what the callback returns decides whether there is an error.
    #[inline]
    fn error(&mut self) {}
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {
    #[inline]
    fn read_at<C: Chunk<'source>>(&self, n: usize) -> Option<C> {
        self.source().read(self.span().end.checked_add(n)?)
    }

    #[inline]
    fn bump_unchecked(&mut self, n: usize) {
        let end = self.span().end;
        self.bump(self.source().find_boundary(end.saturating_add(n)) - end);
    }

    #[inline]
    fn trivia(&mut self) {
        self.drop_text();
    }
}
