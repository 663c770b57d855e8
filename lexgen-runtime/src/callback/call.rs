//! Calling a callback, so that a closure needs no types and a wrong function gets a clear message.

use super::verdicts::Skip;
use crate::{Lexer, Scanner};

/// Calls a closure. Passing through here gives it the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
    scanner: &mut Scanner<'s, T>,
) -> R {
    callback(scanner)
}

/// A function that can be a callback, with a message for one that cannot.
#[diagnostic::on_unimplemented(
    message = "this is not a callback for `{T}`",
    label = "has the type `{Self}`",
    note = "a callback takes the scanner and nothing else: `fn name(scanner: &mut Scanner<{T}>) -> ...`"
)]
pub trait Callback<'s, T: Lexer<'s>, R, Kind> {
    /// Calls it.
    fn call_with(self, scanner: &mut Scanner<'s, T>) -> R;
}

#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, R, C: FnOnce(&mut Scanner<'s, T>) -> R> Callback<'s, T, R, ()> for C {
    #[inline(always)]
    fn call_with(self, scanner: &mut Scanner<'s, T>) -> R {
        self(scanner)
    }
}

/// Nothing implements this.
pub trait Decoy {}

/// With a second candidate, the compiler gives the message above in place of its own on signatures.
#[diagnostic::do_not_recommend]
impl<'s, T: Lexer<'s>, C: Decoy> Callback<'s, T, (), Skip> for C {
    fn call_with(self, _: &mut Scanner<'s, T>) {}
}
