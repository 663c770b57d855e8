//! Compiling the rules of another front end, such as the derive of `lexgen-logos`.
//!
//! They were written for another lexer generator. A pattern may mean something else there, and a
//! rule that can never win may be accepted.

use std::collections::BTreeSet;

use crate::candidate::Candidate;
use crate::compile::Automaton;
use crate::diagnostic::Problem;
use crate::diagnostic::list::Diagnostics;
use crate::grammar::{Grammar, Rewrite};
use crate::id::RuleId;

impl Automaton {
    /// Compiles `grammar` with `rewrite` applied to the pattern of each rule. A rule that matches
    /// nothing or can never win is no mistake.
    ///
    /// # Errors
    ///
    /// Returns all the other mistakes.
    pub fn for_front_end(grammar: &Grammar, rewrite: Rewrite) -> Result<Self, Diagnostics> {
        let mut grammar = grammar.clone();
        grammar.rewrite = Some(rewrite);
        Self::tolerating(&grammar, &[Problem::MatchesNothing, Problem::NeverWins])
    }

    /// Each set of several rules that match one text, in the order of the rules.
    pub fn rivals(&self) -> BTreeSet<Vec<RuleId>> {
        let dfa = &self.unminimized;
        let sets = dfa.states().map(|state| {
            let mut rules: Vec<_> = dfa
                .label(state)
                .iter()
                .filter_map(Candidate::rule)
                .collect();
            rules.dedup();
            rules
        });
        sets.filter(|rules| rules.len() > 1).collect()
    }
}
