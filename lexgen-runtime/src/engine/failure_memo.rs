//! Keeps time linear, by remembering where searches have failed.
//!
//! With the rules `abc` and `(abc)*d`, the input `abcabcabc...` makes each search run to the end
//! in the hope of a `d`, and then go back to its first `abc`. That is quadratic. But the first
//! failure has shown something: from each state that it passed after its last match, at that
//! position, no match lies ahead. A later search that reaches such a pair can stop at once.
//!
//! Reps ("Maximal-Munch" Tokenization in Linear Time, 1998) stores all those pairs, which takes
//! memory for each byte. We have no heap, so we keep only the first pair of each *failed path*, and
//! get the others back by running the DFA from it beside the later search. The DFA is
//! deterministic, so paths that meet stay together and count as one. There are thus never more paths
//! than states, and the derive knows how many slots they need.

use super::tables::{StateId, Tables};

/// Going back at most this far costs a constant for each token, and needs no remembering.
pub(crate) const SHORT_BACK_UP: usize = 32;

/// The storage of one lexer's memo: for each failed path its state, and a copy to run ahead with.
pub trait MemoSlots: Copy + Send + Sync + 'static {
    /// No paths.
    const EMPTY: Self;
    /// How many paths fit.
    const CAPACITY: usize;

    /// The states, and the room for their copies.
    fn halves(&mut self) -> [&mut [StateId]; 2];
}

/// The `MemoSlots` for `N` paths.
#[derive(Clone, Copy)]
pub struct Slots<const N: usize>([[StateId; N]; 2]);

impl<const N: usize> MemoSlots for Slots<N> {
    const EMPTY: Self = Self([[StateId::DEAD; N]; 2]);
    const CAPACITY: usize = N;

    #[inline]
    fn halves(&mut self) -> [&mut [StateId]; 2] {
        let [states, ahead] = &mut self.0;
        [states, ahead]
    }
}

/// The state of each failed path, all at one position.
#[derive(Clone, Copy)]
pub(crate) struct FailureMemo<S> {
    slots: S,
    count: usize,
    position: usize,
}

impl<S: MemoSlots> FailureMemo<S> {
    pub(crate) const EMPTY: Self = Self {
        slots: S::EMPTY,
        count: 0,
        position: 0,
    };

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        S::CAPACITY == 0 || self.count == 0
    }

    /// Follows the text when its first `count` bytes are discarded. Paths lag behind the token
    /// only once the text at hand is used up, and they have all ended by then.
    pub(crate) fn shift(&mut self, count: usize) {
        match self.position.checked_sub(count) {
            Some(position) => self.position = position,
            None => *self = Self::EMPTY,
        }
    }

    /// Runs `search`, which is not inlined, on the memo. A small memo is passed as a copy: a
    /// scanner whose address is never taken can live in registers.
    #[inline(always)]
    pub(crate) fn update<R>(&mut self, search: impl FnOnce(&mut Self) -> R) -> R {
        const SMALL: usize = 32;
        if S::CAPACITY > SMALL {
            search(self)
        } else {
            self.update_copy(search)
        }
    }

    // In a debug build, inlining would give even a large memo a second place on the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn update_copy<R>(&mut self, search: impl FnOnce(&mut Self) -> R) -> R {
        let mut copy = if self.is_empty() { Self::EMPTY } else { *self };
        let result = search(&mut copy);
        if !(self.is_empty() && copy.is_empty()) {
            *self = copy;
        }
        result
    }

    #[inline]
    pub(crate) fn view(&mut self) -> MemoView<'_> {
        let [states, ahead] = self.slots.halves();
        MemoView {
            states,
            count: &mut self.count,
            position: &mut self.position,
            ahead,
            ahead_count: 0,
        }
    }
}

/// A `FailureMemo` without its capacity in its type, so that all lexers share one search.
pub(crate) struct MemoView<'a> {
    states: &'a mut [StateId],
    count: &'a mut usize,
    position: &'a mut usize,
    /// Copies of `states` that move with the current search. The next token may start before the
    /// place where this search ends, so the originals stay behind.
    ahead: &'a mut [StateId],
    ahead_count: usize,
}

impl MemoView<'_> {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        *self.count == 0
    }

    /// Prepares to run the failed paths beside a search from `start`. Returns the steps taken.
    pub(super) fn begin_search(&mut self, tables: &Tables, input: &[u8], start: usize) -> usize {
        let steps = self.advance(tables, input, start);
        self.ahead_count = *self.count;
        self.ahead[..self.ahead_count].copy_from_slice(&self.states[..self.ahead_count]);
        steps
    }

    /// How many failed paths still run beside the search.
    #[inline(always)]
    pub(super) fn running(&self) -> usize {
        self.ahead_count
    }

    /// Moves those paths over `byte`, at `position`, and tells whether one arrives in `state`.
    pub(super) fn joins_failed_path(
        &mut self,
        tables: &Tables,
        position: usize,
        byte: u8,
        state: StateId,
    ) -> bool {
        // After a rewind the search starts behind the paths, which wait for it.
        if position < *self.position {
            return false;
        }
        self.ahead_count = step(tables, &mut self.ahead[..self.ahead_count], byte);
        self.ahead[..self.ahead_count].contains(&state)
    }

    /// Notes that no match lies ahead of `state` at `position`. Returns the steps taken.
    pub(super) fn remember(
        &mut self,
        tables: &Tables,
        input: &[u8],
        mut state: StateId,
        position: usize,
    ) -> usize {
        // After a rewind, each search has to catch up with the paths. If that costs more in all than
        // finding them again, they are dropped.
        let lead = self.position.saturating_sub(position);
        if self.is_empty() || lead.saturating_mul(lead) > input.len() - position {
            (*self.count, *self.position) = (0, position);
        }
        let steps = self.advance(tables, input, position);
        let gap = &input[position..*self.position];
        gap.iter()
            .for_each(|&byte| state = tables.next(tables.row(state), byte));
        if let Some(slot) = self.states.get_mut(*self.count) {
            *slot = state;
            *self.count += 1;
        }
        steps + gap.len()
    }

    /// Moves the paths forward to `position`, and merges those that have met.
    fn advance(&mut self, tables: &Tables, input: &[u8], position: usize) -> usize {
        let mut steps = 0;
        while *self.position < position && !self.is_empty() {
            steps += *self.count;
            *self.count = step(
                tables,
                &mut self.states[..*self.count],
                input[*self.position],
            );
            *self.position += 1;
        }
        *self.position = position.max(*self.position);
        let states = &mut self.states[..*self.count];
        *self.count = 0;
        for index in 0..states.len() {
            if !states[..*self.count].contains(&states[index]) {
                states[*self.count] = states[index];
                *self.count += 1;
            }
        }
        steps
    }
}

/// Moves each state over `byte`, keeps those that could still go far, and returns their number.
fn step(tables: &Tables, states: &mut [StateId], byte: u8) -> usize {
    let mut kept = 0;
    for index in 0..states.len() {
        let next = tables.next(tables.row(states[index]), byte);
        states[kept] = next;
        kept += usize::from(tables.row(next).can_fail_late());
    }
    kept
}
