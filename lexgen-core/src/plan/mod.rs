//! The plan: everything that code generation needs, decided here so that the macro only prints.
//!
//! The minimal DFA becomes `Tables`, which alone are enough to lex any input. The `match` code is
//! a shortcut for the common cases. It is built from a smaller *fast* DFA, and whenever it meets
//! something that was left out, it hands the token over to the tables.

mod action;
mod control_flow;
mod encode;
mod fast_dfa;
mod keywords;
mod read_on;

pub use action::{Action, Exit};
pub use control_flow::code::{ByteTest, Label, Op, Statement, Test};
pub use control_flow::one_byte_tokens::OneByteTokens;
pub use control_flow::runs::{RangeTest, Run};
pub use encode::lanes::{LaneTable, Lanes};
pub use encode::tables::Tables;
pub use keywords::perfect_hash::KeywordTable;

pub use read_on::{ClosingPlan, Comparison, Skip, fallback_skip};

use crate::compile::Automaton;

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
        let fast = fast_dfa::build(automaton, actions, &keywords);
        Self {
            code: control_flow::code(automaton, &fast),
            lanes: encode::lanes::build(automaton, actions, &keywords, &fast),
            keywords: keywords.tables,
        }
    }
}
