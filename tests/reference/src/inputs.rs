//! Inputs that exercise a rule set.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::Reference;
use crate::graph::{Graph, Node};
use crate::rules::{Change, Unit};

/// Keeps what precedes it a whole vector away from the end of the input, in few tokens.
const PADDING: &[u8] = " 😀😀😀😀".as_bytes();

/// A text after which tokens start in a certain mode and place, and the automaton of those tokens.
struct Scene {
    lead_in: Vec<u8>,
    /// The rule of each of the graph's patterns.
    rules: Vec<usize>,
    graph: Graph,
}

/// A source of inputs for one rule set. For a text lexer they are all valid UTF-8.
pub struct Inputs {
    unit: Unit,
    scenes: Vec<Scene>,
    /// For each rule, texts that take the transitions of its contexts.
    contexts: Vec<Vec<Vec<u8>>>,
}

impl Inputs {
    pub fn new(reference: &mut Reference) -> Self {
        let mut lead_ins = vec![(0, Vec::new())];
        if reference
            .rules
            .iter()
            .any(|rule| rule.pattern.has_start_anchor)
        {
            lead_ins.extend([(0, b"\n".to_vec()), (0, b"\x7F".to_vec())]);
        }
        let mut scenes: Vec<Scene> = Vec::new();
        while let Some((mode, lead_in)) = lead_ins.get(scenes.len()).cloned() {
            let scene = Scene::new(reference, mode, lead_in);
            for (mode, lead_in) in scene.exits(reference) {
                if lead_ins.iter().all(|(known, _)| *known != mode) {
                    lead_ins.push((mode, lead_in));
                }
            }
            scenes.push(scene);
        }
        let contexts = reference.rules.iter_mut().map(|rule| {
            let contexts = rule.followed_by.iter_mut().chain(&mut rule.not_followed_by);
            let graphs: Vec<_> = contexts
                .map(|context| Graph::new(&mut [context], None))
                .collect();
            let texts = graphs
                .iter()
                .flat_map(|graph| graph.nodes.iter().flat_map(|node| departures(graph, node)));
            texts.collect()
        });
        Self {
            unit: reference.set.unit,
            contexts: contexts.collect(),
            scenes,
        }
    }

    /// Texts that take each transition by its first and its last byte, cut at every length.
    pub fn covering(&self) -> BTreeSet<Vec<u8>> {
        let mut inputs = BTreeSet::new();
        for scene in &self.scenes {
            for (number, node) in scene.graph.nodes.iter().enumerate() {
                let loops = node.edges.iter().any(|edge| edge.target == Some(number));
                for text in departures(&scene.graph, node) {
                    self.add_cuts(&mut inputs, [&scene.lead_in[..], &text].concat());
                    if loops {
                        inputs.extend(
                            self.made_valid([&scene.lead_in[..], &text].concat())
                                .map(padded),
                        );
                    }
                }
                inputs.extend(
                    self.made_valid([&scene.lead_in[..], &node.path].concat())
                        .map(padded),
                );
            }
            for (pattern, &rule) in scene.rules.iter().enumerate() {
                let matches = scene
                    .graph
                    .nodes
                    .iter()
                    .filter(|node| node.matches.contains(&pattern));
                for node in matches.take(2) {
                    for context in &self.contexts[rule] {
                        self.add_cuts(
                            &mut inputs,
                            [&scene.lead_in[..], &node.path, context].concat(),
                        );
                    }
                }
            }
        }
        inputs
    }

    /// About `length` bytes of long and short tokens, unfinished ones, repeats and noise.
    pub fn long(&self, rng: &mut Rng, length: usize) -> Vec<u8> {
        let mut text = if rng.u8(..6) == 0 {
            "\u{FEFF}".into()
        } else {
            Vec::new()
        };
        while text.len() < length {
            let scene = &self.scenes[rng.usize(..self.scenes.len())];
            if rng.bool() {
                text.extend(&scene.lead_in);
            }
            for _ in 0..rng.usize(1..8) {
                text.extend(piece(&scene.graph, rng));
            }
        }
        self.without_invalid(text)
    }

    /// A lead-in, and a short text to repeat after it: the stuff that quadratic time is made of.
    pub fn period(&self, rng: &mut Rng) -> (Vec<u8>, Vec<u8>) {
        let scene = &self.scenes[rng.usize(..self.scenes.len())];
        let mut text = Vec::new();
        for _ in 0..rng.usize(1..3) {
            let steps = rng.usize(1..5);
            text.extend(walk(&scene.graph, rng, steps, 1));
        }
        let text = self.without_invalid(text);
        (
            scene.lead_in.clone(),
            if text.is_empty() { b"a".to_vec() } else { text },
        )
    }

