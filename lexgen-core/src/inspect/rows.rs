//! The minimal DFA spelled out, so that a test can check by other means that it is minimal.

use crate::compile::Automaton;

/// One state of a DFA.
#[derive(Clone, Debug)]
pub struct Row {
    /// What it accepts, and under which conditions. Empty if nothing.
    pub label: Vec<String>,
    /// The row that each byte class leads to.
    pub targets: Vec<Option<usize>>,
}

/// The states of the minimal DFA.
pub fn minimal_rows(automaton: &Automaton) -> Vec<Row> {
    let dfa = &automaton.minimal;
    let row = |state| Row {
        label: dfa
            .label(state)
            .iter()
            .map(|candidate| format!("{candidate:?}"))
            .collect(),
        targets: dfa
            .row(state)
            .iter()
            .map(|target| target.is_live().then(|| target.index()))
            .collect(),
    };
    dfa.states().map(row).collect()
}
