//! The stream as users see it, whatever brings its input.

use alloc::boxed::Box;
use core::fmt;
use core::ops::Range;

use super::fast_path::FastPath;
use super::refill::Refill;
use super::streamable::Streamable;
use super::task::Task;
use crate::scanner::mode_stack::{ModeChange, Modes};
use crate::scanner::{Lexable, Modal};
use crate::source::text;
use crate::{ColumnUnit, LexError, Position};

/// The input of a [`Stream`] that is [fed](Stream::feed) by its caller.
#[derive(Debug)]
#[non_exhaustive]
pub struct Push;

/// The tokens of an input that is never in memory as a whole.
///
/// [`Lexer::reader`](crate::Lexer::reader) makes one whose input `I` is a `std::io::Read`, and
/// [`Lexer::stream`](crate::Lexer::stream) one that is [fed](Self::feed) chunks. Either yields the
/// tokens, errors and spans of the in-memory iterator, however the input is cut.
///
/// ```
/// use lexgen_runtime::{Lexer, Step};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut tokens = Token::stream();
/// tokens.feed("one tw");
/// assert_eq!(tokens.next()?, Step::Token(Ok(Token::Word("one"))));
/// assert_eq!(tokens.next()?, Step::NeedsInput);
/// tokens.feed("o");
/// tokens.finish();
/// assert_eq!(tokens.next()?, Step::Token(Ok(Token::Word("two"))));
/// assert_eq!(tokens.span(), 4..7);
/// assert_eq!(tokens.next()?, Step::Finished);
/// # Ok::<(), lexgen_runtime::StreamError>(())
/// ```
pub struct Stream<T: Streamable, I = Push> {
    pub(super) fast: FastPath<T>,
    pub(super) slow: Box<SlowPath<I>>,
}

/// What a stream needs only when the text at hand runs out.
pub(super) struct SlowPath<I> {
    pub(super) task: Task,
    pub(super) refill: Refill,
    #[cfg_attr(
        not(feature = "std"),
        expect(dead_code, reason = "only readers are used")
    )]
    pub(super) input: I,
}

impl<T: Streamable, I> Stream<T, I> {
    #[inline(always)]
    pub(crate) fn new(input: I, extras: T::StreamExtras) -> Self {
        Self {
            fast: FastPath::new(extras),
            slow: Box::new(SlowPath {
                task: if T::Token::<'_>::KEEPS_BOM {
                    Task::Next
                } else {
                    Task::Start
                },
                refill: Refill::new(),
                input,
            }),
        }
    }

    /// The byte offsets of the current token in the whole input.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        let (base, token) = (
            self.fast.scanner().core.state.window.base,
            self.fast.token(),
        );
        base + token.start..base + token.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &T::StreamSource {
        text(self.fast.scanner().core.source, self.fast.token())
    }

    /// The line and column at which the current token starts.
    #[inline]
    pub fn position(&mut self) -> Position {
        self.fast.lexeme(&mut self.slow.refill.lines).position()
    }

    /// The bytes after the current token that the stream has taken in already, as they arrived.
    #[inline]
    pub fn unread(&self) -> &[u8] {
        &self.fast.owner().buffer().original()[self.fast.token().end..]
    }

    /// Takes the last `n` bytes off the current token, to be lexed again.
    ///
    /// # Panics
    ///
    /// If nothing would be left of the token, or if it would end inside a character. Nothing has
    /// changed then. While the stream waits for input, it has no current token.
    #[inline]
    #[track_caller]
    pub fn give_back(&mut self, n: usize) {
        self.fast
            .with_owner(|owner| owner.scanner_mut().give_back(n));
    }

    /// The user state of `#[lexer(extras = T)]`.
    #[inline]
    pub fn extras(&self) -> &T::StreamExtras {
        &self.fast.scanner().extras
    }

    /// The user state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::StreamExtras {
        self.fast.extras_mut()
    }

    /// Sets how many bytes a token or a skip may take, with the lookahead that decides where it
    /// ends. A longer one is [`TooLong`](crate::StreamError::TooLong). The default is 64 MiB, and the least is 4.
    ///
    /// A lower limit does not apply to text that the lexer has been shown already.
    #[inline]
    pub fn set_limit(&mut self, bytes: usize) {
        self.slow.refill.set_limit(bytes);
    }

    /// Sets what a column counts. The default is characters.
    ///
    /// # Panics
    ///
    /// If lexing has moved past the start of the input.
    #[track_caller]
    #[inline]
    pub fn set_column_unit(&mut self, unit: ColumnUnit) {
        assert!(
            self.span().end == 0,
            "set the column unit before taking tokens"
        );
        self.slow.refill.set_column_unit(unit);
    }
}

/// Modes work as on a [`Scanner`](crate::Scanner). A change applies from the next token on, even if
/// part of that has arrived.
impl<T: Streamable + Modal, I> Stream<T, I> {
    /// The mode in which the next token is lexed.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__mode(self.fast.scanner().core.state.modes.current())
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.fast.scanner().core.state.modes.depth()
    }

    /// Replaces the current mode.
    pub fn switch_mode(&mut self, mode: T::Mode) {
        // Only pushing and popping can fail.
        let _ = self.change_mode(ModeChange::Switch(T::__number(mode)));
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeOverflow`] if 255 modes are pushed already. Nothing has changed then.
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.change_mode(ModeChange::Push(T::__number(mode)))
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeUnderflow`] if nothing is pushed. Nothing has changed then.
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.change_mode(ModeChange::Pop)
    }

    fn change_mode(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.fast.with_owner(|owner| {
            let scanner = owner.scanner_mut();
            let before = scanner.core.state.modes.current();
            scanner.core.state.modes.change(change)?;
            if scanner.core.state.modes.current() != before {
                self.slow.task.restart_token(scanner);
            }
            Ok(())
        })
    }
}

impl<T: Streamable<StreamExtras: fmt::Debug>, I> fmt::Debug for Stream<T, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.span())
            .field("extras", self.extras())
            .finish_non_exhaustive()
    }
}

/// How many bytes the stream's automata have read so far, counting each time they read one.
#[cfg(debug_assertions)]
pub fn stream_steps<T: Streamable, I>(stream: &Stream<T, I>) -> usize {
    crate::scanner::driver::steps(stream.fast.scanner())
}
