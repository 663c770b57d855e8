//! The layout of the tables that `lexgen-core` encodes and the engine decodes.
//!
//! Tables reach the runtime as byte strings, which cost the compiler next to nothing. All numbers
//! in them are little-endian. This file is the one description of each format. The core's
//! `plan/format.rs` repeats the numbers, and `format_tests.rs` decodes here what is encoded there.
//!
//! | Table | Read by | Described in |
//! | --- | --- | --- |
//! | The minimal DFA | `engine::tables` | `state`, `start`, `candidate`, `anchor`, `word_character`, `loop_exit`, `look_behind` |
//! | The delimiters of `until` | `engine::delimiters` | `delimiter` |
//! | Keywords | `engine::keywords` | `keyword` |
//! | Data of the `match` code | `engine::cursor`, `engine::characters` | `one_byte_token`, `character_set` |
//! | Lanes | `engine::lanes`, `batch` | `mark`, `lane_table`, `row_displacement` |
//!
//! Captures have no table: the automaton that finds groups is printed as code.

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
/// The table `classes` gives the class of each byte, and `targets` has a state's number, two bytes,
/// for each edge. A state stores only the stretch of classes in which it differs from a full row
/// that it shares with others: a state inside a keyword differs from the identifier's in one class.
/// The constants that are no flags are offsets into the record.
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

/// The start states, two bytes each: those of each mode, then one for each trailing context, then
/// the targets of cuts.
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

/// The ranges of `\w`, for `\b`, in increasing order: the first and the last character, four bytes each.
pub(crate) mod word_character {
    pub(crate) const RANGE_SIZE: usize = 8;
}

/// The bytes that end the loop of an accelerated state: the first and last byte of each range.
pub(crate) mod loop_exit {
    pub(crate) const RANGES: usize = 4;
    pub(crate) const SIZE: usize = 2 * RANGES;
}

/// The table from the character before a token to its start state.
///
/// It has an entry, two bytes, for each value of the last byte. Where that is not enough, a record
/// follows for each stretch of characters: its first, four bytes, then its entry. An entry is the
/// index among the start states for mode 0, and the other modes follow that. 0 stands for the usual one.
pub(crate) mod look_behind {
    pub(crate) const BYTE_ENTRIES: usize = 2 * 256;
    pub(crate) const STRETCH_SIZE: usize = 6;

    /// The entry for a byte that does not tell.
    pub(crate) const DECODE: u16 = u16::MAX;
    /// The number for a byte that ends no valid character.
    pub(crate) const NO_CHARACTER: u32 = char::MAX as u32 + 1;
}

/// The closers, escapes and nested openers of all rules: a second DFA, in the format of the first.
///
/// Back-references cut a delimiter into patterns, and each different pattern is a mode of its own.
/// A match has the action 0. Every mode also matches the empty string as `NO_MATCH`, because the
/// failure memo works only behind a match. The order of a delimiter's parts is printed as a `Closing`.
pub(crate) mod delimiter {
    pub(crate) const NO_MATCH: u16 = super::action::SKIP;

    /// The groups of one opener that its delimiters can refer to. The derive refuses more.
    pub(crate) const MAX_REFERENCED_GROUPS: usize = 4;
    /// The bytes that the text of such a group can have. This bounds the work at each position.
    pub(crate) const MAX_REFERENCED_LENGTH: usize = 255;
}

/// A perfect hash table of keywords. It has a power of two of slots.
///
/// A token's *key* is its first 15 bytes, padded with zeros, then its length up to 16. Each half of
/// the key is multiplied by its own number, and the sum of the products is the hash. Its top
/// bits pick a slot. If there are `displacements`, the next bits pick one, which is XORed in.
///
/// | Array | Each entry |
/// | --- | --- |
/// | `displacements` | Two bytes. Empty if no keys collide. |
/// | `keys` | The key of the slot's keyword, with letters of either case in lower case. |
/// | `folds` | What to OR into a token's key before comparing. Empty if case always matters. |
/// | `actions` | Two bytes. `USE_TABLES` for keywords too long for a key to tell apart. |
pub(crate) mod keyword {
    pub(crate) const KEY_SIZE: usize = 16;

    /// Set in every byte that is hashed, if any keyword ignores case.
    pub(crate) const CASE_BIT: u8 = 0x20;
}

