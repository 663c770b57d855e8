//! The interface of `Tokens`.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{LexError, Lexer, Tokens};

use crate::lexers::Plain;

#[test]
fn tokens_by_index_and_by_offset() {
    let tokens = Plain::lexer("if  x?").tokenize();
    assert_eq!(
        tokens.kinds(),
        [
            Ok(Plain::If),
            Ok(Plain::Name),
            Err(LexError::UnexpectedText)
        ]
    );
    assert_eq!((tokens[1], tokens.span(1)), (Ok(Plain::Name), 4..5));
    assert_eq!(tokens.get(3), None);
    let indices: Vec<_> = (0..7).map(|offset| tokens.index_at(offset)).collect();
    assert_eq!(
        indices,
        [Some(0), Some(0), None, None, Some(1), Some(2), None]
    );
}

#[test]
fn iterators_run_both_ways() {
    let tokens = Plain::lexer("if x 1").tokenize();
    let mut borrowed = tokens.iter();
    assert_eq!(borrowed.next_back(), Some((&Ok(Plain::Int), 5..6)));
    assert_eq!(borrowed.len(), 2);
    assert_eq!(borrowed.nth(1), Some((&Ok(Plain::Name), 3..4)));
    assert_eq!(borrowed.next(), None);
    let spans: Vec<_> = tokens.into_iter().rev().map(|(_, span)| span).collect();
    assert_eq!(spans, [5..6, 3..4, 0..2]);
}

#[test]
fn appending_keeps_what_is_there_and_clearing_keeps_the_storage() {
    let mut tokens = Tokens::default();
    Plain::lexer("  if").tokenize_into(&mut tokens);
    Plain::lexer("1").tokenize_into(&mut tokens);
    assert_eq!(format!("{tokens:?}"), "[(Ok(If), 2..4), (Ok(Int), 0..1)]");
    let storage = tokens.kinds().as_ptr();
    tokens.clear();
    assert!(tokens.is_empty());
    Plain::lexer("x").tokenize_into(&mut tokens);
    assert_eq!((tokens.kinds().as_ptr(), tokens.len()), (storage, 1));
}

#[test]
fn the_kind_of_a_plain_enum_takes_two_bytes() {
    assert_eq!(size_of_val(Plain::lexer("x").tokenize().kinds()), 2);
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = bool)]
enum Touchy {
    #[regex("[a-z]+")]
    Word(String),
    #[token(";")]
    Stop,
    #[token("!", |_| -> () { panic!("a callback fails") })]
    Bang,
    #[token("<", go_back_once)]
    Back,
}

fn go_back_once(scanner: &mut lexgen_runtime::Scanner<Touchy>) -> lexgen_runtime::Skip {
    if !std::mem::replace(&mut scanner.extras, true) {
        *scanner = scanner.clone().start_at(0);
    }
    lexgen_runtime::Skip
}

#[test]
fn a_panic_in_a_callback_leaves_a_prefix_that_can_be_added_to() {
    for count in [3, 2000] {
        let text = format!("{0}!{0}", "ab; ".repeat(count));
        let mut tokens = Tokens::new();
        assert!(
            catch_unwind(AssertUnwindSafe(
                || Touchy::lexer(&text).tokenize_into(&mut tokens)
            ))
            .is_err()
        );
        let kept = tokens.len();
        Touchy::lexer(" z").tokenize_into(&mut tokens);
        let expected = Touchy::lexer(&text)
            .spanned()
            .take(kept)
            .chain(Touchy::lexer(" z").spanned());
        assert!(tokens.into_iter().eq(expected));
    }
}

#[test]
fn a_callback_may_send_the_scanner_back() {
    for text in [
        format!("{0}<{0}", "ab; ".repeat(1000)),
        format!("{} ;<", "a".repeat(70_000)),
    ] {
        let expected: Vec<_> = Touchy::lexer(&text).spanned().collect();
        assert!(expected[1..].iter().any(|(_, span)| span.start == 0));
        assert!(Touchy::lexer(&text).tokenize().into_iter().eq(expected));
    }
}
