//! `unread()` gives the input's own bytes, also those that the lexer reads as substitutes.

use lexgen_runtime::{Lexer, Step};

use super::lexers::Language;
use crate::harness::all_cuts;

fn check_fed(pieces: &[&[u8]]) {
    let (mut stream, mut fed) = (Language::stream(), Vec::new());
    for piece in pieces {
        stream.feed(piece);
        fed.extend_from_slice(piece);
        loop {
            let needs_input = matches!(stream.next(), Ok(Step::NeedsInput));
            assert_eq!(stream.unread(), &fed[stream.span().end..]);
            if needs_input {
                break;
            }
        }
    }
}

#[test]
fn invalid_bytes_are_unread_as_they_were_fed() {
    all_cuts(b"ab\xFF\xE2\x82(c\x1A\xFE)").for_each(|pieces| check_fed(&pieces));
    let sparse = [&b"ab\xFF"[..], &b"(c)".repeat(300)].concat().repeat(4);
    for size in [7, 100, 1000] {
        check_fed(&Vec::from_iter(sparse.chunks(size)));
    }
}

#[test]
fn unread_and_the_reader_hold_the_rest_of_the_input() {
    let input = [&b"ab\xFF"[..], &b"('text')".repeat(900)]
        .concat()
        .repeat(5);
    let mut stream = Language::reader(&input[..]);
    while !matches!(stream.next(), Ok(None)) {
        let rest = [stream.unread(), stream.reader()].concat();
        assert!(rest == input[stream.span().end..], "at {:?}", stream.span());
    }
}
