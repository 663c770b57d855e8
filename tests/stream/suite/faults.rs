//! Invalid UTF-8, the limit on length, and failing readers.

use std::io::{self, ErrorKind, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Lexer, Step, StreamError};

use super::lexers::Language;
use crate::harness::{Script, Transcript, all_cuts, chunks, feed_all, in_memory, pushed, read};

#[test]
fn invalid_utf8_is_reported_and_the_token_around_it_holds() {
    let expected = [
        r"1:1 0..1 Ok(Newline) \n",
        "invalid UTF-8 at 2:3 (byte 4)",
        "invalid UTF-8 at 3:1 (byte 6)",
        r#"2:1 1..9 Ok(Quoted("'é\u{1a}\n\u{1a}\u{1a}'")) \'\xc3\xa9\x1a\n\x1a\x1a\'"#,
        "invalid UTF-8 at 3:4 (byte 9)",
        r"3:4 9..10 Err(UnexpectedText) \x1a",
        "3:5 10..10 Ok(End) ",
    ];
    for pieces in all_cuts(b"\n'\xC3\xA9\xE9\n\xF0\x9F'\xC3") {
        assert_eq!(pushed::<Language>(&pieces)[..7], expected, "{pieces:x?}");
        assert_eq!(read::<Language>(&pieces)[..7], expected, "{pieces:x?}");
    }
}

#[test]
fn invalid_utf8_far_into_the_input_has_its_offset() {
    let input = ["é\n".repeat(50_000).as_bytes(), b"( \xFF"].concat();
    let mut stream = Language::reader(&input[..]);
    let error = std::iter::repeat_with(|| stream.next().map(|token| assert!(token.is_some())))
        .find_map(Result::err)
        .unwrap();
    assert!(matches!(
        error,
        StreamError::InvalidUtf8 {
            offset: 150_002,
            ..
        }
    ));
    let error = io::Error::from(error);
    assert_eq!(error.kind(), ErrorKind::InvalidData);
    assert_eq!(error.to_string(), "invalid UTF-8 at 50001:3 (byte 150002)");
}

/// The transcript with a limit of 8 bytes, which must not depend on the cuts.
fn limited(input: &str) -> Transcript {
    let transcript = |size| {
        let mut stream = Language::stream();
        stream.set_limit(8);
        feed_all(&mut stream, &chunks(input, size))
    };
    for size in 2..=input.len() {
        assert_eq!(
            transcript(size),
            transcript(1),
            "{input:?} in pieces of {size}"
        );
    }
    transcript(1)
}

#[test]
fn what_fits_the_limit_is_lexed() {
    for input in [
        "('123456'(",
        "(abcdefg)",
        "(abcdefgh",
        "(/*3456*/(",
        "([234567](",
        "% % % % % % % %",
    ] {
        assert_eq!(limited(input), in_memory::<Language>(input));
    }
}

#[test]
fn tokens_skips_and_lookahead_count_against_the_limit() {
    let message = "the token at 1:2 (byte 1) does not end within the limit of 8 bytes";
    for input in [
        "('1234567'",
        "(abcdefgh)",
        "(abcdefg€",
        "(/*34567*/",
        "(         ",
        "(f        (",
        "([2345678]",
    ] {
        assert_eq!(limited(input)[1], message, "in {input:?}");
    }
}

#[test]
fn lexing_goes_on_after_the_part_that_fitted() {
    assert_eq!(limited("abcdefghij(")[1], r#"1:9 8..10 Ok(Call("ij")) ij"#);
}

#[test]
fn raising_the_limit_loses_nothing() {
    let mut stream = Language::stream();
    stream.set_limit(0);
    stream.feed("abcdefghij)");
    assert!(matches!(
        stream.next(),
        Err(StreamError::TooLong {
            offset: 0,
            limit: 4,
            ..
        })
    ));
    stream.set_limit(usize::MAX);
    assert_eq!(
        stream.next().unwrap(),
        Step::Token(Ok(Language::Word("abcdefghij")))
    );
}

#[test]
fn an_endless_token_stops_being_read_at_the_limit() {
    let mut stream = Language::reader(b"'".chain(io::repeat(b'a')));
    stream.set_limit(100_000);
    assert!(matches!(stream.next(), Err(StreamError::TooLong { .. })));
    assert!(stream.unread().len() <= 100_000 + (64 << 10));
}

#[test]
fn the_readers_own_error_reaches_the_caller() {
    let replies = [Ok(&b"le"[..]), Err(ErrorKind::TimedOut), Ok(b"t\n")];
    let mut stream = Language::reader(Script(replies.into()));
    let error = io::Error::from(stream.next().unwrap_err());
    assert_eq!(error.kind(), ErrorKind::TimedOut);
    assert_eq!(stream.next().unwrap(), Some(Ok(Language::Keyword)));
}

#[test]
fn a_reader_that_panics_loses_nothing() {
    struct PanicsOnce(bool);
    impl Read for PanicsOnce {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            assert!(std::mem::replace(&mut self.0, true));
            Ok(0)
        }
    }
    let mut stream = Language::reader(b"ab".chain(PanicsOnce(false)).chain(&b"c"[..]));
    assert!(catch_unwind(AssertUnwindSafe(|| stream.next().is_ok())).is_err());
    assert_eq!(stream.next().unwrap(), Some(Ok(Language::Word("abc"))));
}
