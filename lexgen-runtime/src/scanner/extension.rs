//! What a scanner remembers while `until` or `fallback` extends a token past its rule's match.
//!
//! With `#[token("/*", until(r"\*/"))]` the DFA matches only `/*`. The rule's action then searches
//! for `*/`, and moves the token's end there. Two things must outlast that search:
//!
//! - Its failure memo, which keeps time linear across tokens.
//! - Its progress. On a stream the text at hand may run out first. The action is run again when
//!   more has arrived, and goes on from where it stopped.
//!
//! A lexer without such rules has `()` in place of an [`Extension`], and so pays nothing.

use core::ops::Range;

use crate::engine::delimiters::Attempt;
use crate::engine::failure_memo::{FailureMemo, Slots};
use crate::engine::search::Search;
use crate::format::delimiter::MAX_REFERENCED_GROUPS;

/// An [`Extension`], or `()`.
pub trait ExtensionSlot: Copy + Send + Sync + 'static {
    /// Nothing remembered.
    const NEW: Self;
}

impl ExtensionSlot for () {
    const NEW: Self = ();
}

/// `D` is the capacity of the memo for delimiters, and `R` of that for the rules that end a fallback.
#[derive(Clone, Copy)]
pub struct Extension<const D: usize, const R: usize> {
    /// The offset in the input that all positions here count from.
    base: usize,
    pub(super) delimiter_memo: FailureMemo<Slots<D>>,
    pub(super) rule_memo: FailureMemo<Slots<R>>,
    progress: Option<(Key, Progress)>,
    /// The try at the position of `progress`, if it ran out of text half-way.
    pub(super) unfinished: Option<Unfinished>,
}

impl<const D: usize, const R: usize> ExtensionSlot for Extension<D, R> {
    const NEW: Self = Self {
        base: 0,
        delimiter_memo: FailureMemo::EMPTY,
        rule_memo: FailureMemo::EMPTY,
        progress: None,
        unfinished: None,
    };
}

/// Identifies the token that is being extended. The result depends on nothing else, so saved
/// progress holds whenever the key is the same.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Key {
    action: u16,
    mode: u8,
    /// The rule's own match, as offsets in the whole input.
    start: usize,
    end: usize,
}

impl Key {
    #[inline(always)]
    pub(super) fn new(action: u16, mode: u8, span: Range<usize>) -> Self {
        Self {
            action,
            mode,
            start: span.start,
            end: span.end,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Progress {
    /// The next position to try.
    pub(super) position: usize,
    /// How many nested openers are open.
    pub(super) depth: usize,
    /// The start and end of each group in the opener.
    pub(super) references: [(usize, usize); MAX_REFERENCED_GROUPS],
}

impl Progress {
    #[inline(always)]
    pub(super) fn at(position: usize) -> Self {
        Self {
            position,
            depth: 0,
            references: [(0, 0); _],
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Unfinished {
    Delimiter(Attempt),
    Rule(Search),
}

impl<const D: usize, const R: usize> Extension<D, R> {
    /// The progress under `key`, on a stream whose text at hand now starts at `base`.
    #[inline(never)]
    pub(super) fn resume(&mut self, key: Key, base: usize) -> Option<Progress> {
        let count = base - core::mem::replace(&mut self.base, base);
        self.delimiter_memo.shift(count);
        self.rule_memo.shift(count);
        let Some((_, mut progress)) = self.progress.take().filter(|(known, _)| *known == key)
        else {
            self.unfinished = None;
            return None;
        };
        progress.position -= count;
        match &mut self.unfinished {
            Some(Unfinished::Delimiter(attempt)) => attempt.shift(count),
            Some(Unfinished::Rule(search)) => search.shift(count),
            None => {}
        }
        Some(progress)
    }

    /// Also called for a token that is complete, since its callback may yet ask for more input.
    #[inline(always)]
    pub(super) fn save(&mut self, key: Key, progress: Progress) {
        self.progress = Some((key, progress));
    }
}
