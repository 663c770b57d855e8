//! Reading ahead by hand, in a way that also works when the input arrives in pieces.

use crate::hint::read_here;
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
    call: Call,
    /// The search that asked for more input in the last call, and how far it got.
    suspended: Option<(SearchId, Resume)>,
}

/// What has happened in this call of the callback. It is small, as a stream clears it each time.
#[derive(Clone, Copy)]
struct Call {
    searches: u16,
    /// Whether the callback knows of any text after its token.
    looked: bool,
    /// Whether a search has asked for more input.
    pending: bool,
}

impl Call {
    const NEW: Self = Self {
        searches: 0,
        looked: false,
        pending: false,
    };
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct SearchId {
    /// The offset in the input at which it looks.
    offset: usize,
    /// How many came before it in the call.
    index: u16,
}

impl Progress {
    pub(crate) const NONE: Self = Self {
        call: Call::NEW,
        suspended: None,
    };

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn begin_call(&mut self) {
        self.call = Call::NEW;
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn forget(&mut self) {
        *self = Self::NONE;
    }

    #[inline(always)]
    pub(crate) fn is_pending(&self) -> bool {
        self.call.pending
    }

    #[inline(always)]
    pub(super) fn has_looked(&self) -> bool {
        self.call.looked
    }

    #[inline(always)]
    pub(super) fn note_look(&mut self) {
        self.call.looked = true;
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
        let (rest, offset) = (self.rest(), self.span().end);
        let Progress { call, suspended } = &mut self.state.progress;
        if call.pending {
            return Ahead::Pending;
        }
        let id = SearchId {
            offset,
            index: call.searches,
        };
        call.searches = call.searches.wrapping_add(1);
        call.looked = true;
        let earlier = suspended.take_if(|(earlier, _)| *earlier == id);
        let mut resume = earlier.map(|(_, resume)| resume).unwrap_or_default();
        match search(rest, &mut resume) {
            Some(found) => Ahead::Found(found),
            None if self.state.window.complete => Ahead::End,
            None => {
                call.pending = true;
                *suspended = Some((id, resume));
                Ahead::Pending
            }
        }
    }

    /// Refuses on every stream, even one that has all its input at hand, so that the mistake shows
    /// in the first test and not when a block happens to end in the wrong place.
    #[inline]
    #[track_caller]
    pub(crate) fn require_whole_input(&self, what: &str) {
        if read_here(&self.state.window.streamed) {
            refuse_on_stream(what);
        }
    }
}

#[cold]
#[track_caller]
fn refuse_on_stream(what: &str) -> ! {
    panic!(
        "{what} needs the whole input, which a stream does not have: read ahead with `scan_ahead`"
    )
}
