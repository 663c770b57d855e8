//! Turning guessed tokens into real ones.
//!
//! A guess says: "after the guess before me, the next token that is not a plain skip is this one".
//! So guesses are right from wherever the scanner stands at the end of one. After a token of unknown
//! kind, a callback that moves the scanner or a change of mode, the `match` code runs until that is
//! so again.

use core::ops::Range;

use super::chunk::{CHUNK, Chunk, Guessed};
use super::tokens::Tokens;
use crate::format::action::USE_TABLES;
use crate::scanner::Found;
use crate::scanner::mode_stack::Modes;
use crate::{Lexer, Scanner};

/// Tokens in order, at offsets from `origin`. An action of `USE_TABLES` means an unknown kind.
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

/// What a run of guesses took for granted, and how far it has been followed.
pub(super) struct Replay<'s> {
    input: &'s [u8],
    mode: u8,
    /// Where the guess before the next one ended.
    previous_end: usize,
    /// Guesses that became tokens, and tokens that the `match` code had to find.
    hits: usize,
    misses: usize,
}

impl<'s> Replay<'s> {
    /// For guesses made in `input` from `start` on, in `mode`.
    pub(super) fn new(input: &'s [u8], start: usize, mode: u8) -> Self {
        Self {
            input,
            mode,
            previous_end: start,
            hits: 0,
            misses: 0,
        }
    }

    /// Whether so many guesses have failed that the rest are better left alone.
    #[inline]
    pub(super) fn is_hopeless(&self) -> bool {
        const PATIENCE: usize = 96;
        self.misses > self.hits / 2 + PATIENCE
    }

    /// Appends the scanner's tokens as far as `guesses` go, unless that becomes hopeless.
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
            } else if scanner.core.state.end() < self.previous_end && !scanner.core.state.finished {
                if self.is_hopeless() {
                    return;
                }
                self.push_by_match_code(scanner, tokens);
                continue;
            } else {
                index += 1;
            }
            self.previous_end = guesses.span(index - 1).end;
        }
    }

    #[inline(always)]
    fn push_by_match_code<T: Lexer<'s>>(
        &mut self,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) {
        self.misses += 1;
        scanner.push_until(0, tokens);
    }

    #[inline(always)]
    fn applies<T: Lexer<'s>>(&self, scanner: &Scanner<'s, T>, position: usize) -> bool {
        // A callback may even put another scanner in this one's place.
        let same_input = !T::HAS_CALLBACKS || core::ptr::eq(scanner.core.bytes(), self.input);
        scanner.core.state.end() == position
            && scanner.core.state.modes.current() == self.mode
            && same_input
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
        let (index, reason) = self.push_kinds(guesses, first, scanner, tokens);
        let base = scanner.core.state.window.base;
        tokens.spans.extend(
            base + guesses.origin,
            &guesses.starts[first..index],
            &guesses.lengths[first..index],
        );
        self.hits += index - first;
        match reason {
            Break::None => {
                let span = guesses.span(index - 1);
                scanner.core.state.set_token(span.clone());
                return index;
            }
            Break::Unknown => {
                scanner.core.state.move_to(guesses.span(index).start);
                self.push_by_match_code(scanner, tokens);
            }
            Break::Moved => tokens.spans.push(scanner.span()),
            Break::Skipped => {}
        }
        index + 1
    }

    /// Pushes kinds without their spans. Returns the index at which it broke off, and why.
    #[inline(always)]
    fn push_kinds<T: Lexer<'s>, O: Copy + Into<u32>, A: Guessed>(
        &self,
        guesses: &Guesses<O, A>,
        mut first: usize,
        scanner: &mut Scanner<'s, T>,
        tokens: &mut Tokens<T>,
    ) -> (usize, Break) {
        for chunk in guesses.actions[first..].chunks(CHUNK) {
            let mut kinds = Chunk::push(chunk, &mut tokens.kinds);
            while let Some(offset) = kinds.next_open() {
                let (action, span) = (chunk[offset].action(), guesses.span(first + offset));
                if let Some(token) = T::__borrow(action, scanner.core.source, span.clone()) {
                    kinds.set(offset, Ok(token));
                    continue;
                }
                match act(action, span.clone(), scanner) {
                    Ok(kind) => kinds.set(offset, kind),
                    Err(reason) => {
                        kinds.keep(offset);
                        return (first + offset, reason);
                    }
                }
                if !self.applies(scanner, span.end) || scanner.core.state.start() != span.start {
                    kinds.keep(offset + 1);
                    return (first + offset, Break::Moved);
                }
            }
            first += chunk.len();
        }
        (first, Break::None)
    }
}

/// Runs an action that is not plain on the token at `span`.
#[inline(always)]
fn act<'s, T: Lexer<'s>>(
    action: u16,
    span: Range<usize>,
    scanner: &mut Scanner<'s, T>,
) -> Result<Result<T, T::Error>, Break> {
    if action == USE_TABLES {
        return Err(Break::Unknown);
    }
    scanner
        .act_on(Found { action, span })
        .break_value()
        .flatten()
        .ok_or(Break::Skipped)
}

/// Why a run of guesses was broken off.
enum Break {
    /// It was not: the guesses ran out.
    None,
    Unknown,
    /// The token's kind is pushed, but its span or the mode has changed.
    Moved,
    Skipped,
}
