//! The matches of a lazy pattern in order of preference, as a backtracking engine tries them.

use std::collections::HashSet;

use regex_automata::nfa::thompson::{NFA, State};

/// The end of the most preferred match from `start` that is also `accepted`.
pub(crate) fn first_match(
    nfa: &NFA,
    text: &[u8],
    start: usize,
    mut accepted: impl FnMut(usize) -> bool,
) -> Option<usize> {
    let mut tried = HashSet::new();
    let mut stack = vec![(nfa.start_anchored(), start)];
    while let Some((state, at)) = stack.pop() {
        if !tried.insert((state, at)) {
            continue;
        }
        let read = |next| (next, at + 1);
        match nfa.state(state) {
            State::ByteRange { trans } => {
                stack.extend(trans.matches(text, at).then(|| read(trans.next)))
            }
            State::Sparse(edges) => stack.extend(edges.matches(text, at).map(read)),
            State::Dense(edges) => stack.extend(edges.matches(text, at).map(read)),
            State::Look { look, next } => stack.extend(
                nfa.look_matcher()
                    .matches(*look, text, at)
                    .then_some((*next, at)),
            ),
            State::Union { alternates } => {
                stack.extend(alternates.iter().rev().map(|&next| (next, at)))
            }
            State::BinaryUnion { alt1, alt2 } => stack.extend([(*alt2, at), (*alt1, at)]),
            State::Capture { next, .. } => stack.push((*next, at)),
            State::Match { .. } if accepted(at) => return Some(at),
            State::Match { .. } | State::Fail => {}
        }
    }
    None
}
