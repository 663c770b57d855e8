//! Filling `Tokens` with the `match` code, one token at a time.
//!
//! This is the iterator's loop, except that a plain token is stored without telling the scanner.

use core::ops::ControlFlow::Break;

use super::appender::Appender;
use super::tokens::Tokens;
use crate::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Pushes tokens until the scanner has reached `offset`, and at least one: 0 asks for just one.
    #[inline(never)]
    pub(super) fn push_until(&mut self, offset: usize, tokens: &mut Tokens<T>) {
        loop {
            let appender = Appender::new(
                tokens,
                self.core.state.window.base,
                self.core.state.end()..offset,
            );
            let Some(kind) = self.fill(appender) else {
                return;
            };
            tokens.push(kind, self.span());
            if self.core.state.end() >= offset {
                return;
            }
        }
    }

    /// Returns the first token that `appender` does not take.
    #[inline(always)]
    fn fill(&mut self, mut appender: Appender<T>) -> Option<Result<T, T::Error>> {
        let mut position = self.core.state.end();
        loop {
            let found = self.core.find_from(position);
            // A plain token runs no code that could look at the scanner, so that need not be told.
            if let Some(token) = self.plain(found.action, found.span.clone()) {
                position = found.span.end;
                let refused = if appender.reaches(position) {
                    appender.push(Ok(token), found.span.clone()).err()
                } else {
                    Some(Ok(token))
                };
                if refused.is_some() {
                    self.core.state.set_token(found.span);
                    return refused;
                }
                continue;
            }
            let flow = self.act_on(found);
            // Read after the stores below, it would have to come from memory.
            position = self.core.state.end();
            if let Break(item) = flow {
                let span = self.core.state.token();
                if !appender.covers(&span) {
                    return item;
                }
                if let Err(kind) = appender.push(item?, span) {
                    return Some(kind);
                }
            }
            appender.close_if_behind(position);
        }
    }
}
