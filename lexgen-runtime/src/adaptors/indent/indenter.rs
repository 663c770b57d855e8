//! The state machine that finds logical lines and blocks.

use core::mem;
use core::ops::Range;

use super::layout::{IndentError, Layout, Role};
use super::levels::{Change, Level, Levels};
use super::margin::{Margin, is_white};
use crate::hint::opaque;
use crate::simd::{self, RangeTest};

pub(super) type Item<T, E> = (Result<T, IndentError<E>>, Range<usize>);

/// The logic of [`Indented`](crate::Indented), for tokens whose source is not in memory.
///
/// [`push`](Self::push) each token, then [`pop`](Self::pop) until that returns `None`.
/// It cannot see skipped text, so the lexer must yield indentation: as [`Role::Space`] tokens,
/// or as part of its line breaks.
#[derive(Clone, Debug)]
pub struct Indenter<T, E> {
    levels: Levels,
    open_brackets: usize,
    /// Whether the logical line has had a token other than comments.
    has_code: bool,
    margin: Margin,
    /// The end of the last comment between logical lines. An indent must not overlap it.
    comment_end: usize,
    ready: Ready<T, E>,
}

/// What becomes of a token that need not wait in the indenter, as few have to.
pub(super) enum Shortcut {
    Yield,
    Drop,
    /// It ends a logical line, and is yielded as `NEWLINE`.
    Newline,
    /// There is no shortcut.
    Push,
}

/// A role as one bit, of which the optimizer knows nothing. So each question about it is one
/// test, where a `match` would be an indirect jump.
#[derive(Clone, Copy)]
pub(super) struct RoleBit(usize);

impl RoleBit {
    #[inline(always)]
    pub(super) fn of(role: Role) -> Self {
        Self(opaque(1 << role as usize))
    }

    #[inline(always)]
    fn is<const N: usize>(self, roles: [Role; N]) -> bool {
        self.0
            & roles
                .iter()
                .fold(0, |bits, &role| bits | 1 << role as usize)
            != 0
    }
}

/// What one token gave rise to, in the order it is handed out.
#[derive(Clone, Debug)]
struct Ready<T, E> {
    newline: Option<Range<usize>>,
    change: Change<E>,
    /// The indentation that caused `change`. It ends where `token` starts.
    margin: Range<usize>,
    token: Option<Item<T, E>>,
}

impl<T: Layout, E> Indenter<T, E> {
    /// An indenter at the start of the input.
    pub fn new() -> Self {
        Indenter {
            levels: Levels::new(),
            open_brackets: 0,
            has_code: false,
            margin: Margin::default(),
            comment_end: 0,
            ready: Ready {
                newline: None,
                change: Change::NONE,
                margin: 0..0,
                token: None,
            },
        }
    }

    /// Takes the lexer's next token with its span and its text.
    ///
    /// # Panics
    ///
    /// If tokens are waiting to be popped.
    #[track_caller]
    pub fn push(&mut self, token: Result<T, E>, span: Range<usize>, text: &[u8]) {
        self.assert_drained();
        let role = role_of(&token);
        match role {
            Role::Space => return self.pass(span.start, text),
            Role::LineBreak => return self.break_line(span, text),
            Role::Comment => {
                self.pass(span.start, text);
                self.comment_end = span.end;
            }
            Role::End => self.finish(span.start),
            Role::Code | Role::Open | Role::Close => self.start_code(span.start, text),
        }
        self.count_brackets(RoleBit::of(role));
        self.ready.token = Some((token.map_err(IndentError::Lex), span));
    }

    /// Does what `push` and `pop` would for a token inside a logical line, unless it must be pushed.
    #[inline(always)]
    pub(super) fn take_within_line(&mut self, role: RoleBit) -> Shortcut {
        if !self.has_code {
            Shortcut::Push
        } else if !role.is([Role::Space, Role::LineBreak, Role::End]) {
            self.count_brackets(role);
            Shortcut::Yield
        } else if role.is([Role::Space]) || role.is([Role::LineBreak]) && self.open_brackets > 0 {
            Shortcut::Drop
        } else {
            Shortcut::Push
        }
    }

