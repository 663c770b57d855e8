//! `fallback` and `otherwise`: what to do where no rule of the mode matches.
//!
//! For both the derive adds a last rule that matches any one character. So the search always has a
//! match to go back to, and the failure memo keeps it linear. The actions here do the rest.

use super::definition::Scanner;
use super::extension::{Extension, Progress, Unfinished};
use super::finder::Core;
use super::mode_stack::{ModeChange, Modes};
use super::outcome::Outcome;
use crate::Lexer;
use crate::engine::input::{Answer, NeedsInput};
use crate::engine::search::{Query, Token, Verdict};

/// Extends the token of the fallback, whose action this is, up to where another rule matches.
/// `skip` passes over bytes at which none starts.
///
/// # Errors
///
/// The outcome of the action, if a stream must wait for the end of the token.
#[inline(always)]
pub fn fallback<'s, T, const D: usize, const R: usize>(
    scanner: &mut Scanner<'s, T>,
    action: u16,
    skip: impl Fn(&[u8], usize) -> usize,
) -> Result<(), Outcome<T, T::Error>>
where
    T: Lexer<'s, Extension = Extension<D, R>>,
{
    let core = &mut scanner.core;
    let resumed = core.resume_extension(action);
    let (bytes, first) = (
        core.bytes(),
        resumed.map_or(core.state.end(), |progress| progress.position),
    );
    let mut position = first;
    let is_done = loop {
        position = skip(bytes, position);
        if position >= bytes.len() {
            break core.state.window.complete;
        }
        match winner(core, position) {
            Ok(token) if token.action == action => position = token.end,
            answer => break answer.is_ok(),
        }
    };
    core.state.count_steps(position - first);
    if !is_done {
        core.save_extension(action, Progress::at(position));
        return Err(core.wait_for_input());
    }
    core.state.set_end(position);
    Ok(())
}

/// The token that would start at `position`.
#[inline(never)]
fn winner<'s, T, const D: usize, const R: usize>(
    core: &mut Core<'s, T>,
    position: usize,
) -> Answer<Token>
where
    T: Lexer<'s, Extension = Extension<D, R>>,
{
    let earlier = match core.extension.unfinished.take() {
        Some(Unfinished::Rule(search)) => Some(search),
        _ => None,
    };
    let (query, mut steps) = (
        Query {
            start: position,
            ..core.query()
        },
        0,
    );
    let memo = &mut core.extension.rule_memo.view();
    let verdict = match &earlier {
        None => query.answer(memo, &mut steps),
        Some(search) => query.answer_in_full(Some(search), memo, &mut steps),
    };
    core.state.count_steps(steps);
    match verdict {
        Verdict::Token(token) => Ok(token),
        Verdict::NeedsInput(search) => {
            core.extension.unfinished = core.is_streamed().then_some(Unfinished::Rule(search));
            Err(NeedsInput)
        }
    }
}

/// Changes the mode, and gives the token back to be lexed in the new one. If nothing can be popped,
/// the token stays, as an error.
#[inline]
pub fn otherwise<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    change: ModeChange,
) -> Outcome<T, T::Error> {
    let state = &mut scanner.core.state;
    if let Err(error) = state.modes.change(change) {
        return Outcome::Fault(error);
    }
    state.move_to(state.start());
    Outcome::Skip
}

/// Changes the mode at the end of the input, so that the new one meets the end too. Tells whether it could.
#[inline]
pub fn otherwise_at_end<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    change: ModeChange,
) -> bool {
    let state = &mut scanner.core.state;
    state.finished = state.modes.change(change).is_err();
    !state.finished
}
