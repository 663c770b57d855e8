//! What a stream must know of a callback that reads past its token.
//!
//! A search of `scan_ahead` may run out of text. The stream then reads more and calls the callback
//! again, and the search that ran out gets back what it had noted.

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
pub(crate) struct ReadAhead {
    /// How many searches this call of the callback has made.
    searches: u16,
    /// The callback knows of the text up to here, so it may `bump` that far.
    seen: usize,
    /// The search that asked for more input in the last call, and how far it got.
    suspended: Option<(SearchId, Resume)>,
}

/// Tells a search from the others of its callback.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct SearchId {
    /// The offset in the input at which it looks.
    offset: usize,
    /// How many came before it in the call.
    index: u16,
}

impl ReadAhead {
    pub(crate) const NONE: Self = Self {
        searches: 0,
        seen: 0,
        suspended: None,
    };

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn begin_call(&mut self) {
        (self.searches, self.seen) = (0, 0);
    }

    /// Names a search at `offset`, and returns what it noted if it is the one that was suspended.
    #[inline]
    pub(super) fn begin_search(&mut self, offset: usize) -> (SearchId, Resume) {
        let index = self.searches;
        let id = SearchId { offset, index };
        (self.searches, self.seen) = (index.wrapping_add(1), usize::MAX);
        let earlier = self.suspended.take_if(|(earlier, _)| *earlier == id);
        (id, earlier.map(|(_, resume)| resume).unwrap_or_default())
    }

    #[inline]
    pub(super) fn suspend(&mut self, id: SearchId, resume: Resume) {
        self.suspended = Some((id, resume));
    }

    #[inline(always)]
    pub(super) fn has_seen(&self, end: usize) -> bool {
        end <= self.seen
    }

    #[inline(always)]
    pub(super) fn note_seen(&mut self, end: usize) {
        self.seen = self.seen.max(end);
    }
}
