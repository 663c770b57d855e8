//! One expectation for the iterator, `tokenize`, threads and streams cut anywhere.

use std::fmt::Debug;
use std::ops::Range;

use lexgen_runtime::{Lexer, Step, Streamable};

/// Asserts the `Debug` text of each token or error, and the text that it covers.
#[track_caller]
pub(super) fn check<'s, T>(source: &'s str, expected: &[(&str, &str)])
where
    T: Lexer<'s, Source = str, Extras = (), Error: Debug + Send> + Debug + Send,
    T: for<'b> Streamable<Token<'b>: Debug + Lexer<'b, Error: Debug>, StreamExtras = ()>,
{
    let compare = |way: &str, found: Vec<(String, Range<usize>)>| {
        let found = found
            .iter()
            .map(|(name, span)| (name.as_str(), &source[span.clone()]));
        assert_eq!(Vec::from_iter(found), expected, "{way}, in {source:?}");
    };
    let named = |(token, span): (Result<T, T::Error>, _)| (name(token), span);
    compare("iterator", T::lexer(source).spanned().map(named).collect());
    compare(
        "tokenize",
        T::lexer(source).tokenize().into_iter().map(named).collect(),
    );
    compare(
        "threads",
        T::lexer(source)
            .par_tokenize()
            .into_iter()
            .map(named)
            .collect(),
    );
    let bytes = source.as_bytes();
    compare("a stream of bytes", stream::<T>(bytes.chunks(1)));
    for cut in 0..=bytes.len().min(100) {
        compare(
            &format!("a stream cut at {cut}"),
            stream::<T>([&bytes[..cut], &bytes[cut..]].into_iter()),
        );
    }
}

fn name(token: Result<impl Debug, impl Debug>) -> String {
    token.map_or_else(|error| format!("{error:?}"), |token| format!("{token:?}"))
}

fn stream<'s, T>(mut pieces: impl Iterator<Item = &'s [u8]>) -> Vec<(String, Range<usize>)>
where
    T: Lexer<'s>
        + for<'b> Streamable<Token<'b>: Debug + Lexer<'b, Error: Debug>, StreamExtras = ()>,
{
    let (mut stream, mut tokens) = (T::stream(), Vec::new());
    loop {
        let token = match stream.next().unwrap() {
            Step::Token(token) => Some(name(token)),
            Step::NeedsInput => None,
            Step::Finished => return tokens,
        };
        if let Some(token) = token {
            tokens.push((token, stream.span()));
        } else if let Some(piece) = pieces.next() {
            stream.feed(piece);
        } else {
            stream.finish();
        }
    }
}
