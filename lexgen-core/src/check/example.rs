//! Shortest inputs that lead to each state, for messages and reports.

use crate::dfa::TokenDfa;
use crate::id::StateId;

/// A breadth-first search tree of a DFA.
pub(crate) struct Examples {
    /// The states reached, nearest first.
    pub(crate) order: Vec<StateId>,
    /// For each state, the one before it (`DEAD` for a start) and the byte between them.
    parents: Vec<Option<(StateId, u8)>>,
}

impl Examples {
    /// Searches from `starts`, with the bytes that are `allowed`.
    pub(crate) fn new(dfa: &TokenDfa, starts: &[StateId], allowed: fn(&u8) -> bool) -> Self {
        let mut bytes: Vec<u8> = dfa
            .classes
            .members()
            .iter()
            .filter_map(|class| {
                class
                    .iter()
                    .filter(allowed)
                    .min_by_key(|&byte| readability(byte))
            })
            .collect();
        bytes.sort_by_key(|&byte| readability(byte));
        let mut tree = Self {
            order: Vec::new(),
            parents: vec![None; dfa.len()],
        };
        starts
            .iter()
            .for_each(|&start| tree.visit(dfa, start, StateId::DEAD, 0));
        let mut done = 0;
        while let Some(&state) = tree.order.get(done) {
            bytes
                .iter()
                .for_each(|&byte| tree.visit(dfa, dfa.next(state, byte), state, byte));
            done += 1;
        }
        tree
    }

    fn visit(&mut self, dfa: &TokenDfa, state: StateId, parent: StateId, byte: u8) {
        if state.is_live() && self.parents[state.index()].is_none() {
            self.parents[state.index()] = Some((parent, byte));
            self.order.push(state);
            dfa.cut_targets(state)
                .for_each(|target| self.visit(dfa, target, parent, byte));
        }
    }

    /// A shortest input that leads to `state`.
    pub(crate) fn text(&self, mut state: StateId) -> Vec<u8> {
        let mut text = Vec::new();
        while let Some((parent, byte)) =
            self.parents[state.index()].filter(|(parent, _)| parent.is_live())
        {
            text.push(byte);
            state = parent;
        }
        text.reverse();
        text
    }
}

/// Sorts the bytes that make the plainest examples first.
pub(crate) fn readability(byte: u8) -> impl Ord {
    (
        !byte.is_ascii_lowercase(),
        !byte.is_ascii_alphanumeric(),
        !byte.is_ascii_graphic(),
        byte != b' ',
        byte,
    )
}

/// `text` as a Rust literal, cut short if it is long.
pub(crate) fn quote(text: &[u8]) -> String {
    const LONGEST: usize = 60;
    match std::str::from_utf8(text) {
        Ok(text) if text.chars().count() > LONGEST => {
            format!("{:?}...", String::from_iter(text.chars().take(LONGEST)))
        }
        Ok(text) => format!("{text:?}"),
        Err(_) if text.len() > LONGEST => format!("b\"{}\"...", text[..LONGEST].escape_ascii()),
        Err(_) => format!("b\"{}\"", text.escape_ascii()),
    }
}
