//! From one token to the next, in a way that can stop where the text at hand does.

use super::Step;
use crate::callback::Outcome;
use crate::engine::action::COLD;
use crate::engine::search::Search;
use crate::source::BYTE_ORDER_MARK;
use crate::{LexError, Lexer, Scanner};

/// What a stream does next. Whenever it waits for input, the scanner's span is empty and lies at
/// the start of the unfinished lexeme.
#[derive(Clone, Copy)]
#[repr(u8)]
pub(super) enum Task {
    /// Find a token with the `match` code.
    Hot,
    /// Find a token with the tables, because failed searches are remembered.
    Cold,
    /// Look for a byte-order mark.
    Start,
    /// Go on with a search.
    Search(Search),
    /// Call a callback that asked for more input again.
    Recall {
        callback: Callback,
        /// The length of its token.
        length: usize,
        /// How much text it had, from the token's start.
        seen: usize,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Callback {
    /// That of an action.
    Rule(u16),
    /// The one that builds errors. The rule's own has run by then, and must not run again.
    Error(LexError),
}

impl Task {
    #[inline(always)]
    pub(super) fn run<'s, T: Lexer<'s>>(
        &mut self,
        scanner: &mut Scanner<'s, T>,
    ) -> Step<Result<T, T::Error>> {
        loop {
            let mut action = COLD;
            if matches!(self, Self::Hot) {
                action = scanner.find_hot_in(scanner.bytes());
            }
            if action == COLD {
                action = match self.find_cold(scanner) {
                    Some(Callback::Rule(action)) => action,
                    Some(Callback::Error(error)) => return self.fail(error, scanner),
                    None => return Step::NeedsInput,
                };
            }
            if let Some(token) = scanner.plain(action, scanner.state.start..scanner.state.end) {
                return Step::Token(Ok(token));
            }
            let outcome = self.call(
                Callback::Rule(action),
                scanner,
                #[inline(always)]
                |scanner| T::__act(action, scanner),
            );
            match outcome {
                Some(Outcome::Token(token)) => return Step::Token(Ok(token)),
                Some(Outcome::Skip) => {}
                Some(Outcome::Error(error)) => return Step::Token(Err(error)),
                Some(Outcome::Fault(error)) => return self.fail(error, scanner),
                Some(Outcome::Finished) => return Step::Finished,
                None => return Step::NeedsInput,
            }
        }
    }

    /// Follows the text when its first `count` bytes are discarded.
    pub(super) fn shift(&mut self, count: usize) {
        if let Self::Search(search) = self {
            search.shift(count);
        }
    }

    /// Forgets what is known of the unfinished lexeme, unless its rule's callback has taken effect.
    pub(super) fn restart_token<'s, T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>) {
        if let Self::Search(_)
        | Self::Recall {
            callback: Callback::Rule(_),
            ..
        } = self
        {
            *self = Self::Cold;
            scanner.state.progress.forget();
        }
    }

    #[inline(always)]
    fn fail<'s, T: Lexer<'s>>(
        &mut self,
        error: LexError,
        scanner: &mut Scanner<'s, T>,
    ) -> Step<Result<T, T::Error>> {
        let build = |scanner: &mut Scanner<'s, T>| scanner.user_error(error);
        self.call(Callback::Error(error), scanner, build)
            .map_or(Step::NeedsInput, |error| Step::Token(Err(error)))
    }

    /// Runs the user's code. If that asks for more input, its result is dropped.
    #[inline(always)]
    fn call<'s, T: Lexer<'s>, R>(
        &mut self,
        callback: Callback,
        scanner: &mut Scanner<'s, T>,
        code: impl FnOnce(&mut Scanner<'s, T>) -> R,
    ) -> Option<R> {
        let end = scanner.state.end;
        if T::HAS_CALLBACKS {
            scanner.state.progress.begin_call();
        }
        let result = code(scanner);
        if T::HAS_CALLBACKS && scanner.state.progress.is_pending() {
            self.suspend(callback, end, scanner);
            return None;
        }
        Some(result)
    }

    #[cold]
    fn suspend<'s, T: Lexer<'s>>(
        &mut self,
        callback: Callback,
        end: usize,
        scanner: &mut Scanner<'s, T>,
    ) {
        let start = scanner.state.start;
        scanner.state.end = start;
        *self = Self::Recall {
            callback,
            length: end - start,
            seen: scanner.bytes().len() - start,
        };
    }

    /// Ends the token and tells what to run on it, unless that takes more input.
    #[cold]
    #[inline(never)]
    fn find_cold<'s, T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Callback> {
        assert!(
            scanner.state.window.streamed,
            "a callback has replaced the scanner of a stream"
        );
        match *self {
            Self::Hot => self.begin(scanner),
            Self::Cold => {
                scanner.state.start = scanner.state.end;
                self.begin(scanner)
            }
            Self::Start => {
                pass_byte_order_mark(scanner)?;
                self.begin(scanner)
            }
            Self::Search(search) => self.search(search, scanner),
            Self::Recall {
                callback,
                length,
                seen,
            } => {
                let start = scanner.state.start;
                if scanner.bytes().len() - start == seen && !scanner.state.window.complete {
                    return None;
                }
                scanner.state.end = start + length;
                *self = Self::between_tokens(scanner);
                Some(callback)
            }
        }
    }

    fn begin<'s, T: Lexer<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Option<Callback> {
        if scanner.state.start < scanner.bytes().len() {
            return self.search(scanner.begin_search(), scanner);
        }
        scanner.state.end = scanner.state.start;
        *self = Self::between_tokens(scanner);
        let complete = scanner.state.window.complete;
        complete.then(|| Callback::Rule(scanner.find_end()))
    }

    fn search<'s, T: Lexer<'s>>(
        &mut self,
        search: Search,
        scanner: &mut Scanner<'s, T>,
    ) -> Option<Callback> {
        let result = scanner.search(search);
        // So a callback that iterates over the scanner is sent to the tables, which refuse it.
        scanner.hot = &[];
        *self = result.map_or_else(Self::Search, |_| Self::between_tokens(scanner));
        result.ok().map(Callback::Rule)
    }

    fn between_tokens<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Self {
        if scanner.state.doomed.is_empty() {
            Self::Hot
        } else {
            Self::Cold
        }
    }
}

/// Returns `None` for as long as the text is no more than the beginning of a mark.
fn pass_byte_order_mark<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<()> {
    let (text, state) = (scanner.bytes(), &mut scanner.state);
    if T::KEEPS_BOM {
        return Some(());
    }
    if text.starts_with(BYTE_ORDER_MARK) {
        state.window.origin = BYTE_ORDER_MARK.len();
        state.start = state.window.origin;
        return Some(());
    }
    (state.window.complete || !BYTE_ORDER_MARK.starts_with(text)).then_some(())
}
