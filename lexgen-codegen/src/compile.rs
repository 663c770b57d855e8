//! Handing the rules to the core, and putting its diagnostics on the user's literals.

use lexgen_core::__private::{Action, Automaton, MAX_MODES, Plan, Tables, merge_by_cause};
use lexgen_core::{Diagnostic, Grammar, ModeId, Problem, Site};
use syn::Lit;
use syn::ext::IdentExt;

use crate::ast::{Backend, Lexer, Rule};
use crate::errors::Errors;

pub(crate) struct Compiled {
    pub(crate) automaton: Automaton,
    pub(crate) tables: Tables,
    /// `None` for the table back end.
    pub(crate) plan: Option<Plan>,
}

/// `None` if there is a mistake, here or in an earlier stage.
pub(crate) fn compile(lexer: &Lexer, actions: &[Action], errors: &mut Errors) -> Option<Compiled> {
    let grammar = grammar(lexer);
    let built = match &lexer.options.host {
        Some(host) => Automaton::foreign(&grammar, host.rewrite),
        None => Automaton::new(&grammar),
    };
    match built {
        Ok(automaton) if errors.count() == 0 => Some(Compiled {
            tables: Tables::new(&automaton, actions),
            plan: (lexer.options.backend == Backend::Match).then(|| Plan::new(&automaton, actions)),
            automaton,
        }),
        Ok(_) => None,
        Err(diagnostics) => {
            merge_by_cause(&grammar, &diagnostics)
                .iter()
                .filter(|diagnostic| !follows_from_lost_option(lexer, diagnostic))
                .for_each(|diagnostic| report(lexer, diagnostic, errors));
            None
        }
    }
}

pub(crate) fn grammar(lexer: &Lexer) -> Grammar {
    let mut grammar = Grammar::new(lexer.options.encoding);
    if lexer.options.keep_bom {
        grammar.keep_bom();
    }
    for subpattern in &lexer.options.subpatterns {
        grammar.add_subpattern(
            &subpattern.name.unraw().to_string(),
            subpattern.pattern.value.clone(),
        );
    }
    for rule in &lexer.rules {
        grammar.add_rule(lower(lexer, rule));
    }
    grammar
}

fn lower(lexer: &Lexer, rule: &Rule) -> lexgen_core::Rule {
    let pattern = rule.pattern.value.clone();
    let mut lowered = match rule.variant {
        Some(index) => {
            lexgen_core::Rule::new(&lexer.variants[index].syntax.ident.to_string(), pattern)
        }
        None => lexgen_core::Rule::skip(pattern),
    };
    if let Some(context) = &rule.options.followed_by {
        lowered = lowered.followed_by(context.value.clone());
    }
    if let Some(context) = &rule.options.not_followed_by {
        lowered = lowered.not_followed_by(context.value.clone());
    }
    lowered.case(rule.options.case).modes(modes(lexer, rule))
}

/// A damaged rule is put in no mode: its patterns are checked, but it shadows nothing by accident.
fn modes(lexer: &Lexer, rule: &Rule) -> Vec<ModeId> {
    let numbers = lexer.mode_numbers(&rule.options.modes).into_iter();
    numbers
        .filter(|&number| !rule.is_damaged && number < MAX_MODES)
        .map(ModeId::new)
        .collect()
}

fn follows_from_lost_option(lexer: &Lexer, diagnostic: &Diagnostic) -> bool {
    diagnostic.problem() == Problem::Subpattern
        && ["subpattern", "subpatterns"]
            .iter()
            .any(|option| lexer.options.is_lost(option))
}

fn report(lexer: &Lexer, diagnostic: &Diagnostic, errors: &mut Errors) {
    let rule = diagnostic
        .site()
        .rule()
        .and_then(|rule| lexer.rules.get(rule.index()));
    match literal(lexer, diagnostic.site(), rule) {
        Some(literal) => errors.at(literal, diagnostic),
        None => errors.at(&lexer.input.ident, diagnostic),
    }
}

/// The pattern at `site`, which is of `rule` unless it is a subpattern.
pub(crate) fn literal<'a>(lexer: &'a Lexer, site: Site, rule: Option<&'a Rule>) -> Option<&'a Lit> {
    let pattern = match site {
        Site::Subpattern(index) => &lexer.options.subpatterns.get(index)?.pattern,
        Site::FollowedBy(_) => rule?.options.followed_by.as_ref()?,
        Site::NotFollowedBy(_) => rule?.options.not_followed_by.as_ref()?,
        _ => &rule?.pattern,
    };
    Some(&pattern.literal)
}
