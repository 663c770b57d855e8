//! Finding tokens. Nothing here knows the user's types: a token is an action and two offsets.

mod acceleration;
pub(crate) mod action;
mod bookmarks;
mod conditions;
pub(crate) mod cursor;
pub(crate) mod failure_memo;
mod greedy_walk;
pub(crate) mod keywords;
pub(crate) mod lanes;
pub(crate) mod search;
pub(crate) mod tables;
