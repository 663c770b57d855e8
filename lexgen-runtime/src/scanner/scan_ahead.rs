//! `Scanner::scan_ahead`: a callback's own search past its token, which works on streams too.

use super::definition::Scanner;
use super::read_ahead::Resume;
use crate::Lexer;

/// The answer of [`Scanner::scan_ahead`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Ahead<R> {
    /// What the search found.
    Found(R),
    /// The input ends before it.
    End,
    /// A stream has to read more first. Return from the callback at once, with any value: the
    /// value is dropped, and the callback is called again for the same token.
    Pending,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Searches the text after the current token. Unlike [`remainder`](Self::remainder), this
    /// works on streams too.
    ///
    /// `search` gets the text at hand, and returns `None` if that is not enough to be sure. It may
    /// note how far it got in [`Resume`], so that a long token is not searched again from its start
    /// each time a stream reads more. Change nothing else until the answer is not `Pending`.
    ///
    /// ```
    /// use lexgen_runtime::{Ahead, Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[0-9]:", counted)]
    ///     Counted,
    /// }
    ///
    /// fn counted(scanner: &mut Scanner<Token>) -> bool {
    ///     let count = usize::from(scanner.slice().as_bytes()[0] - b'0');
    ///     let length = |rest: &str| rest.char_indices().map(|(at, _)| at).chain([rest.len()]).nth(count);
    ///     match scanner.scan_ahead(|rest, _| length(rest)) {
    ///         Ahead::Found(length) => {
    ///             scanner.bump(length);
    ///             true
    ///         }
    ///         Ahead::End | Ahead::Pending => false,
    ///     }
    /// }
    ///
    /// assert_eq!(Token::lexer("3:abc").spanned().next(), Some((Ok(Token::Counted), 0..5)));
    /// ```
    #[inline]
    pub fn scan_ahead<R>(
        &mut self,
        search: impl FnOnce(&'s T::Source, &mut Resume) -> Option<R>,
    ) -> Ahead<R> {
        if self.core.is_waiting() {
            return Ahead::Pending;
        }
        let offset = self.span().end;
        let (id, mut resume) = self.core.state.read_ahead.begin_search(offset);
        match search(self.core.rest(), &mut resume) {
            Some(found) => Ahead::Found(found),
            None if self.core.state.window.complete => Ahead::End,
            None => {
                self.core.state.read_ahead.suspend(id, resume);
                self.core.set_waiting(true);
                Ahead::Pending
            }
        }
    }
}
