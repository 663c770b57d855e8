//! Character classes as small acyclic automata over UTF-8 bytes, with prefixes and suffixes shared.

use std::collections::HashMap;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Sequence, Utf8Sequences};

use super::Edge;
use crate::id::NfaId;

/// The automaton of one class, to be copied wherever the class is used.
///
/// Target 0 is whatever follows the class, and target `n + 1` is `states[n]`. The last is the entry.
pub(super) struct Template {
    pub(super) states: Vec<Vec<Edge>>,
}

pub(super) fn template(class: &ClassUnicode) -> Template {
    let sequences = class
        .iter()
        .flat_map(|range| Utf8Sequences::new(range.start(), range.end()));
    let mut builder = Builder::default();
    builder.node(&sequences.collect::<Vec<_>>(), 0);
    Template {
        states: builder.states,
    }
}

#[derive(Default)]
struct Builder {
    states: Vec<Vec<Edge>>,
    known: HashMap<Vec<Edge>, NfaId>,
}

impl Builder {
    /// The state that reads byte `depth` of `sequences`, which are sorted and agree before it.
    fn node(&mut self, sequences: &[Utf8Sequence], depth: usize) -> NfaId {
        let mut edges = Vec::new();
        for group in sequences.chunk_by(|a, b| a.as_slice()[depth] == b.as_slice()[depth]) {
            let range = group[0].as_slice()[depth];
            let is_last = group[0].len() == depth + 1;
            let target = if is_last {
                NfaId::new(0)
            } else {
                self.node(group, depth + 1)
            };
            edges.push(Edge {
                first: range.start,
                last: range.end,
                target,
            });
        }
        *self.known.entry(edges).or_insert_with_key(|edges| {
            self.states.push(edges.clone());
            NfaId::new(self.states.len())
        })
    }
}
