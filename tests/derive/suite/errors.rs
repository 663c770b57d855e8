//! Text that no rule matches, and the user's own errors.

use lexgen_runtime::LexError::{self, Rejected, UnexpectedEnd, UnexpectedText};
use lexgen_runtime::Scanner;

use crate::{check, lex, spans};

#[test]
fn an_error_covers_what_could_have_begun_a_token() {
    lexer! {
        enum Token {
            #[token("abcd")]
            Abcd,
            #[token("xé")]
            Accent,
        }
    }
    let text = |span| (Err(UnexpectedText), span);
    assert_eq!(spans("abcabcd"), [text(0..3), (Ok(Token::Abcd), 3..7)]);
    assert_eq!(spans::<Token>("?€😀"), [text(0..1), text(1..4), text(4..8)]);
    // `è` starts with the same byte as `é`.
    assert_eq!(spans::<Token>("xè"), [text(0..1), text(1..3)]);
    assert_eq!(
        spans::<Token>("?abc"),
        [text(0..1), (Err(UnexpectedEnd), 1..4)]
    );
    assert_eq!(spans::<Token>(""), []);
}

#[test]
fn the_default_error_is_a_standard_error() {
    let error: Box<dyn std::error::Error> = Box::new(UnexpectedEnd);
    assert_eq!(error.to_string(), "unexpected end of input");
    assert_eq!(size_of::<LexError>(), 1);
}

#[test]
fn an_error_type_is_built_with_from() {
    #[derive(Debug, PartialEq)]
    struct Wrapped(LexError);
    impl From<LexError> for Wrapped {
        fn from(error: LexError) -> Self {
            Self(error)
        }
    }
    lexer! {
        #[lexer(error = Wrapped)]
        enum Token {
            #[token("ab", |_| false)]
            Ab,
        }
    }
    assert_eq!(
        lex::<Token>("ab?a"),
        [Rejected, UnexpectedText, UnexpectedEnd]
            .map(Wrapped)
            .map(Err)
    );
}

#[test]
fn an_error_callback_sees_the_kind_and_the_text() {
    #[derive(Debug, PartialEq)]
    struct Bad<'s>(Option<LexError>, &'s str);
    lexer! {
        #[lexer(error(Bad<'s>, |s| Bad(s.error_kind(), s.slice())))]
        enum Token<'s> {
            #[token("ab", |_| None)]
            #[token("c", |s| Err(Bad(s.error_kind(), "own")))]
            Text(&'s str),
        }
    }
    let errors = [
        Bad(Some(Rejected), "ab"),
        Bad(Some(UnexpectedText), "é"),
        Bad(None, "own"),
        Bad(Some(UnexpectedEnd), "a"),
    ];
    assert_eq!(lex::<Token>("abéca"), errors.map(Err));
}

#[test]
fn an_error_callback_can_skip_ahead_to_recover() {
    fn to_end_of_line(scanner: &mut Scanner<Token>) -> String {
        scanner.bump(scanner.remainder().find('\n').unwrap_or(0));
        scanner.slice().to_owned()
    }
    lexer! {
        #[lexer(skip "\n", error(String, callback = to_end_of_line))]
        enum Token {
            #[token("a")]
            A,
        }
    }
    assert_eq!(
        spans("?aa\na"),
        [(Err("?aa".to_owned()), 0..3), (Ok(Token::A), 4..5)]
    );
}

#[test]
fn unmatched_replaces_only_the_errors_for_unmatched_text() {
    lexer! {
        enum Token {
            #[token("abc")]
            Abc,
            #[token("no", |_| false)]
            No,
            #[lexer(unmatched)]
            Other,
        }
    }
    let expected = [
        ("Other", "ab"),
        ("Other", "é"),
        ("Abc", "abc"),
        ("!", "no"),
        ("Other", "a"),
    ];
    check::<Token>("abéabcnoa", &expected);
}

#[test]
fn unmatched_can_hold_its_text_and_have_rules() {
    lexer! {
        enum Token<'s> {
            #[lexer(unmatched)]
            #[regex("[0-9]+")]
            Junk(&'s str),
        }
    }
    assert_eq!(lex("12€"), ["12", "€"].map(Token::Junk).map(Ok));
}
