//! The state machine that finds logical lines and blocks.

use core::mem;
use core::ops::Range;

use super::levels::{Change, Level, Levels};
use super::{IndentError, Layout, Role};

pub(super) type Item<T, E> = (Result<T, IndentError<E>>, Range<usize>);

/// The logic of [`Indented`](super::Indented), for tokens whose source is not in memory.
///
/// [`push`](Self::push) each token, then [`pop`](Self::pop) until that returns `None`.
/// It cannot see skipped text, so the lexer must yield indentation as [`Role::Space`] tokens.
#[derive(Clone, Debug)]
pub struct Indenter<T, E> {
    levels: Levels,
    open_brackets: usize,
    /// Whether the logical line has had a token other than comments.
    has_code: bool,
    /// The indentation of the line, once its start has been seen.
    margin: Option<Range<usize>>,
    level: Level,
    ready: Ready<T, E>,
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
            margin: None,
            level: Level::default(),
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
        let role = token.as_ref().map_or(Role::Code, T::role);
        match role {
            Role::Space => return self.measure(span.start, text),
            Role::LineBreak => return self.break_line(span),
            Role::Comment => self.measure(span.start, b""),
            Role::End => self.finish(span.start),
            Role::Code | Role::Open | Role::Close => self.start_code(span.start),
        }
        match role {
            Role::Open => self.open_brackets += 1,
            Role::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.ready.token = Some((token.map_err(IndentError::Lex), span));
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
        self.break_line(end..end);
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

    /// Adds the blanks that start `text` to the indentation, if nothing else came before them.
    pub(super) fn measure(&mut self, offset: usize, text: &[u8]) {
        let margin = self.margin.get_or_insert(offset..offset);
        if self.has_code || margin.end != offset {
            return;
        }
        for &byte in text {
            let Some(level) = self.level.after(byte) else {
                break;
            };
            self.level = level;
            margin.end += 1;
        }
    }

    fn break_line(&mut self, span: Range<usize>) {
        if self.open_brackets == 0 {
            self.ready.newline = mem::take(&mut self.has_code).then_some(span);
            self.margin = None;
            self.level = Level::default();
        }
    }

    fn start_code(&mut self, offset: usize) {
        if !mem::replace(&mut self.has_code, true) {
            self.ready.change = self.levels.enter(self.level);
            // After a comment, the indentation lies behind a token that has been handed out.
            let margin = self.margin.take().filter(|margin| margin.end == offset);
            self.ready.margin = margin.unwrap_or(offset..offset);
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
