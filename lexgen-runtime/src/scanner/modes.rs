//! Reading and changing a scanner's mode by its name.

use super::definition::Scanner;
use super::mode_stack::{ModeChange, Modes};
use super::outcome::Outcome;
use crate::{LexError, Lexer};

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

/// For an enum `Token` with `#[lexer(modes(...))]`, `T::Mode` is the generated enum `TokenMode`.
impl<'s, T: Lexer<'s> + Modal> Scanner<'s, T> {
    /// The mode in which the next token is lexed.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        T::__mode(self.core.state.modes.current())
    }

    /// How many modes are pushed.
    #[inline]
    pub fn mode_depth(&self) -> usize {
        self.core.state.modes.depth()
    }

    /// Replaces the current mode.
    #[inline]
    pub fn switch_mode(&mut self, mode: T::Mode) {
        // Only pushing and popping can fail.
        let _ = self
            .core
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
        self.core
            .state
            .modes
            .change(ModeChange::Push(T::__number(mode)))
    }

    /// Returns to the mode remembered last.
    ///
    /// # Errors
    ///
    /// [`LexError::ModeUnderflow`] if nothing is pushed. Nothing has changed then.
    #[inline]
    pub fn pop_mode(&mut self) -> Result<(), LexError> {
        self.core.state.modes.change(ModeChange::Pop)
    }
}

/// The position of the current mode.
#[inline]
pub fn mode_number<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.core.state.modes.current()
}

/// Makes a rule's change of mode, once its callback has had its last word.
#[inline]
pub fn change_mode<'s, T: Lexer<'s>>(
    outcome: Outcome<T, T::Error>,
    change: ModeChange,
    scanner: &mut Scanner<'s, T>,
) -> Outcome<T, T::Error> {
    if scanner.core.is_waiting() {
        return outcome;
    }
    scanner
        .core
        .state
        .modes
        .change(change)
        .map_or_else(Outcome::Fault, |()| outcome)
}
