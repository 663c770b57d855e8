//! The behaviour of derived lexers.

mod cases;

use std::fmt::Debug;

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
