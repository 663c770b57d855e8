//! From a reducible graph to nested blocks and loops, so that every edge is a real jump.
//!
//! A node with one way in is nested in its predecessor. A node where paths join follows a labelled
//! block inside its immediate dominator. A node that is jumped back to starts a labelled loop.

use super::code::{Label, Statement};
use super::graph::{Edge, Graph, NodeId, Target};
use super::reducible::postorder;

/// Levels of blocks, loops and branches. The compiler recurses on each.
const MAX_DEPTH: usize = 128;

/// `None` if the code would nest too deep.
pub(crate) fn nest(graph: &Graph) -> Option<Vec<Statement>> {
    Structure::new(graph).node(Graph::ENTRY, 0)
}

struct Structure<'a> {
    graph: &'a Graph,
    /// Each node's position in reverse postorder. An edge to a rank no higher is a jump back.
    ranks: Vec<usize>,
    is_loop: Vec<bool>,
    forward_edges: Vec<usize>,
    /// The joins that each node immediately dominates, by rank.
    joins: Vec<Vec<NodeId>>,
}

impl<'a> Structure<'a> {
    fn new(graph: &'a Graph) -> Self {
        let count = graph.nodes.len();
        let mut order = postorder(graph, &[Graph::ENTRY], vec![true; count]);
        order.reverse();
        let mut ranks = vec![0; count];
        order
            .iter()
            .enumerate()
            .for_each(|(rank, node)| ranks[node.index()] = rank);
        let mut structure = Self {
            graph,
            ranks,
            is_loop: vec![false; count],
            forward_edges: vec![0; count],
            joins: vec![Vec::new(); count],
        };
        let mut dominators = vec![Graph::ENTRY; count];
        for node in order {
            if structure.is_join(node) {
                structure.joins[dominators[node.index()].index()].push(node);
            }
            graph
                .successors(node)
                .for_each(|target| structure.add_edge(node, target, &mut dominators));
        }
        structure
    }

    /// In a reducible graph the forward edges alone decide the dominators, in one pass.
    fn add_edge(&mut self, source: NodeId, target: NodeId, dominators: &mut [NodeId]) {
        if self.is_backward(source, target) {
            self.is_loop[target.index()] = true;
            return;
        }
        self.forward_edges[target.index()] += 1;
        let (mut left, mut right) = (
            source,
            if self.is_join(target) {
                dominators[target.index()]
            } else {
                source
            },
        );
        while left != right {
            let later = if self.ranks[left.index()] > self.ranks[right.index()] {
                &mut left
            } else {
                &mut right
            };
            *later = dominators[later.index()];
        }
        dominators[target.index()] = left;
    }

    fn is_backward(&self, source: NodeId, target: NodeId) -> bool {
        self.ranks[target.index()] <= self.ranks[source.index()]
    }

    fn is_join(&self, node: NodeId) -> bool {
        self.forward_edges[node.index()] > 1
    }

    /// The code of `node` and of all that it dominates.
    fn node(&self, node: NodeId, depth: usize) -> Option<Vec<Statement>> {
        let joins = &self.joins[node.index()];
        let mut depth = depth + usize::from(self.is_loop[node.index()]) + joins.len();
        if depth >= MAX_DEPTH {
            return None;
        }
        let mut code = self.own_code(node, depth + 1)?;
        for &join in joins {
            depth -= 1;
            code = vec![Statement::Block(label(join), code)];
            code.extend(self.node(join, depth)?);
        }
        Some(if self.is_loop[node.index()] {
            vec![Statement::Loop(label(node), code)]
        } else {
            code
        })
    }