    /// Inputs that enter each mode more often than the stack allows.
    pub fn overflowing(&self) -> impl Iterator<Item = Vec<u8>> {
        self.scenes.iter().map(|scene| scene.lead_in.repeat(260))
    }

    fn add_cuts(&self, inputs: &mut BTreeSet<Vec<u8>>, text: Vec<u8>) {
        let Some(text) = self.made_valid(text) else {
            return;
        };
        for cut in (0..=text.len())
            .rev()
            .filter(|&cut| self.unit.is_boundary(&text, cut))
        {
            if !inputs.insert(text[..cut].to_vec()) {
                break;
            }
        }
    }

    /// Completes the last character of a text. `None` if it cannot be valid.
    fn made_valid(&self, mut text: Vec<u8>) -> Option<Vec<u8>> {
        while let (Unit::Character, Err(error)) = (self.unit, str::from_utf8(&text)) {
            error.error_len().is_none().then_some(())?;
            text.push(if matches!(text.last(), Some(0xE0 | 0xF0)) {
                0xA0
            } else {
                0x80
            });
        }
        Some(text)
    }

    fn without_invalid(&self, text: Vec<u8>) -> Vec<u8> {
        match self.unit {
            Unit::Byte => text,
            Unit::Character => text
                .utf8_chunks()
                .flat_map(|chunk| chunk.valid().bytes())
                .collect(),
        }
    }
}

impl Scene {
    fn new(reference: &mut Reference, mode: usize, lead_in: Vec<u8>) -> Self {
        let all = reference.rules.iter_mut().enumerate();
        let active = all.filter(|(index, _)| reference.set.rules[*index].modes.contains(&mode));
        let (rules, mut patterns): (_, Vec<_>) = active
            .map(|(index, rule)| (index, &mut rule.pattern))
            .unzip();
        Self {
            graph: Graph::new(&mut patterns, lead_in.last().copied()),
            rules,
            lead_in,
        }
    }

    /// The modes that one token leads to, each with a text that gets there.
    fn exits(&self, reference: &Reference) -> Vec<(usize, Vec<u8>)> {
        let exit =
            |node: &Node| match reference.set.rules[self.rules[*node.matches.first()?]].change? {
                Change::Push(mode) | Change::Switch(mode) => {
                    Some((mode, [&self.lead_in[..], &node.path].concat()))
                }
                Change::Pop => None,
            };
        self.graph.nodes.iter().filter_map(exit).collect()
    }
}

fn padded(text: Vec<u8>) -> Vec<u8> {
    [&text, PADDING].concat()
}

/// For both ends of each edge of `node`, a text that takes it and goes on to a match if it can.
fn departures(graph: &Graph, node: &Node) -> Vec<Vec<u8>> {
    let mut texts = Vec::new();
    for edge in &node.edges {
        let completion = edge
            .target
            .and_then(|target| graph.nodes[target].completion.as_deref());
        let ends = [edge.first]
            .into_iter()
            .chain((edge.last != edge.first).then_some(edge.last));
        texts.extend(
            ends.map(|byte| [&node.path[..], &[byte], completion.unwrap_or_default()].concat()),
        );
    }
    texts
}

fn piece(graph: &Graph, rng: &mut Rng) -> Vec<u8> {
    const NOISE: [&str; 10] = [
        " ", " ", "\n", "\r\n", "\0", "é", "ſ", "\u{212A}", "\u{FEFF}", "😀",
    ];
    let (few, many) = (rng.usize(1..6), rng.usize(10..50));
    match rng.u8(..10) {
        0 => walk(graph, rng, few, 1).repeat(many),
        1 => walk(graph, rng, few + 2, many),
        2 => walk(graph, rng, many * 2, 1),
        3 => walk(graph, rng, few, 1),
        4 | 5 => NOISE[rng.usize(..NOISE.len())].into(),
        6 => vec![rng.u8(..)],
        _ => {
            let node = &graph.nodes[rng.usize(..graph.nodes.len())];
            [
                &node.path[..],
                node.completion.as_deref().unwrap_or_default(),
            ]
            .concat()
        }
    }
}

/// A random path from the start. It goes `turns` times round each loop on one node that it takes.
fn walk(graph: &Graph, rng: &mut Rng, steps: usize, turns: usize) -> Vec<u8> {
    let (mut text, mut node) = (Vec::new(), 0);
    for _ in 0..steps {
        let live = graph.nodes[node]
            .edges
            .iter()
            .filter_map(|edge| Some((edge, edge.target?)));
        let Some((edge, target)) = rng.choice(live.collect::<Vec<_>>()) else {
            break;
        };
        text.extend(
            (0..if target == node { turns } else { 1 }).map(|_| rng.u8(edge.first..=edge.last)),
        );
        node = target;
    }
    text
}
