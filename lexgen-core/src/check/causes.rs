//! One message for one cause.
//!
//! An identifier rule above 60 keywords leaves 60 rules that can never win, and the pipeline reports
//! each. The user has one thing to change, so the derive shows one error, at the identifier rule.

use std::collections::{BTreeMap, BTreeSet};

use super::describe;
use super::shadowing::list;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::Grammar;
use crate::id::RuleId;

/// `diagnostics`, with those that have the same cause replaced by one.
pub fn merge_by_cause(grammar: &Grammar, diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut hidden: BTreeMap<&[RuleId], BTreeSet<RuleId>> = BTreeMap::new();
    for diagnostic in diagnostics {
        if !diagnostic.hidden_by.is_empty() {
            let losers = hidden.entry(&diagnostic.hidden_by).or_default();
            losers.extend(diagnostic.site().rule());
        }
    }
    let mut missing_subpatterns = BTreeSet::new();
    let merge = |diagnostic: &'_ Diagnostic| match hidden.get(diagnostic.hidden_by.as_slice()) {
        Some(losers) if losers.len() > 1 => (losers.first().copied() == diagnostic.site().rule())
            .then(|| hides_many(grammar, &diagnostic.hidden_by, losers)),
        _ if diagnostic.problem() == Problem::Subpattern && diagnostic.site().rule().is_some() => {
            let is_new = missing_subpatterns.insert(diagnostic.message().to_owned());
            is_new.then(|| diagnostic.clone())
        }
        _ => Some(diagnostic.clone()),
    };
    diagnostics.iter().filter_map(merge).collect()
}

fn hides_many(grammar: &Grammar, winners: &[RuleId], losers: &BTreeSet<RuleId>) -> Diagnostic {
    let names = list(grammar, &winners.iter().copied().collect());
    let (subject, object) = match winners {
        [_] => (
            "comes first and also matches",
            describe(grammar, winners[0]),
        ),
        _ => ("come first and together match", "them".to_owned()),
    };
    let message = format!(
        "{names} {subject} everything that {} later rules do, so these can never win: {}",
        losers.len(),
        list(grammar, losers)
    );
    let place = if losers.iter().any(|&rule| grammar.rule(rule).is_skip) {
        format!("give {object}")
    } else {
        format!(
            "move {object} below those rules, or give {}",
            if winners.len() == 1 { "it" } else { "them" }
        )
    };
    Diagnostic::new(Site::Rule(winners[0]), Problem::NeverWins, message).help(format!(
        "of two matches of the same length the first rule wins, so {place} a higher `order`, such as `order = 1`"
    ))
}
