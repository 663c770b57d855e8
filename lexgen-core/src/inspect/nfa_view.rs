//! Thompson's NFA as a table and as a graph.

use std::collections::{BTreeMap, HashMap};

use super::text::{braces, heading};
use crate::anchors::Place;
use crate::grammar::Encoding;
use crate::id::NfaId;
use crate::nfa::{Nfa, State};
use crate::render::decode::{Decoder, Run};
use crate::render::graph::Graph;
use crate::render::names::Names;
use crate::render::symbols::Symbols;
use crate::render::text::align;

enum Label {
    Symbols(Symbols),
    /// An edge that reads nothing.
    Epsilon(&'static str),
}

/// The states between characters, numbered depth first so that they read from left to right.
pub(super) struct NfaView<'a> {
    nfa: &'a Nfa,
    rows: Vec<(NfaId, Vec<(Label, NfaId)>)>,
    numbers: HashMap<NfaId, usize>,
}

impl<'a> NfaView<'a> {
    pub(super) fn new(nfa: &'a Nfa, encoding: Encoding) -> Self {
        let mut decoder = Decoder::new(encoding, nfa.states.len(), |index, byte| {
            nfa.states[index].next(byte).map(NfaId::index)
        });
        let mut view = Self {
            nfa,
            rows: Vec::new(),
            numbers: HashMap::new(),
        };
        let mut pending: Vec<NfaId> = nfa
            .starts
            .iter()
            .flat_map(|start| &start.states)
            .copied()
            .rev()
            .collect();
        while let Some(id) = pending.pop() {
            if view.numbers.contains_key(&id) {
                continue;
            }
            let edges = match nfa.state(id) {
                State::Bytes(_) => by_target(decoder.runs(id.index(), 0..=u8::MAX), encoding),
                State::Split(targets) => targets
                    .iter()
                    .map(|&target| (Label::Epsilon("ε"), target))
                    .collect(),
                State::StartAnchor(Place::LineStart, target) => {
                    vec![(Label::Epsilon("ε at (?m:^)"), *target)]
                }
                State::StartAnchor(_, target) => vec![(Label::Epsilon("ε at ^"), *target)],
                State::Accept(_) => Vec::new(),
            };
            pending.extend(edges.iter().rev().map(|&(_, target)| target));
            view.numbers.insert(id, view.rows.len());
            view.rows.push((id, edges));
        }
        view
    }

    pub(super) fn numbers(&self, set: &[NfaId]) -> Vec<usize> {
        set.iter()
            .filter_map(|id| self.numbers.get(id))
            .copied()
            .collect()
    }

    pub(super) fn table(&self, names: &Names) -> String {
        let mut text = heading("Thompson NFA", self.nfa.states.len(), self.rows.len());
        for (name, states) in self.starts(names) {
            text += &format!("  {name}: {}\n", braces(states));
        }
        let mut rows = vec![["state", "edges", "accepts"].map(String::from).to_vec()];
        for (number, (id, edges)) in self.rows.iter().enumerate() {
            let edge = |(label, target): &(Label, NfaId)| match label {
                Label::Symbols(symbols) => {
                    format!("{} → {}", symbols.label(), self.numbers[target])
                }
                Label::Epsilon(text) => format!("{text} → {}", self.numbers[target]),
            };
            let edges: Vec<_> = edges.iter().map(edge).collect();
            rows.push(vec![
                number.to_string(),
                edges.join("   "),
                self.accepts(*id, names).concat(),
            ]);
        }
        text + &align(&rows)
    }

    pub(super) fn graph(&self, names: &Names) -> Graph {
        let mut graph = Graph::default();
        for (number, (id, _)) in self.rows.iter().enumerate() {
            graph.add_state(number, self.accepts(*id, names));
        }
        for (name, states) in self.starts(names) {
            graph.add_entry(name, &states);
        }
        for (source, (_, edges)) in self.rows.iter().enumerate() {
            for (label, target) in edges {
                match label {
                    Label::Symbols(symbols) => {
                        graph.add_symbols(source, self.numbers[target], symbols)
                    }
                    Label::Epsilon(text) => graph.add_edge(source, self.numbers[target], text),
                }
            }
        }
        graph
    }

    fn starts(&self, names: &Names) -> Vec<(String, Vec<usize>)> {
        let starts = self
            .nfa
            .starts
            .iter()
            .map(|start| Some(self.numbers(&start.states)));
        names.starts(&starts.collect::<Vec<_>>())
    }

    fn accepts(&self, id: NfaId, names: &Names) -> Vec<String> {
        names.accepts(&self.nfa.candidates(&[id]))
    }
}

fn by_target(runs: Vec<Run>, encoding: Encoding) -> Vec<(Label, NfaId)> {
    let mut ranges: BTreeMap<NfaId, Vec<_>> = BTreeMap::new();
    for run in runs {
        ranges
            .entry(NfaId::new(run.target))
            .or_default()
            .push(run.symbols);
    }
    let edge = |(target, ranges)| (Label::Symbols(Symbols::new(encoding, ranges)), target);
    ranges.into_iter().map(edge).collect()
}
