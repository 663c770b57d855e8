//! `except`: the strings of one pattern that another does not match.
//!
//! No tree spells such a difference, but a DFA for both patterns does, once the states in which the
//! second one matches stop accepting. That DFA takes the place of the rule's tree.

use regex_syntax::hir::Hir;

use crate::anchors::Place;
use crate::candidate::{Candidate, Contexts};
use crate::check::{blame, size};
use crate::dfa::{TokenDfa, hopcroft, subset, trim};
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::form::{Body, BodyState, Form, Situation};
use crate::id::{ModeId, RuleId, StateId};
use crate::nfa::thompson::{self, is_lazy};
use crate::syntax::{Parsed, ParsedRule};

const PATTERN: RuleId = RuleId::new(0);
const EXCEPTION: RuleId = RuleId::new(1);

/// Gives forms to the rules with `except`, and returns the mistakes in them.
pub(crate) fn lower(parsed: &mut Parsed) -> Vec<Diagnostic> {
    let situations = parsed.layout(1).situations();
    let mut mistakes = Vec::new();
    for rule in &mut parsed.rules {
        if let Some(exception) = &rule.clauses.except {
            match forms(rule, exception, &situations) {
                Ok(forms) => rule.forms = Some(forms),
                Err(mistake) => mistakes.push(mistake.at(Site::Except(rule.id))),
            }
        }
    }
    mistakes
}

fn forms(
    rule: &ParsedRule,
    exception: &Hir,
    situations: &[Situation],
) -> Result<Vec<Form>, Diagnostic> {
    let site = Site::Except(rule.id);
    check(site, rule, exception)?;
    let whole = || {
        let body = Body::Tree {
            hir: rule.hir.clone(),
            is_lazy: is_lazy(&rule.hir),
        };
        vec![Form {
            situations: situations.to_vec(),
            body,
        }]
    };
    let mut forms = Vec::new();
    for form in rule.forms.clone().unwrap_or_else(whole) {
        let dfa = difference(form.body, exception)?;
        // With start anchors, the places have different automata.
        let start_of = |situation: &Situation| dfa.starts[situation.place() as usize];
        for (index, &start) in dfa.starts.iter().enumerate() {
            if start.is_live() && !dfa.starts[..index].contains(&start) {
                let situations = form
                    .situations
                    .iter()
                    .filter(|situation| start_of(situation) == start);
                forms.push(Form {
                    situations: situations.copied().collect(),
                    body: body(&dfa, start),
                });
            }
        }
    }
    if forms.is_empty() {
        let message = "this rule matches nothing, because its `except` matches all that it does";
        return Err(Diagnostic::new(site, Problem::MatchesNothing, message)
            .help("narrow the exception, or remove the rule"));
    }
    Ok(forms)
}

fn check(site: Site, rule: &ParsedRule, exception: &Hir) -> Result<(), Diagnostic> {
    if !exception.properties().look_set().is_empty() {
        return Err(
            Diagnostic::new(site, Problem::Anchor, "`except` takes no anchors")
                .help("remove them: it has to match the whole token anyway"),
        );
    }
    if is_lazy(&rule.hir) && rule.contexts != Contexts::default() {
        let message =
            "a rule with both a lazy quantifier and trailing context cannot have `except`";
        return Err(Diagnostic::new(site, Problem::Syntax, message)
            .help(r#"repeat a class that stops at the right place, such as `[^"]*`"#));
    }
    size::check(site, exception)
}

/// The minimal DFA for the matches of `pattern` that are none of `exception`.
fn difference(pattern: Body, exception: &Hir) -> Result<TokenDfa, Diagnostic> {
    let rule = |id, body| ParsedRule {
        forms: Some(vec![Form {
            situations: Place::ALL.map(Situation::At).to_vec(),
            body,
        }]),
        ..ParsedRule::new(id, Hir::empty(), ModeId::new(0))
    };
    // A match in full is one among all matches, so preference plays no part in the exception.
    let exception = Body::Tree {
        hir: exception.clone(),
        is_lazy: false,
    };
    let both = Parsed {
        rules: vec![rule(PATTERN, pattern), rule(EXCEPTION, exception)],
        ..Parsed::default()
    };
    let nfa = thompson::join(&both, 1)?;
    let dfa = subset::determinize(&nfa).map_err(|overflow| blame::explain(&nfa, &overflow))?;
    let dfa = dfa.relabel(
        |candidates| match candidates.last().and_then(Candidate::rule) {
            Some(PATTERN) => candidates.clone(),
            _ => Vec::new(),
        },
    );
    Ok(hopcroft::minimize(&trim::trim(&dfa)))
}

fn body(dfa: &TokenDfa, start: StateId) -> Body {
    let dfa = TokenDfa {
        starts: vec![start],
        ..dfa.clone()
    }
    .quotient(&dfa.states().collect::<Vec<_>>());
    let state = |state| {
        let mut edges = Vec::new();
        for transition in dfa.transitions(state) {
            edges.extend(
                transition
                    .bytes
                    .ranges()
                    .into_iter()
                    .map(|bytes| (bytes, transition.target.index())),
            );
        }
        let accepts = dfa
            .label(state)
            .iter()
            .map(|candidate| candidate.anchors)
            .collect();
        BodyState { edges, accepts }
    };
    Body::Automaton(dfa.states().map(state).collect())
}
