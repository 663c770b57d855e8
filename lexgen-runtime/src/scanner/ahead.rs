//! Reading ahead by hand, in a way that also works when the input arrives in pieces.

use crate::{Lexer, Scanner};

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

/// What a search remembers while a stream reads more. Both fields start at 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resume {
    /// For how far the search got.
    pub offset: usize,
    /// For anything else, such as a depth of nesting.
    pub state: usize,
}

/// The searches of the current token's callback.
#[derive(Clone, Copy)]
pub(crate) struct Progress {
    /// Whether one of them has asked for more input.
    pending: bool,
    /// How many there have been in this call of the callback.
    searches: usize,
    /// Which of them asked for more input in the last call, and how far it got.
    suspended: Option<(usize, Resume)>,
}

impl Progress {
    pub(crate) const NONE: Self = Self {
        pending: false,
        searches: 0,
        suspended: None,
    };

    #[inline(always)]
    pub(crate) fn is_pending(&self) -> bool {
        self.pending
    }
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
        let rest = self.rest();
        let progress = &mut self.state.progress;
        if progress.pending {
            return Ahead::Pending;
        }
        progress.searches = progress.searches.wrapping_add(1);
        let suspended = progress
            .suspended
            .take_if(|(index, _)| *index == progress.searches);
        let mut resume = suspended.map(|(_, resume)| resume).unwrap_or_default();
        match search(rest, &mut resume) {
            Some(found) => Ahead::Found(found),
            None if self.state.window.complete => Ahead::End,
            None => {
                progress.pending = true;
                progress.suspended = Some((progress.searches, resume));
                Ahead::Pending
            }
        }
    }
}
