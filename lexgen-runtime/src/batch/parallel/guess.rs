//! A lexer that finds the tokens of another, but runs none of its code.

use core::convert::Infallible;
use core::marker::PhantomData;
use core::ops::Range;

use crate::batch::chunk::Guessed;
use crate::engine::cursor::Cursor;
use crate::engine::lanes::Lanes;
use crate::engine::tables::Tables;
use crate::format::action::{END, FINISHED, SKIP, USE_TABLES};
use crate::scanner::Lexable;
use crate::scanner::Outcome;
use crate::{LexError, Lexer, Scanner, Source};

/// The lexer whose tokens are the actions of `T`, errors included. It is `Send` even if `T` is not.
pub(super) struct Guess<T, S: ?Sized>(u16, PhantomData<fn(&S) -> T>);

impl<T, S: ?Sized> Guessed for Result<Guess<T, S>, Infallible> {
    #[inline(always)]
    fn action(&self) -> u16 {
        self.as_ref().map_or(USE_TABLES, |guess| guess.0)
    }
}

impl<T: Lexable, S: ?Sized> Lexable for Guess<T, S> {
    type ErrorType = Infallible;
    type Modes = T::Modes;
    type MemoSlots = T::MemoSlots;
    type Extension = ();
    const KEEPS_BOM: bool = true;
    const UNITS: u16 = FINISHED;
    const HAS_MATCH_CODE: bool = T::HAS_MATCH_CODE;
    const HAS_CALLBACKS: bool = false;
    const TABLES: &'static Tables = T::TABLES;
    const LANES: &'static Lanes = T::LANES;

    #[inline(always)]
    fn scan(cursor: &mut Cursor<'_>) -> u16 {
        T::scan(cursor)
    }

    #[inline(always)]
    fn unit(action: u16) -> Option<Self> {
        (action < FINISHED).then_some(Self(action, PhantomData))
    }

    #[inline(always)]
    fn find_keyword(mark: u8, input: &[u8], start: usize, end: usize) -> u16 {
        T::find_keyword(mark, input, start, end)
    }
}

impl<'s, T: Lexable, S: Source + ?Sized> Lexer<'s> for Guess<T, S> {
    type Source = S;
    type Extras = ();
    type Error = Infallible;

    #[inline(always)]
    fn __borrow(_: u16, _: &S, _: Range<usize>) -> Option<Self> {
        None
    }

    #[inline]
    fn __act<Item>(
        action: u16,
        scanner: &mut Scanner<'s, Self>,
        finish: impl FnOnce(Outcome<Self, Infallible>, &mut Scanner<'s, Self>) -> Item,
    ) -> Item {
        let outcome = match action {
            SKIP => Outcome::Skip,
            USE_TABLES | END | FINISHED => Outcome::Finished,
            error => Outcome::Token(Self(error, PhantomData)),
        };
        finish(outcome, scanner)
    }

    fn __error(_: LexError, _: &mut Scanner<'s, Self>) -> Infallible {
        unreachable!("guessing yields no faults")
    }
}
