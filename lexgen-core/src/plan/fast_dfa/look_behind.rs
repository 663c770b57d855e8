//! The fast DFA does not look at the character before a token, unless that is a line feed. Where
//! that character changes what a first byte leads to, the token is left to the tables.

use std::collections::HashMap;

use crate::anchors::Place;
use crate::byte_set::ByteSet;
use crate::compile::Automaton;
use crate::form::Situation;
use crate::id::StateId;

/// For the usual start state of each mode, the first bytes on which the others differ from it.
pub(super) fn dependent_bytes(automaton: &Automaton) -> HashMap<StateId, ByteSet> {
    let (dfa, layout) = (&automaton.minimal, automaton.layout);
    let mut dependent: HashMap<_, ByteSet> = HashMap::new();
    for mode in layout.modes() {
        let usual = dfa.starts[layout.token(mode, Place::Anywhere)];
        for class in 1..layout.classes_behind {
            let other = dfa.starts[layout.start(mode, Situation::After(class))];
            let bytes = dependent.entry(usual).or_default();
            *bytes = bytes.union(
                (0..=u8::MAX)
                    .filter(|&byte| dfa.next(usual, byte) != dfa.next(other, byte))
                    .collect(),
            );
        }
    }
    dependent
}
