//! The stages before any automaton: parsing, lowering, and the checks of each rule on its own.
//!
//! A faulty rule is reported and left out, so that the later stages can still find the mistakes
//! in the others.

use std::collections::BTreeSet;

use crate::check::{anchors, byte_order_mark, emptiness, fallback, size};
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::Grammar;
use crate::id::{ContextId, RuleId};
use crate::limits::{MAX_MODES, MAX_RULES};
use crate::lower::{except, look_behind};
use crate::syntax::{self, Parsed};

pub(crate) fn check_counts(grammar: &Grammar) -> Result<(), Diagnostic> {
    let refuse = |rule, message| {
        Err(Diagnostic::new(
            Site::Rule(RuleId::new(rule)),
            Problem::TooLarge,
            message,
        ))
    };
    if grammar.rules.len() > MAX_RULES {
        return refuse(
            MAX_RULES,
            format!("a lexer can have at most {MAX_RULES} rules"),
        );
    }
    match grammar
        .rules
        .iter()
        .position(|rule| rule.modes.iter().any(|mode| mode.index() >= MAX_MODES))
    {
        Some(rule) => refuse(rule, format!("a lexer can have at most {MAX_MODES} modes")),
        None => Ok(()),
    }
}

/// Parses the grammar, and leaves out the rules that are wrong on their own.
pub(crate) fn valid_rules(
    grammar: &Grammar,
    tolerated: &[Problem],
    diagnostics: &mut Vec<Diagnostic>,
) -> Parsed {
    let mut parsed = syntax::parse(grammar, diagnostics);
    if let Some(rewrite) = grammar.rewrite {
        for rule in &mut parsed.rules {
            rule.hir = rewrite(&rule.hir);
        }
    }
    let look_behind = |parsed: &mut Parsed| look_behind::lower(parsed, grammar.encoding);
    lower_with(look_behind, &mut parsed, diagnostics);
    let mut faults: Vec<Diagnostic> = parsed
        .contexts
        .iter()
        .filter_map(|context| {
            anchors::check(context.site, &context.hir)
                .and_then(|()| size::check(context.site, &context.hir))
                .err()
        })
        .collect();
    faults.extend(parsed.rules.iter().filter_map(|rule| {
        anchors::check_rule(rule)
            .and_then(|()| size::check(Site::Rule(rule.id), &rule.hir))
            .and_then(|()| emptiness::check(grammar, &parsed, rule))
            .err()
    }));
    faults.retain(|fault| !tolerated.contains(&fault.problem()));
    let errors = faults.iter().filter(|fault| !fault.is_warning());
    leave_out(&mut parsed, &errors.map(Diagnostic::site).collect());
    diagnostics.extend(faults);
    lower_with(except::lower, &mut parsed, diagnostics);
    diagnostics.extend(fallback::check(grammar));
    diagnostics.extend(
        parsed
            .rules
            .iter()
            .filter_map(|rule| byte_order_mark::check(grammar, rule)),
    );
    parsed
}

fn lower_with(
    step: impl FnOnce(&mut Parsed) -> Vec<Diagnostic>,
    parsed: &mut Parsed,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mistakes = step(parsed);
    leave_out(parsed, &mistakes.iter().map(Diagnostic::site).collect());
    diagnostics.extend(mistakes);
}

/// Removes the patterns at `sites`, and the rules that depend on them.
pub(crate) fn leave_out(parsed: &mut Parsed, sites: &BTreeSet<Site>) {
    let Parsed {
        rules, contexts, ..
    } = parsed;
    for context in contexts
        .iter_mut()
        .filter(|context| sites.contains(&context.site))
    {
        context.hir = regex_syntax::hir::Hir::fail();
    }
    let faulty: BTreeSet<RuleId> = sites.iter().filter_map(|site| site.rule()).collect();
    rules.retain(|rule| {
        let used = [rule.contexts.followed_by, rule.contexts.not_followed_by];
        let is_faulty = |context: &ContextId| sites.contains(&contexts[context.index()].site);
        !faulty.contains(&rule.id) && !used.iter().flatten().any(is_faulty)
    });
}
