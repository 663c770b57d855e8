//! Modes, their stack, and the end of the input.

use lexgen_runtime::LexError::{ModeOverflow, ModeUnderflow, Rejected, UnexpectedEnd};
use lexgen_runtime::Lexer;

use crate::{check, lex, spans};

lexer! {
    #[lexer(modes(Code, Text), skip " ")]
    enum Token {
        #[token("\"", push = Text)]
        Open,
        #[token("\"", mode = Text, pop)]
        Close,
        #[token("{", mode(Code, Text), push = Code)]
        Enter,
        #[token("}", pop)]
        Leave,
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z ]+", mode = Text)]
        Chars,
    }
}

#[test]
fn modes_nest() {
    use Token::{Chars, Close, Enter, Leave, Name, Open};
    let tokens = [
        Name, Open, Chars, Enter, Name, Open, Chars, Close, Leave, Chars, Close,
    ];
    assert_eq!(lex(r#"a "b c{ d "e" } " "#), tokens.map(Ok));
}

#[test]
fn an_error_keeps_the_mode() {
    check::<Token>(
        "\"} \"",
        &[("Open", "\""), ("!", "}"), ("Chars", " "), ("Close", "\"")],
    );
}

#[test]
fn pop_with_nothing_pushed_is_an_error_over_the_token() {
    assert_eq!(
        spans(" }a"),
        [(Err(ModeUnderflow), 1..2), (Ok(Token::Name), 2..3)]
    );
}

#[test]
fn ending_in_a_pushed_mode_is_one_empty_error() {
    let expected = [
        (Ok(Token::Enter), 0..1),
        (Ok(Token::Enter), 1..2),
        (Err(UnexpectedEnd), 3..3),
    ];
    assert_eq!(spans("{{ "), expected);
}

#[test]
fn the_stack_holds_255_modes() {
    let tokens = lex::<Token>(&("{".repeat(256) + &"}".repeat(255)));
    let errors: Vec<_> = tokens
        .iter()
        .enumerate()
        .filter(|(_, token)| token.is_err())
        .collect();
    assert_eq!(errors, [(255, &Err(ModeOverflow))]);
}

#[test]
fn a_parser_can_read_and_change_the_mode() {
    let mut scanner = Token::lexer("a b c d");
    assert_eq!(scanner.pop_mode(), Err(ModeUnderflow));
    assert_eq!(
        (scanner.next(), scanner.mode()),
        (Some(Ok(Token::Name)), TokenMode::Code)
    );
    assert_eq!(scanner.push_mode(TokenMode::Text), Ok(()));
    assert_eq!((scanner.mode(), scanner.mode_depth()), (TokenMode::Text, 1));
    assert_eq!(scanner.clone().next(), Some(Ok(Token::Chars)));
    assert_eq!(scanner.pop_mode(), Ok(()));
    scanner.switch_mode(TokenMode::Text);
    assert_eq!(Vec::from_iter(scanner), [Ok(Token::Chars)]);
}

#[test]
fn rewind_restores_the_whole_stack() {
    let mut scanner = Token::lexer("\"{}\"{{");
    scanner.nth(1);
    let checkpoint = scanner.checkpoint();
    let rest = Vec::from_iter(scanner.by_ref());
    scanner.rewind(checkpoint);
    assert_eq!(rest[1], Ok(Token::Close));
    assert_eq!(Vec::from_iter(scanner), rest);
}

#[test]
fn the_change_follows_the_callback_whatever_it_returns() {
    lexer! {
        #[lexer(modes(A, B), skip("<", switch = B), skip(">", mode = B, switch = A))]
        enum Seen {
            #[token("?", mode(A, B), |s| s.mode())]
            #[token("b", |s| s.mode(), switch = B)]
            #[token("!", |_| None, switch = B)]
            #[token("c", |s| s.push_mode(SeenMode::B).map(|()| s.mode()))]
            In(SeenMode),
        }
    }
    let [a, b] = [SeenMode::A, SeenMode::B].map(|mode| move || Ok(Seen::In(mode)));
    assert_eq!(lex("?<?>b?"), [a(), b(), a(), b()]);
    assert_eq!(lex("!?"), [Err(Rejected), b()]);
    assert_eq!(lex("c?"), [b(), b(), Err(UnexpectedEnd)]);
}

#[test]
fn a_keyword_belongs_to_its_mode() {
    lexer! {
        #[lexer(modes(A, B), skip(" ", mode(A, B)))]
        enum Word {
            #[token("begin", switch = B)]
            Begin,
            #[token("end", mode = B, switch = A)]
            End,
            #[regex("[a-z]+", mode(A, B))]
            Name,
        }
    }
    use Word::{Begin, End, Name};
    assert_eq!(
        lex("end begin begin end end"),
        [Name, Begin, Name, End, Name].map(Ok)
    );
}

#[test]
fn eof_comes_once_with_an_empty_span() {
    lexer! {
        #[lexer(skip " ")]
        enum Ended {
            #[token("ab")]
            Ab,
            #[lexer(eof)]
            End,
        }
    }
    assert_eq!(spans(""), [(Ok(Ended::End), 0..0)]);
    assert_eq!(
        spans("ab "),
        [(Ok(Ended::Ab), 0..2), (Ok(Ended::End), 3..3)]
    );
    assert_eq!(
        spans("a"),
        [(Err(UnexpectedEnd), 0..1), (Ok(Ended::End), 1..1)]
    );
    let mut scanner = Ended::lexer("");
    let start = scanner.checkpoint();
    assert_eq!(
        [scanner.next(), scanner.next(), scanner.next()],
        [Some(Ok(Ended::End)), None, None]
    );
    scanner.rewind(start);
    assert_eq!(scanner.next(), Some(Ok(Ended::End)));
}

#[test]
fn eof_belongs_to_its_modes() {
    lexer! {
        #[lexer(modes(A, B, C, D))]
        enum Ended {
            #[token("b", push = B)]
            #[token("c", push = C)]
            #[token("d", push = D)]
            #[token("s", switch = D)]
            #[token("x", mode(B, C, D), pop)]
            Change,
            #[lexer(eof)]
            End,
            #[lexer(eof, mode(B, C))]
            Open,
        }
    }
    let last = |source| lex::<Ended>(source).pop().unwrap();
    assert_eq!(last("bx"), Ok(Ended::End));
    assert_eq!([last("b"), last("c")], [Ok(Ended::Open), Ok(Ended::Open)]);
    assert_eq!(last("d"), Err(UnexpectedEnd));
    assert_eq!(last("s"), Ok(Ended::Change));
}