    /// The same for the usual tokens where lines meet: a bare line break, spaces, a comment on
    /// one line, and code that stays in its block. `gap` is the skipped text before the token, which ends at `end`.
    #[inline(always)]
    pub(super) fn take_between_lines(
        &mut self,
        role: RoleBit,
        source: &[u8],
        gap: Range<usize>,
        end: usize,
    ) -> Shortcut {
        let are_spaces = |span: &Range<usize>| {
            simd::run_below::<1, true>(source, span.start, span.end, [RangeTest(b' ', b' ', 0)])
                == span.end
        };
        let text = &source[gap.end..end];
        if role.is([Role::LineBreak]) && self.open_brackets == 0 && text.last() == Some(&b'\n') {
            self.margin = Margin::default();
            if mem::take(&mut self.has_code) {
                Shortcut::Newline
            } else {
                Shortcut::Drop
            }
        } else if role.is([Role::Space])
            && are_spaces(&(gap.start..end))
            && self.margin.start_with_spaces(gap.start..end)
        {
            Shortcut::Drop
        } else if role.is([Role::Code, Role::Open, Role::Close])
            && text.first().is_some_and(|&byte| !is_white(byte))
            && (gap.is_empty() || are_spaces(&gap) && self.margin.start_with_spaces(gap.clone()))
            && self.margin.level == self.levels.current()
        {
            self.has_code = true;
            self.count_brackets(role);
            Shortcut::Yield
        } else if role.is([Role::Comment]) && gap.is_empty() && is_within_line(source, gap.end..end)
        {
            self.margin.end_at(gap.end);
            self.comment_end = end;
            Shortcut::Yield
        } else {
            Shortcut::Push
        }
    }

    #[inline(always)]
    fn count_brackets(&mut self, role: RoleBit) {
        let open = self.open_brackets + usize::from(role.is([Role::Open]));
        self.open_brackets = open.saturating_sub(usize::from(role.is([Role::Close])));
    }

    /// Ends the last line and closes every block, at the offset where the input ends.
    ///
    /// # Panics
    ///
    /// If tokens are waiting to be popped.
    #[track_caller]
    pub fn finish(&mut self, end: usize) {
        self.assert_drained();
        self.open_brackets = 0;
        self.break_line(end..end, b"");
        self.ready.change = self.levels.enter(Level::default());
        self.ready.margin = end..end;
    }

    /// The next token that is ready, with its span.
    pub fn pop(&mut self) -> Option<Item<T, E>> {
        let (change, margin) = (&mut self.ready.change, &self.ready.margin);
        if let Some(span) = self.ready.newline.take() {
            Some((Ok(T::NEWLINE), span))
        } else if let Some(error) = change.error.take() {
            // The span is empty, so that it overlaps neither an indent nor the dedents.
            let at = if change.indent {
                margin.start
            } else {
                margin.end
            };
            Some((Err(error), at..at))
        } else if change.dedents > 0 {
            change.dedents -= 1;
            Some((Ok(T::DEDENT), margin.end..margin.end))
        } else if mem::take(&mut change.indent) {
            Some((Ok(T::INDENT), margin.clone()))
        } else {
            self.ready.token.take()
        }
    }

    /// Whether the next `pop` leaves nothing waiting.
    #[inline]
    pub(super) fn is_last_ready(&self) -> bool {
        let Ready {
            newline,
            change,
            token,
            ..
        } = &self.ready;
        let waiting = [
            newline.is_some(),
            change.error.is_some(),
            change.indent,
            token.is_some(),
        ];
        change.dedents + waiting.map(usize::from).iter().sum::<usize>() <= 1
    }

    /// Passes text at `offset` that holds no code.
    #[inline]
    pub(super) fn pass(&mut self, offset: usize, text: &[u8]) {
        if !self.has_code {
            self.margin.pass(offset, text);
        }
    }

    fn break_line(&mut self, span: Range<usize>, text: &[u8]) {
        if self.open_brackets == 0 {
            let end = self.margin.after_line_break(span.clone(), text);
            self.ready.newline = mem::take(&mut self.has_code).then_some(span.start..end);
        }
    }

    fn start_code(&mut self, offset: usize, text: &[u8]) {
        if !mem::replace(&mut self.has_code, true) {
            let margin = self.margin.before_code(offset, text);
            let is_free = margin.start >= self.comment_end;
            self.ready.margin = if is_free { margin } else { offset..offset };
            self.ready.change = self.levels.enter(self.margin.level);
        }
    }

    #[track_caller]
    fn assert_drained(&self) {
        let Ready { change, .. } = &self.ready;
        assert!(
            self.ready.newline.is_none() && self.ready.token.is_none() && change.dedents == 0,
            "pop every token from the indenter before giving it more"
        );
    }
}

impl<T: Layout, E> Default for Indenter<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

/// A lexical error counts as code.
#[inline(always)]
pub(super) fn role_of<T: Layout, E>(token: &Result<T, E>) -> Role {
    token.as_ref().map_or(Role::Code, T::role)
}

/// Whether the text at `span` starts with no blank and holds no line end.
#[inline(always)]
fn is_within_line(source: &[u8], span: Range<usize>) -> bool {
    let line_ends = [RangeTest(b'\n', b'\n', 0), RangeTest(b'\r', b'\r', 0)];
    source.get(span.start).is_some_and(|&byte| !is_white(byte))
        && simd::run_below::<2, false>(source, span.start, span.end, line_ends) == span.end
}
