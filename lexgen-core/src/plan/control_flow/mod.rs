//! The third step of the plan: from the fast DFA to nested blocks, loops and `match`es.
//!
//! A DFA is fastest when each state is a place in the code and each edge a `goto`. Rust has no
//! `goto`, but labelled blocks and loops compile to the same jumps. `graph_builder` turns the states
//! into a control-flow `graph`, `reducible` gives each of its cycles one entry, and `structuring`
//! nests it.

mod backing_up;
pub(crate) mod code;
pub(crate) mod decision_tree;
mod graph;
mod graph_builder;
pub(crate) mod one_byte_tokens;
mod reducible;
pub(crate) mod runs;
mod structuring;

use crate::compile::Automaton;
use crate::plan::fast_dfa::{self, FastDfa};
use code::Statement;

/// States that get `match` code. Build time grows with them; the rest are run from the tables.
const MAX_FAST_STATES: usize = 4096;

/// Gives code to as many states as can be nested without overflowing the compiler's stack.
pub(crate) fn code(automaton: &Automaton, fast: &FastDfa) -> Vec<Statement> {
    let mut budget = fast.len().min(MAX_FAST_STATES);
    loop {
        let graph = graph_builder::build(&fast_dfa::truncate(fast, budget), automaton.layout);
        match reducible::make_reducible(graph).and_then(|graph| structuring::nest(&graph)) {
            Some(code) => return code,
            None if budget == 0 => return vec![Statement::UseTables],
            None => budget /= 2,
        }
    }
}
