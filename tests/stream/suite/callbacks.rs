//! A callback never takes the end of the buffer for the end of the input.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Ahead, Checkpoint, Lexer, Scanner, Step};

use crate::harness::{all_cuts, in_memory, pushed};

lexer! {
    #[lexer(extras = Option<Checkpoint<Careless>>, skip " ")]
    enum Careless {
        #[token("r", |s| s.remainder().is_empty())]
        #[token("s", |s| s.source().is_empty())]
        #[token("b", |s| s.bump(1))]
        #[token("n", |s| s.next().is_some())]
        #[token("c", |s| s.clone().count() > 0)]
        #[token("k", |s| s.tokenize().is_empty())]
        #[token("m", |s| s.extras = Some(s.checkpoint()))]
        #[token("w", |s| s.rewind(s.extras.unwrap()))]
        #[token("a", |s| *s = s.clone().start_at(s.span().end))]
        #[token("x", |s| *s = Careless::lexer("elsewhere"))]
        Wrong,
        #[token("gg", |s| { s.give_back(1); s.bump(1) })]
        #[token("t", two_searches)]
        Right,
    }
}

/// Takes everything up to a comma, if a semicolon comes later.
fn two_searches(scanner: &mut Scanner<Careless>) -> bool {
    let start = scanner.checkpoint();
    let mut find = |wanted| {
        let answer = scanner.scan_ahead(|rest, resume| {
            let from = std::mem::replace(&mut resume.offset, rest.len());
            Some(from + rest[from..].find(wanted)?)
        });
        if let Ahead::Found(length) = answer {
            scanner.bump(length);
        }
        matches!(answer, Ahead::Found(_))
    };
    let found = find(',') && find(';');
    if !found {
        scanner.rewind(start);
    }
    found
}

fn panic_message(work: impl FnOnce()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(work)).unwrap_err();
    let literal = payload.downcast_ref::<&str>().map(|text| text.to_string());
    literal.unwrap_or_else(|| *payload.downcast().unwrap())
}

#[test]
fn what_needs_the_whole_input_is_refused_at_every_cut() {
    let cases = [
        ("r gg", "`remainder()`"),
        ("s gg", "`source()`"),
        ("ggb ", "`bump()`"),
        ("t,;b ", "`bump()`"),
        ("n gg", "taking tokens"),
        ("c gg", "taking tokens"),
        ("k gg", "taking tokens"),
        ("m w", "`rewind()`"),
        ("a gg", "`start_at()`"),
    ];
    for (input, culprit) in cases {
        for pieces in all_cuts(input.as_bytes()) {
            let message = panic_message(|| drop(pushed::<Careless>(&pieces)));
            assert!(
                message.starts_with(culprit) && message.contains("`scan_ahead`"),
                "{message}"
            );
        }
    }
}

#[test]
fn a_callback_may_search_twice_and_move_within_what_it_has_seen() {
    for input in ["t  ,  ;gg", "t;, t,;", "t , gg"] {
        let expected = in_memory::<Careless>(input);
        for pieces in all_cuts(input.as_bytes()) {
            assert_eq!(pushed::<Careless>(&pieces), expected, "{pieces:x?}");
        }
    }
}

#[test]
fn lexing_goes_on_after_a_caught_panic() {
    let mut stream = Careless::stream();
    stream.feed("r g");
    panic_message(|| drop(stream.next()));
    stream.feed("g");
    assert_eq!(stream.next().unwrap(), Step::Token(Ok(Careless::Right)));
    assert_eq!(stream.span(), 2..4);
}

#[test]
fn replacing_the_scanner_is_refused() {
    let message = panic_message(|| drop(pushed::<Careless>(&[b"x", b"gg"])));
    assert_eq!(message, "a callback has replaced the scanner of a stream");
}
