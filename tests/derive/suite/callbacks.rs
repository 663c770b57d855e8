//! Everything that a callback may be, and may return.

use std::num::ParseIntError;

use lexgen_runtime::{Filter, FilterResult, LexError, Lexer, Scanner, Skip};

use crate::{lex, spans};

#[derive(Debug, PartialEq)]
enum Fault {
    Lex(LexError),
    Number,
    Own,
}

impl From<LexError> for Fault {
    fn from(error: LexError) -> Self {
        Self::Lex(error)
    }
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

const REJECTED: Fault = Fault::Lex(LexError::Rejected);

#[test]
fn forms_without_a_field() {
    lexer! {
        #[lexer(error = Fault)]
        enum Token {
            #[token("a", |_| ())]
            #[regex("bb?", |s| s.slice() == "b")]
            #[token("c", |_| Skip)]
            #[token("d", |_| Token::Other)]
            #[regex("ee?", |s| (s.slice() == "e").then_some(()))]
            #[regex("ff?", |s| if s.slice() == "f" { Ok(()) } else { Err(Fault::Own) })]
            #[regex("gg?", |s| if s.slice() == "g" { Filter::Emit(()) } else { Filter::Skip })]
            #[regex("h+", |s| match s.slice() {
                "h" => FilterResult::Emit(Token::Other),
                "hh" => FilterResult::Skip,
                _ => FilterResult::Error(Fault::Own),
            })]
            #[token("i", |_| Ok(Skip))]
            #[token("j", |_| Some(Token::Other))]
            #[token("k", |_| Ok(false))]
            Usual,
            Other,
        }
    }
    use Token::{Other, Usual};
    assert_eq!(lex("abcd"), [Ok(Usual), Ok(Usual), Ok(Other)]);
    assert_eq!(lex("efgh"), [Ok(Usual), Ok(Usual), Ok(Usual), Ok(Other)]);
    assert_eq!(lex("gghhij"), [Ok(Other)]);
    let errors = [REJECTED, REJECTED, Fault::Own, Fault::Own, REJECTED];
    assert_eq!(lex::<Token>("bbeeffhhhk"), errors.map(Err));
}

#[test]
fn forms_with_a_field() {
    lexer! {
        #[lexer(error = Fault)]
        enum Token {
            #[token("a", |_| 1)]
            #[regex("bb?", |s| (s.slice() == "b").then_some(2))]
            #[regex("cc?", |s| if s.slice() == "c" { Ok(3) } else { Err(Fault::Own) })]
            #[regex("dd?", |s| if s.slice() == "d" { Filter::Emit(4) } else { Filter::Skip })]
            #[regex("e+", |s| match s.slice() {
                "e" => FilterResult::Emit(5),
                "ee" => FilterResult::Skip,
                _ => FilterResult::Error(Fault::Own),
            })]
            #[token("f", |_| Skip)]
            #[token("g", |_| Token::Other)]
            Number(u8),
            Other,
        }
    }
    assert_eq!(lex("abcde"), [1, 2, 3, 4, 5].map(Token::Number).map(Ok));
    assert_eq!(lex("ddeefg"), [Ok(Token::Other)]);
    assert_eq!(
        lex::<Token>("bbcceee"),
        [REJECTED, Fault::Own, Fault::Own].map(Err)
    );
}

#[test]
fn forms_nest_with_a_field() {
    fn unless_zero(scanner: &mut Scanner<Token>) -> Result<Filter<u8>, ParseIntError> {
        Ok(match scanner.slice().parse()? {
            0 => Filter::Skip,
            number => Filter::Emit(number),
        })
    }
    lexer! {
        #[lexer(error = Fault, skip " ")]
        enum Token {
            #[regex("[0-9]+", unless_zero)]
            #[regex("aa?", |s| (s.slice() == "a").then_some(Token::Other))]
            #[regex("bb?", |s| if s.slice() == "b" { Ok(Token::Other) } else { Err(Fault::Own) })]
            #[regex("c[0-9]+", |s| Ok(Filter::Emit(s.slice()[1..].parse()?)))]
            #[regex("d[0-9]+", |s| Some(s.slice()[1..].parse::<u8>()))]
            Number(u8),
            Other,
        }
    }
    use Token::{Number, Other};
    let tokens = [Number(7), Other, Other, Number(8), Number(9)];
    assert_eq!(lex("0 7 a b c8 d9"), tokens.map(Ok));
    let errors = [
        Fault::Number,
        REJECTED,
        Fault::Own,
        Fault::Number,
        Fault::Number,
    ];
    assert_eq!(lex::<Token>("256 aa bb c256 d256"), errors.map(Err));
}

