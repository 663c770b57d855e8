//! The stack of modes as a value, so that lexing can go on in another source.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::definition::Scanner;
use super::mode_stack::{ModeStack, Modes};
use super::modes::Modal;
use crate::Lexer;

/// The current mode and those pushed below it. `M` is the enum of modes, such as `TokenMode`.
///
/// It holds no position and borrows nothing, so an editor can keep one for each line. The default is
/// the state of a new scanner.
pub struct ModeState<M> {
    stack: ModeStack,
    modes: PhantomData<fn() -> M>,
}

impl<'s, T: Lexer<'s> + Modal> Scanner<'s, T> {
    /// The modes in which the next token is lexed.
    #[inline]
    pub fn mode_state(&self) -> ModeState<T::Mode> {
        ModeState {
            stack: self.core.state.modes.to_stack(),
            modes: PhantomData,
        }
    }

    /// Goes on with the modes of another scanner, such as that of the line before.
    #[inline]
    #[must_use]
    pub fn with_mode_state(mut self, state: ModeState<T::Mode>) -> Self {
        self.core.state.modes = T::Modes::from_stack(state.stack);
        self
    }
}

impl<M> Default for ModeState<M> {
    fn default() -> Self {
        Self {
            stack: ModeStack::INITIAL,
            modes: PhantomData,
        }
    }
}

impl<M> Copy for ModeState<M> {}

impl<M> Clone for ModeState<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> PartialEq for ModeState<M> {
    fn eq(&self, other: &Self) -> bool {
        self.stack.pushed_and_current() == other.stack.pushed_and_current()
    }
}

impl<M> Eq for ModeState<M> {}

impl<M> Hash for ModeState<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stack.pushed_and_current().hash(state);
    }
}

/// Shows the modes by their positions in `modes(...)`, the current one last.
impl<M> fmt::Debug for ModeState<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (pushed, current) = self.stack.pushed_and_current();
        f.write_str("ModeState")?;
        f.debug_list().entries(pushed).entry(&current).finish()
    }
}
