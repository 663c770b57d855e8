//! The type of the fast DFA, and the labels of its states.

use super::character_sets::CharacterSetId;
use crate::dfa::Dfa;
use crate::plan::action::Exit;

pub(crate) type FastDfa = Dfa<Outcome>;

/// What it means to stop in a state of the fast DFA.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Outcome {
    /// No match here: the last one passed stands.
    Pending,
    /// There may be a match here, and only the tables can tell.
    Unsure,
    Accept(Exit),
    /// The token ended before the byte that led here. The state has no edges.
    Before(Exit),
    /// The byte that led here begins a character. If that is in the set, the state's one target
    /// comes after the whole of it. If not, the tables must take over.
    Character(CharacterSetId),
    /// The tables must take over. The state has no edges.
    UseTables,
}
