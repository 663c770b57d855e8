//! Backing up: the match that each state of the fast DFA returns to when it has no edge for a byte.
//!
//! With the rule `[0-9]+(\.[0-9]+)?`, the state after `1.` has read past a match. On every path to
//! it that match ended one byte ago, so the code just steps back. Only where the paths disagree, as
//! with `a` and `ab*c`, does it have to save the match on the way.

use crate::dfa::trim::reach;
use crate::id::StateId;
use crate::plan::action::Exit;
use crate::plan::fast_dfa::{FastDfa, Outcome};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LastMatch {
    /// An error, or a match that only the tables can confirm.
    UseTables,
    /// On every path, the last match ended this many bytes ago. Nothing has to be remembered.
    Fixed { exit: Exit, distance: usize },
    /// It depends on the path, so the edges into this state save the last match.
    Saved,
}

impl LastMatch {
    fn one_byte_later(self) -> Self {
        match self {
            Self::Fixed { exit, distance } => Self::Fixed {
                exit,
                distance: distance + 1,
            },
            other => other,
        }
    }
}

pub(crate) struct BackingUp {
    last_matches: Vec<LastMatch>,
    /// The states from which a saved match can come to be used.
    restores: Vec<bool>,
}

impl BackingUp {
    pub(crate) fn new(fast: &FastDfa) -> Self {
        let last_matches = last_matches(fast);
        let saved: Vec<StateId> = fast
            .states()
            .filter(|state| last_matches[state.index()] == LastMatch::Saved)
            .collect();
        let mut predecessors = vec![Vec::new(); fast.len()];
        for &state in &saved {
            fast.successors(state)
                .into_iter()
                .for_each(|target| predecessors[target.index()].push(state));
        }
        let can_fail = saved
            .into_iter()
            .filter(|&state| fast.row(state).contains(&StateId::DEAD));
        Self {
            restores: reach(&predecessors, can_fail.collect()),
            last_matches,
        }
    }

    pub(crate) fn last_match(&self, state: StateId) -> LastMatch {
        self.last_matches[state.index()]
    }

    /// Whether the edge from `source` to `target` has to save the last match of `source`.
    pub(crate) fn saves(&self, source: StateId, target: StateId) -> bool {
        self.restores[target.index()] && self.last_match(source) != LastMatch::Saved
    }
}

/// A forward data-flow analysis. Each state changes at most twice.
fn last_matches(fast: &FastDfa) -> Vec<LastMatch> {
    let own = |outcome: &Outcome| match *outcome {
        Outcome::Pending => None,
        Outcome::Accept(exit) => Some(LastMatch::Fixed { exit, distance: 0 }),
        Outcome::Before(exit) => Some(LastMatch::Fixed { exit, distance: 1 }),
        Outcome::Unsure | Outcome::Character(_) | Outcome::UseTables => Some(LastMatch::UseTables),
    };
    let mut known: Vec<Option<LastMatch>> = fast.labels.iter().map(own).collect();
    fast.starts
        .iter()
        .filter(|start| start.is_live())
        .for_each(|start| known[start.index()] = Some(LastMatch::UseTables));
    let mut pending: Vec<StateId> = fast.states().collect();
    while let Some(state) = pending.pop() {
        let Some(passed) = known[state.index()].map(LastMatch::one_byte_later) else {
            continue;
        };
        for target in fast
            .successors(state)
            .into_iter()
            .filter(|&target| *fast.label(target) == Outcome::Pending)
        {
            let old = known[target.index()];
            let new = Some(if old.is_none_or(|old| old == passed) {
                passed
            } else {
                LastMatch::Saved
            });
            if new != old {
                known[target.index()] = new;
                pending.push(target);
            }
        }
    }
    known
        .into_iter()
        .map(|last_match| last_match.unwrap_or(LastMatch::UseTables))
        .collect()
}