#[test]
fn open_types_are_inferred_from_the_field_and_the_error() {
    lexer! {
        #[lexer(error = Fault, skip " ")]
        enum Token {
            #[regex("a[0-9]+", |s| s.slice()[1..].parse())]
            #[regex("b[0-9]+", |s| s.slice()[1..].parse().ok())]
            #[regex("c[0-9]", |s| s.slice()[1..].parse().unwrap())]
            #[regex("d[0-9]+", |s| s.slice()[1..].parse().map_err(Into::into))]
            #[token("e", |_| FilterResult::Emit(5))]
            #[token("f", |_| None)]
            #[token("g", |_| Err(Fault::Own))]
            Number(u8),
            #[regex("'[a-z]+", |s| s.slice().chars().rev().collect())]
            Reversed(String),
            #[token("h", |_| Filter::Skip)]
            #[token("i", |_| Err(Fault::Own))]
            Unit,
        }
    }
    assert_eq!(
        lex("a1 b2 c3 d4 e h"),
        [1, 2, 3, 4, 5].map(Token::Number).map(Ok)
    );
    assert_eq!(lex("'ab"), [Ok(Token::Reversed("ba'".into()))]);
    let errors = [Fault::Number, REJECTED, REJECTED, Fault::Own, Fault::Own];
    assert_eq!(lex::<Token>("a256 b256 f g i"), errors.map(Err));
}

#[test]
fn a_field_that_looks_like_a_verdict_is_the_field() {
    lexer! {
        enum Token {
            #[token("a", |_| false)]
            Flag(bool),
            #[regex("[0-9]+", |s| s.slice().parse().ok())]
            Maybe(Option<u8>),
            #[token("b", |s| s.slice().parse::<u8>())]
            Tried(Result<u8, ParseIntError>),
        }
    }
    let tried = Token::Tried("b".parse());
    let tokens = [
        Token::Flag(false),
        Token::Maybe(None),
        tried,
        Token::Maybe(Some(1)),
    ];
    assert_eq!(lex("a256b1"), tokens.map(Ok));
}

#[test]
fn question_mark_and_return_leave_only_the_closure() {
    lexer! {
        #[lexer(error = Fault, skip " ")]
        enum Token {
            #[regex("[0-9]+", |s| Ok(s.slice().parse::<u8>()? / 2))]
            #[regex("[a-z]+", |s| {
                if s.slice() == "zero" {
                    return Some(0);
                }
                let index = s.slice().find('x')?;
                index.try_into().ok()
            })]
            #[regex("#[0-9]+", |s| -> Result<_, ParseIntError> { Ok(s.slice()[1..].parse::<u8>()? + 1) })]
            Number(u8),
        }
    }
    let number = |value| Ok(Token::Number(value));
    assert_eq!(
        lex("256 8 zero no abx #1"),
        [
            Err(Fault::Number),
            number(4),
            number(0),
            Err(REJECTED),
            number(2),
            number(2)
        ]
    );
}

#[test]
fn ways_to_name_a_callback() {
    fn length<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) -> usize {
        scanner.slice().len()
    }
    fn constant(value: usize) -> impl Fn(&mut Scanner<Token>) -> usize {
        move |_| value
    }
    impl Token {
        fn start(scanner: &mut Scanner<Self>) -> usize {
            scanner.span().start
        }
    }
    lexer! {
        enum Token {
            #[token("aa", length)]
            #[token("bbb", callback = length::<Self>)]
            #[token("c", Self::start)]
            #[token("d", ignore(case), Token::start,)]
            #[token("e", callback = constant(9))]
            #[token("f", |_: &mut Scanner<Token>| 1)]
            #[token(" ", lexgen_runtime::skip)]
            Value(usize),
        }
    }
    assert_eq!(
        lex("aabbbcDe f"),
        [2, 3, 5, 6, 9, 1].map(Token::Value).map(Ok)
    );
}

#[test]
fn an_unfinished_callback_compiles() {
    lexer! {
        enum Token {
            #[token("a", |_| todo!("with a field"))]
            Field(u8),
            #[token("b", |_| todo!("without"))]
            Unit,
        }
    }
    assert!(crate::panic_message(|| lex::<Token>("a")).ends_with("with a field"));
    assert!(crate::panic_message(|| lex::<Token>("b")).ends_with("without"));
}

#[test]
fn a_skip_can_count_fail_or_yield() {
    lexer! {
        #[lexer(extras = usize, error = Fault)]
        #[lexer(skip("\n", |s| s.extras += 1), skip("\t", |_| Err(Fault::Own)))]
        #[lexer(skip("rem", ignore(case)), skip(";", callback = |_| Token::Line(0)))]
        enum Token {
            #[token("x", |s| s.extras)]
            Line(usize),
        }
    }
    let line = |number| Ok(Token::Line(number));
    assert_eq!(
        lex("x\nREM\nx\t;"),
        [line(0), line(2), Err(Fault::Own), line(0)]
    );
}

#[test]
fn a_refusal_covers_the_token_and_tries_no_other_rule() {
    lexer! {
        enum Token {
            #[token("ab", |s| { s.bump(1); false })]
            Refused,
            #[regex("[a-z]")]
            Letter,
        }
    }
    assert_eq!(
        spans("abcd"),
        [(Err(LexError::Rejected), 0..3), (Ok(Token::Letter), 3..4)]
    );
}

#[test]
fn extras_can_borrow_and_need_no_default() {
    struct Seen<'s>(Vec<&'s str>);
    lexer! {
        #[lexer(extras = Seen<'s>, skip " ")]
        enum Token {
            #[regex("[a-z]+", |s| s.extras.0.push(s.slice()))]
            Word,
        }
    }
    let mut scanner = Token::lexer_with_extras("a bc", Seen(vec!["first"]));
    assert_eq!(scanner.by_ref().count(), 2);
    assert_eq!(scanner.extras.0, ["first", "a", "bc"]);
}
