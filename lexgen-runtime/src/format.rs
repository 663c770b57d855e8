//! The layout of the tables that `lexgen-core` encodes and the engine decodes.
//!
//! Tables reach the runtime as byte strings, which cost the compiler next to nothing. All numbers
//! in them are little-endian.

/// An *action* is the number of what happens once a rule has won. A lexer's own count from 0:
/// first the variants without a field, then those that only borrow their text, then the rules that
/// run code. These are the actions that every lexer has.
pub(crate) mod action {
    /// The `match` code leaves the token to the tables.
    pub const USE_TABLES: u16 = u16::MAX;

    /// The text is dropped.
    pub const SKIP: u16 = u16::MAX - 1;

    /// No rule matches.
    pub const UNEXPECTED_TEXT: u16 = u16::MAX - 2;

    /// No rule matches, though one might have with more input.
    pub const UNEXPECTED_END: u16 = u16::MAX - 3;

    /// The end of the input, the first time it is met.
    pub const END: u16 = u16::MAX - 4;

    /// The end of the input, ever after.
    pub(crate) const FINISHED: u16 = u16::MAX - 5;
}

/// The record of one state of the DFA. State 0 is the dead state.
///
/// A state stores only the stretch of byte classes in which it differs from a full row that it
/// shares with others. The constants that are no flags are offsets into the record.
pub(crate) mod state {
    pub(crate) const SIZE: usize = 16;

    /// Four bytes each: where its own row and then its shared row would have class 0 in `targets`.
    pub(crate) const ROW_STARTS: usize = 0;
    pub(crate) const FIRST_OWN_CLASS: usize = 8;
    pub(crate) const OWN_CLASSES: usize = 9;
    pub(crate) const FLAGS: usize = 10;
    /// One more than the index of the bytes that end its loop, or 0 if it is not accelerated.
    pub(crate) const ACCELERATION: usize = 11;
    /// Four bytes, whose meaning depends on the flags.
    pub(crate) const ACCEPTED: usize = 12;

    /// Flag: it has a match that holds whatever follows, and `ACCEPTED` is the action.
    pub(crate) const ACCEPTS: u8 = 1;
    /// Flag: it has candidates with conditions, and `ACCEPTED` is the index of the first.
    pub(crate) const MAY_ACCEPT: u8 = 2;
    /// Flag: some byte leads on from it.
    pub(crate) const HAS_EDGES: u8 = 4;
    /// Flag: a search can go on from it for ever without a match.
    pub(crate) const CAN_FAIL_LATE: u8 = 8;
    /// Flag: its first candidates are cuts.
    pub(crate) const HAS_CUTS: u8 = 16;
}

/// The start states, two bytes each: those of each mode, then one for each trailing context.
pub(crate) mod start {
    /// A mode has a start state for each kind of place: anywhere, a line's start, the text's start.
    pub(crate) const PER_MODE: usize = 3;
}

/// The record of a match that counts only if its conditions hold. The constants are offsets.
pub(crate) mod candidate {
    pub(crate) const SIZE: usize = 8;

    /// Two bytes.
    pub(crate) const ACTION: usize = 0;
    /// Two bytes: the index of a context among the start states, or 0.
    pub(crate) const FOLLOWED_BY: usize = 2;
    /// Likewise.
    pub(crate) const NOT_FOLLOWED_BY: usize = 4;
    /// The bits of `anchor`.
    pub(crate) const ANCHORS: usize = 6;
    pub(crate) const FLAGS: usize = 7;

    /// Flag: it is the last candidate of its state.
    pub(crate) const IS_LAST: u8 = 1;
    /// Flag: it is no match but a *cut*, which ends a lazy rule whose context holds. `ACTION` is
    /// the state to go on in, without reading a byte.
    pub(crate) const IS_CUT: u8 = 2;
}

/// The bits for the anchors at the end of a pattern.
pub(crate) mod anchor {
    pub(crate) const TEXT_END: u8 = 1;
    pub(crate) const LINE_END: u8 = 2;
    pub(crate) const LINE_END_CRLF: u8 = 4;
    pub(crate) const WORD_ASCII: u8 = 8;
    pub(crate) const WORD_UNICODE: u8 = 16;
}

/// A keyword's key: the first 15 bytes of the token, padded with zeros, then its length up to 16.
pub(crate) mod keyword {
    pub(crate) const KEY_SIZE: usize = 16;

    /// Set in every byte that is hashed, if any keyword ignores case.
    pub(crate) const CASE_BIT: u8 = 0x20;
}
