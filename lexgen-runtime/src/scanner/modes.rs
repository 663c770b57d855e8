//! Modes and their stack.

use crate::callback::Outcome;
use crate::{LexError, Lexer, Scanner};

/// A lexer with `#[lexer(modes(...))]`. The derive implements it; generic code uses it as a bound.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no modes",
    note = "declare them with `#[lexer(modes(A, B))]`"
)]
pub trait Modal {
    /// The generated enum of modes: `TokenMode` for `Token`.
    type Mode;

    /// The position of `mode` in that enum.
    #[doc(hidden)]
    fn __number(mode: Self::Mode) -> u8;

    /// The mode at a position.
    #[doc(hidden)]
    fn __mode(number: u8) -> Self::Mode;
}

/// A change of mode, by number.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// Remembers the current mode and enters this one.
    Push(u8),
    /// Returns to the mode remembered last.
    Pop,
    /// Replaces the current mode.
    Switch(u8),
}

/// Where a scanner keeps its modes.
pub trait Modes: Copy + Send + Sync + 'static {
    /// Whether there can be more than one.
    const CAN_CHANGE: bool;
    const INITIAL: Self;

    fn current(&self) -> u8;
    fn depth(&self) -> usize;
    fn change(&mut self, change: ModeChange) -> Result<(), LexError>;
}

/// The modes of a lexer that declares none. It takes no room and no time.
#[derive(Clone, Copy)]
pub struct NoModes;

impl Modes for NoModes {
    const CAN_CHANGE: bool = false;
    const INITIAL: Self = Self;

    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    fn change(&mut self, _: ModeChange) -> Result<(), LexError> {
        Ok(())
    }
}

/// The current mode and up to 255 below it, with no heap.
#[derive(Clone, Copy)]
pub struct ModeStack {
    current: u8,
    depth: u8,
    below: [u8; u8::MAX as usize],
}

impl Modes for ModeStack {
    const CAN_CHANGE: bool = true;
    const INITIAL: Self = Self {
        current: 0,
        depth: 0,
        below: [0; _],
    };

    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.current = match change {
            ModeChange::Push(mode) => {
                *self
                    .below
                    .get_mut(usize::from(self.depth))
                    .ok_or(LexError::ModeOverflow)? = self.current;
                self.depth += 1;
                mode
            }
            ModeChange::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(LexError::ModeUnderflow)?;
                self.below[usize::from(self.depth)]
            }
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }
}

/// For an enum `Token` with `#[lexer(modes(...))]`, `T::Mode` is the generated enum `TokenMode`.
impl<'s, T: Lexer<'s> + Modal> Scanner<'s, T> {
    /// The mode in which the next token is lexed.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__mode(self.state.modes.current())
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.state.modes.depth()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        // Only pushing and popping can fail.
        let _ = self
            .state
            .modes
            .change(ModeChange::Switch(T::__number(mode)));
    }

    /// Remembers the current mode and enters `mode`.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeOverflow`] if 255 modes are pushed already. Nothing has changed then.
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) -> Result<(), LexError> {
        self.state.modes.change(ModeChange::Push(T::__number(mode)))
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeUnderflow`] if nothing is pushed. Nothing has changed then.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.state.modes.change(ModeChange::Pop)
    }
}

/// The position of the current mode.
#[inline]
pub fn mode_number<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.state.modes.current()
}

/// Makes a rule's change of mode, once its callback has had its last word.
#[inline]
pub fn change_mode<'s, T: Lexer<'s>>(
    outcome: Outcome<T, T::Error>,
    change: ModeChange,
    scanner: &mut Scanner<'s, T>,
) -> Outcome<T, T::Error> {
    if scanner.state.progress.is_pending() {
        return outcome;
    }
    scanner
        .state
        .modes
        .change(change)
        .map_or_else(Outcome::Fault, |()| outcome)
}
