//! Stopping an action that reads on where a stream's text runs out, and going on from there.

use super::finder::Core;
use super::mode_stack::Modes;
use super::outcome::Outcome;
use super::read_on::{Key, Progress, ReadOn};
use crate::Lexer;

impl<'s, T: Lexer<'s, ReadOn = ReadOn<D, R>>, const D: usize, const R: usize> Core<'s, T> {
    /// How far an earlier run of `action` on the current token got.
    #[inline(always)]
    pub(super) fn resume_reading_on(&mut self, action: u16) -> Option<Progress> {
        if !self.is_streamed() {
            return None;
        }
        self.read_on
            .resume(self.key(action), self.state.window.base)
    }

    /// Must come before the token is extended.
    #[inline(always)]
    pub(super) fn note_reading_on(&mut self, action: u16, progress: Progress) {
        if self.is_streamed() {
            self.read_on.note(self.key(action), progress);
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
