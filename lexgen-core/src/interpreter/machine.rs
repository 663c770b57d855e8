//! What the search for a token needs from an automaton, and how a DFA provides it.

use std::borrow::Cow;
use std::hash::Hash;

use crate::candidate::Candidate;
use crate::dfa::TokenDfa;
use crate::id::StateId;

/// An automaton to walk. `None` is the dead state; every other state can still reach a match.
pub(crate) trait Machine<'a> {
    type State;
    /// A part of a state whose future does not depend on the other parts.
    type Thread: Eq + Hash;

    /// The start state at `index` in the layout.
    fn start(&mut self, index: usize) -> Option<Self::State>;

    fn next(&mut self, state: &Self::State, byte: u8) -> Option<Self::State>;

    /// What `state` accepts, best first.
    fn candidates(&self, state: &Self::State) -> Cow<'a, [Candidate]>;

    /// The state after the cut with this number, which must be among the candidates of `state`.
    fn cut(&self, state: &Self::State, number: usize) -> Self::State;

    fn threads(&self, state: &Self::State) -> impl Iterator<Item = Self::Thread>;
}

impl<'a> Machine<'a> for &'a TokenDfa {
    type State = StateId;
    type Thread = StateId;

    fn start(&mut self, index: usize) -> Option<StateId> {
        Some(self.starts[index]).filter(|state| state.is_live())
    }

    fn next(&mut self, state: &StateId, byte: u8) -> Option<StateId> {
        Some(TokenDfa::next(self, *state, byte)).filter(|state| state.is_live())
    }

    fn candidates(&self, state: &StateId) -> Cow<'a, [Candidate]> {
        Cow::Borrowed(self.label(*state))
    }

    fn cut(&self, _: &StateId, number: usize) -> StateId {
        self.starts[number]
    }

    fn threads(&self, state: &StateId) -> impl Iterator<Item = StateId> {
        std::iter::once(*state)
    }
}
