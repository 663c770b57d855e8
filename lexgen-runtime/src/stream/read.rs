//! A stream that reads its own input.

use std::io::{ErrorKind, Read};

use super::buffer::Buffer;
use super::definition::{SlowPath, Stream};
use super::driver::Step;
use super::error::StreamError;
use super::lexeme::WithLexeme;
use super::owner::StateOf;
use super::streamable::{Item, Streamable};

/// These need the feature `std`.
impl<T: Streamable, R: Read> Stream<T, R> {
    /// Takes the next token, or `None` at the end of the input. Its fields may borrow from the
    /// buffer. The reader is called only while no token is certain.
    ///
    /// # Errors
    ///
    /// See [`StreamError`]. Lexical errors are not among them: they come as tokens do.
    #[inline]
    #[expect(clippy::should_implement_trait, reason = "an iterator cannot lend")]
    pub fn next(&mut self) -> Result<Option<Item<'_, T>>, StreamError> {
        Ok(self.pull()?.map(|(token, _)| token))
    }

    /// Like `next`, with the token's text and place beside it.
    ///
    /// # Errors
    ///
    /// See [`StreamError`].
    #[inline]
    pub fn next_lexeme(&mut self) -> Result<Option<WithLexeme<'_, T>>, StreamError> {
        self.pull()
    }

    /// The reader.
    pub fn reader(&self) -> &R {
        &self.slow.input
    }

    /// The reader. Whatever is read from it directly, the stream does not see.
    pub fn reader_mut(&mut self) -> &mut R {
        &mut self.slow.input
    }

    /// Gives the reader back. To lose nothing, take [`unread`](Self::unread) first.
    pub fn into_reader(self) -> R {
        self.slow.input
    }

    #[inline(always)]
    fn pull(&mut self) -> Result<Option<WithLexeme<'_, T>>, StreamError> {
        Ok(match self.step(read_more::<T, R>)? {
            Step::Token(token) => Some(token),
            Step::NeedsInput | Step::Finished => None,
        })
    }
}

/// Reads until the scanner has something new to look at.
fn read_more<T: Streamable, R: Read>(
    slow: &mut SlowPath<R>,
    buffer: &mut Buffer<T::StreamSource>,
    state: &mut StateOf<T>,
) -> Result<bool, StreamError> {
    while !slow.refill.show(buffer, state, &mut slow.task)? {
        slow.refill.compact(buffer, state, &mut slow.task);
        match buffer.read(&mut slow.input) {
            Err(error) if error.kind() != ErrorKind::Interrupted => {
                return Err(StreamError::Io(error));
            }
            _ => {}
        }
    }
    Ok(true)
}
