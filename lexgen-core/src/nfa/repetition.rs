//! Thompson's construction for `x*`, `x{2,5}` and the like.
//!
//! The lexer's NFA and the tagged NFA of captures share it, so both prefer the same matches.

use regex_syntax::hir::Repetition;

use crate::id::NfaId;

/// An NFA under construction, as far as a repetition needs it.
pub(crate) trait Splits {
    /// Why a state could not be added.
    type Error;

    /// Adds a state with epsilon edges to `targets`, the preferred one first.
    fn add_split(&mut self, targets: Vec<NfaId>) -> Result<NfaId, Self::Error>;

    /// Gives such a state other targets.
    fn set_split(&mut self, state: NfaId, targets: Vec<NfaId>);
}

/// The state that matches `repetition` and goes on to `next`. `copy` does the same for one copy of
/// the repeated pattern.
pub(crate) fn build<N: Splits>(
    nfa: &mut N,
    repetition: &Repetition,
    next: NfaId,
    copy: impl Fn(&mut N, NfaId) -> Result<NfaId, N::Error>,
) -> Result<NfaId, N::Error> {
    let choice = |more| {
        if repetition.greedy {
            vec![more, next]
        } else {
            vec![next, more]
        }
    };
    let (mut entry, mut required) = (next, repetition.min);
    if let Some(max) = repetition.max {
        for _ in repetition.min..max {
            let more = copy(nfa, entry)?;
            entry = nfa.add_split(choice(more))?;
        }
    } else {
        let again = nfa.add_split(choice(next))?;
        let body = copy(nfa, again)?;
        nfa.set_split(again, choice(body));
        let shortest = repetition.sub.properties().minimum_len();
        entry = match repetition.min {
            // As `(x+)?`, an empty pass through `x` leaves the loop with the right preference.
            0 if shortest.is_none_or(|length| length == 0) => nfa.add_split(choice(body))?,
            0 => again,
            _ => body,
        };
        required = repetition.min.saturating_sub(1);
    }
    (0..required).try_fold(entry, |next, _| copy(nfa, next))
}
