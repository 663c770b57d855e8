//! What the derive tells the runtime about an enum, apart from the code that needs its source.

use super::extension::ExtensionSlot;
use super::mode_stack::Modes;
use crate::engine::cursor::Cursor;
use crate::engine::failure_memo::MemoSlots;
use crate::engine::lanes::Lanes;
use crate::engine::tables::Tables;

/// An enum with `#[derive(Lexer)]`, whatever the lifetime of its source.
///
/// It is the bound of the types that hold no source, such as [`Checkpoint`](crate::Checkpoint).
/// `T: Lexer<'s>` implies it, so generic code seldom names it. Only the derive implements it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer",
    note = "add `#[derive(Lexer)]` to the enum; in generic code, use the bound `T: Lexer<'s>`"
)]
pub trait Lexable: Sized {
    /// The same as [`Lexer::Error`](crate::Lexer::Error).
    type ErrorType;

    /// `ModeStack`, or `NoModes`.
    #[doc(hidden)]
    type Modes: Modes;

    /// The storage of the failure memo.
    #[doc(hidden)]
    type MemoSlots: MemoSlots;

    /// What `until` and `fallback` remember, or `()`.
    #[doc(hidden)]
    type Extension: ExtensionSlot;

    /// Whether a leading byte-order mark is text.
    #[doc(hidden)]
    const KEEPS_BOM: bool;

    /// Whether an error also covers a character of which only the first bytes could go on a token.
    #[doc(hidden)]
    const ROUNDS_ERRORS_UP: bool = false;

    /// Whether any action runs the user's code, or moves the end of its token.
    #[doc(hidden)]
    const HAS_CALLBACKS: bool;

    /// Whether `scan` finds any token. With `backend = table` it leaves all to the tables.
    #[doc(hidden)]
    const HAS_MATCH_CODE: bool;

    /// The whole minimal DFA.
    #[doc(hidden)]
    const TABLES: &'static Tables;

    /// The tables for tokenizing a whole input.
    #[doc(hidden)]
    const LANES: &'static Lanes;

    /// The action of the token at `start..end`, whose mark in the lanes says to look it up.
    #[doc(hidden)]
    fn find_keyword(mark: u8, input: &[u8], start: usize, end: usize) -> u16;

    /// The `match` code. Moves the cursor over skips and one token, and returns its action.
    #[doc(hidden)]
    fn scan(cursor: &mut Cursor<'_>) -> u16;

    /// The number of unit variants: those without a field. Their actions come first.
    #[doc(hidden)]
    const UNITS: u16;

    /// The token of an action below `UNITS`.
    #[doc(hidden)]
    fn unit(action: u16) -> Option<Self>;
}

/// The same enum, borrowing from a source that lives for `'s`.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot lex a stream")]
pub trait Rebind<'s> {
    /// That enum.
    type Token;
}
