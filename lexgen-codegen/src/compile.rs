//! Handing the rules to the core, and putting its diagnostics on the user's literals.

use lexgen_core::__private::{Action, Automaton, MAX_MODES, Plan, Tables, merge_by_cause};
use lexgen_core::{Diagnostic, Grammar, ModeId, Problem, Site};
use syn::Lit;
use syn::ext::IdentExt;

use crate::ast::{Backend, Capture, Lexer, Rule, RuleKind, Shape, Until};
use crate::errors::Errors;
use crate::valid;

pub(crate) struct Compiled {
    pub(crate) automaton: Automaton,
    pub(crate) tables: Tables,
    /// The closers, escapes and nested openers, if a rule has `until`.
    pub(crate) delimiters: Option<Tables>,
    /// `None` for the table back end.
    pub(crate) plan: Option<Plan>,
}

/// `None` if there is a mistake, here or in an earlier stage.
pub(crate) fn compile(lexer: &Lexer, actions: &[Action], errors: &mut Errors) -> Option<Compiled> {
    let grammar = grammar(lexer);
    let built = match &lexer.options.front_end {
        Some(front_end) => Automaton::for_front_end(&grammar, front_end.rewrite),
        None => Automaton::new(&grammar),
    };
    if let Ok(automaton) = &built {
        valid::captures::check(lexer, automaton, errors);
    }
    match built {
        Ok(automaton) if errors.count() == 0 => Some(Compiled {
            tables: Tables::new(&automaton, actions),
            delimiters: Tables::of_delimiters(&automaton),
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
    let (options, variant) = (
        &rule.options,
        rule.variant.map(|index| &lexer.variants[index]),
    );
    let mut lowered = match (
        options.kind,
        variant.map(|variant| variant.syntax.ident.to_string()),
    ) {
        (RuleKind::Fallback, Some(name)) => lexgen_core::Rule::fallback(&name),
        (RuleKind::Otherwise, _) => lexgen_core::Rule::__otherwise(),
        (_, Some(name)) => lexgen_core::Rule::new(&name, pattern),
        (_, None) => lexgen_core::Rule::skip(pattern),
    };
    let conditions: [(_, fn(_, _) -> _); 5] = [
        (&options.followed_by, lexgen_core::Rule::followed_by),
        (&options.not_followed_by, lexgen_core::Rule::not_followed_by),
        (&options.except, lexgen_core::Rule::except),
        (&options.preceded_by, lexgen_core::Rule::preceded_by),
        (&options.not_preceded_by, lexgen_core::Rule::not_preceded_by),
    ];
    for (pattern, add) in conditions {
        if let Some(pattern) = pattern {
            lowered = add(lowered, pattern.value.clone());
        }
    }
    if let Some(until) = &options.until {
        lowered = lowered.until(lower_until(until));
    }
    if let Some(variant) = variant.filter(|variant| matches!(variant.shape(), Shape::Captures)) {
        lowered =
            lowered.__capture_only(variant.captures.iter().map(Capture::group_name).collect());
    }
    lowered.case(options.case).modes(modes(lexer, rule))
}

fn lower_until(until: &Until) -> lexgen_core::Until {
    let mut lowered = lexgen_core::Until::new(until.closer.value.clone());
    if let Some(escape) = &until.escape {
        lowered = lowered.escape(escape.value.clone());
    }
    if until.is_nested {
        lowered.nested()
    } else {
        lowered
    }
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
    // Two of these in one mode have been reported, in the words of the attributes.
    if rule.is_some_and(|rule| rule.options.kind != RuleKind::Pattern)
        && diagnostic.problem() == Problem::NeverWins
    {
        return;
    }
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
        Site::Except(_) => rule?.options.except.as_ref()?,
        Site::PrecededBy(_) => rule?.options.preceded_by.as_ref()?,
        Site::NotPrecededBy(_) => rule?.options.not_preceded_by.as_ref()?,
        Site::Closer(_) => &rule?.options.until.as_ref()?.closer,
        Site::Escape(_) => rule?.options.until.as_ref()?.escape.as_ref()?,
        _ => &rule?.pattern,
    };
    Some(&pattern.literal)
}
