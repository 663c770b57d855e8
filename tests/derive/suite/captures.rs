//! Named fields, filled from the groups of the same names.

use lexgen_runtime::LexError;

use super::every_way::check;
use crate::lex;

#[test]
fn a_group_that_may_take_no_part_is_an_option() {
    lexer! {
        #[lexer(skip " ")]
        enum Token<'s> {
            #[regex(r"(?<whole>[0-9]+)(\.(?<part>[0-9]+))?")]
            #[regex("#(?<whole>[a-f]+)")]
            N { whole: &'s str, part: Option<&'s str> },
        }
    }
    let expected = [
        (r#"N { whole: "12", part: Some("5") }"#, "12.5"),
        (r#"N { whole: "7", part: None }"#, "7"),
        (r#"N { whole: "ff", part: None }"#, "#ff"),
    ];
    check::<Token>("12.5 7 #ff", &expected);
}

#[test]
fn a_token_is_split_as_the_regex_crate_would_split_it() {
    lexer! {
        enum Token<'s> {
            #[regex("(?<a>.*)=(?<b>.*);")] Greedy { a: &'s str, b: &'s str },
            #[regex("(?<a>[^=]*?):(?<b>[^=]*)!")] Lazy { a: &'s str, b: &'s str },
            #[regex("(?<a>x|xy)(?<b>y?z)")] Preferred { a: &'s str, b: &'s str },
            #[regex(r"(?<a>\p{Greek}+)(?<b>\p{Cyrillic}*)")] Scripts { a: &'s str, b: &'s str },
        }
    }
    assert_eq!(
        lex::<Token>("é=b=c;"),
        [Ok(Token::Greedy { a: "é=b", b: "c" })]
    );
    assert_eq!(
        lex::<Token>("é:b:c!"),
        [Ok(Token::Lazy { a: "é", b: "b:c" })]
    );
    assert_eq!(
        lex::<Token>("xyz"),
        [Ok(Token::Preferred { a: "x", b: "yz" })]
    );
    assert_eq!(
        lex::<Token>("αβжз"),
        [Ok(Token::Scripts {
            a: "αβ", b: "жз"
        })]
    );
}

#[test]
fn fields_are_converted_or_parsed() {
    lexer! {
        #[lexer(skip " ", subpattern amount = "(?<count>[0-9]+)")]
        enum Token<N: std::str::FromStr> {
            #[regex("(?&amount)(?<type>[a-z]+)(/(?<per>[0-9]+))?(?<unused>!*)")]
            Rate { #[lexer(parse)] count: N, r#type: String, #[lexer(parse)] per: Option<u8> },
        }
    }
    let rate = |count, per| {
        Ok(Token::Rate {
            count,
            r#type: "kg".to_owned(),
            per,
        })
    };
    let rejected = || Err(LexError::Rejected);
    assert_eq!(
        lex::<Token<u8>>("1kg 2kg/3! 256kg 1kg/256"),
        [rate(1, None), rate(2, Some(3)), rejected(), rejected()]
    );
}

#[test]
fn bytes_are_parsed_if_they_are_text() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token<'s> {
            #[regex(b"(?<key>[^=]+)=(?<value>[^;]+);")] Pair { key: &'s [u8], #[lexer(parse)] value: char },
        }
    }
    assert_eq!(
        lex::<Token>(b"\xFF=\xC3\xA9;k=\xC3;"),
        [
            Ok(Token::Pair {
                key: b"\xFF",
                value: '\u{E9}'
            }),
            Err(LexError::Rejected)
        ]
    );
}

#[test]
fn a_callback_decides_as_for_a_variant_without_fields() {
    lexer! {
        #[lexer(skip " |;")]
        enum Token<'s> {
            #[regex("(?<name>[a-z]+)(?<end>;)", |s| { s.give_back(1); s.slice() != "no" })]
            Name { name: &'s str, end: &'s str },
        }
    }
    check::<Token>(
        "yes; no;",
        &[
            (r#"Name { name: "yes", end: ";" }"#, "yes"),
            ("Rejected", "no"),
        ],
    );
}
