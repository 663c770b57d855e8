//! Rules that can never win. This needs every candidate of each state, so it precedes minimization.

use std::collections::{BTreeSet, HashSet};

use super::describe;
use super::example::{Examples, quote};
use crate::candidate::{Candidate, StartLayout};
use crate::dfa::TokenDfa;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::Grammar;
use crate::id::{RuleId, StateId};
use crate::syntax::Parsed;

/// Pairs of states to try before giving a rule with context the benefit of the doubt.
const SEARCH_LIMIT: usize = 2_000;

pub(crate) fn check(
    grammar: &Grammar,
    parsed: &Parsed,
    dfa: &TokenDfa,
    layout: StartLayout,
) -> Vec<Diagnostic> {
    let mut analysis = Analysis {
        dfa,
        layout,
        budget: SEARCH_LIMIT,
    };
    let mut records = vec![Record::default(); grammar.rules.len()];
    for state in dfa.states() {
        for (rank, candidate) in dfa.label(state).iter().enumerate() {
            let Some(record) = candidate.rule().map(|rule| &mut records[rule.index()]) else {
                continue;
            };
            if !record.wins {
                let rivals = analysis.rivals(state, rank);
                record.wins = rivals.is_none();
                record.add(rivals);
            }
        }
    }
    let mut losers = parsed
        .rules
        .iter()
        .map(|rule| rule.id)
        .filter(|&rule| !records[rule.index()].wins && !grammar.rule(rule).modes.is_empty())
        .peekable();
    if losers.peek().is_none() {
        return Vec::new();
    }
    let examples = Examples::new(dfa, &dfa.starts[..layout.token_count()]);
    let mut first_states = vec![None; grammar.rules.len()];
    for &state in examples.order.iter().rev() {
        dfa.label(state)
            .iter()
            .filter_map(Candidate::rule)
            .for_each(|rule| first_states[rule.index()] = Some(state));
    }
    losers
        .map(|rule| {
            explain(
                grammar,
                rule,
                &records[rule.index()],
                first_states[rule.index()].map(|state| examples.text(state)),
            )
        })
        .collect()
}

/// What beats a candidate wherever it holds.
enum Rivals {
    /// A rule of higher priority, on the same text.
    Earlier(RuleId),
    /// Rules that go on to match the candidate's context.
    Longer(BTreeSet<RuleId>),
}

#[derive(Clone, Default)]
struct Record {
    wins: bool,
    earlier: BTreeSet<RuleId>,
    longer: BTreeSet<RuleId>,
}

impl Record {
    fn add(&mut self, rivals: Option<Rivals>) {
        match rivals {
            Some(Rivals::Earlier(rule)) => self.earlier.extend([rule]),
            Some(Rivals::Longer(rules)) => self.longer.extend(rules),
            None => {}
        }
    }
}

struct Analysis<'a> {
    dfa: &'a TokenDfa,
    layout: StartLayout,
    budget: usize,
}

