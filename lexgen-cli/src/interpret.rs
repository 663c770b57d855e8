//! Lexes as the derived code would, less its callbacks.
//!
//! The core's interpreter finds the matches. This adds what the enum says beside its patterns: the
//! stack of modes, and the variants for unmatched text and for the end of the input.

use std::ops::Range;

use lexgen_codegen::__private::{Change, Description};
use lexgen_core::__private::{go_back, is_left_open, next_match};
use lexgen_core::{Diagnostics, Lexer, ModeId, Scanner};
use lexgen_runtime::LexError;

/// As in a derived lexer.
const MAX_PUSHED_MODES: usize = 255;

/// The name of a variant, or an error.
type Token<'a> = Result<&'a str, LexError>;

pub fn automaton(lexer: &Description) -> Result<Lexer, Diagnostics> {
    let mut grammar = lexer.grammar.clone();
    if lexer.keeps_bom {
        grammar.keep_bom();
    }
    Lexer::new(&grammar)
}

pub struct Interpreter<'a> {
    lexer: &'a Description,
    scanner: Scanner<'a>,
    pushed: Vec<ModeId>,
    /// The length of the input, until its end has been dealt with.
    end: Option<usize>,
}

impl<'a> Interpreter<'a> {
    pub fn new(lexer: &'a Description, automaton: &'a Lexer, input: &'a [u8]) -> Self {
        Self {
            lexer,
            scanner: automaton.scan(input),
            pushed: Vec::new(),
            end: Some(input.len()),
        }
    }

    fn change_mode(&mut self, change: Change) -> Result<(), LexError> {
        let mode = match change {
            Change::Push(_) if self.pushed.len() == MAX_PUSHED_MODES => {
                return Err(LexError::ModeOverflow);
            }
            Change::Push(mode) => {
                self.pushed.push(self.scanner.mode());
                ModeId::new(mode)
            }
            Change::Pop => self.pushed.pop().ok_or(LexError::ModeUnderflow)?,
            Change::Switch(mode) => ModeId::new(mode),
        };
        self.scanner.set_mode(mode);
        Ok(())
    }

    fn unmatched(&self, error: lexgen_core::LexError) -> Token<'a> {
        let variant = self.lexer.unmatched.as_deref();
        variant
            .filter(|_| !is_left_open(&self.scanner))
            .ok_or(match error {
                lexgen_core::LexError::DelimiterTooLong => LexError::DelimiterTooLong,
                lexgen_core::LexError::UnexpectedEnd => LexError::UnexpectedEnd,
                _ => LexError::UnexpectedText,
            })
    }

    fn at_end(&mut self) -> Option<(Token<'a>, Range<usize>)> {
        let end = self.end.take()?;
        while let Some(&(_, change)) = self
            .lexer
            .otherwise
            .iter()
            .find(|(mode, _)| *mode == self.scanner.mode().index())
            && self.change_mode(change).is_ok()
        {}
        let mode = self.scanner.mode().index();
        let token = match self.lexer.eof.iter().find(|(own, _)| *own == mode) {
            Some((_, variant)) => Ok(variant.as_str()),
            None if self.pushed.is_empty() => return None,
            None => Err(LexError::UnexpectedEnd),
        };
        Some((token, end..end))
    }
}

impl<'a> Iterator for Interpreter<'a> {
    type Item = (Token<'a>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        while let Some((found, span)) = next_match(&mut self.scanner) {
            let effect = match found {
                Ok(rule) => &self.lexer.rules[rule.index()],
                Err(error) => return Some((self.unmatched(error), span)),
            };
            if let Some(Err(error)) = effect.change.map(|change| self.change_mode(change)) {
                return Some((Err(error), span));
            }
            if effect.is_otherwise {
                go_back(&mut self.scanner, span.start);
            }
            if let Some(variant) = &effect.variant {
                return Some((Ok(variant), span));
            }
        }
        self.at_end()
    }
}
