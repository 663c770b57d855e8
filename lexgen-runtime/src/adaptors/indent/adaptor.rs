//! Runs the indenter over tokens whose source is in memory.

use core::iter::FusedIterator;
use core::ops::Range;

use super::indenter::{Indenter, Item, RoleBit, Shortcut, role_of};
use super::layout::{IndentError, Layout};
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
    tokens: I,
    next: Next,
    /// The end of the last token pushed, which matters only between logical lines.
    offset: Option<usize>,
    indenter: Indenter<T, E>,
}

/// Where the next item comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Next {
    /// The lexer.
    Read,
    /// The indenter, and then the lexer.
    Pop,
    /// The indenter alone, since the lexer has run out.
    PopLast,
}

impl<'s, T: Lexer<'s> + Layout> Scanner<'s, T> {
    /// Adds indent, dedent and newline tokens, and yields each token with its span.
    pub fn indented(self) -> Indented<'s, Spanned<'s, T>, T, T::Error> {
        Indented::new(self.source(), self.spanned())
    }
}

impl<'s, T: Lexer<'s>> Indented<'s, Spanned<'s, T>, T, T::Error> {
    /// The user state. While indents and dedents are yielded, the token after them has been lexed.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.tokens.extras()
    }

    /// The user state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.tokens.extras_mut()
    }
}

impl<'s, T: Lexer<'s>> Triples<Indented<'s, Spanned<'s, T>, T, T::Error>> {
    /// The user state.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        self.tokens.extras()
    }

    /// The user state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        self.tokens.extras_mut()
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
            tokens: tokens.into_iter(),
            next: Next::Read,
            offset: None,
            indenter: Indenter::new(),
        }
    }

    /// Yields `(start, token, end)`, as LALRPOP expects.
    pub fn triples(self) -> Triples<Self> {
        Triples::new(self)
    }

    /// The skipped text before the token at `span`, which is taken to be read from here on.
    #[inline(always)]
    fn gap_before(&mut self, span: &Range<usize>) -> Range<usize> {
        let start = self.offset.replace(span.end);
        let start = start.unwrap_or_else(|| self.line_start(span.start));
        // A callback that rewinds leaves no gap.
        start.min(span.start)..span.start
    }

    /// Gives the indenter a token where lines meet. Returns the next item, if that is known already.
    #[inline(always)]
    fn take_between_lines(
        &mut self,
        token: Result<T, E>,
        span: Range<usize>,
        role: RoleBit,
    ) -> Option<Item<T, E>> {
        let gap = self.gap_before(&span);
        match self
            .indenter
            .take_between_lines(role, self.source, gap.clone(), span.end)
        {
            Shortcut::Yield => return Some((token.map_err(IndentError::Lex), span)),
            Shortcut::Newline => return Some((Ok(T::NEWLINE), span)),
            Shortcut::Drop => {}
            Shortcut::Push => self.push(token, span, gap),
        }
        None
    }

    #[inline(never)]
    fn push(&mut self, token: Result<T, E>, span: Range<usize>, gap: Range<usize>) {
        if !gap.is_empty() {
            self.indenter.pass(gap.start, &self.source[gap]);
        }
        self.indenter.push(token, span.clone(), &self.source[span]);
        self.next = Next::Pop;
    }

    #[inline]
    fn pop(&mut self) -> Option<Item<T, E>> {
        if self.next == Next::Pop && self.indenter.is_last_ready() {
            self.next = Next::Read;
        }
        self.indenter.pop()
    }

    /// Where the line of the first token starts, which need not be where the source does.
    #[cold]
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

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.next != Next::Read {
                let item = self.pop();
                if item.is_some() || self.next == Next::PopLast {
                    return item;
                }
            }
            let Some((token, span)) = self.tokens.next() else {
                self.next = Next::PopLast;
                self.indenter.finish(self.source.len());
                continue;
            };
            let role = RoleBit::of(role_of(&token));
            match self.indenter.take_within_line(role) {
                Shortcut::Yield => return Some((token.map_err(IndentError::Lex), span)),
                Shortcut::Drop => {}
                Shortcut::Newline | Shortcut::Push => {
                    if let Some(item) = self.take_between_lines(token, span, role) {
                        return Some(item);
                    }
                }
            }
        }
    }
}

impl<I, T: Layout, E> FusedIterator for Indented<'_, I, T, E> where
    I: Iterator<Item = (Result<T, E>, Range<usize>)>
{
}
