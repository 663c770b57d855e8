//! The ways to lex an input. They must all give the same tokens.
//!
//! Whatever is generic here is compiled for hundreds of lexers, so it is kept short and plain.

use lexgen_runtime::__private::{InstructionSet, Tuning, tokenize_tuned};
use lexgen_runtime::{Scanner, Tokens};

use crate::outcome::Outcome;
use crate::streamed::{self, Streamed};
use crate::subject::{Input, Observed, Subject};

/// `lex_in_every_way` for one lexer.
pub type BackEnd = fn(&[u8], Report);

/// Takes the name of each way, and what came of it.
pub type Report<'a> = &'a mut dyn FnMut(&str, Outcome);

/// The list of ways.
pub fn lex_in_every_way<'s, T: Subject<'s> + Streamed>(input: &'s [u8], report: Report) {
    let source = T::Source::of(input);
    report("iterator", iterate(T::lexer(source)));
    report("rewinding", look_ahead_and_rewind(T::lexer(source)));
    for (name, tuning) in tunings(input.len()) {
        report(
            name,
            tokenize(T::lexer(source), |scanner, tokens| {
                tokenize_tuned(scanner, tokens, tuning)
            }),
        );
    }
    #[cfg(feature = "threads")]
    report(
        "tokenize on threads",
        tokenize(T::lexer(source), |scanner, tokens| {
            let piece_length = 1 + input.len() % 23;
            lexgen_runtime::__private::par_tokenize_tuned(
                scanner,
                tokens,
                Tuning::default(),
                piece_length,
            );
        }),
    );
    report("stream", streamed::feed(T::stream(), input));
}

/// The usual choices, and each instruction set with lanes so short that their boundaries fall everywhere.
fn tunings(input_length: usize) -> Vec<(&'static str, Tuning)> {
    const LANE_LENGTHS: [usize; 5] = [1, 2, 3, 7, 40];
    let fitting = LANE_LENGTHS
        .into_iter()
        .filter(|length| length * 8 < input_length);
    let lengths = fitting.cycle().skip(input_length % LANE_LENGTHS.len());
    let forced = InstructionSet::available()
        .zip(lengths)
        .map(|(set, length)| {
            (
                set.name(),
                Tuning {
                    instruction_set: Some(set),
                    lane_length: Some(length),
                },
            )
        });
    forced.chain([("tokenize", Tuning::default())]).collect()
}

fn iterate<'s, T: Subject<'s>>(mut scanner: Scanner<'s, T>) -> Outcome {
    let mut outcome = Outcome::default();
    while let Some(token) = scanner.next() {
        outcome.push(token.kind(), scanner.span());
    }
    outcome.finish(&mut scanner)
}

/// Before each token, goes two tokens ahead and comes back, as a parser might.
fn look_ahead_and_rewind<'s, T: Subject<'s>>(mut scanner: Scanner<'s, T>) -> Outcome {
    let mut outcome = Outcome::default();
    loop {
        let (checkpoint, extras) = (scanner.checkpoint(), std::mem::take(&mut scanner.extras));
        scanner.next();
        scanner.next();
        scanner.rewind(checkpoint);
        scanner.extras = extras;
        match scanner.next() {
            Some(token) => outcome.push(token.kind(), scanner.span()),
            None => return outcome.finish(&mut scanner),
        }
    }
}

fn tokenize<'s, T: Subject<'s>>(
    mut scanner: Scanner<'s, T>,
    lex: impl FnOnce(&mut Scanner<'s, T>, &mut Tokens<T>),
) -> Outcome {
    let (mut outcome, mut tokens) = (Outcome::default(), Tokens::new());
    lex(&mut scanner, &mut tokens);
    while let Some((token, span)) = tokens.get(outcome.trace.tokens.len()) {
        outcome.push(token.kind(), span);
    }
    outcome.finish(&mut scanner)
}
