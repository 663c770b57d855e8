//! Giving every cycle one way in, since a Rust `loop` has only one.
//!
//! A cycle with several entries gets a node in front that picks the entry from a variable.

use super::code::{Op, Test};
use super::graph::{Edge, Graph, Node, NodeId, Target};

/// Loops within loops. More mean a tangle that is better run from the tables.
const MAX_LOOP_DEPTH: usize = 24;

/// `None` if the loops nest too deep.
pub(crate) fn make_reducible(mut graph: Graph) -> Option<Graph> {
    let mut predecessors = vec![Vec::new(); graph.nodes.len()];
    let nodes: Vec<NodeId> = (0..graph.nodes.len()).map(NodeId::new).collect();
    for &node in &nodes {
        graph
            .successors(node)
            .for_each(|target| predecessors[target.index()].push(node));
    }
    let mut regions = vec![(nodes, 0)];
    while let Some((region, depth)) = regions.pop() {
        for mut cycle in cycles(&graph, &predecessors, &region) {
            if depth == MAX_LOOP_DEPTH {
                return None;
            }
            let inside = members(&graph, &cycle);
            let is_entry = |node: &NodeId| {
                predecessors[node.index()]
                    .iter()
                    .any(|source| !inside[source.index()])
            };
            let entries: Vec<NodeId> = cycle.iter().copied().filter(is_entry).collect();
            if entries.len() > 1 {
                add_dispatcher(&mut graph, &mut predecessors, &entries);
            }
            cycle.retain(|node| !entries.contains(node));
            regions.push((cycle, depth + 1));
        }
    }
    Some(graph)
}

fn members(graph: &Graph, nodes: &[NodeId]) -> Vec<bool> {
    let mut members = vec![false; graph.nodes.len()];
    nodes.iter().for_each(|node| members[node.index()] = true);
    members
}

/// The strongly connected components of `region` that hold several nodes, by Kosaraju's algorithm.
fn cycles(graph: &Graph, predecessors: &[Vec<NodeId>], region: &[NodeId]) -> Vec<Vec<NodeId>> {
    let mut open = members(graph, region);
    let order = postorder(graph, region, open.clone());
    let mut cycles = Vec::new();
    for &root in order.iter().rev() {
        let (mut component, mut pending) = (Vec::new(), vec![root]);
        while let Some(node) = pending.pop() {
            if std::mem::take(&mut open[node.index()]) {
                component.push(node);
                pending.extend_from_slice(&predecessors[node.index()]);
            }
        }
        cycles.extend((component.len() > 1).then_some(component));
    }
    cycles
}

/// The order in which a depth-first search from `roots` through `open` nodes leaves them.
pub(crate) fn postorder(graph: &Graph, roots: &[NodeId], mut open: Vec<bool>) -> Vec<NodeId> {
    let mut order = Vec::new();
    for &root in roots {
        let mut path = Vec::from_iter(
            std::mem::take(&mut open[root.index()]).then(|| (root, graph.successors(root))),
        );
        while let Some((node, successors)) = path.last_mut() {
            match successors.find(|next| std::mem::take(&mut open[next.index()])) {
                Some(next) => path.push((next, graph.successors(next))),
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}

/// Sends every edge into `entries` through a new node.
fn add_dispatcher(graph: &mut Graph, predecessors: &mut Vec<Vec<NodeId>>, entries: &[NodeId]) {
    let edges = entries
        .iter()
        .map(|&entry| Edge::to(Target::Node(entry)))
        .collect();
    let dispatcher = graph.add(Node {
        ops: Vec::new(),
        test: Some(Test::Entry),
        edges,
    });
    let mut all_sources = Vec::new();
    for (arm, &entry) in entries.iter().enumerate() {
        let sources = std::mem::replace(&mut predecessors[entry.index()], vec![dispatcher]);
        for source in &sources {
            for edge in graph.nodes[source.index()]
                .edges
                .iter_mut()
                .filter(|edge| edge.node() == Some(entry))
            {
                edge.ops.push(Op::Enter(arm));
                edge.target = Target::Node(dispatcher);
            }
        }
        all_sources.extend(sources);
    }
    predecessors.push(all_sources);
}
