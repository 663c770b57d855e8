//! The automaton for the closers, escapes and nested openers of all rules.

use std::collections::BTreeMap;

use regex_syntax::hir::Hir;

use super::branches::{self, Piece};
use super::closing::{Branch, Closing, Part, Role};
use super::references::References;
use super::{likely_mistakes, linearity};
use crate::candidate::{Contexts, StartLayout};
use crate::captures::group_finder::GroupFinder;
use crate::check::emptiness::{Text, can_match};
use crate::check::{anchors, blame, size};
use crate::dfa::{TokenDfa, subset, trim};
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::form::Clauses;
use crate::grammar::{Encoding, Grammar};
use crate::id::{ModeId, RuleId};
use crate::limits::MAX_MODES;
use crate::lower::{except, look_behind};
use crate::nfa::thompson;
use crate::syntax::{Parsed, ParsedRule};

/// Pattern `n` is rule `n`, alone in mode `n`. The last rule matches the empty string in every mode
/// and stands for "no match", because the failure memo only works behind a match.
#[derive(Clone, Debug)]
pub(crate) struct Delimiters {
    pub(crate) closings: BTreeMap<RuleId, Closing>,
    pub(crate) parsed: Parsed,
    pub(crate) layout: StartLayout,
    pub(crate) dfa: TokenDfa,
}

impl Delimiters {
    /// `None` if no rule has `until`, or after a mistake.
    pub(crate) fn new(
        grammar: &Grammar,
        rules: &Parsed,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Self> {
        let mut patterns = Patterns::default();
        let mut closings = BTreeMap::new();
        for rule in rules
            .rules
            .iter()
            .filter(|rule| rule.clauses.closer.is_some())
        {
            let known = patterns.sites.len();
            match patterns.closing(grammar, rule) {
                Ok(closing) => closings.extend([(rule.id, closing)]),
                Err(mistake) => {
                    patterns.truncate(known);
                    diagnostics.push(mistake);
                }
            }
        }
        closings.first_key_value()?;
        let delimiters = patterns
            .compile(rules, closings)
            .map_err(|mistakes| diagnostics.extend(mistakes))
            .ok()?;
        for closing in delimiters.closings.values() {
            let check = |branch| {
                linearity::check(
                    branch,
                    &delimiters.dfa,
                    delimiters.layout,
                    delimiters.no_match(),
                )
            };
            diagnostics.extend(closing.branches.iter().try_for_each(check).err());
        }
        Some(delimiters)
    }

    pub(crate) fn no_match(&self) -> RuleId {
        RuleId::new(self.layout.modes)
    }
}

/// The different patterns so far, each with the place where the user first wrote it.
#[derive(Default)]
struct Patterns {
    rules: Vec<ParsedRule>,
    sites: Vec<Site>,
}

impl Patterns {
    fn truncate(&mut self, count: usize) {
        self.rules.truncate(count);
        self.sites.truncate(count);
    }

    fn closing(&mut self, grammar: &Grammar, rule: &ParsedRule) -> Result<Closing, Diagnostic> {
        let mut references = References::new(&rule.hir);
        let mut branches = Vec::new();
        let delimiters = [
            (Role::Escape, Site::Escape(rule.id), &rule.clauses.escape),
            (Role::Closer, Site::Closer(rule.id), &rule.clauses.closer),
        ];
        for (role, site, hir) in delimiters {
            let Some(hir) = hir else { continue };
            size::check(site, hir)?;
            likely_mistakes::check(site, hir, grammar.rule(rule.id))?;
            for pieces in branches::of(site, hir)? {
                branches.push(self.branch(role, site, pieces, &mut references)?);
            }
            check_emptiness(role, site, hir, &branches)?;
        }
        if grammar
            .rule(rule.id)
            .until
            .as_ref()
            .is_some_and(|until| until.is_nested)
        {
            branches.push(self.opener(rule)?);
        }
        let references = GroupFinder::new(&rule.hir, &references.used, grammar.encoding)?;
        Ok(Closing {
            branches,
            references,
        })
    }

    fn branch(
        &mut self,
        role: Role,
        site: Site,
        pieces: Vec<Piece>,
        references: &mut References,
    ) -> Result<Branch, Diagnostic> {
        let mut branch = Branch {
            role,
            parts: Vec::new(),
            outline: Vec::new(),
            has_conditions: false,
            site,
        };
        for piece in pieces {
            let (part, outline) = match piece {
                Piece::Reference(name) => references.resolve(site, &name)?,
                Piece::Pattern(hir) => (
                    self.add(site, hir.clone(), Clauses::default(), Contexts::default())?,
                    hir,
                ),
            };
            branch.parts.push(part);
            branch.outline.push(outline);
        }
        Ok(branch)
    }

