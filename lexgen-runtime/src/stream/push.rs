//! A stream without I/O: the caller brings the input.

use super::buffer::Buffer;
use super::definition::{Push, SlowPath, Stream};
use super::driver::Step;
use super::error::StreamError;
use super::lexeme::WithLexeme;
use super::owner::StateOf;
use super::streamable::{Item, Streamable};

impl<T: Streamable> Stream<T, Push> {
    /// Copies the next chunk of the input into the buffer. It may be cut anywhere, even inside a
    /// character. Take the tokens between chunks, or the buffer will hold them all.
    ///
    /// # Panics
    ///
    /// After [`finish`](Self::finish).
    #[track_caller]
    #[inline]
    pub fn feed(&mut self, chunk: impl AsRef<[u8]>) {
        assert!(
            !self.fast.owner().buffer().ended,
            "cannot feed a stream after `finish()`"
        );
        let SlowPath { task, refill, .. } = &mut *self.slow;
        self.fast.edit(|buffer, state| {
            refill.compact(buffer, state, task);
            buffer.append(chunk.as_ref());
        });
    }

    /// Signals the end of the input. The last tokens can be taken after it.
    #[inline]
    pub fn finish(&mut self) {
        self.fast.edit(|buffer, _| buffer.ended = true);
    }

    /// Takes the next token, if it is certain. Its fields may borrow from the buffer.
    ///
    /// # Errors
    ///
    /// See [`StreamError`]. Lexical errors are not among them: they come as tokens do.
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "an iterator cannot lend")]
    pub fn next(&mut self) -> Result<Step<Item<'_, T>>, StreamError> {
        Ok(match self.step(show_more::<T>)? {
            Step::Token((token, _)) => Step::Token(token),
            Step::NeedsInput => Step::NeedsInput,
            Step::Finished => Step::Finished,
        })
    }

    /// Like [`next`](Self::next), with the token's text and place beside it.
    ///
    /// # Errors
    ///
    /// See [`StreamError`].
    #[inline]
    pub fn next_lexeme(&mut self) -> Result<Step<WithLexeme<'_, T>>, StreamError> {
        self.step(show_more::<T>)
    }
}

fn show_more<T: Streamable>(
    slow: &mut SlowPath<Push>,
    buffer: &mut Buffer<T::StreamSource>,
    state: &mut StateOf<T>,
) -> Result<bool, StreamError> {
    slow.refill.show(buffer, state, &mut slow.task)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Lexer;
    use crate::stream::refill::LAST_OFFSET;

    #[derive(Lexer)]
    #[lexer(crate = crate)]
    enum Token {
        #[token("ab")]
        Pair,
    }

    #[test]
    fn offsets_end_in_an_error_before_they_would_wrap() {
        let mut stream = Token::stream();
        let base = LAST_OFFSET - 5;
        stream.fast.edit(|_, state| state.window.base = base);
        stream.slow.refill.lines.offset = base;
        stream.feed("abababab");
        for start in [base, base + 2] {
            assert!(matches!(stream.next(), Ok(Step::Token(Ok(Token::Pair)))));
            assert_eq!(stream.span(), start..start + 2);
        }
        for _ in 0..2 {
            assert!(matches!(stream.next(), Err(StreamError::OffsetOverflow)));
        }
    }
}
