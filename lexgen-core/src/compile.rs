//! The pipeline from a grammar to its minimal DFA.

use std::collections::BTreeSet;

use crate::after_match::AfterMatch;
use crate::candidate::{StartLayout, contenders};
use crate::captures::group_finder::GroupFinder;
use crate::check::{blame, shadowing};
use crate::dfa::{TokenDfa, hopcroft, subset, trim};
use crate::diagnostic::list::{Diagnostics, warnings_unless_errors};
use crate::diagnostic::{Diagnostic, Problem};
use crate::grammar::{Encoding, Grammar};
use crate::id::RuleId;
use crate::nfa::thompson;
use crate::syntax::Parsed;
use crate::until::closing::Closing;
use crate::valid_rules::{check_counts, leave_out, valid_rules};

/// The number of states after each stage. The dead state is never counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateCounts {
    /// After Thompson's construction.
    pub nfa: usize,
    /// After the subset construction and trimming.
    pub dfa: usize,
    /// After Hopcroft's minimization.
    pub minimal: usize,
}

/// A grammar without mistakes, compiled to its minimal DFA.
#[derive(Clone, Debug)]
pub struct Automaton {
    pub(crate) encoding: Encoding,
    pub(crate) layout: StartLayout,
    pub(crate) parsed: Parsed,
    /// Before minimization, where states still list the rules that lose.
    pub(crate) unminimized: TokenDfa,
    pub(crate) minimal: TokenDfa,
    pub(crate) nfa_states: usize,
    pub(crate) after_match: AfterMatch,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Automaton {
    /// Compiles `grammar`.
    ///
    /// # Errors
    ///
    /// Returns all the mistakes in it, in the order of its rules.
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostics> {
        Self::tolerating(grammar, &[])
    }

    /// Compiles `grammar`, as if the `tolerated` problems were none.
    pub(crate) fn tolerating(
        grammar: &Grammar,
        tolerated: &[Problem],
    ) -> Result<Self, Diagnostics> {
        check_counts(grammar)?;
        let mut diagnostics = Vec::new();
        let parsed = valid_rules(grammar, tolerated, &mut diagnostics);
        let after_match = AfterMatch::new(grammar, &parsed, &mut diagnostics);
        let determinized = determinize(grammar, parsed, &mut diagnostics);
        diagnostics.retain(|diagnostic| !tolerated.contains(&diagnostic.problem()));
        let warnings = warnings_unless_errors(diagnostics)?;
        match determinized {
            Some(determinized) => Ok(Self {
                after_match,
                warnings,
                ..Self::minimize(grammar.encoding, determinized)
            }),
            None => Err(Diagnostics::new(warnings)),
        }
    }

    /// What is allowed in the grammar but probably not meant, in the order of its rules.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The most bytes that `rule` can match, if there is a limit.
    pub fn longest_match(&self, rule: RuleId) -> Option<usize> {
        self.parsed
            .rules
            .get(rule.index())?
            .hir
            .properties()
            .maximum_len()
    }

    /// How large the automaton was after each stage.
    pub fn state_counts(&self) -> StateCounts {
        StateCounts {
            nfa: self.nfa_states,
            dfa: self.unminimized.len(),
            minimal: self.minimal.len(),
        }
    }

    /// How to find the groups that `rule` captures, if it does.
    pub fn group_finder(&self, rule: RuleId) -> Option<&GroupFinder> {
        self.after_match.group_finders.get(&rule)
    }

    /// How the tokens of `rule` end, if it has `until`.
    pub fn closing(&self, rule: RuleId) -> Option<&Closing> {
        self.after_match.delimiters.as_ref()?.closings.get(&rule)
    }

    /// The automaton for the patterns of all closings. Its last rule stands for "no match".
    pub(crate) fn of_delimiters(&self) -> Option<Self> {
        let delimiters = self.after_match.delimiters.clone()?;
        let determinized = Determinized {
            parsed: delimiters.parsed,
            layout: delimiters.layout,
            nfa_states: 0,
            dfa: delimiters.dfa,
        };
        Some(Self::minimize(self.encoding, determinized))
    }

    fn minimize(encoding: Encoding, determinized: Determinized) -> Self {
        Self {
            after_match: AfterMatch::default(),
            warnings: Vec::new(),
            encoding,
            layout: determinized.layout,
            parsed: determinized.parsed,
            minimal: minimal(&determinized.dfa),
            unminimized: determinized.dfa,
            nfa_states: determinized.nfa_states,
        }
    }
}

/// The minimal DFA that picks the same winners as `dfa`.
pub(crate) fn minimal(dfa: &TokenDfa) -> TokenDfa {
    let winners = dfa
        .clone()
        .relabel(|candidates| contenders(candidates).to_vec());
    let mut minimal = hopcroft::minimize(&winners);
    // Once the targets of two cuts have merged, the states that have those cuts may merge too.
    while minimal.merge_cuts() {
        minimal = hopcroft::minimize(&minimal);
    }
    minimal.merge_classes()
}

/// A grammar without mistakes, compiled as far as its NFA.
#[cfg(feature = "full")]
pub(crate) struct Undeterminized {
    pub(crate) nfa: crate::nfa::Nfa,
    pub(crate) parsed: Parsed,
    pub(crate) after_match: AfterMatch,
    pub(crate) warnings: Vec<Diagnostic>,
}

/// The pipeline as far as the NFA, with the checks that need no DFA.
#[cfg(feature = "full")]
pub(crate) fn nfa(grammar: &Grammar, tolerated: &[Problem]) -> Result<Undeterminized, Diagnostics> {
    check_counts(grammar)?;
    let mut diagnostics = Vec::new();
    let parsed = valid_rules(grammar, tolerated, &mut diagnostics);
    let after_match = AfterMatch::new(grammar, &parsed, &mut diagnostics);
    let nfa = thompson::build(grammar, &parsed);
    diagnostics.extend(nfa.as_ref().err().cloned());
    let warnings = warnings_unless_errors(diagnostics)?;
    Ok(Undeterminized {
        nfa: nfa?,
        parsed,
        after_match,
        warnings,
    })
}

struct Determinized {
    parsed: Parsed,
    layout: StartLayout,
    nfa_states: usize,
    dfa: TokenDfa,
}

/// Builds the DFA and looks for rules that never win in it.
fn determinize(
    grammar: &Grammar,
    mut parsed: Parsed,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Determinized> {
    // A second try without the rule to blame finds the other mistakes; more would take too long.
    for _ in 0..2 {
        let built =
            thompson::build(grammar, &parsed).and_then(|nfa| match subset::determinize(&nfa) {
                Ok(dfa) => Ok((trim::trim(&dfa), nfa)),
                Err(overflow) => Err(blame::explain(&nfa, &overflow)),
            });
        match built {
            Ok((dfa, nfa)) => {
                let mut losers = shadowing::check(grammar, &parsed, &dfa, nfa.layout);
                // A rule that matches nothing may still be here, with a warning that says so.
                let empty = diagnostics
                    .iter()
                    .filter(|known| known.problem() == Problem::MatchesNothing);
                let empty: BTreeSet<_> = empty.map(|known| known.site().rule()).collect();
                losers.retain(|loser| !empty.contains(&loser.site().rule()));
                diagnostics.extend(losers);
                return Some(Determinized {
                    parsed,
                    layout: nfa.layout,
                    nfa_states: nfa.states.len(),
                    dfa,
                });
            }
            Err(diagnostic) => {
                leave_out(&mut parsed, &[diagnostic.site()].into());
                diagnostics.push(diagnostic);
            }
        }
    }
    None
}

#[cfg(test)]
pub(crate) mod testing {
    use super::Automaton;
    use crate::grammar::{Encoding, Grammar, Pattern, Rule};

    /// The automaton of a text lexer with one rule for each of `regexes`.
    pub(crate) fn automaton(regexes: &[&str]) -> Automaton {
        let mut grammar = Grammar::new(Encoding::Utf8);
        for regex in regexes {
            grammar.add_rule(Rule::new(regex, Pattern::regex(regex)));
        }
        Automaton::new(&grammar).unwrap()
    }
}
