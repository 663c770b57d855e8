//! A stream that reads its own input.

use std::io::{ErrorKind, Read};

use super::lender::Lender;
use super::lexeme::WithLexeme;
use super::refill::Refill;
use super::streamable::Item;
use super::task::Task;
use super::{Lexeme, Step, Stream, StreamError, Streamable};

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
        &self.input
    }

    /// The reader. Whatever is read from it directly, the stream does not see.
    pub fn reader_mut(&mut self) -> &mut R {
        &mut self.input
    }

    /// Gives the reader back. To lose nothing, take [`unread`](Self::unread) first.
    pub fn into_reader(self) -> R {
        self.input
    }

    #[inline(always)]
    fn pull(&mut self) -> Result<Option<WithLexeme<'_, T>>, StreamError> {
        let (refill, reader) = (&mut self.refill, &mut self.input);
        let (step, scanner) = self.lender.run(&mut self.task, |lender, task| {
            read_more(reader, refill, lender, task).map(|()| true)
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
fn read_more<T: Streamable>(
    reader: &mut dyn Read,
    refill: &mut Refill,
    lender: &mut Lender<T>,
    task: &mut Task,
) -> Result<(), StreamError> {
    while !refill.show(lender, task)? {
        refill.compact(lender, task);
        match lender.edit(|buffer, _| buffer.read(reader)) {
            Err(error) if error.kind() != ErrorKind::Interrupted => {
                return Err(StreamError::Io(error));
            }
            _ => {}
        }
    }
    Ok(())
}
