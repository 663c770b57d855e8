//! From pattern text to the trees of `regex-syntax`.

mod ascii_case;
pub(crate) mod back_reference;
mod budget;
mod class_reference;
mod cost;
mod errors;
pub(crate) mod first_bytes;
mod parser;
mod subpattern;
mod translate;
mod tree;

use std::collections::HashMap;

use regex_syntax::ast::Ast;
use regex_syntax::hir::Hir;

use crate::candidate::{Contexts, StartLayout};
use crate::diagnostic::{Diagnostic, Site};
use crate::form::{Clauses, Form, LookBehind};
use crate::grammar::{Case, Encoding, Grammar, Pattern, Rule};
use crate::id::{ContextId, ModeId, RuleId};
use budget::Budget;
use cost::Estimator;
use subpattern::{Definitions, Tree};
use translate::{Translated, Translation};

/// A rule whose patterns all parsed.
#[derive(Clone, Debug)]
pub(crate) struct ParsedRule {
    pub(crate) id: RuleId,
    pub(crate) hir: Hir,
    pub(crate) contexts: Contexts,
    pub(crate) modes: Vec<ModeId>,
    /// Whether it has a subpattern in a class, or `(?-i)` against ignoring ASCII case. The first
    /// release read those otherwise, so rules that it accepted may be useless as they are read now.
    /// They must still compile, and get a warning in place of an error.
    pub(crate) is_reinterpreted: bool,
    pub(crate) clauses: Clauses,
    /// What takes the place of `hir` in the automaton, if anything does. `lower/` sets it.
    pub(crate) forms: Option<Vec<Form>>,
}

impl ParsedRule {
    /// A rule of one mode, with no options.
    pub(crate) fn new(id: RuleId, hir: Hir, mode: ModeId) -> Self {
        Self {
            id,
            hir,
            contexts: Contexts::default(),
            modes: vec![mode],
            is_reinterpreted: false,
            clauses: Clauses::default(),
            forms: None,
        }
    }
}

/// A trailing context, with the first place that uses it.
#[derive(Clone, Debug)]
pub(crate) struct ParsedContext {
    pub(crate) site: Site,
    pub(crate) hir: Hir,
    is_reinterpreted: bool,
}

/// The sound part of a grammar.
#[derive(Clone, Debug, Default)]
pub(crate) struct Parsed {
    pub(crate) rules: Vec<ParsedRule>,
    pub(crate) contexts: Vec<ParsedContext>,
    /// Set by `lower/`, if a rule depends on the character before it.
    pub(crate) look_behind: Option<LookBehind>,
}

impl Parsed {
    pub(crate) fn layout(&self, modes: usize) -> StartLayout {
        let classes = self
            .look_behind
            .as_ref()
            .map(|look_behind| look_behind.classes.representatives().len());
        StartLayout {
            modes,
            classes_behind: classes.unwrap_or(1),
        }
    }
}

/// Parses every pattern. A rule with a mistake is reported and left out.
pub(crate) fn parse(grammar: &Grammar, diagnostics: &mut Vec<Diagnostic>) -> Parsed {
    let mut parser = Parser {
        encoding: grammar.encoding,
        definitions: Definitions::new(grammar),
        context_ids: HashMap::new(),
        budget: Budget::default(),
        estimator: Estimator::default(),
        parsed: Parsed::default(),
        diagnostics,
    };
    for (index, subpattern) in grammar.subpatterns.iter().enumerate() {
        parser.define(index, &subpattern.pattern);
    }
    for (index, rule) in grammar.rules.iter().enumerate() {
        let rule = parser.rule(RuleId::new(index), rule);
        parser.parsed.rules.extend(rule);
    }
    // Building automata from what is left would only delay the refusal.
    if parser.budget.is_used_up() {
        Parsed::default()
    } else {
        parser.parsed
    }
}

