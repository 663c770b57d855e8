//! A stream that reads its own input.

use std::io::{ErrorKind, Read};

use super::buffer::Buffer;
use super::lexeme::WithLexeme;
use super::refill::Refill;
use super::streamable::Item;
use super::task::Task;
use super::{Lexeme, Parts, Step, Stream, StreamError, Streamable};
use crate::Source;
use crate::engine::doomed::Slots;
use crate::scanner::State;

impl<T: Streamable, R: Read> Stream<T, R> {
    /// Takes the next token, or `None` at the end of the input. Its fields may borrow from the
    /// buffer. The reader is called only while no token is certain.
    ///
    /// # Errors
    ///
    /// See [`StreamError`]. Lexical errors are not among them: they come as tokens do.
    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "an iterator cannot lend")]
    pub fn next(&mut self) -> Result<Option<Item<'_, T>>, StreamError> {
        Ok(self.pull()?.map(|(token, _)| token))
    }

    /// Like `next`, with the token's text and place beside it.
    ///
    /// # Errors
    ///
    /// See [`StreamError`].
    #[inline(always)]
    pub fn next_lexeme(&mut self) -> Result<Option<WithLexeme<'_, T>>, StreamError> {
        self.pull()
    }

    /// The reader.
    pub fn reader(&self) -> &R {
        &self.parts.input
    }

    /// The reader. Whatever is read from it directly, the stream does not see.
    pub fn reader_mut(&mut self) -> &mut R {
        &mut self.parts.input
    }

    /// Gives the reader back. To lose nothing, take [`unread`](Self::unread) first.
    pub fn into_reader(self) -> R {
        self.parts.input
    }

    #[inline(always)]
    fn pull(&mut self) -> Result<Option<WithLexeme<'_, T>>, StreamError> {
        let Parts {
            task,
            refill,
            input,
        } = &mut *self.parts;
        let (step, scanner) = self.lender.run(task, |buffer, state, task| {
            read_more(input, refill, buffer, state, task).map(|()| true)
        })?;
        Ok(match step {
            Step::Token(token) => Some((token, Lexeme::new(scanner, &mut refill.lines))),
            Step::NeedsInput | Step::Finished => None,
        })
    }
}

/// Reads until the scanner has something new to look at.
#[cold]
#[inline(never)]
fn read_more<S: Source + ?Sized, M, D: Slots>(
    reader: &mut dyn Read,
    refill: &mut Refill,
    buffer: &mut Buffer<S>,
    state: &mut State<M, D>,
    task: &mut Task,
) -> Result<(), StreamError> {
    while !refill.show(buffer, state, task)? {
        refill.compact(buffer, state, task);
        match buffer.read(reader) {
            Err(error) if error.kind() != ErrorKind::Interrupted => {
                return Err(StreamError::Io(error));
            }
            _ => {}
        }
    }
    Ok(())
}
