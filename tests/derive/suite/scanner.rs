//! What a scanner tells, and how it can be moved.

use lexgen_runtime::Lexer;

use crate::{check, panic_message};

lexer! {
    #[lexer(skip " +", extras = usize)]
    enum Token<'s> {
        #[regex(r"\w+", |s| { s.extras += 1; s.slice() })]
        Word(&'s str),
        #[token(">")]
        Greater,
        #[token(">>")]
        Shift,
        #[regex("(?m)^#")]
        Directive,
    }
}

use Token::{Directive, Greater, Shift, Word};

#[test]
fn accessors_follow_the_token() {
    let mut scanner = Token::lexer(" ab >");
    assert_eq!(
        (scanner.span(), scanner.slice(), scanner.remainder()),
        (0..0, "", " ab >")
    );
    assert_eq!(scanner.next(), Some(Ok(Word("ab"))));
    assert_eq!(
        (scanner.span(), scanner.slice(), scanner.remainder()),
        (1..3, "ab", " >")
    );
    assert_eq!(scanner.source(), " ab >");
}

#[test]
fn folding_goes_on_from_the_current_token_and_keeps_errors() {
    let mut scanner = Token::lexer("a b ? >>");
    scanner.next();
    let mut rest = Vec::new();
    scanner.for_each(|token| rest.push(token.ok()));
    assert_eq!(rest, [Some(Word("b")), None, Some(Shift)]);
}

#[test]
fn it_is_fused_and_rests_at_the_end() {
    fn fused<I: std::iter::FusedIterator>(iterator: I) -> I {
        iterator
    }
    let mut scanner = fused(Token::lexer("a  "));
    assert_eq!(scanner.next(), Some(Ok(Word("a"))));
    for _ in 0..3 {
        assert_eq!((scanner.next(), scanner.span()), (None, 3..3));
    }
    assert_eq!(fused(scanner.spanned()).next(), None);
}

#[test]
fn a_clone_goes_its_own_way() {
    let mut scanner = Token::lexer("a b c");
    scanner.next();
    let mut clone = scanner.clone();
    assert_eq!((clone.by_ref().count(), clone.extras), (2, 3));
    assert_eq!((scanner.next(), scanner.extras), (Some(Ok(Word("b"))), 2));
}

#[test]
fn it_can_move_to_another_thread() {
    let scanner = Token::lexer("a b");
    assert_eq!(std::thread::spawn(|| scanner.count()).join().unwrap(), 2);
}

#[test]
fn bump_extends_the_token() {
    let mut scanner = Token::lexer(">éa");
    scanner.next();
    scanner.bump(2);
    assert_eq!(scanner.slice(), ">é");
    assert_eq!(scanner.next(), Some(Ok(Word("a"))));
}

#[test]
fn a_bad_bump_panics_and_changes_nothing() {
    let mut scanner = Token::lexer(">é");
    scanner.next();
    for (count, why) in [
        (1, "into a character"),
        (3, "past the end"),
        (usize::MAX, "past the end"),
    ] {
        assert!(panic_message(|| scanner.bump(count)).contains(why));
        assert_eq!(scanner.span(), 0..1);
    }
    assert_eq!(scanner.next(), Some(Ok(Word("é"))));
}

#[test]
fn a_parser_can_give_back() {
    let mut scanner = Token::lexer(">>>");
    assert_eq!(scanner.next(), Some(Ok(Shift)));
    scanner.give_back(1);
    assert_eq!(scanner.span(), 0..1);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Shift)), 1..3));
}

#[test]
fn a_callback_can_give_back() {
    lexer! {
        enum Split {
            #[regex(r"[0-9]+\.\.", |s| s.give_back(2))]
            Int,
            #[token("..")]
            Range,
        }
    }
    check::<Split>("12..", &[("Int", "12"), ("Range", "..")]);
}

#[test]
fn a_bad_give_back_panics_and_changes_nothing() {
    let mut scanner = Token::lexer("aé");
    scanner.next();
    for (count, why) in [
        (1, "part of a character"),
        (3, "whole token"),
        (usize::MAX, "whole token"),
    ] {
        assert!(panic_message(|| scanner.give_back(count)).contains(why));
        assert_eq!(scanner.span(), 0..3);
    }
}

#[test]
fn rewind_lexes_again_and_leaves_the_extras() {
    let mut scanner = Token::lexer("a b >");
    scanner.next();
    let checkpoint = scanner.checkpoint();
    for words in [2, 3] {
        assert_eq!(
            Vec::from_iter(scanner.by_ref()),
            [Ok(Word("b")), Ok(Greater)]
        );
        scanner.rewind(checkpoint);
        assert_eq!((scanner.slice(), scanner.extras), ("a", words));
    }
}

#[test]
fn rewind_forgets_failed_searches() {
    lexer! {
        enum Backing {
            #[token("a")]
            A,
            #[regex("a+b")]
            Run,
            #[token("c")]
            C,
        }
    }
    let source = format!("aab{}c", "a".repeat(300));
    let mut scanner = Backing::lexer(&source);
    let start = scanner.checkpoint();
    let expected = Vec::from_iter(scanner.clone());
    scanner.nth(5);
    scanner.rewind(start);
    assert_eq!(expected[0], Ok(Backing::Run));
    assert_eq!(Vec::from_iter(scanner), expected);
}

#[test]
fn a_checkpoint_of_a_longer_source_is_refused() {
    let far = Token::lexer("a long text").start_at(7).checkpoint();
    assert!(panic_message(|| Token::lexer("a").rewind(far)).contains("outside the source"));
}

#[test]
fn start_at_keeps_spans_and_anchors() {
    let first = |source, offset| Token::lexer(source).start_at(offset).spanned().next();
    assert_eq!(first("abc", 1), Some((Ok(Word("bc")), 1..3)));
    assert_eq!(first("a\n#", 2), Some((Ok(Directive), 2..3)));
    assert!(first("a #", 2).is_some_and(|(token, _)| token.is_err()));
    assert_eq!(first("\u{FEFF}#", 0), Some((Ok(Directive), 3..4)));
    assert_eq!(first("abc", 3), None);
    for offset in [1, 3] {
        assert!(panic_message(|| first("é", offset)).contains("outside the source or inside"));
    }
}
