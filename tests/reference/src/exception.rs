//! `except`: a pattern and its exception, run side by side.

use std::collections::{BTreeMap, BTreeSet};

use regex_automata::hybrid::LazyStateID as State;

use crate::matcher::{Matcher, byte_before};

pub(crate) struct Exception {
    matcher: Matcher,
    viable: BTreeMap<[State; 2], bool>,
}

impl Exception {
    pub(crate) fn new(matcher: Matcher) -> Self {
        Self {
            matcher,
            viable: BTreeMap::new(),
        }
    }

    pub(crate) fn excludes(&mut self, token: &[u8]) -> bool {
        self.matcher.ends(token, 0).contains(&token.len())
    }

    /// Like `Matcher::reach`, for the matches of `pattern` that are not excluded.
    pub(crate) fn reach(
        &mut self,
        pattern: &mut Matcher,
        text: &[u8],
        start: usize,
    ) -> (usize, bool) {
        let mut pair = [
            pattern.start(byte_before(text, start)),
            self.matcher.start(None),
        ];
        for (position, &byte) in text.iter().enumerate().skip(start) {
            pair = [
                pattern.next(pair[0], byte),
                self.matcher.next(pair[1], byte),
            ];
            if !self.is_viable(pattern, pair) {
                return (position, false);
            }
        }
        let successors = self.successors(pattern, pair);
        (
            text.len(),
            successors
                .into_iter()
                .any(|next| self.is_viable(pattern, next)),
        )
    }

    fn is_viable(&mut self, pattern: &mut Matcher, first: [State; 2]) -> bool {
        if let Some(&known) = self.viable.get(&first) {
            return known;
        }
        let (mut seen, mut pending, mut viable) = (BTreeSet::new(), vec![first], false);
        while let Some(pair) = pending.pop().filter(|_| !viable) {
            viable = pattern.accepts(pair[0]) && !self.matcher.accepts(pair[1]);
            pending.extend(
                self.successors(pattern, pair)
                    .into_iter()
                    .filter(|&next| seen.insert(next)),
            );
        }
        self.viable.insert(first, viable);
        viable
    }

    fn successors(&mut self, pattern: &mut Matcher, pair: [State; 2]) -> Vec<[State; 2]> {
        let bytes = [&pattern.bytes[..], &self.matcher.bytes].concat();
        let all = bytes.into_iter().map(|byte| {
            [
                pattern.next(pair[0], byte),
                self.matcher.next(pair[1], byte),
            ]
        });
        all.filter(|next| !next[0].is_dead()).collect()
    }
}
