//! Tokenizing a whole input into an array.
//!
//! The iterator is slowed by branches that the processor cannot predict: one or two for each token.
//! A walk of a table has none, but each of its steps waits for the one before. So a *block* of the
//! input is cut into *lanes*, 8 or 64, which are walked side by side. Each lane guesses that a token
//! starts where it does. A wrong guess soon falls in step with the true tokens, and is corrected.
//!
//! | Step | Files | Result |
//! | --- | --- | --- |
//! | Walk | `marker`, `walk`, `wide_walk` | A *mark* at each position where a token ended |
//! | Resynchronize | `resynchronize` | Marks that are right across the lane boundaries |
//! | Extract | `extract` | *Guesses*: an action and a span for each token |
//! | Replay | `replay`, `chunk` | Tokens, with callbacks run in order |
//!
//! `tokenizer` is the loop over blocks. Where `cost_model` finds that lanes do not pay, `serial`
//! runs the `match` code instead. `parallel` has other threads make the guesses.

mod appender;
mod chunk;
mod cost_model;
mod extract;
mod marker;
#[cfg(feature = "rayon")]
mod parallel;
mod replay;
mod resynchronize;
mod serial;
mod spans;
#[cfg(all(test, feature = "std", not(miri)))]
mod tests;
mod tokenizer;
mod tokens;
mod walk;
mod wide_walk;

#[cfg(feature = "rayon")]
pub use parallel::par_tokenize_tuned;
pub use tokenizer::Tuning;
pub use tokens::{Tokens, TokensIntoIter, TokensIter};

use crate::{Lexer, Scanner};
use cost_model::CostModel;
use tokenizer::Tokenizer;
use walk::MIN_BLOCK;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Lexes the rest of the source into an array. The tokens, errors, callbacks and extras are
    /// exactly the iterator's. On source code of a few kilobytes or more it is usually faster.
    ///
    /// It needs the feature `alloc`.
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
    /// It needs the feature `alloc`.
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
    if is_long && !(T::LANES.tables)().is_empty() {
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
    let mut tokenizer = Tokenizer::new(tuning, CostModel::load((T::LANES.costs)()));
    tokenizer.push_until(usize::MAX, scanner, tokens);
    tokenizer.costs.save((T::LANES.costs)());
}
