//! The plan: everything that code generation needs, decided here so that the macro only prints.
//!
//! The minimal DFA becomes `Tables`, which alone are enough to lex any input. The `match` code is
//! a shortcut for the common cases. It is built from a smaller *hot* DFA, and whenever it meets
//! something that was left out, it hands the token over to the tables.

mod action;
mod backup;
mod code;
mod comb;
mod conditions;
mod doomed;
mod flow;
mod hot;
mod keywords;
mod lanes;
mod leaps;
mod nesting;
mod non_ascii;
mod perfect_hash;
mod reducible;
mod runs;
mod short_tokens;
mod tables;
mod words;

pub use action::{Action, Exit};
pub use code::{ByteTest, Label, Op, Statement, Test};
pub use lanes::{LaneTable, Lanes};
pub use perfect_hash::KeywordTable;
pub use runs::{RangeTest, Run};
pub use short_tokens::ShortTokens;
pub use tables::Tables;

use crate::compile::Automaton;
use hot::HotDfa;

/// States that get `match` code. Build time grows with them; the rest are run from the tables.
const MAX_HOT_STATES: usize = 4096;

/// The shortcuts of a lexer.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The body of the loop that finds one token.
    pub code: Vec<Statement>,
    /// The tables that `Exit::keywords` refers to.
    pub keywords: Vec<KeywordTable>,
    /// The tables for tokenizing a whole input.
    pub lanes: Lanes,
}

impl Plan {
    /// Plans the code for `automaton`, given the action of each of its rules.
    pub fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let keywords = keywords::select(automaton, actions);
        let hot = hot::build(automaton, actions, &keywords);
        Self {
            code: code(automaton, &hot),
            lanes: lanes::build(automaton, actions, &keywords, &hot),
            keywords: keywords.tables,
        }
    }
}

/// Gives code to as many states as can be nested without overflowing the compiler's stack.
fn code(automaton: &Automaton, hot: &HotDfa) -> Vec<Statement> {
    let mut budget = hot.len().min(MAX_HOT_STATES);
    loop {
        let graph = flow::build(&hot::truncate(hot, budget), automaton.layout);
        match reducible::make_reducible(graph).and_then(|graph| nesting::nest(&graph)) {
            Some(code) => return code,
            None if budget == 0 => return vec![Statement::Cold],
            None => budget /= 2,
        }
    }
}
