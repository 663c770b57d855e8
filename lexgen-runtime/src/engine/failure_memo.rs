//! Linear time without a heap.
//!
//! A search that runs far past its last match and fails has shown that its path is *doomed*: no
//! match lies ahead on it. Reps ("Maximal-Munch" Tokenization in Linear Time, 1998) records every
//! state and position of such paths. We keep one state a path, and walk it again beside later
//! searches, which stop as soon as they join it. Paths that meet are one, so there are never more
//! of them than states.

use super::tables::{StateId, Tables};

/// Going back at most this far costs a constant for each token, and needs no remembering.
pub(crate) const SHORT_BACK_UP: usize = 32;

/// Room for the doomed paths of one lexer: for each, its state and a copy to walk ahead with.
pub trait Slots: Copy + Send + Sync + 'static {
    const EMPTY: Self;
    const CAPACITY: usize;

    fn halves(&mut self) -> [&mut [StateId]; 2];
}

/// The `Slots` for `N` paths.
#[derive(Clone, Copy)]
pub struct Paths<const N: usize>([[StateId; N]; 2]);

impl<const N: usize> Slots for Paths<N> {
    const EMPTY: Self = Self([[StateId::DEAD; N]; 2]);
    const CAPACITY: usize = N;

    #[inline]
    fn halves(&mut self) -> [&mut [StateId]; 2] {
        let [states, scouts] = &mut self.0;
        [states, scouts]
    }
}

/// The doomed paths, all at one position.
#[derive(Clone, Copy)]
pub(crate) struct Doomed<S> {
    slots: S,
    count: usize,
    pub(crate) position: usize,
}

impl<S: Slots> Doomed<S> {
    pub(crate) const NONE: Self = Self {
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
    #[cfg(feature = "alloc")]
    pub(crate) fn shift(&mut self, count: usize) {
        match self.position.checked_sub(count) {
            Some(position) => self.position = position,
            None => *self = Self::NONE,
        }
    }

    /// Runs `search` on the paths. If they are few it gets a copy, which keeps the address of the
    /// scanner from escaping.
    #[inline(always)]
    pub(crate) fn lend<R>(&mut self, search: impl FnOnce(&mut DoomedView) -> R) -> R {
        const FEW: usize = 32;
        if S::CAPACITY > FEW {
            search(&mut self.view())
        } else {
            self.lend_copy(search)
        }
    }

    // In a debug build, inlining would give even a large `Doomed` a second place on the stack.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn lend_copy<R>(&mut self, search: impl FnOnce(&mut DoomedView) -> R) -> R {
        let mut copy = *self;
        let result = search(&mut copy.view());
        *self = copy;
        result
    }

    #[inline]
    fn view(&mut self) -> DoomedView<'_> {
        let [states, scouts] = self.slots.halves();
        DoomedView {
            states,
            count: &mut self.count,
            position: &mut self.position,
            scouts,
            scout_count: 0,
        }
    }
}

/// `Doomed` without its capacity in its type, so that all lexers share one search.
pub(crate) struct DoomedView<'a> {
    states: &'a mut [StateId],
    count: &'a mut usize,
    position: &'a mut usize,
    scouts: &'a mut [StateId],
    scout_count: usize,
}

impl DoomedView<'_> {
    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        *self.count == 0
    }

    /// Prepares to walk beside a search from `start`. Returns the steps taken.
    pub(super) fn send_scouts(&mut self, tables: &Tables, input: &[u8], start: usize) -> usize {
        let steps = self.advance(tables, input, start);
        self.scout_count = *self.count;
        self.scouts[..self.scout_count].copy_from_slice(&self.states[..self.scout_count]);
        steps
    }

    #[inline(always)]
    pub(super) fn scouts(&self) -> usize {
        self.scout_count
    }

    /// Walks the scouts over `byte`, at `position`, and tells whether one arrives in `state`.
    pub(super) fn meets_scout(
        &mut self,
        tables: &Tables,
        position: usize,
        byte: u8,
        state: StateId,
    ) -> bool {
        // After a rewind the search starts behind the scouts, which wait for it.
        if position < *self.position {
            return false;
        }
        self.scout_count = step(tables, &mut self.scouts[..self.scout_count], byte);
        self.scouts[..self.scout_count].contains(&state)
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
        kept += usize::from(tables.row(next).can_be_doomed());
    }
    kept
}
