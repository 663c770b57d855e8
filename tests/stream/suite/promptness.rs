//! A token is handed over as soon as it is certain, and no sooner.

use lexgen_runtime::{Lexer, Step};

use super::lexers::{BackingUp, Binary, Language};
use crate::harness::{Script, Tested, chunks, drain};

/// How many tokens come out before the end of the input is signalled.
fn certain<T: Tested>(input: impl AsRef<[u8]>) -> usize {
    let count = |size| {
        let mut stream = T::stream();
        let counts = chunks(&input, size).into_iter().map(|piece| {
            stream.feed(piece);
            drain(&mut stream).len()
        });
        counts.sum()
    };
    assert_eq!(count(1), count(usize::MAX));
    count(1)
}

#[test]
fn a_token_waits_only_for_what_could_change_it() {
    let cases = [
        ("(", 1),
        ("@", 1),
        ("x\n", 2),
        ("x\r", 1),
        ("x", 0),
        ("x  ", 0),
        ("x  (", 2),
        ("..", 0),
        ("...", 1),
        ("..(", 3),
        ("1.5", 0),
        ("1.5)", 2),
        (";", 0),
        ("'a'", 1),
        ("[[]", 0),
        ("[[]]", 1),
        ("\u{FEFF}(", 1),
    ];
    for (input, expected) in cases {
        assert_eq!(certain::<Language>(input), expected, "in {input:?}");
    }
}

#[test]
fn the_first_bytes_wait_only_while_they_could_be_a_byte_order_mark() {
    assert_eq!(certain::<Binary>(b"\0"), 1);
    assert_eq!(certain::<Binary>(b"\xEF\xBB"), 0);
    assert_eq!(certain::<Binary>(b"\xEF\0"), 2);
    assert_eq!(certain::<Binary>(b"\xEF\xBB\xBF"), 0);
    assert_eq!(certain::<Binary>(b"\xEF\xBB\xBF\0"), 1);
    assert_eq!(certain::<BackingUp>("\u{FEFF}"), 1);
}

#[test]
fn a_reader_is_not_called_while_a_token_is_certain() {
    let mut stream = Language::reader(Script([Ok(&b"let\n"[..]), Ok(b"x")].into()));
    assert_eq!(stream.reader().0.len(), 2);
    for expected in [Language::Keyword, Language::Newline] {
        assert_eq!(stream.next().unwrap(), Some(Ok(expected)));
        assert_eq!(stream.reader().0.len(), 1);
    }
}

#[test]
fn needing_input_and_being_finished_are_distinct() {
    let mut stream = Language::stream();
    stream.feed("");
    for _ in 0..2 {
        assert_eq!(stream.next().unwrap(), Step::NeedsInput);
    }
    stream.finish();
    assert_eq!(stream.next().unwrap(), Step::Token(Ok(Language::End)));
    for _ in 0..2 {
        assert_eq!(stream.next().unwrap(), Step::Finished);
    }
}
