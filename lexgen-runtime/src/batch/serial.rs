//! Filling `Tokens` with the `match` code, one token at a time.

use core::ops::ControlFlow::{self, Break};

use super::Tokens;
use super::room::Room;
use crate::scanner::Found;
use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Pushes tokens until the scanner has reached `offset`, and at least one.
    #[inline(never)]
    pub(super) fn push_until(&mut self, offset: usize, tokens: &mut Tokens<T>) {
        loop {
            let room = Room::new(
                tokens,
                self.core.state.window.base,
                self.core.state.end()..offset,
            );
            let Some(kind) = self.fill(room) else { return };
            tokens.push(kind, self.span());
            if self.core.state.end() >= offset {
                return;
            }
        }
    }

    /// Returns the first token that `room` does not take.
    #[inline(always)]
    fn fill(&mut self, mut room: Room<T>) -> Option<Result<T, T::Error>> {
        let mut position = self.core.state.end();
        loop {
            let Found { action, span } = self.core.scan(self.core.fast_input, position);
            // A plain token runs no code that could look at the scanner, so that need not be told.
            if let Some(token) = self
                .plain(action, span.clone())
                .filter(|_| room.reaches(span.end))
            {
                position = span.end;
                match room.push(Ok(token), span.clone()) {
                    Ok(()) => continue,
                    Err(kind) => {
                        self.core.state.set_token(span.clone());
                        return Some(kind);
                    }
                }
            }
            self.core.state.set_token(span.clone());
            if let Break(item) = self.conclude(action) {
                let span = self.core.state.token();
                if !room.covers(&span) {
                    return item;
                }
                if let Err(kind) = room.push(item?, span) {
                    return Some(kind);
                }
            }
            position = self.core.state.end();
            room.close_if_behind(position);
        }
    }

    /// Does what the `match` code's `action` says. Breaks with the iterator's item, if there is one.
    #[inline(always)]
    fn conclude(&mut self, action: u16) -> ControlFlow<Option<Result<T, T::Error>>> {
        let action = self.core.settle(action);
        match self.plain(action, self.core.state.token()) {
            Some(token) => Break(Some(Ok(token))),
            None => self.act(action),
        }
    }
}
