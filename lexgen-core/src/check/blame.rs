//! Finding the pattern that made the DFA too large.

use std::collections::HashSet;

use crate::dfa::subset::Overflow;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::id::RuleId;
use crate::limits::MAX_DFA_STATES;
use crate::nfa::Nfa;

/// NFA states to look at. A sample is enough, and the refusal has to be quick.
const SAMPLE: usize = 200_000;

/// Blames the pattern whose own states appear in the most, and the largest, different combinations.
pub(crate) fn explain(nfa: &Nfa, Overflow(subsets): &Overflow) -> Diagnostic {
    let total: usize = subsets.iter().map(|subset| subset.len()).sum();
    let mut seen = HashSet::new();
    let mut weights = vec![0; nfa.fragments.len()];
    for subset in subsets.iter().step_by(total / SAMPLE + 1) {
        for part in subset.chunk_by(|a, b| nfa.owners[a.index()] == nfa.owners[b.index()]) {
            if seen.insert(part) {
                weights[nfa.owners[part[0].index()]] += part.len();
            }
        }
    }
    let heaviest = nfa
        .fragments
        .iter()
        .zip(weights)
        .max_by_key(|&(_, weight)| weight);
    let site = heaviest.map_or(Site::Rule(RuleId::new(0)), |(fragment, _)| fragment.site);
    let message = if subsets.len() > MAX_DFA_STATES {
        format!(
            "this pattern is too complex: with it, the DFA has more than {MAX_DFA_STATES} states"
        )
    } else {
        "this pattern is too complex: with it, the DFA takes too many steps to build".to_owned()
    };
    Diagnostic::new(site, Problem::TooLarge, message).help(
        "a counted repeat needs states for every count, and more after a loop over the same characters; use `*` or `+` and check the length in a callback",
    )
}
