//! The states that could make lexing quadratic.
//!
//! A search that passes a match, goes round a cycle of states that do not accept, and then fails,
//! has read text that the next search would read again. The runtime remembers such searches.

use crate::candidate::Candidate;
use crate::dfa::TokenDfa;
use crate::dfa::trim::reach;
use crate::id::StateId;

/// For each state, whether it lies behind a match and can go on for ever without another.
pub(crate) fn can_be_doomed(dfa: &TokenDfa) -> Vec<bool> {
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
