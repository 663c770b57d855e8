//! The states that could make lexing quadratic, and so need the runtime's failure memo.
//!
//! With the rules `a` and `a*b`, each search in `aaaa...` matches `a`, reads on to the end in vain,
//! and backs up. The runtime remembers such a failed search, and stops the next one where it meets
//! the same state at the same place. Only a state that lies behind a match, and from which a search
//! can go on for ever without another, has to be remembered. Most lexers have few or none.

use crate::candidate::Candidate;
use crate::dfa::TokenDfa;
use crate::dfa::trim::reach;
use crate::id::StateId;

/// For each state, whether it lies behind a match and can go on for ever without another.
pub(crate) fn can_fail_late(dfa: &TokenDfa) -> Vec<bool> {
    let may_fail: Vec<bool> = dfa
        .labels
        .iter()
        .map(|label| !label.iter().any(Candidate::is_certain))
        .collect();
    let failing_successors = |state: StateId| {
        dfa.successors(state)
            .into_iter()
            .filter(|next| may_fail[next.index()])
            .collect()
    };
    let successors: Vec<Vec<StateId>> = dfa.states().map(failing_successors).collect();
    let matches = dfa.states().filter(|&state| {
        dfa.label(state)
            .iter()
            .any(|candidate| candidate.rule().is_some())
    });
    let behind_a_match = reach(
        &successors,
        matches
            .flat_map(|state| successors[state.index()].clone())
            .collect(),
    );
    let endless = reaches_a_cycle(&successors);
    behind_a_match
        .into_iter()
        .zip(endless)
        .map(|(behind, endless)| behind && endless)
        .collect()
}

/// Peels off the states whose every path ends; the rest reach a cycle.
fn reaches_a_cycle(successors: &[Vec<StateId>]) -> Vec<bool> {
    let mut predecessors = vec![Vec::new(); successors.len()];
    for (state, targets) in successors.iter().enumerate() {
        targets
            .iter()
            .for_each(|target| predecessors[target.index()].push(state));
    }
    let mut ways_on: Vec<usize> = successors.iter().map(Vec::len).collect();
    let mut ended: Vec<usize> = (0..successors.len())
        .filter(|&state| ways_on[state] == 0)
        .collect();
    while let Some(state) = ended.pop() {
        for &source in &predecessors[state] {
            ways_on[source] -= 1;
            ended.extend((ways_on[source] == 0).then_some(source));
        }
    }
    ways_on.into_iter().map(|ways| ways > 0).collect()
}

#[cfg(test)]
mod tests {
    use super::can_fail_late;
    use crate::compile::testing::automaton;

    fn count(regexes: &[&str]) -> usize {
        can_fail_late(&automaton(regexes).minimal)
            .into_iter()
            .filter(|&can| can)
            .count()
    }

    #[test]
    fn only_a_cycle_without_a_match_behind_a_match_counts() {
        assert_eq!(count(&["a", "a*b"]), 1);
        assert_eq!(count(&["a*b"]), 0, "no match comes before the cycle");
        assert_eq!(count(&["a+", "a*b"]), 0, "the cycle accepts");
        assert_eq!(count(&["a", "aaab"]), 0, "the way back is bounded");
    }
}