/// Tokens of one byte, such as punctuation: three tables with two bytes for each input byte.
///
/// `actions` has the action of the token that is just that byte. The token may go on, as `<` does
/// in `<=`, only if `groups[first] & follows[second]` is not 0. Each bit stands for a set of second
/// bytes.
pub(crate) mod one_byte_token {
    pub(crate) const ENTRIES: usize = 256;
}

/// A set of characters from U+0080 to U+FFFF, such as the letters of identifiers.
///
/// It is a bitmap cut into blocks, of which equal ones are stored once. First comes one byte for
/// each block, the number of its bits. Then come those, eight bytes each.
pub(crate) mod character_set {
    /// Characters in a block: those that differ only in the last byte of their UTF-8.
    pub(crate) const BLOCK: usize = 64;
    pub(crate) const BLOCKS: usize = 1024;
}

/// A *mark* is the byte that a walk in lanes leaves at each position of the input. It tells what
/// kind of token ended just before that position. 1 stands for a skip.
///
/// The highest marks, counting down from 255, stand for the identifier rules whose tokens must be
/// looked up among keywords. Any other is the index of an action in a list, or if the lexer has no
/// such list, the action plus `FIRST_ACTION`, wrapping in 16 bits.
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "tokenizing needs a heap")
)]
pub(crate) mod mark {
    /// No token ended here.
    pub(crate) const NONE: u8 = 0;
    /// Something ended here that only the `match` code can make sense of. Marks from this one on
    /// are those that may yield a token.
    pub(crate) const UNKNOWN: u8 = 2;
    pub(crate) const FIRST_ACTION: u16 = 3;
    pub(crate) const COUNT: usize = 256;
}

/// The DFA that lanes walk, one table for each mode. It never stops: where a token ends, the entry
/// has its mark, and leads on as the start state would.
///
/// An entry has the mark in its lowest byte, and the next row above it. There are two layouts:
///
/// | Layout | A row has | An entry | The next row is given by |
/// | --- | --- | --- | --- |
/// | By byte, for up to 255 rows | 256 entries | Two bytes | Its number |
/// | By class, with a table of classes | An entry for each class | Four bytes | The index of its first entry |
#[cfg_attr(
    not(feature = "alloc"),
    allow(dead_code, reason = "tokenizing needs a heap")
)]
pub(crate) mod lane_table {
    /// The row of a walk that does not know what token it is in. It ends that token at once.
    pub(crate) const UNKNOWN_ROW: u8 = 0;
    pub(crate) const ROW_SHIFT: u32 = 8;
}

/// A table by byte, compressed to 2 KiB so that it fits the registers of AVX-512.
///
/// In *row displacement*, the few edges of all rows share one array of slots, each row shifted so
/// that its edges fall into free ones. A row goes on by the first of these that applies:
///
/// 1. by the slot at its displacement plus the byte's class, wrapping, if it owns that slot;
/// 2. to its default target, if the class is in its default set, of which there are eight;
/// 3. by ending its token, and taking the row that the class starts;
/// 4. but for a byte outside ASCII, to `UNKNOWN_ROW` with no mark.
///
/// What does not fit leads to `UNKNOWN_ROW` too. From `CLASSES` on, the constants number the parts.
#[allow(dead_code, reason = "most targets have no such registers")]
pub(crate) mod row_displacement {
    pub(crate) const PARTS: usize = 8;
    pub(crate) const PART_SIZE: usize = 256;
    /// No row has this number. It owns the free slots, and its mark is `NONE`.
    pub(crate) const NO_ROW: u8 = u8::MAX;

    /// By byte: its class, below 128.
    pub(crate) const CLASSES: usize = 0;
    /// By class: a bit for each default set that holds it. By class plus 128: the row that it starts.
    pub(crate) const BY_CLASS: usize = 1;
    /// By row.
    pub(crate) const DISPLACEMENTS: usize = 2;
    /// By row: the bit of its default set.
    pub(crate) const DEFAULT_SETS: usize = 3;
    /// By row.
    pub(crate) const DEFAULT_TARGETS: usize = 4;
    /// By row: the mark of a token that ends there.
    pub(crate) const MARKS: usize = 5;
    /// By slot: the row whose edge it is.
    pub(crate) const OWNERS: usize = 6;
    /// By slot.
    pub(crate) const TARGETS: usize = 7;
}
