//! The nondeterministic automaton over bytes that joins all rules.

pub(crate) mod closure;
pub(crate) mod repetition;
pub(crate) mod thompson;
mod utf8;

use crate::anchors::Place;
use crate::candidate::{Candidate, StartLayout};
use crate::diagnostic::Site;
use crate::id::NfaId;

/// An edge taken on any byte from `first` to `last`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) first: u8,
    pub(crate) last: u8,
    pub(crate) target: NfaId,
}

#[derive(Clone, Debug)]
pub(crate) enum State {
    /// Reads one byte. The edges do not overlap.
    Bytes(Vec<Edge>),
    /// Epsilon edges, the preferred one first.
    Split(Vec<NfaId>),
    /// An epsilon edge that is open only when the token starts at this place.
    StartAnchor(Place, NfaId),
    Accept(Candidate),
}

impl State {
    /// Where this state goes on `byte`.
    #[cfg(feature = "full")]
    pub(crate) fn next(&self, byte: u8) -> Option<NfaId> {
        let Self::Bytes(edges) = self else {
            return None;
        };
        let edge = edges
            .iter()
            .find(|edge| edge.first <= byte && byte <= edge.last);
        edge.map(|edge| edge.target)
    }
}

/// The states that one pattern was compiled to. They are numbered consecutively.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fragment {
    pub(crate) site: Site,
    pub(crate) first: NfaId,
    /// Whether the order of its threads matters, as in the `regex` crate.
    pub(crate) lazy: bool,
    /// Whether its matches depend on trailing context.
    pub(crate) has_context: bool,
}

/// Where a walk of the NFA begins.
#[derive(Clone, Debug)]
pub(crate) struct Start {
    pub(crate) states: Vec<NfaId>,
    pub(crate) place: Place,
}

#[derive(Clone, Debug)]
pub(crate) struct Nfa {
    pub(crate) states: Vec<State>,
    pub(crate) fragments: Vec<Fragment>,
    /// For each state, the index of its fragment.
    pub(crate) owners: Vec<usize>,
    /// In the order of `layout`.
    pub(crate) starts: Vec<Start>,
    pub(crate) layout: StartLayout,
}

impl Nfa {
    #[inline(always)]
    pub(crate) fn state(&self, id: NfaId) -> &State {
        &self.states[id.index()]
    }

    #[inline(always)]
    pub(crate) fn fragment_of(&self, id: NfaId) -> &Fragment {
        &self.fragments[self.owners[id.index()]]
    }

    /// What a set of states accepts, best first.
    pub(crate) fn candidates(&self, set: &[NfaId]) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        for &id in set {
            if let State::Accept(candidate) = self.state(id) {
                candidates.push(*candidate);
            }
        }
        candidates.sort_unstable();
        candidates.dedup();
        candidates
    }
}
