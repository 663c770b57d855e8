//! The behaviour of derived lexers. The whole suite runs once on each back end.

#![allow(clippy::duplicate_mod)]

#[path = "."]
mod match_code {
    /// Derives `Lexer`, `Debug` and `PartialEq`.
    macro_rules! lexer {
        ($($item:tt)*) => {
            #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
            $($item)*
        };
    }
    mod suite;
}

#[path = "."]
mod table {
    macro_rules! lexer {
        ($($item:tt)*) => {
            #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
            #[lexer(backend = table)]
            $($item)*
        };
    }
    mod suite;
}

use std::fmt::Debug;
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::Lexer;

/// Asserts the name and text of each token. An error is named `!`.
#[track_caller]
fn check<'s, T>(source: &'s str, expected: &[(&str, &str)])
where
    T: Lexer<'s, Source = str, Extras: Default> + Debug,
{
    let name = |token: Result<T, _>| token.map_or("!".to_owned(), |token| format!("{token:?}"));
    let found: Vec<_> = T::lexer(source)
        .spanned()
        .map(|(token, span)| (name(token), &source[span]))
        .collect();
    let found: Vec<_> = found
        .iter()
        .map(|(name, text)| (name.as_str(), *text))
        .collect();
    assert_eq!(found, expected, "in {source:?}");
}

/// All tokens and errors, as values.
fn lex<'s, T>(source: &'s T::Source) -> Vec<Result<T, T::Error>>
where
    T: Lexer<'s, Extras: Default>,
{
    T::lexer(source).collect()
}

/// All tokens and errors, with their spans.
fn spans<'s, T>(source: &'s T::Source) -> Vec<Item<T, T::Error>>
where
    T: Lexer<'s, Extras: Default>,
{
    T::lexer(source).spanned().collect()
}

type Item<T, E> = (Result<T, E>, Range<usize>);

/// The message with which `action` panics.
#[track_caller]
fn panic_message<R: Debug>(action: impl FnOnce() -> R) -> String {
    let payload = catch_unwind(AssertUnwindSafe(action)).expect_err("no panic");
    let text = payload.downcast_ref::<&str>().map(ToString::to_string);
    text.or(payload.downcast_ref().cloned())
        .expect("no message")
}
