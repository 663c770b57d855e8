//! The control-flow graph of the `match` code: nodes that test, and edges that act.

use super::code::{Op, Test};
use crate::id::id;
use crate::plan::action::Exit;

id! {
    /// A node of the control-flow graph.
    pub(crate) struct NodeId
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Node(NodeId),
    Accept(Exit),
    UseTables,
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub(crate) ops: Vec<Op>,
    pub(crate) target: Target,
}

impl Edge {
    pub(crate) fn to(target: Target) -> Self {
        Self {
            ops: Vec::new(),
            target,
        }
    }

    pub(crate) fn node(&self) -> Option<NodeId> {
        if let Target::Node(node) = self.target {
            Some(node)
        } else {
            None
        }
    }

    /// The same edge, with `op` run first.
    pub(crate) fn after(mut self, op: Op) -> Self {
        self.ops.insert(0, op);
        self
    }
}

/// Runs its `ops`, then takes the edge that its test picks, or its only edge.
#[derive(Clone, Debug, Default)]
pub(crate) struct Node {
    pub(crate) ops: Vec<Op>,
    pub(crate) test: Option<Test>,
    pub(crate) edges: Vec<Edge>,
}

/// Node 0 is the entry, and no edge leads to it.
pub(crate) struct Graph {
    pub(crate) nodes: Vec<Node>,
}

impl Graph {
    pub(crate) const ENTRY: NodeId = NodeId::new(0);

    pub(crate) fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId::new(self.nodes.len() - 1)
    }

    pub(crate) fn successors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.nodes[node.index()].edges.iter().filter_map(Edge::node)
    }
}
