//! The large routines that a search calls only in some lexers.
//!
//! A search reaches them through pointers, which are chosen at compile time. So a program does not
//! link those that none of its lexers needs.

use super::conditions::Conditions;
use super::input::Answer;
use super::tables::{Row, StateId, Tables};
use crate::simd::{self, FindInRanges};

pub(crate) struct Routines {
    /// `None` for tables in which no match has a condition.
    deciders: Option<Deciders>,
    pub(super) find_in_ranges: FindInRanges,
}

/// The methods of `Conditions`.
pub(super) struct Deciders {
    pub(super) winner: fn(&mut Conditions, Row, usize) -> Answer<Option<u16>>,
    pub(super) after_cuts: fn(&mut Conditions, StateId, usize) -> Answer<StateId>,
}

impl Routines {
    pub(crate) const ALL: Self = Self {
        deciders: Some(Deciders {
            winner: |conditions, row, end| conditions.winner(row, end),
            after_cuts: |conditions, state, end| conditions.after_cuts(state, end),
        }),
        find_in_ranges: simd::find_in_ranges_widely,
    };

    /// Wider vectors are worth their code only if the tables read long tokens, and not the `match` code.
    pub(crate) const fn needed_by(tables: &Tables, reads_long_tokens: bool) -> Self {
        Self {
            deciders: if tables.has_conditions() {
                Self::ALL.deciders
            } else {
                None
            },
            find_in_ranges: if reads_long_tokens {
                Self::ALL.find_in_ranges
            } else {
                simd::find_in_ranges
            },
        }
    }

    #[inline(always)]
    pub(super) fn deciders(&self) -> &Deciders {
        self.deciders.as_ref().expect("the tables have conditions")
    }
}
