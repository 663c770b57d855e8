//! All that a scanner needs to know of a grammar.

use super::simulation::TrimmedNfa;
use crate::candidate::StartLayout;
use crate::dfa::TokenDfa;
use crate::grammar::{Encoding, Grammar};

#[derive(Clone, Debug)]
pub(super) struct Program {
    pub(super) machine: AnyMachine,
    pub(super) layout: StartLayout,
    pub(super) encoding: Encoding,
    pub(super) keeps_bom: bool,
    /// For each rule, whether its matches are dropped.
    pub(super) skips: Vec<bool>,
}

#[derive(Clone, Debug)]
pub(super) enum AnyMachine {
    Dfa(Box<TokenDfa>),
    Nfa(TrimmedNfa),
}

impl Program {
    pub(super) fn new(grammar: &Grammar, machine: AnyMachine) -> Self {
        Self {
            machine,
            layout: StartLayout {
                modes: grammar.mode_count(),
            },
            encoding: grammar.encoding,
            keeps_bom: grammar.keeps_bom,
            skips: grammar.rules.iter().map(|rule| rule.is_skip).collect(),
        }
    }
}
