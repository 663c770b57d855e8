//! Finding tokens: bytes and tables in, an action and a span out. Nothing here knows a token type.
//!
//! There are two ways to find a token. The derive's `match` code, which moves a `cursor`, is the
//! fast one, and gives up on rare cases. Then `search` finds the token again with the `tables`,
//! which hold the whole DFA.
//!
//! Once a rule has won, `probe` and `delimiters` look for the closer of `until`, as the fast and
//! the complete way, and `token_reader` serves the code that finds named groups.

mod acceleration;
pub(crate) mod anchors;
pub(crate) mod characters;
mod conditions;
mod context_progress;
pub(crate) mod cursor;
pub(crate) mod delimiters;
pub(crate) mod failure_memo;
mod greedy_walk;
pub(crate) mod input;
pub(crate) mod keywords;
pub(crate) mod lanes;
mod look_behind;
pub(crate) mod probe;
pub(crate) mod routines;
pub(crate) mod search;
pub(crate) mod tables;
pub(crate) mod token_reader;
