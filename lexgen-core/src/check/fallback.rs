//! Rules that stand after a fallback. It matches any character, so they would lose their shortest matches.

use super::describe;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{Grammar, RuleKind};
use crate::id::RuleId;

pub(crate) fn check(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut has_later_rule = vec![false; grammar.mode_count()];
    let mut mistakes = Vec::new();
    for (index, rule) in grammar.rules.iter().enumerate().rev() {
        if rule.kind != RuleKind::Pattern
            && rule.modes.iter().any(|mode| has_later_rule[mode.index()])
        {
            let id = RuleId::new(index);
            let message = format!(
                "{} is a fallback, but not the last rule of its modes",
                describe(grammar, id)
            );
            mistakes.push(
                Diagnostic::new(Site::Rule(id), Problem::NeverWins, message)
                    .help("add it after the others"),
            );
        }
        rule.modes
            .iter()
            .for_each(|mode| has_later_rule[mode.index()] = true);
    }
    mistakes
}
