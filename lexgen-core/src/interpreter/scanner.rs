//! From one token to the next: modes, skips and errors.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use super::program::{AnyMachine, Program};
use super::search::{Found, Search};
use super::simulation::Simulation;
use crate::anchors::Place;
use crate::dfa::TokenDfa;
use crate::grammar::{BYTE_ORDER_MARK, Encoding};
use crate::id::{ModeId, RuleId};

/// Why a stretch of the input yielded no token. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches the text.
    UnexpectedText,
    /// The input ended inside a token.
    UnexpectedEnd,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedText => "unexpected text",
            Self::UnexpectedEnd => "unexpected end of input",
        })
    }
}

impl std::error::Error for LexError {}

/// The tokens of one input: for each, its rule or an error, and its span in bytes.
///
/// [`Lexer::scan`](crate::Lexer::scan) returns it.
pub struct Scanner<'a> {
    program: &'a Program,
    search: AnySearch<'a>,
    input: &'a [u8],
    /// Where the text starts: after a byte-order mark.
    origin: usize,
    position: usize,
    mode: ModeId,
}

enum AnySearch<'a> {
    Dfa(Search<'a, &'a TokenDfa>),
    Nfa(Search<'a, Simulation<'a>>),
}

impl<'a> Scanner<'a> {
    pub(super) fn new(program: &'a Program, input: &'a [u8]) -> Self {
        let has_mark = !program.keeps_bom && input.starts_with(BYTE_ORDER_MARK);
        let origin = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let search = match &program.machine {
            AnyMachine::Dfa(dfa) => AnySearch::Dfa(Search::new(dfa, program.layout, input)),
            AnyMachine::Nfa(nfa) => {
                AnySearch::Nfa(Search::new(Simulation::new(nfa), program.layout, input))
            }
        };
        Self {
            program,
            search,
            input,
            origin,
            position: origin,
            mode: ModeId::new(0),
        }
    }

    /// The mode in which the next token is looked for. At first it is mode 0.
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    /// Changes the mode. In one that no rule names, every character is an error.
    pub fn set_mode(&mut self, mode: ModeId) {
        self.mode = mode;
    }

    pub(super) fn steps(&self) -> usize {
        match &self.search {
            AnySearch::Dfa(search) => search.steps,
            AnySearch::Nfa(search) => search.steps,
        }
    }

    /// The next token, even if it is one to skip.
    pub(crate) fn next_match(&mut self) -> Option<<Self as Iterator>::Item> {
        let start = self.position;
        if start == self.input.len() {
            return None;
        }
        let (token, end) = match self.find() {
            Found::Match { rule, end } => (Ok(rule), end),
            Found::Mismatch { stop } => (Err(LexError::UnexpectedText), self.error_end(stop)),
            Found::CutShort => (Err(LexError::UnexpectedEnd), self.input.len()),
        };
        self.position = end;
        Some((token, start..end))
    }

    fn find(&mut self) -> Found {
        let (layout, start) = (self.program.layout, self.position);
        if self.mode.index() >= layout.modes {
            return Found::Mismatch { stop: start };
        }
        let place = Place::after(&self.input[self.origin..start]);
        let entry = layout.token(self.mode, place);
        match &mut self.search {
            AnySearch::Dfa(search) => search.longest_match(entry, start),
            AnySearch::Nfa(search) => search.longest_match(entry, start),
        }
    }

    /// An error covers the whole characters before `stop`, and at least one.
    fn error_end(&self, stop: usize) -> usize {
        let starts_character = |&offset: &usize| {
            self.program.encoding == Encoding::Bytes
                || self
                    .input
                    .get(offset)
                    .is_none_or(|byte| byte & 0xC0 != 0x80)
        };
        let least = self.position + 1;
        let mut ends = (least..=stop).rev().chain(least..self.input.len());
        ends.find(starts_character).unwrap_or(self.input.len())
    }
}

impl Iterator for Scanner<'_> {
    type Item = (Result<RuleId, LexError>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.next_match()? {
                (Ok(rule), _) if self.program.skips[rule.index()] => {}
                token => return Some(token),
            }
        }
    }
}

impl FusedIterator for Scanner<'_> {}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("position", &self.position)
            .field("mode", &self.mode)
            .finish_non_exhaustive()
    }
}
