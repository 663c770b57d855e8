//! The shapes that an enum can have.

use std::borrow::Cow;
use std::fmt::Debug;
use std::str::FromStr;

use lexgen_runtime::{LexError, Lexer};

use crate::lex;

#[test]
fn a_field_without_a_callback_gets_the_text() {
    lexer! {
        enum Token<'s> {
            #[regex("a+")]
            Borrowed(&'s str),
            #[regex("b+")]
            Owned(String),
            #[regex("c+")]
            Boxed(Box<str>),
            #[regex("d+")]
            Either(Cow<'s, str>),
        }
    }
    use Token::{Borrowed, Boxed, Either, Owned};
    let tokens = [
        Borrowed("aa"),
        Owned("b".into()),
        Boxed("c".into()),
        Either("d".into()),
    ];
    assert_eq!(lex("aabcd"), tokens.map(Ok));
}

#[test]
fn a_borrowed_field_outlives_the_scanner() {
    lexer! {
        enum Token<'text> {
            #[regex("'[a-z]*'", |s| s.slice().trim_matches('\''))]
            #[token("-", |_| "dash")]
            Quoted(&'text str),
        }
    }
    let source = String::from("'ab'-");
    assert_eq!(
        lex(source.as_str()),
        ["ab", "dash"].map(Token::Quoted).map(Ok)
    );
}

#[test]
fn an_owned_token_outlives_the_source() {
    lexer! {
        enum Token {
            #[regex("[a-z]+")]
            Word(String),
        }
    }
    let token = Token::lexer(&String::from("ab")).next();
    assert_eq!(token, Some(Ok(Token::Word("ab".into()))));
}

#[test]
fn the_source_has_the_lifetime_named_s() {
    lexer! {
        #[lexer(extras = &'names [&'names str])]
        enum Token<'names, 's> {
            #[regex("[0-9]", |s| s.extras.get(s.slice().parse::<usize>().ok()?).copied())]
            Name(&'names str),
            #[regex("[a-z]+")]
            Word(&'s str),
        }
    }
    let names = ["zero", "one"];
    let tokens: Vec<_> = Token::lexer_with_extras("1a2", &names).collect();
    assert_eq!(
        tokens,
        [
            Ok(Token::Name("one")),
            Ok(Token::Word("a")),
            Err(LexError::Rejected)
        ]
    );
}

#[test]
fn type_and_const_parameters_with_bounds_and_defaults() {
    lexer! {
        #[lexer(skip " ")]
        enum Token<'s, W: From<&'s str>, N = u8, const LONGEST: usize = 2>
        where
            N: FromStr + Debug,
        {
            #[regex("[0-9.]+", |s| s.slice().parse().ok())]
            Number(N),
            #[regex("[a-z]+")]
            Word(W),
            #[regex("-+", |s| (s.slice().len() <= LONGEST).then_some(s.slice()))]
            Dashes(&'s str),
        }
    }
    use Token::{Dashes, Number, Word};
    let rejected = || Err(LexError::Rejected);
    assert_eq!(
        lex::<Token<&str>>("1 a ---"),
        [Ok(Number(1)), Ok(Word("a")), rejected()]
    );
    assert_eq!(
        lex::<Token<String, f32, 3>>("1.5 ---"),
        [Ok(Number(1.5)), Ok(Dashes("---"))]
    );
}

#[test]
fn discriminants_and_variants_without_rules() {
    lexer! {
        #[allow(dead_code)]
        #[repr(u8)]
        enum Token {
            Synthetic { line: u32, column: u32 } = 9,
            #[token("a")]
            #[token("b")]
            #[regex("c+")]
            Letter = 200,
            Pair(u8, u8) = 1,
            #[token("r")]
            r#Raw = 0,
        }
    }
    use Token::{Letter, Raw};
    assert_eq!(lex("abccr"), [Letter, Letter, Letter, Raw].map(Ok));
}

mod facade {
    pub(super) use lexgen_runtime as runtime;
}

#[test]
fn the_runtime_can_be_elsewhere() {
    lexer! {
        #[lexer(crate = facade::runtime)]
        enum Token {
            #[token("a")]
            A,
        }
    }
    assert_eq!(lex("a"), [Ok(Token::A)]);
}
