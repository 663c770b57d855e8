//! The tables for lexing in lanes. The plan's `Lanes` describes the format.

/// Keeps every row of a table in the fewest cache lines.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

/// The transitions of one mode.
pub struct LaneTable {
    /// For eight lanes.
    pub rows: &'static [u8],
    /// For 64, or empty.
    pub comb: &'static [u8],
}

/// What a lexer needs to tokenize a whole input. A binary holds it only if it does that.
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "tokenizing needs a heap")
)]
pub struct Lanes {
    pub(crate) tables: &'static [LaneTable],
    /// `None` if the action of a mark is the mark minus 3.
    pub(crate) actions: Option<[u16; 256]>,
    /// The lowest mark whose token has to be looked up among keywords.
    pub(crate) first_host: Option<u8>,
}

impl Lanes {
    /// Takes the plan's tables and actions, and the number of its hosts.
    pub const fn new(tables: &'static [LaneTable], actions: &[u16], hosts: usize) -> Self {
        let mut padded = [crate::format::action::USE_TABLES; 256];
        padded
            .split_at_mut(actions.len())
            .0
            .copy_from_slice(actions);
        Self {
            tables,
            actions: if actions.is_empty() {
                None
            } else {
                Some(padded)
            },
            first_host: if hosts == 0 {
                None
            } else {
                Some((256 - hosts) as u8)
            },
        }
    }
}
