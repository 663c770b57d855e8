//! The tables for lexing in lanes. The plan's `Lanes` describes the format.

/// Keeps every row of a table in the fewest cache lines.
#[repr(align(64))]
pub struct Aligned<T>(pub T);

/// What a lexer needs to tokenize a whole input. A binary holds it only if it does that.
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "tokenizing needs a heap")
)]
pub struct Lanes {
    pub(crate) tables: &'static [&'static [u8]],
    pub(crate) actions: [u16; 256],
    pub(crate) first_host: usize,
}

impl Lanes {
    /// Takes a table for each mode, the action of each mark, and the first mark with keywords.
    pub const fn new(tables: &'static [&'static [u8]], actions: &[u16], first_host: usize) -> Self {
        let mut padded = [super::action::COLD; 256];
        padded
            .split_at_mut(actions.len())
            .0
            .copy_from_slice(actions);
        Self {
            tables,
            actions: padded,
            first_host,
        }
    }
}
