//! After a caught panic, a scanner still stands on whole characters and lexes on correctly.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[token("if")]
    If,
    #[regex("[a-zé€]+")]
    Word,
    #[token("!", bump_and_panic)]
    Bang,
}

fn bump_and_panic(scanner: &mut Scanner<Token>) -> bool {
    scanner.bump("é".len());
    panic!("in a callback")
}

const TEXT: &str = "aé€ é if";

/// A scanner that stands on the first word of `TEXT`.
fn scanner() -> Scanner<'static, Token> {
    let mut scanner = Token::lexer(TEXT);
    scanner.next();
    scanner
}

fn rest(scanner: Scanner<Token>) -> Vec<(Token, Range<usize>)> {
    scanner
        .spanned()
        .map(|(token, span)| (token.unwrap(), span))
        .collect()
}

#[track_caller]
fn assert_panics_and_changes_nothing(misuse: impl FnOnce(&mut Scanner<'static, Token>)) {
    let mut scanner = scanner();
    assert!(catch_unwind(AssertUnwindSafe(|| misuse(&mut scanner))).is_err());
    assert_eq!(
        (scanner.span(), scanner.slice(), scanner.remainder()),
        (0..6, "aé€", " é if")
    );
    assert_eq!(rest(scanner), [(Token::Word, 7..9), (Token::If, 10..12)]);
}

#[test]
fn bump_into_a_character_or_past_the_end() {
    for n in [2, 7, usize::MAX - 5, usize::MAX] {
        assert_panics_and_changes_nothing(|scanner| scanner.bump(n));
    }
}

#[test]
fn give_back_part_of_a_character_or_too_much() {
    for n in [1, 2, 4, 6, 7, usize::MAX] {
        assert_panics_and_changes_nothing(|scanner| scanner.give_back(n));
    }
}

#[test]
fn rewind_to_a_checkpoint_of_another_source() {
    // The start is inside a character, the end is, or the end is past the source.
    for other in ["  a", "ab", "abcdefghijklm"] {
        let mut other = Token::lexer(other);
        other.next();
        assert_panics_and_changes_nothing(|scanner| scanner.rewind(other.checkpoint()));
    }
}

#[test]
fn start_inside_a_character_or_past_the_end() {
    for offset in [2, 13, usize::MAX] {
        assert_panics_and_changes_nothing(|scanner| *scanner = scanner.clone().start_at(offset));
    }
}

#[test]
fn a_callback_that_panics_leaves_its_token_behind() {
    let mut scanner = Token::lexer("!é€ if");
    assert!(catch_unwind(AssertUnwindSafe(|| scanner.next())).is_err());
    assert_eq!(scanner.slice(), "!é");
    assert_eq!(rest(scanner), [(Token::Word, 3..6), (Token::If, 7..9)]);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(error((), |_| panic!("in the callback for errors")))]
enum Strict {
    #[token("a", |scanner| scanner.error_kind().is_none())]
    A,
}

#[test]
fn an_error_callback_that_panics_leaves_no_error_behind() {
    let mut scanner = Strict::lexer("?a");
    assert!(catch_unwind(AssertUnwindSafe(|| scanner.next())).is_err());
    assert_eq!(scanner.error_kind(), None);
    assert_eq!(scanner.next(), Some(Ok(Strict::A)));
}
