//! All that a scanner needs to know of a grammar.

use super::simulation::TrimmedNfa;
use crate::after_match::AfterMatch;
use crate::candidate::StartLayout;
use crate::dfa::TokenDfa;
use crate::form::LookBehind;
use crate::grammar::{Encoding, Grammar, RuleKind};
use crate::syntax::Parsed;

#[derive(Clone, Debug)]
pub(super) struct Program {
    pub(super) machine: AnyMachine,
    pub(super) layout: StartLayout,
    pub(super) encoding: Encoding,
    pub(super) keeps_bom: bool,
    /// For each rule, whether its matches are dropped.
    pub(super) skips: Vec<bool>,
    pub(super) kinds: Vec<RuleKind>,
    pub(super) look_behind: Option<LookBehind>,
    pub(super) after_match: AfterMatch,
}

#[derive(Clone, Debug)]
pub(super) enum AnyMachine {
    Dfa(Box<TokenDfa>),
    Nfa(TrimmedNfa),
}

impl Program {
    pub(super) fn new(
        grammar: &Grammar,
        machine: AnyMachine,
        parsed: &Parsed,
        after_match: AfterMatch,
    ) -> Self {
        Self {
            machine,
            layout: parsed.layout(grammar.mode_count()),
            kinds: grammar.rules.iter().map(|rule| rule.kind).collect(),
            look_behind: parsed.look_behind.clone(),
            after_match,
            encoding: grammar.encoding,
            keeps_bom: grammar.keeps_bom,
            skips: grammar.rules.iter().map(|rule| rule.is_skip).collect(),
        }
    }
}
