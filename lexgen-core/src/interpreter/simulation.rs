//! NFA simulation: the subsets that the input leads to, computed as it is read.

use std::borrow::Cow;

use super::machine::Machine;
use crate::anchors::Place;
use crate::candidate::Candidate;
use crate::dfa::trim::reach;
use crate::id::{NfaId, StateId};
use crate::nfa::closure::Closure;
use crate::nfa::{Nfa, State};

/// An NFA that knows which of its states can reach a match. Error spans depend on that.
#[derive(Clone, Debug)]
pub(crate) struct TrimmedNfa {
    pub(crate) nfa: Nfa,
    useful: Vec<bool>,
}

impl TrimmedNfa {
    pub(crate) fn new(nfa: Nfa) -> Self {
        let mut predecessors = vec![Vec::new(); nfa.states.len()];
        let mut accepting = Vec::new();
        for (index, state) in nfa.states.iter().enumerate() {
            let source = StateId::new(index);
            let mut link = |target: &NfaId| predecessors[target.index()].push(source);
            match state {
                State::Bytes(edges) => edges.iter().for_each(|edge| link(&edge.target)),
                State::Split(targets) => targets.iter().for_each(link),
                State::StartAnchor(_, target) => link(target),
                State::Accept(_) => accepting.push(source),
            }
        }
        Self {
            useful: reach(&predecessors, accepting),
            nfa,
        }
    }
}

pub(crate) struct Simulation<'a> {
    nfa: &'a Nfa,
    useful: &'a [bool],
    closure: Closure<'a>,
    seeds: Vec<NfaId>,
}

impl<'a> Simulation<'a> {
    pub(crate) fn new(TrimmedNfa { nfa, useful }: &'a TrimmedNfa) -> Self {
        Self {
            nfa,
            useful,
            closure: Closure::new(nfa),
            seeds: Vec::new(),
        }
    }

    fn close(&mut self, place: Place) -> Option<Vec<NfaId>> {
        let mut set = self.closure.of(&self.seeds, place);
        set.retain(|id| self.useful[id.index()]);
        (!set.is_empty()).then_some(set)
    }
}

impl<'a> Machine<'a> for Simulation<'a> {
    type State = Vec<NfaId>;
    type Thread = NfaId;

    fn start(&mut self, index: usize) -> Option<Vec<NfaId>> {
        let start = &self.nfa.starts[index];
        self.seeds.clone_from(&start.states);
        self.close(start.place)
    }

    fn next(&mut self, set: &Vec<NfaId>, byte: u8) -> Option<Vec<NfaId>> {
        let mut ended = None;
        self.seeds.clear();
        for &id in set {
            let owner = Some(self.nfa.owners[id.index()]);
            if byte == b'\n' && self.nfa.ends_lazily_at_line_feed(id) {
                ended = owner;
            }
            if ended != owner {
                self.seeds.extend(self.nfa.state(id).next(byte));
            }
        }
        self.close(Place::Anywhere)
    }

    fn candidates(&self, set: &Vec<NfaId>) -> Cow<'a, [Candidate]> {
        let mut candidates = self.nfa.cuts(set);
        candidates.extend(self.nfa.candidates(set));
        Cow::Owned(candidates)
    }

    fn cut(&self, set: &Vec<NfaId>, number: usize) -> Vec<NfaId> {
        self.nfa.cut(set, number)
    }

    fn threads(&self, set: &Vec<NfaId>) -> impl Iterator<Item = NfaId> {
        set.iter().copied()
    }
}
