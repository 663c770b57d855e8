//! Finding tokens. Nothing here knows the user's types: a token is an action and two offsets.

pub(crate) mod action;
mod bookmarks;
mod conditions;
pub(crate) mod cursor;
pub(crate) mod doomed;
pub(crate) mod hint;
pub(crate) mod keywords;
pub(crate) mod lanes;
mod leaper;
pub(crate) mod search;
mod sprint;
pub(crate) mod tables;

pub(crate) use hint::unlikely;
