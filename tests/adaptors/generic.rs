//! Code that is generic over lexers needs only public names.

use std::fmt::Debug;

use lexgen_runtime::{Checkpoint, LexError, Lexer, Modal, Scanner, Tokens};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Letters, Digits))]
enum Token<'s> {
    #[regex("[a-z]")]
    #[regex("[0-9]", mode = Digits)]
    Character(&'s str),
}

/// Tokenizes the rest in another mode, and comes back.
fn preview<'s, T: Lexer<'s> + Modal>(scanner: &mut Scanner<'s, T>, mode: T::Mode) -> Tokens<T> {
    let start: Checkpoint<T> = scanner.checkpoint();
    scanner.switch_mode(mode);
    let tokens = scanner.tokenize();
    scanner.rewind(start);
    tokens
}

fn errors<'s, T: Lexer<'s>>(tokens: Tokens<T>) -> Vec<T::Error> {
    let kinds = tokens.into_iter().map(|(token, _)| token);
    kinds.filter_map(Result::err).collect()
}

#[test]
fn modes_checkpoints_and_tokens_have_public_bounds() {
    let mut scanner = Token::lexer("a12");
    let tokens = preview(&mut scanner, TokenMode::Digits);
    assert_eq!(errors(tokens), [LexError::UnexpectedText]);
    assert_eq!(scanner.next(), Some(Ok(Token::Character("a"))));
}

#[test]
fn iterators_can_stand_in_a_struct_that_derives_debug() {
    let show = |value: &dyn Debug| format!("{value:?}");
    let scanner = "Scanner { span: 0..0, extras: (), .. }";
    assert_eq!(
        show(&Token::lexer("ab").spanned()),
        format!("Spanned({scanner})")
    );
    assert!(show(&Token::lexer("ab").triples()).contains(scanner));
    let tokens = Token::lexer("ab").tokenize();
    assert_eq!(show(&tokens.iter()), "TokensIter { len: 2, .. }");
    assert_eq!(show(&tokens.into_iter()), "TokensIntoIter { len: 2, .. }");
}
