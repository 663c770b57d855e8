//! A stream without I/O: the caller brings the input.

use super::buffer::Buffer;
use super::lexeme::WithLexeme;
use super::owner::StateOf;
use super::streamable::Item;
use super::{Parts, Stream, StreamError, Streamable};

/// The input of a [`Stream`] that is [fed](Stream::feed) by its caller.
#[derive(Debug)]
#[non_exhaustive]
pub struct Push;

/// What a fed stream has to offer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub enum Step<T> {
    /// A token or a lexical error.
    Token(T),
    /// No further token is certain yet. Call [`feed`](Stream::feed) or [`finish`](Stream::finish).
    NeedsInput,
    /// The input has ended, and every token has been taken.
    Finished,
}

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
            !self.front.lender().buffer().ended,
            "cannot feed a stream after `finish()`"
        );
        let Parts { task, refill, .. } = &mut *self.parts;
        self.front.edit(|buffer, state| {
            refill.compact(buffer, state, task);
            buffer.append(chunk.as_ref());
        });
    }

    /// Signals the end of the input. The last tokens can be taken after it.
    #[inline]
    pub fn finish(&mut self) {
        self.front.edit(|buffer, _| buffer.ended = true);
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
    parts: &mut Parts<Push>,
    buffer: &mut Buffer<T::StreamSource>,
    state: &mut StateOf<T>,
) -> Result<bool, StreamError> {
    parts.refill.show(buffer, state, &mut parts.task)
}