impl Analysis<'_> {
    fn rivals(&mut self, state: StateId, rank: usize) -> Option<Rivals> {
        let candidates = self.dfa.label(state);
        let (earlier, candidate) = (&candidates[..rank], &candidates[rank]);
        let rival = earlier.iter().find(|rival| rival.is_implied_by(candidate));
        match rival.and_then(Candidate::rule) {
            // The rule's other branch is judged on its own.
            Some(rule) if Some(rule) == candidate.rule() => Some(Rivals::Longer(BTreeSet::new())),
            Some(rule) => Some(Rivals::Earlier(rule)),
            None if candidate.contexts.followed_by == candidate.contexts.not_followed_by
                && candidate.contexts.followed_by.is_some() =>
            {
                Some(Rivals::Longer(BTreeSet::new()))
            }
            None => {
                let context = self.dfa.starts[self.layout.context(candidate.contexts.followed_by?)];
                self.longer_matches(state, context).map(Rivals::Longer)
            }
        }
    }

    /// The rules that match more text before `context` can be complete, if that always happens.
    fn longer_matches(&mut self, token: StateId, context: StateId) -> Option<BTreeSet<RuleId>> {
        let bytes = self.dfa.classes.representatives();
        let mut rules = BTreeSet::new();
        let mut seen = HashSet::new();
        let mut pending = Vec::from_iter(context.is_live().then_some((token, context)));
        while let Some((token, context)) = pending.pop() {
            if !token.is_live() || !self.dfa.label(context).is_empty() {
                return None;
            }
            self.budget = self.budget.checked_sub(1)?;
            for &byte in &bytes {
                let next = (self.dfa.next(token, byte), self.dfa.next(context, byte));
                if !next.1.is_live() {
                    continue;
                }
                match self.certain_winner(next.0) {
                    Some(rule) => rules.extend([rule]),
                    None => pending.extend(seen.insert(next).then_some(next)),
                }
            }
        }
        Some(rules)
    }

    fn certain_winner(&self, state: StateId) -> Option<RuleId> {
        let candidates = state.is_live().then(|| self.dfa.label(state))?;
        candidates
            .iter()
            .find(|candidate| candidate.is_certain())?
            .rule()
    }
}

fn explain(
    grammar: &Grammar,
    rule: RuleId,
    record: &Record,
    example: Option<Vec<u8>>,
) -> Diagnostic {
    let name = describe(grammar, rule);
    let diagnostic = |problem, message: String| Diagnostic::new(Site::Rule(rule), problem, message);
    let Some(example) = example
        .filter(|_| record.earlier.len() + record.longer.len() > 0)
        .map(|text| quote(&text))
    else {
        let message = format!("{name} matches nothing, because its conditions cannot all hold");
        return diagnostic(Problem::MatchesNothing, message)
            .help("change its contexts or modes, or remove the rule");
    };
    let Some(&first) = record.earlier.first() else {
        let rivals = list(grammar, &record.longer);
        let message = format!(
            "{name} can never win: wherever its `followed_by` holds, as after {example}, there is a longer match for {rivals}"
        );
        return diagnostic(Problem::NeverWins, message).help(
            "the longest match wins, and context adds no length; change one of the patterns",
        );
    };
    let rivals = list(grammar, &record.earlier);
    let verbs = if record.earlier.len() == 1 {
        "comes first and also matches"
    } else {
        "come first and together match"
    };
    let message =
        format!("{name} can never win: {rivals} {verbs} everything it does, such as {example}");
    let diagnostic = diagnostic(Problem::NeverWins, message);
    if grammar.rule(rule).matches_like(grammar.rule(first)) {
        return diagnostic.help("the two rules are the same; change or remove one");
    }
    let mut diagnostic = diagnostic.help(advice(grammar, rule, first));
    diagnostic.hidden_by.extend(&record.earlier);
    diagnostic
}

fn advice(grammar: &Grammar, rule: RuleId, rival: RuleId) -> String {
    let (name, rival_name) = (describe(grammar, rule), describe(grammar, rival));
    let (rule, rival) = (grammar.rule(rule), grammar.rule(rival));
    if rule.is_skip && !rival.is_skip {
        format!(
            "skips rank below all variants; narrow {rival_name}, or put the skip first with `skip(\"...\", order = -1)`"
        )
    } else {
        format!(
            "of two matches of the same length the first rule wins, so move {name} up, above {rival_name}, or give it a lower `order`, such as `order = -1`"
        )
    }
}

pub(super) fn list(grammar: &Grammar, rules: &BTreeSet<RuleId>) -> String {
    const MOST: usize = 5;
    let mut names: Vec<String> = rules
        .iter()
        .take(MOST)
        .map(|&rule| describe(grammar, rule))
        .collect();
    if rules.len() > MOST {
        names.push(format!("{} more", rules.len() - MOST));
    }
    let last = names.pop().unwrap_or_default();
    if names.is_empty() {
        last
    } else {
        format!("{} and {last}", names.join(", "))
    }
}
