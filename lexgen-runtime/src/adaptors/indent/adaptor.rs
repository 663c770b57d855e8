//! Runs the indenter over tokens whose source is in memory.

use core::iter::FusedIterator;
use core::ops::Range;

use super::{IndentError, Indenter, Layout};
use crate::source::BYTE_ORDER_MARK;
use crate::text::line_counter::start_of_last_line;
use crate::{Lexer, Scanner, Spanned, Triples};

/// Adds indent, dedent and newline tokens to a lexer's tokens, by the rules of Python.
///
/// The lexer must yield line breaks as tokens, and may skip blanks and comments.
/// A line break that it skips, such as one after a backslash, joins two lines.
/// A tab reaches the next multiple of 8 columns. It needs no heap.
#[derive(Clone, Debug)]
pub struct Indented<'s, I, T, E> {
    source: &'s [u8],
    /// `None` once they have run out.
    tokens: Option<I>,
    /// The end of the last token read.
    offset: Option<usize>,
    indenter: Indenter<T, E>,
}

impl<'s, T: Lexer<'s> + Layout> Scanner<'s, T> {
    /// Adds indent, dedent and newline tokens, and yields each token with its span.
    pub fn indented(self) -> Indented<'s, Spanned<'s, T>, T, T::Error> {
        Indented::new(self.source(), self.spanned())
    }
}

impl<'s, I, T: Layout, E> Indented<'s, I, T, E>
where
    I: Iterator<Item = (Result<T, E>, Range<usize>)>,
{
    /// Adapts the tokens of `source`, as `spanned()` or `tokenize()` gives them.
    pub fn new(
        source: &'s (impl AsRef<[u8]> + ?Sized),
        tokens: impl IntoIterator<IntoIter = I>,
    ) -> Self {
        Indented {
            source: source.as_ref(),
            tokens: Some(tokens.into_iter()),
            offset: None,
            indenter: Indenter::new(),
        }
    }

    /// Yields `(start, token, end)`, as LALRPOP expects.
    pub fn triples(self) -> Triples<Self> {
        Triples::new(self)
    }

    fn push(&mut self, token: Result<T, E>, span: Range<usize>) {
        let gap_start = self.offset.unwrap_or_else(|| self.line_start(span.start));
        // A callback that rewinds leaves no gap.
        let gap_start = gap_start.min(span.start);
        let gap = &self.source[gap_start..span.start];
        self.indenter.measure(gap_start, gap);
        self.offset = Some(span.end);
        self.indenter.push(token, span.clone(), &self.source[span]);
    }

    /// Where the line of the first token starts, which need not be where the source does.
    fn line_start(&self, offset: usize) -> usize {
        let before = &self.source[..offset];
        match start_of_last_line(before) {
            0 if before.starts_with(BYTE_ORDER_MARK) => BYTE_ORDER_MARK.len(),
            start => start,
        }
    }
}

impl<I, T: Layout, E> Iterator for Indented<'_, I, T, E>
where
    I: Iterator<Item = (Result<T, E>, Range<usize>)>,
{
    type Item = (Result<T, IndentError<E>>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.indenter.pop() {
                return Some(item);
            }
            if let Some((token, span)) = self.tokens.as_mut()?.next() {
                self.push(token, span);
            } else {
                self.tokens = None;
                self.indenter.finish(self.source.len());
            }
        }
    }
}

impl<I, T: Layout, E> FusedIterator for Indented<'_, I, T, E> where
    I: Iterator<Item = (Result<T, E>, Range<usize>)>
{
}
