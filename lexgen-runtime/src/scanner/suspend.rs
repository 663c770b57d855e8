//! Suspending `until` and `fallback` where a stream's text runs out, and resuming them there.

use super::extension::{Extension, Key, Progress};
use super::finder::Core;
use super::mode_stack::Modes;
use super::outcome::Outcome;
use crate::Lexer;

impl<'s, T: Lexer<'s, Extension = Extension<D, R>>, const D: usize, const R: usize> Core<'s, T> {
    /// How far an earlier run of `action` on the current token got.
    #[inline(always)]
    pub(super) fn resume_extension(&mut self, action: u16) -> Option<Progress> {
        if !self.is_streamed() {
            return None;
        }
        self.extension
            .resume(self.key(action), self.state.window.base)
    }

    /// Must come before the token's end is moved, because its span is part of the key.
    #[inline(always)]
    pub(super) fn save_extension(&mut self, action: u16, progress: Progress) {
        if self.is_streamed() {
            self.extension.save(self.key(action), progress);
        }
    }

    /// Makes a stream run the action again when it has more text. Any other scanner whose input is
    /// not complete can get no more, and stops before the token.
    #[inline]
    pub(super) fn wait_for_input(&mut self) -> Outcome<T, T::Error> {
        if self.is_streamed() {
            self.set_waiting(true);
            return Outcome::Skip;
        }
        self.state.move_to(self.state.start());
        self.state.finished = true;
        Outcome::Finished
    }

    #[inline(always)]
    fn key(&self, action: u16) -> Key {
        Key::new(action, self.state.modes.current(), self.state.span())
    }
}