    fn opener(&mut self, rule: &ParsedRule) -> Result<Branch, Diagnostic> {
        let (site, clauses) = (
            Site::Rule(rule.id),
            Clauses {
                closer: None,
                escape: None,
                ..rule.clauses.clone()
            },
        );
        Ok(Branch {
            role: Role::Opener,
            has_conditions: clauses != Clauses::default() || rule.contexts != Contexts::default(),
            parts: vec![self.add(site, rule.hir.clone(), clauses, rule.contexts)?],
            outline: vec![rule.hir.clone()],
            site,
        })
    }

    fn add(
        &mut self,
        site: Site,
        hir: Hir,
        clauses: Clauses,
        contexts: Contexts,
    ) -> Result<Part, Diagnostic> {
        let is_same = |known: &ParsedRule| {
            known.hir == hir && known.clauses == clauses && known.contexts == contexts
        };
        let index = self
            .rules
            .iter()
            .position(is_same)
            .unwrap_or(self.rules.len());
        if index == MAX_MODES {
            let message = format!(
                "the closers, escapes and nested openers of a lexer can have at most {MAX_MODES} different parts"
            );
            return Err(Diagnostic::new(site, Problem::TooLarge, message)
                .help("let one rule take several delimiters, with a group and `\\k<name>`"));
        }
        if index == self.rules.len() {
            self.rules.push(ParsedRule {
                clauses,
                contexts,
                ..ParsedRule::new(RuleId::new(index), hir, ModeId::new(index))
            });
            self.sites.push(site);
        }
        Ok(Part::Pattern(ModeId::new(index)))
    }

    fn compile(
        self,
        main: &Parsed,
        closings: BTreeMap<RuleId, Closing>,
    ) -> Result<Delimiters, Vec<Diagnostic>> {
        let Self { mut rules, sites } = self;
        let modes = rules.len();
        let needs_contexts = rules
            .iter()
            .any(|rule| rule.contexts != Contexts::default());
        rules.push(ParsedRule {
            modes: (0..modes).map(ModeId::new).collect(),
            ..ParsedRule::new(RuleId::new(modes), Hir::empty(), ModeId::new(0))
        });
        let contexts = if needs_contexts {
            main.contexts.clone()
        } else {
            Vec::new()
        };
        let mut parsed = Parsed {
            rules,
            contexts,
            look_behind: None,
        };
        let blame_user = |mistake: Diagnostic| {
            let site = mistake
                .site()
                .rule()
                .and_then(|rule| sites.get(rule.index()))
                .or(sites.last());
            let site = site.copied().unwrap_or(mistake.site());
            mistake.at(site)
        };
        // Delimiters look behind only by anchors, whose classes mean the same among bytes.
        let mut mistakes = look_behind::lower(&mut parsed, Encoding::Utf8);
        mistakes.extend(
            parsed
                .rules
                .iter()
                .filter_map(|rule| anchors::check_rule(rule).err()),
        );
        if mistakes.is_empty() {
            mistakes = except::lower(&mut parsed);
        }
        if !mistakes.is_empty() {
            return Err(mistakes.into_iter().map(blame_user).collect());
        }
        let dfa = thompson::join(&parsed, modes)
            .and_then(|nfa| {
                subset::determinize(&nfa).map_err(|overflow| blame::explain(&nfa, &overflow))
            })
            .map_err(|mistake| vec![blame_user(mistake)])?;
        Ok(Delimiters {
            closings,
            layout: parsed.layout(modes),
            parsed,
            dfa: trim::trim(&dfa),
        })
    }
}

fn check_emptiness(
    role: Role,
    site: Site,
    hir: &Hir,
    branches: &[Branch],
) -> Result<(), Diagnostic> {
    let name = if role == Role::Escape {
        "escape"
    } else {
        "closer"
    };
    let may_be_empty = |branch: &Branch| {
        branch
            .outline
            .iter()
            .all(|part| can_match(part, Text::EmptyAtAnchors))
    };
    // A closer may be an anchor alone, but an empty escape would never move on.
    if can_match(hir, Text::Empty) || role == Role::Escape && branches.iter().any(may_be_empty) {
        return Err(Diagnostic::new(
            site,
            Problem::MatchesEmpty,
            format!("this {name} matches the empty string"),
        )
        .help(
            r"make a part required, or put a `\` before a `|`, `*` or `?` that is meant as text",
        ));
    }
    if !can_match(hir, Text::Any) {
        return Err(Diagnostic::new(
            site,
            Problem::MatchesNothing,
            format!("this {name} matches nothing"),
        )
        .help("a character class in it has no members; add some"));
    }
    Ok(())
}
