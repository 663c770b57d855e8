//! The pairs of rules that match the same text. Only their order decides between them, so these are
//! the places where moving a variant changes tokens.

use std::collections::BTreeMap;

use super::names::Names;
use super::text::align;
use crate::candidate::Candidate;
use crate::check::example::{Examples, quote};
use crate::compile::Automaton;

/// A section of the report: each pair, a shortest text that both match, and who wins it.
pub(super) fn section(names: &Names, automaton: &Automaton) -> String {
    // Only before minimization does a state still list the rules that lose.
    let dfa = &automaton.unminimized;
    let examples = Examples::new(dfa, &dfa.starts[..automaton.layout.token_count()], |_| true);
    let mut pairs = BTreeMap::new();
    for &state in &examples.order {
        let candidates = dfa.label(state);
        for (rank, first) in candidates.iter().enumerate() {
            for second in &candidates[rank + 1..] {
                if let (Some(first), Some(second)) = (first.rule(), second.rule())
                    && first != second
                    && names.has_pattern(second)
                {
                    // An example that a third rule takes would not show the order of these two.
                    let known = pairs.entry((first, second)).or_insert((state, rank));
                    if rank == 0 && known.1 > 0 {
                        *known = (state, rank);
                    }
                }
            }
        }
    }
    let mut rows = Vec::new();
    for (&(first, second), &(state, _)) in &pairs {
        let best = dfa.label(state).iter().find(|best| best.rule().is_some());
        let winner = names.rule(best.and_then(Candidate::rule).unwrap_or(first));
        let condition = if best.is_some_and(Candidate::is_certain) {
            ""
        } else {
            " where its conditions hold"
        };
        let example = quote(&examples.text(state));
        let mut row = vec![names.rule(first), names.pattern(first)];
        row.extend([names.rule(second), names.pattern(second)]);
        row.push(format!("both match {example}: {winner} wins{condition}"));
        rows.push(row);
    }
    format!(
        "Pairs of rules that match the same text: {}\n{}",
        rows.len(),
        align(&rows)
    )
}
