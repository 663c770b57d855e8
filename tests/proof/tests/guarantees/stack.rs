//! Constant stack: a very long token, or very many skips, on a small one.

use std::thread;

use fastrand::Rng;
use lexgen_proof::prelude::*;
use lexgen_proof::{compare, traces};
use lexgen_reference::{Reference, random};

/// So many that even two bytes of stack for each would overflow it.
const MANY: usize = 200_000;
const STACK_SIZE: usize = 256 * 1024;

lexers!(long: #[lexer(skip " ", skip("_", |_| ()))] {
    #[regex("#x*")] Run,
    #[regex("(ab|ba)+")] Cycle,
    #[regex(r"\p{Greek}+")] Greek,
    #[regex(r"(?s)/\*.*?\*/")] Comment,
});

mod many_states {
    include!(concat!(env!("OUT_DIR"), "/many_states.rs"));
}

/// Asserts that the last `length` bytes of `input` are its only token.
fn assert_one_token(back_end: BackEnd, input: &str, variant: usize, length: usize) {
    let small = thread::Builder::new().stack_size(STACK_SIZE);
    let lex = || traces(back_end, input.as_bytes());
    for (way, trace) in
        thread::scope(|scope| small.spawn_scoped(scope, lex).unwrap().join().unwrap())
    {
        assert_eq!(
            trace.tokens,
            [(Kind::Variant(variant), input.len() - length..input.len())],
            "{way}"
        );
    }
}

#[test]
fn a_very_long_token() {
    let tokens = [
        format!("#{}", "x".repeat(MANY)),
        "abba".repeat(MANY / 4),
        "λ".repeat(MANY),
        format!("/*{}*/", "* ".repeat(MANY / 2)),
    ];
    for back_end in long::BACK_ENDS {
        for (variant, token) in tokens.iter().enumerate() {
            assert_one_token(back_end, token, variant, token.len());
        }
    }
}

#[test]
fn very_many_skips_in_a_row() {
    for back_end in long::BACK_ENDS {
        for skipped in [" ", "_"] {
            assert_one_token(back_end, &(skipped.repeat(MANY) + "#"), 0, 1);
        }
    }
}

#[test]
fn a_lexer_with_thousands_of_states_in_its_match_code() {
    let input = format!("{}#{}", " ".repeat(MANY), "x".repeat(MANY));
    assert_one_token(many_states::BACK_END, &input, 0, MANY + 1);

    let (set, mut rng) = (random::many_states(), Rng::with_seed(0));
    let mut reference = Reference::new(&set);
    for rule in &set.rules {
        let input = rule.regex.clone() + &rule.regex[..rng.usize(..rule.regex.len())];
        compare(
            &mut reference,
            &[("match code", many_states::BACK_END)],
            input.as_bytes(),
        );
    }
}
