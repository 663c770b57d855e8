//! The way to lex an input as a stream, cut at random.

use std::hash::{DefaultHasher, Hash, Hasher};

use fastrand::Rng;
use lexgen_runtime::{Lexer, Step, Stream, Streamable};

use crate::outcome::Outcome;
use crate::subject::{Extras, Observed};

/// A lexer whose stream can be compared with the reference.
pub trait Streamed:
    for<'b> Streamable<Token<'b>: Observed + Lexer<'b, Error: Observed>, StreamExtras: Extras>
{
}

impl<T> Streamed for T where
    T: for<'b> Streamable<Token<'b>: Observed + Lexer<'b, Error: Observed>, StreamExtras: Extras>
{
}

pub(crate) fn feed<T: Streamed>(mut stream: Stream<T>, input: &[u8]) -> Outcome {
    let (mut outcome, mut pieces) = (Outcome::default(), Pieces::of(input));
    loop {
        let kind = match stream.next() {
            Ok(Step::Token(token)) => Some(token.kind()),
            Ok(Step::NeedsInput) => None,
            Ok(Step::Finished) => break,
            Err(error) => panic!("{error}"),
        };
        if let Some(kind) = kind {
            outcome.push(kind, stream.span());
        } else if let Some(piece) = pieces.next() {
            stream.feed(piece);
        } else {
            stream.finish();
        }
    }
    outcome.take_calls(stream.extras_mut().calls());
    #[cfg(debug_assertions)]
    {
        outcome.steps = Some(lexgen_runtime::__private::stream_steps(&stream));
    }
    outcome
}

/// Mostly a byte or two, and now and then enough for the vector code.
struct Pieces<'a> {
    rest: &'a [u8],
    rng: Rng,
}

impl<'a> Pieces<'a> {
    /// The cuts depend on the input alone, so that a failure can be repeated.
    fn of(input: &'a [u8]) -> Self {
        let mut hasher = DefaultHasher::new();
        input.hash(&mut hasher);
        Self {
            rest: input,
            rng: Rng::with_seed(hasher.finish()),
        }
    }

    fn next(&mut self) -> Option<&'a [u8]> {
        let longest = [1, 2, 6, 48][self.rng.usize(..4)];
        let length = self.rng.usize(1..=longest).min(self.rest.len());
        self.rest
            .split_off(..length)
            .filter(|piece| !piece.is_empty())
    }
}
