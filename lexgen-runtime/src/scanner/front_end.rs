//! For a front end that offers the scanner under another interface, as `lexgen-logos` does.

use core::ops::Range;

use super::definition::Scanner;
use crate::Lexer;
use crate::source::sealed::Sealed;

/// Makes `span` the current token. It must not end before the one that it replaces.
///
/// # Panics
///
/// If the span is not whole characters of the source.
#[inline]
pub fn move_to<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, span: Range<usize>) {
    let source = scanner.core.source;
    assert!(
        span.start <= span.end && source.is_boundary(span.start) && source.is_boundary(span.end),
        "a token is whole characters of the source"
    );
    scanner.core.state.set_token(span);
}

/// Tells a new scanner that its source is only the start of the input. At a token that more input
/// could change it yields `None`, with an empty span at that token's start.
#[inline]
pub fn make_partial<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) {
    scanner.core.state.window.complete = false;
    // The end of the source is not the end of the input, so nothing is to be done there.
    scanner.core.state.finished = true;
}

/// Whether the source is only the start of the input.
#[inline]
pub fn is_partial<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
    !scanner.core.state.window.complete
}
