//! Finding the named groups of a rule in a token that the rule has matched.
//!
//! Most groups lie a fixed distance from one end of the token, as `text` does in `'(?<text>[^']*)'`.
//! `groups` works that out. Each other end of a group is a *tag*, whose position a small tagged DFA
//! finds in one more pass over the token: `tagged_nfa`, then `tagged_dfa`. `group_finder` joins the two.

pub(crate) mod group_finder;
pub(crate) mod groups;
pub(crate) mod tagged_dfa;
mod tagged_nfa;
