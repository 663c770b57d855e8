//! Options that change how an enum is read: `order`, `ignore` on the enum, `display`, `concat!`
//! and shared subpatterns.

use crate::{check, lex};

#[test]
fn order_changes_the_rank_and_not_the_discriminant() {
    lexer! {
        #[lexer(skip " ", skip("rem", order = -1))]
        #[repr(u16)]
        enum Token {
            #[regex("[a-z]+", order = 1)] Name,
            #[regex("i[a-z]")] Short,
            #[token("if", order = -2)] #[regex("in+")] Keyword,
        }
    }
    let expected = [
        ("Keyword", "if"),
        ("Short", "in"),
        ("Keyword", "inn"),
        ("Name", "rems"),
    ];
    check::<Token>("if in inn rem rems", &expected);
    assert_eq!([Token::Name as u16, Token::Keyword as u16], [0, 2]);
}

#[test]
fn reordered_variants_keep_their_fields() {
    lexer! {
        enum Token<'s> {
            #[regex("[a-z]", order = 2)] Letter(&'s str),
            #[regex("[a-c]", order = 1)] #[regex("[0-9]", order = 3)] Early(&'s str),
            #[regex("a")] First(&'s str),
        }
    }
    let expected = [
        Token::First("a"),
        Token::Early("b"),
        Token::Letter("z"),
        Token::Early("1"),
    ];
    assert_eq!(lex::<Token>("abz1"), expected.map(Ok));
}

#[test]
fn the_name_of_a_new_option_can_still_be_a_callback() {
    use lexgen_runtime::{Scanner, skip as order, skip as until};
    fn except(_: &mut Scanner<Token>) -> bool {
        false
    }
    lexer! {
        enum Token {
            #[token("a", order)] #[token("b", until)] #[token("c", except)] Letter,
        }
    }
    check::<Token>("abc", &[("!", "c")]);
}

#[test]
fn the_error_type_can_be_the_unit() {
    lexer! {
        #[lexer(error = ())]
        enum Token {
            #[regex("[0-9]+", |s| s.slice().parse().map_err(drop))] Number(u8),
        }
    }
    assert_eq!(
        lex::<Token>("1?256"),
        [Ok(Token::Number(1)), Err(()), Err(())]
    );
}

#[test]
fn ignore_on_the_enum_is_the_default_of_rules_and_skips() {
    lexer! {
        #[lexer(skip " |rem", ignore(case))]
        enum Token {
            #[token("é")] Accent,
            #[token("ö", ignore(ascii_case))] Umlaut,
            #[regex("(?-i)x")] Exact,
        }
    }
    let expected = [
        ("Accent", "É"),
        ("Umlaut", "ö"),
        ("!", "Ö"),
        ("Exact", "x"),
        ("!", "X"),
    ];
    check::<Token>("É REM öÖxX", &expected);
}

#[test]
fn display_gives_the_name_or_the_literal_or_the_identifier() {
    lexer! {
        #[lexer(display, modes(A, B))]
        enum Token<'s> {
            #[regex("[0-9]+")] #[lexer(name = "a number")] Number(&'s str),
            #[token("{", push = B)] #[token("{", mode = B)] Open,
            #[token("\n")] Newline,
            #[token("<>")] #[token("!=")] Unequal,
            #[regex("x")] Regex,
            Made { by_callback: u8 },
        }
    }
    let made = Token::Made { by_callback: 0 };
    let tokens = [
        Token::Number("1"),
        Token::Open,
        Token::Newline,
        Token::Unequal,
        Token::Regex,
        made,
    ];
    let expected = ["a number", "`{`", r"`\n`", "Unequal", "Regex", "Made"];
    assert_eq!(tokens.map(|token| token.to_string()), expected);
    assert_eq!(format!("{:>5}", Token::Open), "  `{`");
}

#[test]
fn a_pattern_can_be_concatenated() {
    macro_rules! numbers {
        ($digit:expr, $count:literal) => {
            lexer! {
                #[lexer(skip concat!(" ", '+'), subpattern d = concat!($digit))]
                enum Token {
                    #[regex(concat!("(?&d){", $count, "}"), not_followed_by = concat!($digit, "|x"))] Pair,
                    #[regex($digit)] Digit,
                    #[token(::core::concat!("+", "*",))] Signs,
                }
            }
        };
    }
    numbers!(concat!("[0-", "9]"), 2);
    check::<Token>(
        "123  +*",
        &[("Digit", "1"), ("Pair", "23"), ("Signs", "+*")],
    );
}

mod shared {
    lexgen_runtime::subpatterns! {
        /// Numbers.
        numbers { digit = "[0-9]", number = concat!("(?&digit)", "+") }
        pub(crate) words { word = "[a-z](?&digit)?", }
    }
}

#[test]
fn subpatterns_are_shared_between_modules() {
    lexer! {
        #[lexer(subpattern real = r"(?&number)\.(?&number)", subpatterns = shared::numbers)]
        #[lexer(subpatterns = shared::words, modes(Only))]
        enum Token<'s> {
            #[regex("(?&real)", |s| s.slice())] Real(&'s str),
            #[regex("(?&word)")] Word,
        }
    }
    assert_eq!(
        lex::<Token>("a11.5"),
        [Ok(Token::Word), Ok(Token::Real("1.5"))]
    );
    assert_eq!(
        <Token as lexgen_runtime::Lexer>::lexer("").mode(),
        TokenMode::Only
    );
}
