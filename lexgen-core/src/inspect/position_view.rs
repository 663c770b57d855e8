//! The positions of the direct construction as tables and as a graph.

use regex_syntax::hir::{Class, Hir};

use super::text::braces;
use crate::direct::followpos::{Leaf, Line, Operator, PositionSet, Positions};
use crate::grammar::Encoding;
use crate::render::graph::{Graph, Shape};
use crate::render::names::Names;
use crate::render::symbols::{Symbols, symbol};
use crate::render::text::{align, count};

/// Positions are shown from 1, as in the textbooks.
pub(super) fn numbers<'a>(positions: impl IntoIterator<Item = &'a usize>) -> Vec<usize> {
    positions.into_iter().map(|position| position + 1).collect()
}

pub(super) fn tables(positions: &Positions, names: &Names) -> String {
    let set = |set: &PositionSet| braces(numbers(set));
    let mut tree = vec![
        ["node", "nullable", "firstpos", "lastpos"]
            .map(String::from)
            .to_vec(),
    ];
    for Line {
        depth,
        operator,
        node,
    } in &positions.outline
    {
        let name = "  ".repeat(*depth) + &operator_name(operator, positions);
        let nullable = if node.nullable { "yes" } else { "no" };
        tree.push(vec![
            name,
            nullable.to_owned(),
            set(&node.first),
            set(&node.last),
        ]);
    }
    let omitted = positions.node_count - positions.outline.len();
    tree.extend((omitted > 0).then(|| vec![format!("… {omitted} more")]));
    let mut follow = vec![
        ["position", "symbol", "followpos", "accepts"]
            .map(String::from)
            .to_vec(),
    ];
    for (index, (leaf, next)) in positions.leaves.iter().zip(&positions.follow).enumerate() {
        follow.push(vec![
            (index + 1).to_string(),
            label(leaf),
            set(next),
            accepts(leaf, names).concat(),
        ]);
    }
    let total = count(positions.leaves.len(), "position");
    format!(
        "Syntax trees, each with an end marker\n{}\nFollowpos: {total}\n{}",
        align(&tree),
        align(&follow)
    )
}

pub(super) fn graph(positions: &Positions, names: &Names) -> Graph {
    let mut graph = Graph::default();
    for (index, leaf) in positions.leaves.iter().enumerate() {
        let shape = if matches!(leaf, Leaf::End(_)) {
            Shape::Accepting
        } else {
            Shape::State
        };
        let lines = [
            vec![format!("{}: {}", index + 1, label(leaf))],
            accepts(leaf, names),
        ];
        graph.add_node(shape, lines.concat());
    }
    for (_, first) in &positions.roots {
        graph.add_entry(
            "firstpos".to_owned(),
            &Vec::from_iter(first.iter().copied()),
        );
    }
    for (source, targets) in positions.follow.iter().enumerate() {
        targets
            .iter()
            .for_each(|&target| graph.add_edge(source, target, ""));
    }
    graph
}

fn operator_name(operator: &Operator, positions: &Positions) -> String {
    match *operator {
        Operator::Empty => "ε".to_owned(),
        Operator::Leaf(position) => label(&positions.leaves[position]),
        Operator::Concatenation => "cat".to_owned(),
        Operator::Alternation => "or".to_owned(),
        Operator::Repetition { min, max } => match (min, max) {
            (0, None) => "star".to_owned(),
            (1, None) => "plus".to_owned(),
            (0, Some(1)) => "optional".to_owned(),
            (_, None) => format!("repeat {{{min},}}"),
            (_, Some(max)) => format!("repeat {{{min},{max}}}"),
        },
    }
}

fn label(leaf: &Leaf) -> String {
    match leaf {
        Leaf::Class(Class::Unicode(class)) => {
            let ranges = class
                .iter()
                .map(|range| symbol(range.start().into())..symbol(range.end().into()) + 1);
            Symbols::new(Encoding::Utf8, ranges).label()
        }
        Leaf::Class(Class::Bytes(class)) => {
            let ranges = class
                .iter()
                .map(|range| range.start().into()..u32::from(range.end()) + 1);
            Symbols::new(Encoding::Bytes, ranges).label()
        }
        Leaf::Anchor(look) => Hir::look(*look).to_string(),
        Leaf::End(_) => "end".to_owned(),
    }
}

fn accepts(leaf: &Leaf, names: &Names) -> Vec<String> {
    match leaf {
        Leaf::End(candidate) => names.accepts(&[*candidate]),
        _ => Vec::new(),
    }
}
