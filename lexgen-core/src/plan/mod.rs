//! The plan: everything that code generation needs, decided here so that the macro only prints.
//!
//! The minimal DFA becomes `Tables`, which alone are enough to lex any input. The `match` code and
//! the lanes are shortcuts for the common cases, and hand any other token over to the tables.
//!
//! | Step | Takes | Gives |
//! | --- | --- | --- |
//! | `keywords` | The minimal DFA | Hash tables for the words that an identifier rule also matches |
//! | `fast_dfa` | Both of those | A much smaller DFA, without keywords and Unicode classes |
//! | `control_flow` | The fast DFA | Nested blocks, loops and `match`es |
//! | `encode` | The minimal and the fast DFA | Byte strings for the runtime |
//!
//! `extension` stands apart from these steps: it plans the searches of `until` and `fallback`.

mod action;
mod control_flow;
mod encode;
mod extension;
mod fast_dfa;
mod format;
mod keywords;

pub use action::{Action, Exit};
pub use control_flow::code::{ByteTest, Label, Op, Statement, Test};
pub use control_flow::decision_tree::{Decision, DecisionTree};
pub use control_flow::one_byte_tokens::OneByteTokens;
pub use control_flow::runs::{RangeTest, Run};
pub use encode::lanes::{LaneTable, Lanes};
pub use encode::tables::Tables;
pub use extension::{ClosingPlan, Comparison, Skip, fallback_skip};
pub use fast_dfa::character_sets::{CharacterSet, CharacterSetId};
pub use keywords::perfect_hash::KeywordTable;

use crate::compile::Automaton;
use fast_dfa::character_sets::CharacterSets;

/// The shortcuts of a lexer.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The body of the loop that finds one token.
    pub code: Vec<Statement>,
    /// The tables that `Exit::keywords` refers to.
    pub keywords: Vec<KeywordTable>,
    /// The sets that `Op::TakeCharacters` refers to.
    pub character_sets: Vec<CharacterSet>,
    /// The tables for tokenizing a whole input.
    pub lanes: Lanes,
}

impl Plan {
    /// Plans the code for `automaton`, given the action of each of its rules.
    pub fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let keywords = keywords::select(automaton, actions);
        let mut character_sets = CharacterSets::default();
        let fast = fast_dfa::build(automaton, actions, &keywords, &mut character_sets);
        Self {
            code: control_flow::code(automaton, &fast),
            lanes: encode::lanes::build(automaton, actions, &keywords, &fast),
            keywords: keywords.tables,
            character_sets: character_sets.into_list(),
        }
    }
}
