//! What lexgen-logos adds.

use logos::lexgen::Tokens;
use logos::{Lexer, Logos};

use super::every_version::{items, tokens};

#[derive(Logos, Debug, PartialEq)]
#[logos(modes(Code, Text), skip " ", subpattern open = r"\(")]
enum Token<'s> {
    #[regex("[a-z]+", followed_by = "(?&open)", order = -1)]
    Call(&'s str),
    #[regex("[a-z]+")]
    Name,
    #[token("(")]
    Open,
    #[token("'", push = Text)]
    #[token("'", mode = Text, pop)]
    Quote,
    #[regex("[^']+", |lexer: &mut Lexer<Token>| lexer.span().len(), mode = Text)]
    Text(usize),
}

#[test]
fn a_rule_takes_the_options_of_lexgen() {
    use Token::*;
    assert_eq!(
        tokens("f(x 'a (' y"),
        [Call("f"), Open, Name, Quote, Text(3), Quote, Name].map(Ok)
    );
}

#[test]
fn tokenize_gives_what_the_iterator_does() {
    let source = "f(x 'a (' y ? ".repeat(2000);
    let array: Tokens<Token> = Token::lexer(&source).tokenize();
    assert_eq!(
        array.into_iter().collect::<Vec<_>>(),
        items(source.as_str())
    );
}

#[test]
fn a_million_skips_need_no_stack() {
    let source = " ".repeat(1_000_000) + "x";
    let count = move || Token::lexer(&source).count();
    let thread = std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(count);
    assert_eq!(thread.unwrap().join().unwrap(), 1);
}

#[test]
fn a_parameter_with_no_concrete_type_stays_generic() {
    #[derive(Logos, Debug, PartialEq)]
    enum Number<N: std::str::FromStr = u8> {
        #[regex("[0-9.]+", |lexer| lexer.slice().parse().ok())]
        Value(N),
    }

    assert_eq!(tokens("1.5"), [Ok(Number::Value(1.5_f32))]);
}
