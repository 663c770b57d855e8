//! Turning guessed tokens into real ones.
//!
//! A guess says: "after the guess before me, the next token that is not a plain skip is this one".
//! So guesses are right from wherever the scanner stands at the end of one. After a trap, a callback
//! that moves the scanner or a change of mode, the `match` code runs until that is so again.

use core::ops::Range;

use super::Tokens;
use crate::callback::Outcome;
use crate::engine::action::COLD;
use crate::scanner::modes::Modes;
use crate::{Lexer, Scanner};

/// Tokens in order, at offsets from `origin`. An action of `COLD` is a trap.
pub(super) struct Guesses<'a, O, A> {
    pub(super) origin: usize,
    pub(super) starts: &'a [O],
    pub(super) lengths: &'a [u16],
    pub(super) actions: &'a [A],
}

impl<O: Copy + Into<u32>, A> Guesses<'_, O, A> {
    #[inline(always)]
    fn span(&self, index: usize) -> Range<usize> {
        let start = self.origin + self.starts[index].into() as usize;
        start..start + usize::from(self.lengths[index])
    }
}

/// An action, in whatever form it was stored.
pub(super) trait Guessed {
    fn action(&self) -> u16;
}

impl Guessed for u16 {
    #[inline(always)]
    fn action(&self) -> u16 {
        *self
    }
}

/// What a run of guesses took for granted, and how far it has been followed.
pub(super) struct Replay<'s> {
    input: &'s [u8],
    mode: u8,
    /// Where the guess before the next one ended.
    previous_end: usize,
    /// Tokens that the `match` code had to find.
    pub(super) detours: usize,
    /// Guesses that became tokens.
    pub(super) used: usize,
}

impl<'s> Replay<'s> {
    /// For guesses made in `input` from `start` on, in `mode`.
    pub(super) fn new(input: &'s [u8], start: usize, mode: u8) -> Self {
        Self {
            input,
            mode,
            previous_end: start,
            detours: 0,
            used: 0,
        }
    }

    /// Appends the scanner's tokens as far as `guesses` go.
    #[inline]
    pub(super) fn run<T: Lexer<'s>, O: Copy + Into<u32>, A: Guessed>(
        &mut self,
        guesses: &Guesses<O, A>,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) {
        let mut index = 0;
        while index < guesses.actions.len() {
            if self.applies(scanner, self.previous_end) {
                index = self.follow(guesses, index, scanner, tokens);
            } else if scanner.state.end < self.previous_end && !scanner.state.finished {
                self.detour(scanner, tokens);
                continue;
            } else {
                index += 1;
            }
            self.previous_end = guesses.span(index - 1).end;
        }
    }

    #[inline(always)]
    fn detour<T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>, tokens: &mut Tokens<T>) {
        self.detours += 1;
        scanner.push_until(0, tokens);
    }

    #[inline(always)]
    fn applies<T: Lexer<'s>>(&self, scanner: &Scanner<'s, T>, position: usize) -> bool {
        // A callback may even put another scanner in this one's place.
        let same_input = !T::HAS_CALLBACKS || core::ptr::eq(scanner.bytes(), self.input);
        scanner.state.end == position && scanner.state.modes.current() == self.mode && same_input
    }

    /// Takes guesses from `first` on, up to and including one that is not simply a token of the
    /// span it says. Returns the index after the last one taken.
    #[inline(always)]
    fn follow<T: Lexer<'s>, O: Copy + Into<u32>, A: Guessed>(
        &mut self,
        guesses: &Guesses<O, A>,
        first: usize,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> usize {
        let (index, odd) = self.push_kinds(guesses, first, scanner, tokens);
        let base = scanner.state.window.base;
        tokens.spans.extend(
            base + guesses.origin,
            &guesses.starts[first..index],
            &guesses.lengths[first..index],
        );
        self.used += index - first;
        match odd {
            Odd::None => {
                let span = guesses.span(index - 1);
                (scanner.state.start, scanner.state.end) = (span.start, span.end);
                return index;
            }
            Odd::Trap => {
                scanner.state.end = guesses.span(index).start;
                self.detour(scanner, tokens);
            }
            Odd::Moved => tokens.spans.push(scanner.span()),
            Odd::Skipped => {}
        }
        index + 1
    }

    /// Pushes kinds without their spans. Returns the index of the first odd guess, and what is odd.
    #[inline(always)]
    fn push_kinds<T: Lexer<'s>, O: Copy + Into<u32>, A: Guessed>(
        &self,
        guesses: &Guesses<O, A>,
        mut index: usize,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> (usize, Odd) {
        while let Some(action) = guesses.actions.get(index).map(A::action) {
            if let Some(token) = T::plain(action) {
                tokens.kinds.push(Ok(token));
                index += 1;
                continue;
            }
            if action == COLD {
                return (index, Odd::Trap);
            }
            let span = guesses.span(index);
            (scanner.state.start, scanner.state.end) = (span.start, span.end);
            let kind = match T::__act(action, scanner) {
                Outcome::Token(token) => Ok(token),
                Outcome::Error(error) => Err(error),
                Outcome::Fault(error) => Err(scanner.user_error(error)),
                Outcome::Skip | Outcome::Finished => return (index, Odd::Skipped),
            };
            tokens.kinds.push(kind);
            if !self.applies(scanner, span.end) || scanner.state.start != span.start {
                return (index, Odd::Moved);
            }
            index += 1;
        }
        (index, Odd::None)
    }
}

/// Why a run of guesses was broken off.
enum Odd {
    /// It was not: the guesses ran out.
    None,
    Trap,
    /// The token's kind is pushed, but its span or the mode has changed.
    Moved,
    Skipped,
}
