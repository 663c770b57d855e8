//! What a callback does with a clone, or after giving back, does not depend on the cuts.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lexgen_runtime::{Ahead, Scanner};

use crate::harness::{all_cuts, in_memory, pushed};

lexer! {
    #[lexer(skip "[ .]", modes(Outer, Inner))]
    enum Probing {
        #[token("p", probe)]
        #[token("q", probe, mode = Inner, pop)]
        #[token("o", probe, push = Inner)]
        Probed(Option<usize>),
        #[token("gg", |s| { s.give_back(1); s.bump(2) })]
        #[token("hh", |s| { s.give_back(0); s.bump(1) })]
        #[token("kk", |s| { s.give_back(1); s.clone().bump(2) })]
        TooFar,
    }
}

/// The distance to the next full stop, found without touching the scanner.
fn probe(scanner: &mut Scanner<Probing>) -> Option<usize> {
    match scanner.clone().scan_ahead(|rest, _| rest.find('.')) {
        Ahead::Found(distance) => Some(distance),
        Ahead::End | Ahead::Pending => None,
    }
}

#[test]
fn a_search_on_a_clone_makes_the_stream_wait() {
    for input in ["p  . p ", "oq p. p"] {
        let expected = in_memory::<Probing>(input);
        assert!(expected[0].contains("Probed(Some(") && expected.concat().contains("Probed(None)"));
        for pieces in all_cuts(input.as_bytes()) {
            assert_eq!(pushed::<Probing>(&pieces), expected, "{pieces:x?}");
        }
    }
}

#[test]
fn giving_back_allows_no_bump_past_the_match() {
    for input in ["gg  ", "hh  ", "kk  "] {
        for pieces in all_cuts(input.as_bytes()) {
            let panic = catch_unwind(AssertUnwindSafe(|| pushed::<Probing>(&pieces))).unwrap_err();
            let message: &String = panic.downcast_ref().unwrap();
            assert!(message.starts_with("`bump()` over unseen"), "{message}");
        }
    }
}
