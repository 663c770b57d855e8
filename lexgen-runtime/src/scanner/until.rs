//! `until`: extending a token from its opener, which the DFA has matched, through its closer.
//!
//! The loop passes over the bytes at which no delimiter starts, with a vector search. At any other
//! position it tries the comparisons that the derive printed, and the tables if those cannot tell.

use core::ops::Range;

use super::definition::Scanner;
use super::extension::{Extension, Progress, Unfinished};
use super::finder::Core;
use super::outcome::Outcome;
use crate::engine::delimiters::{Attempt, Closing, Delimiter, Role, Surroundings};
use crate::engine::input::{Answer, NeedsInput};
use crate::engine::probe::Probe;
use crate::engine::routines::Routines;
use crate::engine::search::Query;
use crate::engine::token_reader::TokenReader;
use crate::format::delimiter::MAX_REFERENCED_LENGTH;
use crate::{LexError, Lexer};

/// Extends the token through its closer, and returns where in it the body lies: the text between
/// the opener and the closer.
///
/// `find_groups` gives the opener's groups that the delimiters refer to. `skip` passes over bytes at
/// which none starts, and `compare` is the shortcut for trying them, or `None` where it is not sure.
///
/// # Errors
///
/// The outcome of the action, if there is no closer or a stream must wait for it.
#[inline(always)]
pub fn until<'s, T, const D: usize, const R: usize, const N: usize>(
    scanner: &mut Scanner<'s, T>,
    closing: &Closing,
    find_groups: impl FnOnce(TokenReader<'_>) -> [Range<usize>; N],
    skip: impl Fn(&[u8], usize) -> usize,
    compare: impl Fn(Probe<'_>, [&[u8]; N]) -> Option<Delimiter>,
) -> Result<Range<usize>, Outcome<T, T::Error>>
where
    T: Lexer<'s, Extension = Extension<D, R>>,
{
    let core = &mut scanner.core;
    let (bytes, opener) = (core.bytes(), core.state.token());
    let mut progress = core.resume_extension(closing.action).unwrap_or_else(|| {
        let mut progress = Progress::at(opener.end);
        let groups = find_groups(TokenReader::new(&bytes[opener.start..], opener.len()));
        for (slot, group) in progress.references.iter_mut().zip(groups) {
            *slot = (group.start, group.end);
        }
        progress
    });
    let references: [&[u8]; N] = core::array::from_fn(|index| {
        let (start, end) = progress.references[index];
        &bytes[opener.start + start..opener.start + end]
    });
    if references
        .iter()
        .any(|text| text.len() > MAX_REFERENCED_LENGTH)
    {
        return Err(Outcome::Fault(LexError::DelimiterTooLong));
    }
    let first = progress.position;
    let closer_end = loop {
        let position = &mut progress.position;
        if !(closing.tries_line_starts && bytes[..*position].ends_with(b"\n")) {
            *position = skip(bytes, *position);
        }
        let shortcut = compare(Probe::new(bytes, *position), references);
        match shortcut.map_or_else(|| attempt(core, closing, &{ references }, *position), Ok) {
            Ok(Some((Role::Closer, end))) if progress.depth == 0 => break Ok(Some(end)),
            Ok(Some((Role::Closer, end))) => {
                (*position, progress.depth) = (end, progress.depth - 1)
            }
            Ok(Some((Role::Opener, end))) => {
                (*position, progress.depth) = (end, progress.depth + 1)
            }
            Ok(Some((Role::Escape, end))) => *position = end,
            Ok(None) if *position < bytes.len() => *position += 1,
            Ok(None) if core.state.window.complete => break Ok(None),
            Ok(None) | Err(NeedsInput) => break Err(NeedsInput),
        }
    };
    core.state.count_steps(progress.position - first);
    core.save_extension(closing.action, progress);
    let Ok(closer_end) = closer_end else {
        return Err(core.wait_for_input());
    };
    core.state.set_end(closer_end.unwrap_or(bytes.len()));
    match closer_end {
        Some(_) => Ok(opener.len()..progress.position - opener.start),
        None => Err(Outcome::Fault(LexError::UnexpectedEnd)),
    }
}

/// Tries the delimiters at `position` with the tables.
#[inline(never)]
fn attempt<'s, T, const D: usize, const R: usize>(
    core: &mut Core<'s, T>,
    closing: &Closing,
    references: &[&[u8]],
    position: usize,
) -> Answer<Delimiter>
where
    T: Lexer<'s, Extension = Extension<D, R>>,
{
    let mut attempt = match core.extension.unfinished.take() {
        Some(Unfinished::Delimiter(attempt)) if attempt.start() == position => attempt,
        _ => Attempt::new(position),
    };
    let (query, mut steps) = (
        Query {
            tables: closing.tables,
            routines: &Routines::ALL,
            ..core.query()
        },
        0,
    );
    let memo = core.extension.delimiter_memo.view();
    let answer = attempt.run(
        closing,
        &mut Surroundings {
            query,
            references,
            memo,
            steps: &mut steps,
        },
    );
    core.state.count_steps(steps);
    if answer.is_err() && core.is_streamed() {
        core.extension.unfinished = Some(Unfinished::Delimiter(attempt));
    }
    answer
}
