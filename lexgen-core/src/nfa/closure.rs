//! The epsilon closure, with the pruning that gives lazy quantifiers their meaning.

use super::{Nfa, State};
use crate::candidate::{Anchors, Place};
use crate::id::NfaId;

/// Scratch space for computing closures in one NFA.
pub(crate) struct Closure<'a> {
    nfa: &'a Nfa,
    stack: Vec<NfaId>,
    /// The round in which each state was last seen, which saves clearing a set.
    seen: Vec<usize>,
    round: usize,
    /// States visited so far.
    pub(crate) steps: usize,
}

impl<'a> Closure<'a> {
    pub(crate) fn new(nfa: &'a Nfa) -> Self {
        Self {
            nfa,
            stack: Vec::new(),
            seen: vec![0; nfa.states.len()],
            round: 0,
            steps: 0,
        }
    }

    /// The reading and accepting states that `seeds` reach by epsilon edges, in a canonical order.
    ///
    /// The threads of a lazy rule stay in order of preference, and those less preferred than a
    /// match are dropped. `seeds` must keep each rule's states together.
    pub(crate) fn of(&mut self, seeds: &[NfaId], place: Place) -> Vec<NfaId> {
        let nfa = self.nfa;
        let mut set = Vec::new();
        let mut finished = None;
        self.round += 1;
        self.stack.extend(seeds.iter().rev());
        while let Some(id) = self.stack.pop() {
            self.steps += 1;
            let owner = nfa.owners[id.index()];
            if std::mem::replace(&mut self.seen[id.index()], self.round) == self.round
                || finished == Some(owner)
            {
                continue;
            }
            match nfa.state(id) {
                State::Bytes(_) => set.push(id),
                State::Split(targets) => self.stack.extend(targets.iter().rev()),
                State::StartAnchor(needed, target) => {
                    self.stack.extend((place >= *needed).then_some(target))
                }
                State::Accept(candidate) => {
                    set.push(id);
                    if nfa.fragments[owner].lazy && candidate.anchors == Anchors::NONE {
                        finished = Some(owner);
                    }
                }
            }
        }
        self.steps += set.len();
        set.sort_by_cached_key(|&id| {
            let fragment = nfa.fragment_of(id);
            if fragment.lazy {
                fragment.first.index()
            } else {
                id.index()
            }
        });
        set
    }
}

impl Nfa {
    /// Whether `id` is a lazy rule's match before `(?m:$)`. If a line feed comes next the match
    /// stands, and the rule's less preferred threads must not read it.
    pub(crate) fn ends_lazily_at_line_feed(&self, id: NfaId) -> bool {
        matches!(self.state(id), State::Accept(candidate) if candidate.anchors == Anchors::LINE_END)
            && self.fragment_of(id).lazy
    }
}
