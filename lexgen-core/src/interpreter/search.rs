//! The longest match, in linear time.
//!
//! A search that runs past its last match and fails has shown that no match lies ahead of the
//! states it went through. As in Reps, "Maximal-Munch" Tokenization in Linear Time (1998), those
//! are remembered, and a later search stops when it has no others left.

use std::collections::HashSet;

use super::machine::Machine;
use crate::candidate::{Candidate, Goal, StartLayout};
use crate::id::{ContextId, RuleId};

/// Failures are remembered only at multiples of this offset. That divides the memory by as much,
/// and adds at most as many steps to each search.
const STRIDE: usize = 16;

pub(super) enum Found {
    Match {
        rule: RuleId,
        end: usize,
    },
    /// No token can start with the text up to and including the byte at `stop`.
    Mismatch {
        stop: usize,
    },
    /// The input ended where more of it could have continued a token.
    CutShort,
}

pub(crate) struct Search<'a, M: Machine<'a>> {
    machine: M,
    layout: StartLayout,
    input: &'a [u8],
    /// Offsets, each with a thread that finds no match after it.
    failure_memo: HashSet<(usize, M::Thread)>,
    /// The greatest offset in `failure_memo`.
    horizon: usize,
    /// What this search has passed since its last match.
    trail: Vec<(usize, M::Thread)>,
    pub(super) steps: usize,
}

impl<'a, M: Machine<'a>> Search<'a, M> {
    pub(crate) fn new(machine: M, layout: StartLayout, input: &'a [u8]) -> Self {
        Self {
            machine,
            layout,
            input,
            failure_memo: HashSet::new(),
            horizon: 0,
            trail: Vec::new(),
            steps: 0,
        }
    }

    /// Walks from the start state `entry` at `start`. An empty match does not count.
    pub(super) fn longest_match(&mut self, entry: usize, start: usize) -> Found {
        self.walk(entry, start, false)
    }

    pub(super) fn longest_match_even_if_empty(&mut self, entry: usize, start: usize) -> Found {
        self.walk(entry, start, true)
    }

    #[inline]
    fn walk(&mut self, entry: usize, start: usize, may_be_empty: bool) -> Found {
        let Some(mut state) = self.machine.start(entry) else {
            return Found::Mismatch { stop: start };
        };
        let (mut end, mut best) = (start, None);
        if may_be_empty && let Some(Goal::Rule(rule)) = self.accept(&mut state, end) {
            best = Some(Found::Match { rule, end });
        }
        while let Some(next) = self.read(&state, end) {
            (state, end) = (next, end + 1);
            if let Some(Goal::Rule(rule)) = self.accept(&mut state, end) {
                best = Some(Found::Match { rule, end });
                self.trail.clear();
            } else if end % STRIDE == 0 && best.is_some() && !self.extend_trail(&state, end) {
                break;
            }
        }
        self.remember_trail(start);
        // Without a match all the text read becomes one error, so none of it is read again.
        best.unwrap_or_else(|| {
            if end == self.input.len() && self.has_edges(&state) {
                Found::CutShort
            } else {
                Found::Mismatch { stop: end }
            }
        })
    }

    fn read(&mut self, state: &M::State, position: usize) -> Option<M::State> {
        self.steps += 1;
        self.machine.next(state, *self.input.get(position)?)
    }

    fn has_edges(&mut self, state: &M::State) -> bool {
        (0..=u8::MAX).any(|byte| self.machine.next(state, byte).is_some())
    }

    /// Adds the threads of `state` that are not known to fail, and tells whether there are any.
    fn extend_trail(&mut self, state: &M::State, position: usize) -> bool {
        let length = self.trail.len();
        let threads = self.machine.threads(state).map(|thread| (position, thread));
        self.trail
            .extend(threads.filter(|thread| !self.failure_memo.contains(thread)));
        self.trail.len() > length
    }

    fn remember_trail(&mut self, start: usize) {
        let Some(&(last, _)) = self.trail.last() else {
            return;
        };
        if self.horizon <= start {
            self.failure_memo = HashSet::new();
        }
        self.horizon = self.horizon.max(last);
        self.failure_memo.extend(self.trail.drain(..));
    }

    /// What `state` has matched at `end`. It is first moved on by each cut that holds there.
    #[inline]
    pub(crate) fn accept(&mut self, state: &mut M::State, end: usize) -> Option<Goal> {
        loop {
            match self.winner(state, end)?.goal {
                Goal::Cut(number) => *state = self.machine.cut(state, number),
                goal => return Some(goal),
            }
        }
    }

    /// The first candidate of `state` whose conditions hold at `end`.
    #[inline]
    fn winner(&mut self, state: &M::State, end: usize) -> Option<Candidate> {
        let candidates = self.machine.candidates(state);
        let mut candidates = candidates.iter().copied();
        candidates.find(|candidate| candidate.is_certain() || self.holds(candidate, end))
    }

    fn holds(&mut self, candidate: &Candidate, end: usize) -> bool {
        let (before, after) = self.input.split_at(end);
        let contexts = candidate.contexts;
        candidate.anchors.hold_between(before, after)
            && contexts
                .followed_by
                .is_none_or(|context| self.follows(context, end))
            && contexts
                .not_followed_by
                .is_none_or(|context| !self.follows(context, end))
    }

    /// Whether the text from `position` on starts with `context`.
    fn follows(&mut self, context: ContextId, mut position: usize) -> bool {
        let mut walk = self.machine.start(self.layout.context(context));
        while let Some(state) = walk {
            if self.winner(&state, position).is_some() {
                return true;
            }
            walk = self.read(&state, position);
            position += 1;
        }
        false
    }
}
