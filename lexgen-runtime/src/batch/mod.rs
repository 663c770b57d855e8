//! Tokenizing a whole input: `marker` marks the token boundaries of a block, `extract` lists them,
//! and `replay` makes tokens of them. Where `pacing` finds that this does not pay, `serial` runs.

mod chunk;
mod extract;
#[cfg(feature = "rayon")]
mod guess;
mod marker;
mod pacing;
mod pack;
#[cfg(feature = "rayon")]
mod parallel;
mod replay;
mod room;
mod serial;
mod spans;
mod tokenizer;
mod tokens;
mod walk;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod wide;

pub use pack::InstructionSet;
#[cfg(feature = "rayon")]
pub use parallel::par_tokenize_tuned;
pub use tokens::{Tokens, TokensIntoIter, TokensIter};

use crate::{Lexer, Scanner};
use marker::MIN_BLOCK;
use tokenizer::Tokenizer;

/// What tests and benchmarks can force.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tuning {
    /// In place of the best.
    pub instruction_set: Option<InstructionSet>,
    /// Lanes of this length, from 1 to 1016, whether they pay or not.
    pub lane_length: Option<usize>,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Lexes the rest of the source into an array. The tokens, errors, callbacks and extras are
    /// exactly the iterator's. On source code of a few kilobytes or more it is usually faster.
    ///
    /// ```
    /// use lexgen_runtime::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " +")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let tokens = Token::lexer("one two").tokenize();
    /// assert_eq!(tokens.len(), 2);
    /// assert_eq!(tokens.get(1), Some((&Ok(Token::Word), 4..7)));
    /// ```
    pub fn tokenize(&mut self) -> Tokens<T> {
        let mut tokens = Tokens::new();
        self.tokenize_into(&mut tokens);
        tokens
    }

    /// Like [`tokenize`](Self::tokenize), but appends to `tokens`, whose storage is reused.
    ///
    /// If a callback panics, `tokens` stays valid, but may lack the last tokens before that one.
    #[inline]
    pub fn tokenize_into(&mut self, tokens: &mut Tokens<T>) {
        tokenize_tuned(self, tokens, Tuning::default());
    }
}

/// `Scanner::tokenize_into`, with some choices forced.
#[inline]
pub fn tokenize_tuned<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
) {
    scanner
        .core
        .require_whole_input("taking tokens inside a callback");
    tokens.kinds.truncate(tokens.len());
    let is_long = scanner.core.bytes().len() - scanner.core.state.end() > MIN_BLOCK
        || tuning.lane_length.is_some();
    if is_long && !T::LANES.tables.is_empty() {
        push_with_lanes(scanner, tokens, tuning);
    } else {
        scanner.push_until(usize::MAX, tokens);
    }
}

/// Keeps the large frame of a `Tokenizer` away from short inputs.
#[inline(never)]
fn push_with_lanes<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    tokens: &mut Tokens<T>,
    tuning: Tuning,
) {
    Tokenizer::new(tuning).push_until(usize::MAX, scanner, tokens);
}
