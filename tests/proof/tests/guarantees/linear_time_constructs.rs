//! Inputs on which a plain search for a closer, or for the end of a fallback, takes quadratic time.

use super::linear_time::assert_linear;

lexers!(delimited: #[lexer(skip " ")] {
    #[token("(*", until(r"\*\)", nested, escape = r#""([^"\\]|\\.)*""#))] Comment,
    #[token("<", until("-+>"))] Arrow,
    #[regex("(?<tag>[A-Z]+):", until(r"(?m:^)[ \t]*\k<tag>[ \t]*(?m:$)"))] Document,
});

#[test]
fn openers_without_a_closer() {
    assert_linear(delimited::BACK_ENDS, |n| "(* ".repeat(n));
    assert_linear(delimited::BACK_ENDS, |n| "A:".repeat(n));
}

#[test]
fn an_escape_that_never_ends() {
    assert_linear(delimited::BACK_ENDS, |n| {
        "(*".to_owned() + &r#"\""#.repeat(n)
    });
    // Each comment would read to the end of the input.
    assert_linear(delimited::BACK_ENDS, |n| r#"(* \" *)"#.repeat(n));
}

#[test]
fn a_closer_that_never_ends() {
    assert_linear(delimited::BACK_ENDS, |n| "<".to_owned() + &"-".repeat(n));
    assert_linear(delimited::BACK_ENDS, |n| {
        format!("A:\n{0}A{0}x", " ".repeat(n))
    });
}

lexers!(catch_alls: #[lexer(modes(Text, Tag), otherwise(mode = Tag, pop))] {
    #[regex(r"\[[^\]]*\]", mode(Text, Tag))] Link,
    #[token("<", push = Tag)] Open,
    #[lexer(fallback)] Text,
});

#[test]
fn rules_that_never_end_beside_a_fallback_or_otherwise() {
    assert_linear(catch_alls::BACK_ENDS, |n| "[".repeat(n));
    assert_linear(catch_alls::BACK_ENDS, |n| "<[".repeat(n));
    assert_linear(catch_alls::BACK_ENDS, |n| "<x[[".repeat(n));
}
