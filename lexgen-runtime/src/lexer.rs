//! The traits that the derive implements.

use core::ops::Range;

use crate::callback::Outcome;
use crate::engine::cursor::Cursor;
use crate::engine::failure_memo::Slots;
use crate::engine::lanes::Lanes;
use crate::engine::tables::Tables;
use crate::scanner::modes::Modes;
use crate::{LexError, Scanner, Source};
#[cfg(feature = "alloc")]
use crate::{Push, Stream, Streamable};

/// A token type that can be lexed from a source that lives for `'s`. Derive it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer",
    note = "add `#[derive(Lexer)]` to the enum"
)]
pub trait Lexer<'s>: Machine<Failure = <Self as Lexer<'s>>::Error> {
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;

    /// The user state of `#[lexer(extras = T)]`, or `()`.
    type Extras;

    /// The type of `#[lexer(error = E)]`, or [`LexError`].
    type Error;

    /// Starts lexing `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source, Self::Extras::default())
    }

    /// Starts lexing `source` with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::new(source, extras)
    }

    /// Starts lexing what `reader` yields, with default extras. It needs no `BufReader`.
    #[cfg(feature = "std")]
    #[inline]
    fn reader<R: std::io::Read>(reader: R) -> Stream<Self, R>
    where
        Self: Streamable<StreamExtras: Default>,
    {
        Stream::new(reader, Default::default())
    }

    /// Starts lexing what `reader` yields, with the given extras.
    #[cfg(feature = "std")]
    #[inline]
    fn reader_with_extras<R: std::io::Read>(
        reader: R,
        extras: Self::StreamExtras,
    ) -> Stream<Self, R>
    where
        Self: Streamable,
    {
        Stream::new(reader, extras)
    }

    /// Starts lexing chunks that are [fed](Stream::feed) to it, with default extras.
    #[cfg(feature = "alloc")]
    #[inline]
    fn stream() -> Stream<Self>
    where
        Self: Streamable<StreamExtras: Default>,
    {
        Stream::new(Push, Default::default())
    }

    /// Starts lexing chunks that are [fed](Stream::feed) to it, with the given extras.
    #[cfg(feature = "alloc")]
    #[inline]
    fn stream_with_extras(extras: Self::StreamExtras) -> Stream<Self>
    where
        Self: Streamable,
    {
        Stream::new(Push, extras)
    }

    /// The token of an action that only puts the text at `span` into a field.
    #[doc(hidden)]
    fn __borrow(action: u16, source: &'s Self::Source, span: Range<usize>) -> Option<Self>;

    /// Runs any other action but that of a unit, on the token that the scanner stands on.
    #[doc(hidden)]
    fn __act(action: u16, scanner: &mut Scanner<'s, Self>) -> Outcome<Self, Self::Error>;

    /// Builds the user's error.
    #[doc(hidden)]
    fn __error(error: LexError, scanner: &mut Scanner<'s, Self>) -> Self::Error;
}

/// The part of a lexer that does not depend on the source's lifetime.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer",
    note = "add `#[derive(Lexer)]` to the enum; in generic code, use the bound `T: Lexer<'s>`"
)]
pub trait Machine: Sized {
    /// `Lexer::Error`, for types that do not name that lifetime.
    type Failure;

    /// `ModeStack`, or `NoModes`.
    type Modes: Modes;

    /// Room to remember failed searches.
    type Doomed: Slots;

    /// Whether a leading byte-order mark is text.
    const KEEPS_BOM: bool;

    /// Whether any action runs the user's code.
    const HAS_CALLBACKS: bool;

    /// The whole minimal DFA.
    const TABLES: &'static Tables;

    /// The tables for tokenizing a whole input.
    const LANES: &'static Lanes;

    /// The action of the token at `start..end`, whose mark in the lanes says to look it up.
    fn find_keyword(mark: u8, input: &[u8], start: usize, end: usize) -> u16;

    /// The `match` code. Moves the cursor over skips and one token, and returns its action.
    fn scan(cursor: &mut Cursor<'_>) -> u16;

    /// The number of variants without a field. Their actions come first.
    const UNITS: u16;

    /// The token of an action below `UNITS`.
    fn unit(action: u16) -> Option<Self>;
}

/// The same enum, borrowing from a source that lives for `'s`.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot lex a stream")]
pub trait Rebind<'s> {
    /// That enum.
    type Token;
}