    fn own_code(&self, id: NodeId, depth: usize) -> Option<Vec<Statement>> {
        let node = &self.graph.nodes[id.index()];
        let arms = node
            .edges
            .iter()
            .map(|edge| self.edge(id, edge, depth))
            .collect::<Option<Vec<_>>>()?;
        let mut code: Vec<_> = node.ops.iter().cloned().map(Statement::Op).collect();
        match &node.test {
            Some(test) => code.push(Statement::Branch(test.clone(), arms)),
            None => code.extend(arms.into_iter().flatten()),
        }
        Some(code)
    }

    fn edge(&self, source: NodeId, edge: &Edge, depth: usize) -> Option<Vec<Statement>> {
        let mut code: Vec<_> = edge.ops.iter().cloned().map(Statement::Op).collect();
        match edge.target {
            Target::UseTables => code.push(Statement::UseTables),
            Target::Accept(exit) => code.push(Statement::Accept(exit)),
            Target::Node(target) if self.is_backward(source, target) => {
                code.push(Statement::Continue(label(target)))
            }
            Target::Node(target) if self.is_join(target) => {
                code.push(Statement::Break(label(target)))
            }
            Target::Node(target) => code.extend(self.node(target, depth)?),
        }
        Some(code)
    }
}

fn label(node: NodeId) -> Label {
    Label::new(node.index())
}

#[cfg(test)]
mod tests {
    use super::super::code::{Op, Test};
    use super::super::graph::Node;
    use super::super::reducible::make_reducible;
    use super::*;

    /// The outline of the code for a graph, given each node's targets. A node without any gives up.
    fn outline(targets: &[&[usize]]) -> Option<String> {
        let node = |targets: &&[usize]| {
            let mut edges = Vec::from_iter(
                targets
                    .iter()
                    .map(|&node| Edge::to(Target::Node(NodeId::new(node)))),
            );
            edges.extend(edges.is_empty().then(|| Edge::to(Target::UseTables)));
            Node {
                test: (edges.len() > 1).then_some(Test::Saved),
                edges,
                ..Node::default()
            }
        };
        let graph = make_reducible(Graph {
            nodes: targets.iter().map(node).collect(),
        })?;
        Some(text(&nest(&graph)?))
    }

    fn text(code: &[Statement]) -> String {
        let one = |statement: &Statement| match statement {
            Statement::Branch(_, arms) => format!(
                "({})",
                Vec::from_iter(arms.iter().map(|arm| text(arm))).join(" | ")
            ),
            Statement::Block(label, body) => format!("block{} {{ {} }}", label.index(), text(body)),
            Statement::Loop(label, body) => format!("loop{} {{ {} }}", label.index(), text(body)),
            Statement::Break(label) => format!("break{}", label.index()),
            Statement::Continue(label) => format!("continue{}", label.index()),
            Statement::Op(Op::Enter(arm)) => format!("entry={arm}"),
            _ => "end".to_owned(),
        };
        Vec::from_iter(code.iter().map(one)).join(" ")
    }

    #[test]
    fn paths_that_join_break_out_of_a_block() {
        assert_eq!(
            outline(&[&[1, 2], &[3], &[3], &[]]).unwrap(),
            "block3 { (break3 | break3) } end"
        );
    }

    #[test]
    fn a_cycle_with_one_entry_is_a_plain_loop() {
        assert_eq!(
            outline(&[&[1], &[2], &[1, 3], &[]]).unwrap(),
            "loop1 { (continue1 | end) }"
        );
    }

    #[test]
    fn a_cycle_with_two_entries_gets_a_state_variable() {
        assert_eq!(
            outline(&[&[1, 2], &[2], &[1]]).unwrap(),
            "block3 { (entry=0 break3 | entry=1 break3) } loop3 { (entry=1 continue3 | entry=0 continue3) }"
        );
    }

    #[test]
    fn code_that_would_nest_too_deep_is_refused() {
        let chain = Vec::from_iter((1..=MAX_DEPTH).map(|next| [next]));
        let targets = Vec::from_iter(chain.iter().map(|next| &next[..]).chain([&[][..]]));
        assert_eq!(outline(&targets), None);
    }
}
