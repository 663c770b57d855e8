//! The nodes and edges to draw, with what would clutter the picture folded away.

use super::characters::{CharacterDfa, Row};
use super::names::Names;
use super::symbols::Symbols;
use super::text::count;
use crate::anchors::Place;
use crate::candidate::StartLayout;

/// A state is drawn as a variation on another only if that saves at least this many edges in all.
const MIN_SAVED_EDGES: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Shape {
    State,
    Accepting,
    /// The name of a start state.
    Entry,
    /// All the states inside the characters of a large class.
    Region,
}

pub(crate) struct Node {
    pub(crate) shape: Shape,
    pub(crate) lines: Vec<String>,
}

pub(crate) struct Edge {
    pub(crate) source: usize,
    pub(crate) target: usize,
    pub(crate) label: String,
}

/// States must be added first, so that a state's number is the index of its node.
#[derive(Default)]
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    /// The node for each target and large class.
    regions: Vec<((usize, Symbols), usize)>,
}

impl Graph {
    pub(crate) fn of_dfa(dfa: &CharacterDfa, names: &Names) -> Self {
        let mut graph = Self::default();
        let models = models(dfa, names.layout());
        for (number, row) in dfa.rows.iter().enumerate() {
            graph.add_state(number, names.accepts(&row.candidates));
            let note = models[number].map(|model| format!("else as {model}"));
            graph.nodes[number].lines.extend(note);
        }
        for (name, start) in names.starts(&dfa.starts) {
            graph.add_entry(name, &[start]);
        }
        for (source, row) in dfa.rows.iter().enumerate() {
            for (target, columns) in row.edges(models[source].map(|model| &dfa.rows[model])) {
                graph.add_symbols(source, target, &dfa.union(&columns));
            }
        }
        graph
    }

    pub(crate) fn add_state(&mut self, number: usize, accepts: Vec<String>) {
        let shape = if accepts.is_empty() {
            Shape::State
        } else {
            Shape::Accepting
        };
        self.add_node(shape, [vec![number.to_string()], accepts].concat());
    }

    pub(crate) fn add_entry(&mut self, name: String, targets: &[usize]) {
        let entry = self.add_node(Shape::Entry, vec![name]);
        targets
            .iter()
            .for_each(|&target| self.add_edge(entry, target, ""));
    }

    pub(crate) fn add_node(&mut self, shape: Shape, lines: Vec<String>) -> usize {
        self.nodes.push(Node { shape, lines });
        self.nodes.len() - 1
    }

    pub(crate) fn add_edge(&mut self, source: usize, target: usize, label: &str) {
        let label = label.to_owned();
        self.edges.push(Edge {
            source,
            target,
            label,
        });
    }

    /// Adds an edge. The part of a large class that is not ASCII goes through a node of its own.
    pub(crate) fn add_symbols(&mut self, source: usize, target: usize, symbols: &Symbols) {
        if !symbols.is_large() {
            return self.add_edge(source, target, &symbols.label());
        }
        let [ascii, wide] = symbols.split();
        if !ascii.ranges.is_empty() {
            self.add_edge(source, target, &ascii.label());
        }
        let key = (target, wide);
        let known = self.regions.iter().find(|(known, _)| *known == key);
        let region = known.map(|&(_, region)| region).unwrap_or_else(|| {
            let lines = vec![key.1.label(), count(key.1.len(), "non-ASCII character")];
            let region = self.add_node(Shape::Region, lines);
            self.add_edge(region, target, "");
            self.regions.push((key, region));
            region
        });
        self.add_edge(source, region, "");
    }
}

/// For each state, its *model*: the state whose edges it takes wherever it has none of its own to draw.
///
/// Every state inside a keyword is such a variation on the identifier's state, and the start state
/// for an anchor is one on the plain start state.
fn models(dfa: &CharacterDfa, layout: StartLayout) -> Vec<Option<usize>> {
    let rows = dfa.rows.iter().enumerate();
    let loops: Vec<bool> = rows
        .map(|(number, row)| row.targets.contains(&Some(number)))
        .collect();
    let mut models: Vec<_> = (0..dfa.rows.len())
        .map(|row| looping_model(dfa, &loops, row))
        .collect();
    let mut followers = vec![0; models.len()];
    models
        .iter()
        .flatten()
        .for_each(|&model| followers[model] += 1);
    for model in &mut models {
        model.take_if(|model| followers[*model] < MIN_SAVED_EDGES);
    }
    for places in dfa.starts[..layout.modes * Place::ALL.len()].chunks(Place::ALL.len()) {
        for pair in places.windows(2) {
            // Taking only earlier states as models rules out cycles.
            if let [Some(plain), Some(anchored)] = *pair
                && plain < anchored
                && shared_edges(&dfa.rows[anchored], &dfa.rows[plain]) >= MIN_SAVED_EDGES
            {
                models[anchored] = Some(plain);
            }
        }
    }
    models
}

/// The looping successor that the state `number` has the most edges in common with.
fn looping_model(dfa: &CharacterDfa, loops: &[bool], number: usize) -> Option<usize> {
    if loops[number] || dfa.starts.contains(&Some(number)) {
        return None;
    }
    let row = &dfa.rows[number];
    let successors = row.edges(None);
    let looping = successors
        .iter()
        .map(|&(model, _)| model)
        .filter(|&model| loops[model]);
    let (shared, model) = looping
        .map(|model| (shared_edges(row, &dfa.rows[model]), model))
        .max()?;
    (shared > 0).then_some(model)
}

/// How many columns lead both rows to the same state. None count if `row` lacks an edge that
/// `model` has, because a picture cannot show that.
fn shared_edges(row: &Row, model: &Row) -> usize {
    let pairs = || {
        row.targets
            .iter()
            .zip(&model.targets)
            .filter(|(_, its)| its.is_some())
    };
    if pairs().any(|(own, _)| own.is_none()) {
        return 0;
    }
    pairs().filter(|(own, its)| own == its).count()
}
