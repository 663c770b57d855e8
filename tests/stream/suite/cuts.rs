//! However the input is cut, a stream yields what the in-memory iterator does.

use fastrand::Rng;
use lexgen_runtime::{Lexer, Step};

use super::lexers::*;
use crate::harness::{Tested, all_cuts, chunks, feed_all, in_memory, pushed, read};

fn random_cuts<'a>(mut input: &'a [u8], rng: &mut Rng) -> Vec<&'a [u8]> {
    let longest = [2, 8, 60, 700][rng.usize(..4)];
    let mut pieces = Vec::new();
    while !input.is_empty() {
        pieces.extend(input.split_off(..rng.usize(1..=longest).min(input.len())));
    }
    pieces
}

fn check<T: Tested>(input: &T::StreamSource, rng: &mut Rng) {
    let (expected, bytes) = (in_memory::<T>(input), input.as_ref());
    let mut cuts = vec![
        chunks(bytes, 1),
        random_cuts(bytes, rng),
        random_cuts(bytes, rng),
    ];
    if bytes.len() <= 6 {
        cuts = all_cuts(bytes).collect();
    }
    for pieces in cuts {
        assert_eq!(pushed::<T>(&pieces), expected, "fed {pieces:x?}");
        assert_eq!(read::<T>(&pieces), expected, "read {pieces:x?}");
    }
}

/// Checks many short inputs, and some long enough for the buffer to be compacted again and again.
fn check_random<T: Tested, F: Copy, I: AsRef<T::StreamSource>>(
    fragments: &[F],
    join: fn(&[F]) -> I,
) {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let count = if seed % 40 == 0 { 900 } else { rng.usize(..12) };
        let chosen: Vec<F> = (0..count)
            .map(|_| fragments[rng.usize(..fragments.len())])
            .collect();
        check::<T>(join(&chosen).as_ref(), &mut rng);
    }
}

#[test]
fn modes_context_anchors_and_callbacks() {
    check_random::<Language, _, _>(LANGUAGE, |parts| parts.concat());
}

#[test]
fn bytes() {
    check_random::<Binary, _, _>(BINARY, |parts| parts.concat());
}

#[test]
#[ignore = "slow"]
fn long_back_ups() {
    check_random::<BackingUp, _, _>(BACKING_UP, |parts| parts.concat());
}

#[test]
#[ignore = "slow"]
fn long_contexts() {
    check_random::<Contexts, _, _>(CONTEXTS, |parts| parts.concat());
}

#[test]
fn an_error_callback_that_reads_ahead() {
    check_random::<Recovering, _, _>(RECOVERING, |parts| parts.concat());
}

#[test]
fn every_cut_through_the_hard_places() {
    for input in [
        "\u{FEFF}#!é\r\n#a",
        "letter 😀",
        "1..2. f (",
        "\"a{1}\";\r\n!",
        "<[]]\"/**/",
    ] {
        let expected = in_memory::<Language>(input);
        for pieces in all_cuts(input.as_bytes()) {
            assert_eq!(pushed::<Language>(&pieces), expected, "{pieces:x?}");
        }
    }
}

/// Were they left where they are, they would stop the later match that does succeed.
#[test]
fn remembered_failures_move_with_the_buffer() {
    let (taken, succeeding) = (397, "abc".repeat(600) + "d");
    for gap in [" ", "  ", "   "] {
        let failing = "abc".repeat(400) + gap;
        let expected = in_memory::<BackingUp>(&[failing.as_str(), &succeeding].concat());
        let mut stream = BackingUp::stream();
        stream.feed(&failing);
        for _ in 0..taken {
            assert_eq!(stream.next().unwrap(), Step::Token(Ok(BackingUp::Short)));
        }
        let rest = feed_all(&mut stream, &[succeeding.as_bytes()]);
        assert_eq!(rest, expected[taken..]);
    }
}

#[test]
fn start_anchors_after_the_buffer_has_moved() {
    for width in 250..262 {
        let input = format!("{:width$}\n#!a #b", "").repeat(6);
        check::<Language>(&input, &mut Rng::with_seed(width as u64));
    }
}
