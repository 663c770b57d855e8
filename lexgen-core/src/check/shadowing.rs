//! Rules that can never win, because others match all that they do and rank higher.
//!
//! A keyword below `[a-z]+` is an error. A keyword that ignores case below `[a-zA-Z]+` can still win
//! when it is spelled with a Kelvin sign, and gets a warning: it wins on no ASCII text.
//!
//! This needs every candidate of each state, so it comes before minimization.

use std::collections::{BTreeSet, HashSet};

use super::describe;
use super::example::{Examples, quote};
use crate::candidate::{Candidate, StartLayout};
use crate::dfa::TokenDfa;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{Grammar, RuleKind};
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
    let starts = &dfa.starts[..layout.token_count()];
    let judge = |allowed| {
        Verdicts::new(
            dfa,
            layout,
            grammar.rules.len(),
            Examples::new(dfa, starts, allowed),
        )
    };
    let on_ascii = judge(u8::is_ascii);
    let mut on_any = None;
    let mut reinterpreted = vec![false; grammar.rules.len()];
    parsed
        .rules
        .iter()
        .for_each(|rule| reinterpreted[rule.id.index()] = rule.is_reinterpreted);
    let mut diagnostics = Vec::new();
    for rule in parsed.rules.iter().map(|rule| rule.id) {
        // It is no mistake if the other rules leave a fallback nothing to take.
        let is_judged =
            grammar.rule(rule).kind == RuleKind::Pattern && !grammar.rule(rule).modes.is_empty();
        if on_ascii.records[rule.index()].wins || !is_judged {
            continue;
        }
        let on_any: &Verdicts = on_any.get_or_insert_with(|| judge(|_| true));
        let record = &on_any.records[rule.index()];
        if record.wins {
            diagnostics.extend(explain_on_ascii(grammar, rule, &on_ascii));
            continue;
        }
        let diagnostic = explain(grammar, rule, record, on_any.example(rule));
        let mut involved = record.earlier.iter().chain(&record.longer).chain([&rule]);
        let is_excused = involved.any(|rule| reinterpreted[rule.index()]);
        diagnostics.push(if is_excused {
            diagnostic.into_warning()
        } else {
            diagnostic
        });
    }
    diagnostics
}

/// How each rule fares in the states that a search has reached.
struct Verdicts {
    examples: Examples,
    records: Vec<Record>,
}

impl Verdicts {
    fn new(dfa: &TokenDfa, layout: StartLayout, rules: usize, examples: Examples) -> Self {
        let mut analysis = Analysis {
            dfa,
            layout,
            budget: SEARCH_LIMIT,
        };
        let mut records = vec![Record::default(); rules];
        for &state in &examples.order {
            for (rank, candidate) in dfa.label(state).iter().enumerate() {
                let Some(record) = candidate.rule().map(|rule| &mut records[rule.index()]) else {
                    continue;
                };
                record.nearest.get_or_insert(state);
                if !record.wins {
                    let rivals = analysis.rivals(state, rank);
                    record.wins = rivals.is_none();
                    record.add(rivals);
                }
            }
        }
        Self { examples, records }
    }

    /// A shortest text that `rule` matches, in quotes.
    fn example(&self, rule: RuleId) -> Option<String> {
        Some(quote(
            &self.examples.text(self.records[rule.index()].nearest?),
        ))
    }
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
    /// The first state in which the rule is a candidate.
    nearest: Option<StateId>,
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
        let rival = earlier
            .iter()
            .find(|rival| rival.rule().is_some() && rival.is_implied_by(candidate));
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
    example: Option<String>,
) -> Diagnostic {
    let name = describe(grammar, rule);
    let diagnostic = |problem, message: String| Diagnostic::new(Site::Rule(rule), problem, message);
    let Some(example) = example.filter(|_| record.earlier.len() + record.longer.len() > 0) else {
        let message = format!("{name} matches nothing, because its conditions cannot all hold");
        return diagnostic(Problem::MatchesNothing, message)
            .help("change its contexts or modes, or remove the rule");
    };
    let Some(&first) = record.earlier.first() else {
        let rivals = list(grammar, &record.longer);
        let message = format!(
            "{name} can never win: wherever its `followed_by` holds, as after {example}, there is a longer match for {rivals}"
        );
        return diagnostic(Problem::NeverWins, message).help(LONGER_MATCH_ADVICE);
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

/// `None` if the rule matches no ASCII text.
fn explain_on_ascii(grammar: &Grammar, rule: RuleId, verdicts: &Verdicts) -> Option<Diagnostic> {
    let (record, example) = (&verdicts.records[rule.index()], verdicts.example(rule)?);
    let (rivals, help) = match record.earlier.first() {
        Some(&first) => (&record.earlier, advice(grammar, rule, first)),
        None => (&record.longer, LONGER_MATCH_ADVICE.to_owned()),
    };
    rivals.first()?;
    let message = format!(
        "{} can win only on text outside ASCII: all that it matches in ASCII, such as {example}, goes to {}",
        describe(grammar, rule),
        list(grammar, rivals)
    );
    Some(
        Diagnostic::new(Site::Rule(rule), Problem::NeverWinsOnAscii, message)
            .help(help)
            .into_warning(),
    )
}

const LONGER_MATCH_ADVICE: &str =
    "the longest match wins, and context adds no length; change one of the patterns";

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
