//! What a stream offers besides its tokens.

use std::io::Read;
use std::rc::Rc;

use lexgen_runtime::{LexError, Lexer, Step};

use super::lexers::{Language, LanguageMode};

#[test]
fn a_borrowed_field_and_its_place_can_be_used_together() {
    let mut stream = Language::reader("%\n  é@ x".as_bytes());
    stream.next().unwrap();
    let (token, mut lexeme) = stream.next_lexeme().unwrap().unwrap();
    assert_eq!((lexeme.span(), lexeme.slice()), (4..6, "é"));
    assert_eq!(lexeme.extras.log, [0]);
    assert_eq!(
        lexeme.report("what").to_string(),
        "2:3: error: what\n2 |   é@ x\n  |   ^"
    );
    assert_eq!(token, Ok(Language::Word("é")));
}

#[test]
fn the_current_token_outlasts_feeding() {
    let mut stream = Language::stream();
    stream.feed(format!("{:2000}ab)", ""));
    assert!(matches!(stream.next(), Ok(Step::Token(_))));
    stream.feed("cd");
    assert_eq!((stream.span(), stream.slice()), (2000..2002, "ab"));
    assert_eq!(stream.position().column, 2001);
}

#[test]
fn a_parser_can_change_the_mode_even_inside_a_token() {
    for start in ["le", "[a"] {
        let mut stream = Language::stream();
        stream.feed(start);
        assert_eq!(stream.next().unwrap(), Step::NeedsInput);
        stream.push_mode(LanguageMode::Text).unwrap();
        assert_eq!(
            (stream.mode(), stream.mode_depth()),
            (LanguageMode::Text, 1)
        );
        stream.feed("t]\"");
        assert_eq!(
            stream.next().unwrap(),
            Step::Token(Ok(Language::Text(&format!("{start}t]"))))
        );
        assert_eq!(stream.next().unwrap(), Step::Token(Ok(Language::Close)));
        assert_eq!(stream.pop_mode(), Err(LexError::ModeUnderflow));
    }
}

#[test]
fn the_reader_comes_back_with_nothing_lost() {
    let mut stream = Language::reader(b"let\n\xFF\x00".chain(&b"body"[..]));
    while stream.next().unwrap() != Some(Ok(Language::Newline)) {}
    let mut rest = stream.unread().to_vec();
    stream.into_reader().read_to_end(&mut rest).unwrap();
    assert_eq!(rest, b"\xFF\x00body");
}

#[test]
fn a_stream_moves_to_another_thread_inside_a_token() {
    let mut stream = Language::stream();
    stream.feed("ab");
    assert_eq!(stream.next().unwrap(), Step::NeedsInput);
    let rest = std::thread::spawn(move || {
        stream.feed("c)");
        assert_eq!(
            stream.next().unwrap(),
            Step::Token(Ok(Language::Word("abc")))
        );
    });
    rest.join().unwrap();
}

#[test]
#[should_panic(expected = "cannot feed a stream after `finish()`")]
fn feeding_after_the_end_is_refused() {
    let mut stream = Language::stream();
    stream.finish();
    stream.feed("a");
}

lexer! {
    #[lexer(extras = Rc<N>, error(&'s str, |s| s.slice()))]
    enum Generic<'s, N: std::str::FromStr> {
        #[regex("[0-9]+", |s| s.slice().parse::<N>().map_err(|_| s.slice()))]
        Number(N),
        #[regex("[a-z]+")]
        Word(&'s str),
    }
}

#[test]
fn generics_given_extras_and_borrowed_errors() {
    let extras = Rc::new(0u8);
    let mut stream = Generic::<u8>::reader_with_extras("7a300".as_bytes(), Rc::clone(&extras));
    for expected in [Ok(Generic::Number(7)), Ok(Generic::Word("a")), Err("300")] {
        assert_eq!(stream.next().unwrap(), Some(expected));
    }
    assert_eq!(Rc::strong_count(&extras), 2);
    drop(stream);
    assert_eq!(Rc::strong_count(&extras), 1);
}
