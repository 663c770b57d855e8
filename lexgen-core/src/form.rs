//! Rules that are more than one pattern tree.
//!
//! A rule that depends on the character before its token takes a different *form* at different
//! start states, or none. `\bx` is `x` after a blank, and absent after a letter. A rule with
//! `except` is no tree at all, but a small automaton. `lower/` works the forms out.

use std::ops::RangeInclusive;

use regex_syntax::hir::Hir;

use crate::anchors::{Anchors, Place};
use crate::symbol_classes::SymbolClasses;

/// The parsed patterns among a rule's options, but for trailing context.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Clauses {
    pub(crate) except: Option<Hir>,
    pub(crate) preceded_by: Option<Hir>,
    pub(crate) not_preceded_by: Option<Hir>,
    pub(crate) closer: Option<Hir>,
    pub(crate) escape: Option<Hir>,
}

#[derive(Clone, Debug)]
pub(crate) struct Form {
    /// The start states of a mode at which it applies.
    pub(crate) situations: Vec<Situation>,
    pub(crate) body: Body,
}

#[derive(Clone, Debug)]
pub(crate) enum Body {
    Tree {
        hir: Hir,
        is_lazy: bool,
    },
    /// A DFA, which starts in its first state.
    Automaton(Vec<BodyState>),
}

#[derive(Clone, Debug)]
pub(crate) struct BodyState {
    pub(crate) edges: Vec<(RangeInclusive<u8>, usize)>,
    /// A match ends here if one of these holds.
    pub(crate) accepts: Vec<Anchors>,
}

/// What is known of the text before a token. Each mode has a start state for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Situation {
    /// With look-behind, `Anywhere` stands for its class 0 alone.
    At(Place),
    /// After a character of this class of the look-behind, from 1 on, other than a line feed.
    After(usize),
}

impl Situation {
    pub(crate) fn after(class: usize) -> Self {
        match class {
            0 => Self::At(Place::Anywhere),
            _ => Self::After(class),
        }
    }

    pub(crate) fn place(self) -> Place {
        match self {
            Self::At(place) => place,
            Self::After(_) => Place::Anywhere,
        }
    }
}

/// The symbol for a byte that ends no valid character.
pub(crate) const NO_CHARACTER: u32 = char::MAX as u32 + 1;

/// The kinds of character before a token that the rules tell apart.
#[derive(Clone, Debug)]
pub(crate) struct LookBehind {
    pub(crate) classes: SymbolClasses,
    /// Whether the symbols are bytes, and not characters.
    pub(crate) is_over_bytes: bool,
}

/// The situation of a token that follows `before`, which excludes a byte-order mark.
#[cfg(feature = "full")]
pub(crate) fn situation_after(before: &[u8], look_behind: Option<&LookBehind>) -> Situation {
    match (Place::after(before), look_behind) {
        (Place::Anywhere, Some(look_behind)) => {
            let symbol = match look_behind.is_over_bytes {
                true => before.last().map(|&byte| byte.into()),
                false => crate::anchors::last_character(before).map(u32::from),
            };
            Situation::after(look_behind.classes.of(symbol.unwrap_or(NO_CHARACTER)))
        }
        (place, _) => Situation::At(place),
    }
}
