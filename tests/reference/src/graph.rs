//! The product of the patterns' DFAs. It tells apart all that lexgen's minimal DFA may, so inputs
//! that take each of its transitions take each of lexgen's.

use std::collections::{BTreeMap, BTreeSet};

use regex_automata::hybrid::LazyStateID;

use crate::matcher::Matcher;

/// Where the part that a byte plays in UTF-8 changes.
const UTF8_ROLES: [u8; 7] = [0x00, 0x80, 0xC0, 0xC2, 0xE0, 0xF0, 0xF5];

/// Node 0 is the start. Nodes are numbered breadth first.
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
}

#[derive(Default)]
pub(crate) struct Node {
    /// A shortest text that leads here.
    pub(crate) path: Vec<u8>,
    /// The patterns that match that text.
    pub(crate) matches: Vec<usize>,
    /// They cover all bytes.
    pub(crate) edges: Vec<Edge>,
    /// A text that leads from here to a match.
    pub(crate) completion: Option<Vec<u8>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(crate) first: u8,
    pub(crate) last: u8,
    pub(crate) target: Option<usize>,
}

/// The patterns that can still match, with their states.
type Threads = Vec<(usize, LazyStateID)>;

impl Graph {
    /// `before` is the byte before the match, for start anchors.
    pub(crate) fn new(patterns: &mut [&mut Matcher], before: Option<u8>) -> Self {
        let own = patterns
            .iter()
            .flat_map(|pattern| pattern.bytes.iter().copied());
        let firsts = Vec::from_iter(own.chain(UTF8_ROLES).collect::<BTreeSet<u8>>());
        let start = patterns
            .iter_mut()
            .map(|pattern| pattern.start(before))
            .enumerate()
            .collect();
        let mut builder = Builder {
            patterns,
            firsts,
            nodes: Vec::new(),
            threads: Vec::new(),
            numbers: BTreeMap::new(),
        };
        builder.node(start, Vec::new);
        let mut done = 0;
        while done < builder.nodes.len() {
            builder.nodes[done].edges = builder.edges(done);
            done += 1;
        }
        let mut graph = Self {
            nodes: builder.nodes,
        };
        while graph.extend_completions() {}
        graph
    }

    /// Tells whether any node got a completion.
    fn extend_completions(&mut self) -> bool {
        let mut extended = false;
        for index in (0..self.nodes.len()).rev() {
            if self.nodes[index].completion.is_none() {
                self.nodes[index].completion = self.nodes[index].edges.iter().find_map(|edge| {
                    Some(
                        [
                            &[edge.first][..],
                            self.nodes[edge.target?].completion.as_ref()?,
                        ]
                        .concat(),
                    )
                });
                extended |= self.nodes[index].completion.is_some();
            }
        }
        extended
    }
}

struct Builder<'a, 'b> {
    patterns: &'a mut [&'b mut Matcher],
    /// The first byte of each class.
    firsts: Vec<u8>,
    nodes: Vec<Node>,
    threads: Vec<Threads>,
    numbers: BTreeMap<Threads, usize>,
}

impl Builder<'_, '_> {
    fn node(&mut self, threads: Threads, path: impl FnOnce() -> Vec<u8>) -> usize {
        if let Some(&number) = self.numbers.get(&threads) {
            return number;
        }
        let accepting = threads
            .iter()
            .filter(|&&(pattern, state)| self.patterns[pattern].accepts(state));
        let matches: Vec<usize> = accepting.map(|&(pattern, _)| pattern).collect();
        let completion = (!matches.is_empty()).then(Vec::new);
        self.numbers.insert(threads.clone(), self.nodes.len());
        self.nodes.push(Node {
            path: path(),
            matches,
            completion,
            edges: Vec::new(),
        });
        self.threads.push(threads);
        self.nodes.len() - 1
    }

    fn edges(&mut self, node: usize) -> Vec<Edge> {
        let path = self.nodes[node].path.clone();
        let mut edges: Vec<Edge> = Vec::new();
        for class in 0..self.firsts.len() {
            let first = self.firsts[class];
            let last = self.firsts.get(class + 1).map_or(u8::MAX, |next| next - 1);
            let threads = self.step(node, first);
            let target = (!threads.is_empty())
                .then(|| self.node(threads, || [&path[..], &[first]].concat()));
            match edges.last_mut() {
                Some(edge) if edge.target == target && !UTF8_ROLES.contains(&first) => {
                    edge.last = last
                }
                _ => edges.push(Edge {
                    first,
                    last,
                    target,
                }),
            }
        }
        edges
    }

    fn step(&mut self, node: usize, byte: u8) -> Threads {
        let mut threads = Threads::new();
        for &(pattern, state) in &self.threads[node] {
            let next = self.patterns[pattern].next(state, byte);
            if self.patterns[pattern].is_viable(next) {
                threads.push((pattern, next));
            }
        }
        threads
    }
}
