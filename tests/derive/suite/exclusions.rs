//! `except`, and conditions on the character before a token.

use super::every_way::check;
use crate::lex;

#[test]
fn an_exception_leaves_out_whole_strings() {
    lexer! {
        enum Token {
            #[regex("[a-z]+", except = "end")] Name,
        }
    }
    check::<Token>("ends", &[("Name", "ends")]);
    check::<Token>("end", &[("Name", "en"), ("Name", "d")]);
}

#[test]
fn an_exception_lets_a_later_rule_win() {
    lexer! {
        #[lexer(skip " ", ignore(ascii_case))]
        enum Token {
            #[regex(r"\w+", except = "if|.*_")] Name,
            #[token("if")] If,
            #[regex(r"\w+")] Other,
        }
    }
    check::<Token>(
        "IF iffy é_",
        &[("If", "IF"), ("Name", "iffy"), ("Other", "é_")],
    );
}

#[test]
fn a_sign_belongs_to_a_number_only_after_an_operator() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("-[0-9]+", not_preceded_by = r"[0-9)]")] Negative,
            #[token("-")] Minus,
            #[regex("[0-9]+")] Number,
        }
    }
    check::<Token>(
        "3-4 -5",
        &[
            ("Number", "3"),
            ("Minus", "-"),
            ("Number", "4"),
            ("Negative", "-5"),
        ],
    );
    check::<Token>("\u{FEFF}-1", &[("Negative", "-1")]);
}

#[test]
fn the_character_before_may_lie_outside_ascii() {
    lexer! {
        #[lexer(modes(Text, Unit))]
        enum Token {
            #[regex("'+", preceded_by = r"\p{Greek}")] Prime,
            #[regex(r"['\w]")] Other,
            #[token("°", switch = Unit)] Degree,
            #[token("C", preceded_by = "°", mode = Unit)] Celsius,
        }
    }
    check::<Token>(
        "'α''é'",
        &[
            ("Other", "'"),
            ("Other", "α"),
            ("Prime", "''"),
            ("Other", "é"),
            ("Other", "'"),
        ],
    );
    check::<Token>(
        "°CC",
        &[("Degree", "°"), ("Celsius", "C"), ("UnexpectedText", "C")],
    );
}

#[test]
fn a_pattern_may_begin_with_a_word_boundary() {
    lexer! {
        enum Token {
            #[regex(r"\b-?[0-9]+")] Number,
            #[regex(r"(?s).")] Other,
        }
    }
    check::<Token>(
        "12é3-4 -5",
        &[
            ("Number", "12"),
            ("Other", "é"),
            ("Other", "3"),
            ("Number", "-4"),
            ("Other", " "),
            ("Other", "-"),
            ("Number", "5"),
        ],
    );
}

#[test]
fn a_crlf_line_starts_after_either_break_but_not_inside_one() {
    lexer! {
        #[lexer(skip r"[\r\n#]")]
        enum Token {
            #[regex(r"(?Rm:^)[#\n]")] First,
        }
    }
    check::<Token>(
        "##\r#\r\n\n",
        &[("First", "#"), ("First", "#"), ("First", "\n")],
    );
}

#[test]
fn a_byte_lexer_looks_at_one_byte() {
    lexer! {
        #[lexer(utf8 = false, skip b"[^a]")]
        enum Token {
            #[token(b"a", preceded_by = b"\xA9")] After,
            #[token(b"a")] Plain,
        }
    }
    assert_eq!(
        lex::<Token>(b"\xC3\xA9a\xA9a\xA8a"),
        [Token::After, Token::After, Token::Plain].map(Ok)
    );
}

#[test]
fn a_stray_byte_is_in_no_class_of_characters() {
    lexer! {
        #[lexer(utf8 = false, skip b"[^a]")]
        enum Token {
            #[token(b"a", preceded_by = "[^b]")] After,
            #[token(b"a")] Plain,
        }
    }
    assert_eq!(
        lex::<Token>(b"\xC3\xA9a\xA9aba"),
        [Token::After, Token::Plain, Token::Plain].map(Ok)
    );
}
