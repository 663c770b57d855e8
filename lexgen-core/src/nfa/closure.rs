//! The epsilon closure, with the pruning that gives lazy quantifiers their meaning.
//!
//! A *thread* is one NFA state of a set. The threads of a rule with a lazy quantifier are kept in
//! order of preference, and once one of them has matched, those behind it are dropped. That is why
//! `/\*.*?\*/` ends at the first `*/`. When they are dropped depends on the rule's conditions:
//!
//! | The match holds | The threads behind it are dropped |
//! | --- | --- |
//! | always | by the closure |
//! | before `(?m:$)` | on the edge for a line feed |
//! | if its trailing context does | by a *cut*: the lexer tests the context, and if it holds, moves to the set without them |

use super::{Nfa, State};
use crate::anchors::{Anchors, Place};
use crate::candidate::{Candidate, Goal};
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
                    if nfa.fragments[owner].lazy && candidate.is_certain() {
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
            && !self.fragment_of(id).has_context
    }

    /// A cut for each match of a lazy rule with context that has threads behind it in `set`.
    pub(crate) fn cuts(&self, set: &[NfaId]) -> Vec<Candidate> {
        let mut cuts = Vec::new();
        for index in 1..set.len() {
            let id = set[index - 1];
            if let State::Accept(candidate) = self.state(id)
                && self.fragment_of(id).lazy
                && self.fragment_of(id).has_context
                && self.owners[id.index()] == self.owners[set[index].index()]
            {
                cuts.push(Candidate {
                    goal: Goal::Cut(index - 1),
                    ..*candidate
                });
            }
        }
        cuts
    }

    /// `set` without the threads that its match at `index` is preferred to.
    pub(crate) fn cut(&self, set: &[NfaId], index: usize) -> Vec<NfaId> {
        let owner = self.owners[set[index].index()];
        let (kept, rest) = set.split_at(index + 1);
        let other_rules = rest
            .iter()
            .skip_while(|id| self.owners[id.index()] == owner);
        kept.iter().chain(other_rules).copied().collect()
    }
}