struct Parser<'a> {
    encoding: Encoding,
    definitions: Definitions<'a>,
    context_ids: HashMap<(&'a Pattern, Case), ContextId>,
    budget: Budget,
    estimator: Estimator,
    parsed: Parsed,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn define(&mut self, index: usize, pattern: &Pattern) {
        let site = Site::Subpattern(index);
        let sound = self.expand(site, pattern).filter(|tree| {
            self.translate(site, pattern, tree.ast.clone(), Case::Exact)
                .is_some()
        });
        self.definitions.define_next(sound, self.diagnostics);
    }

    fn rule(&mut self, id: RuleId, rule: &'a Rule) -> Option<ParsedRule> {
        let own = self.pattern(Site::Rule(id), &rule.pattern, rule.case);
        let followed_by = self.context(Site::FollowedBy(id), rule.followed_by.as_ref(), rule.case);
        let not_followed_by = self.context(
            Site::NotFollowedBy(id),
            rule.not_followed_by.as_ref(),
            rule.case,
        );
        let clauses = self.clauses(id, rule);
        let contexts = Contexts {
            followed_by: followed_by.ok()?,
            not_followed_by: not_followed_by.ok()?,
        };
        let Translated {
            hir,
            mut is_reinterpreted,
        } = own?;
        for context in [contexts.followed_by, contexts.not_followed_by]
            .iter()
            .flatten()
        {
            is_reinterpreted |= self.parsed.contexts[context.index()].is_reinterpreted;
        }
        Some(ParsedRule {
            id,
            hir,
            is_reinterpreted,
            contexts,
            modes: rule.modes.clone(),
            clauses: clauses?,
            forms: None,
        })
    }

    fn clauses(&mut self, id: RuleId, rule: &Rule) -> Option<Clauses> {
        let mut is_sound = true;
        let mut parse = |site, pattern: Option<&Pattern>| {
            let translated = self.pattern(site, pattern?, rule.case);
            is_sound &= translated.is_some();
            Some(translated?.hir)
        };
        let until = rule.until.as_ref();
        let clauses = Clauses {
            except: parse(Site::Except(id), rule.except.as_ref()),
            preceded_by: parse(Site::PrecededBy(id), rule.preceded_by.as_ref()),
            not_preceded_by: parse(Site::NotPrecededBy(id), rule.not_preceded_by.as_ref()),
            closer: parse(Site::Closer(id), until.map(|until| &until.closer)),
            escape: parse(
                Site::Escape(id),
                until.and_then(|until| until.escape.as_ref()),
            ),
        };
        is_sound.then_some(clauses)
    }

    fn context(
        &mut self,
        site: Site,
        pattern: Option<&'a Pattern>,
        case: Case,
    ) -> Result<Option<ContextId>, Reported> {
        let Some(pattern) = pattern else {
            return Ok(None);
        };
        if let Some(&id) = self.context_ids.get(&(pattern, case)) {
            return Ok(Some(id));
        }
        let Translated {
            hir,
            is_reinterpreted,
        } = self.pattern(site, pattern, case).ok_or(Reported)?;
        let id = ContextId::new(self.parsed.contexts.len());
        self.parsed.contexts.push(ParsedContext {
            site,
            hir,
            is_reinterpreted,
        });
        self.context_ids.insert((pattern, case), id);
        Ok(Some(id))
    }

    fn pattern(&mut self, site: Site, pattern: &Pattern, case: Case) -> Option<Translated> {
        let tree = self.expand(site, pattern)?;
        self.translate(site, pattern, tree.ast, case)
    }

    fn expand(&mut self, site: Site, pattern: &Pattern) -> Option<Tree> {
        if self.budget.is_used_up() {
            return None;
        }
        self.definitions
            .expand(site, pattern, &mut self.budget, self.diagnostics)
    }

    fn translate(
        &mut self,
        site: Site,
        pattern: &Pattern,
        ast: Ast,
        case: Case,
    ) -> Option<Translated> {
        let translation = Translation {
            site,
            pattern,
            case,
            encoding: self.encoding,
            definitions: &self.definitions,
            budget: &mut self.budget,
            estimator: &mut self.estimator,
            diagnostics: self.diagnostics,
        };
        translation.run(ast)
    }
}

/// A failure whose diagnostic has been recorded.
struct Reported;
