//! What patterns match: order, subpatterns, case, bytes and the byte-order mark.

use lexgen_runtime::LexError::{UnexpectedEnd, UnexpectedText};

use crate::{check, lex, spans};

#[test]
fn skips_rank_below_variants_but_longer_ones_win() {
    lexer! {
        #[lexer(skip "#+")]
        enum Token {
            #[token("#")]
            Hash,
            #[regex("a|ab")]
            Set,
        }
    }
    check::<Token>("#ab##a", &[("Hash", "#"), ("Set", "ab"), ("Set", "a")]);
}

#[test]
fn a_literal_has_no_special_characters() {
    lexer! {
        #[lexer(subpattern x = "y")]
        enum Token {
            #[token(r"(?&x).*\d[^a]{2}$ #")]
            Signs,
            #[token("\0")]
            Nul,
        }
    }
    check::<Token>(
        "\0(?&x).*\\d[^a]{2}$ #\0",
        &[
            ("Nul", "\0"),
            ("Signs", r"(?&x).*\d[^a]{2}$ #"),
            ("Nul", "\0"),
        ],
    );
}

#[test]
fn a_subpattern_is_a_group() {
    lexer! {
        #[lexer(subpattern sign = "x|y", subpattern pair = "(?&sign){2}", subpattern loud = "(?i)k")]
        #[lexer(skip " ")]
        enum Token {
            #[regex("<(?&pair)+>")]
            Pairs,
            #[regex("(?&loud)m")]
            Flag,
            #[regex("=(?&sign)", ignore(ascii_case), followed_by = "(?&sign)")]
            Folded,
            #[regex("![(?&sign)]", allow(subpattern_in_class))]
            InClass,
            #[regex("[xyXY]")]
            Sign,
        }
    }
    check::<Token>("<xyyx> Km", &[("Pairs", "<xyyx>"), ("Flag", "Km")]);
    check::<Token>("KM", &[("!", "K"), ("!", "M")]);
    check::<Token>(
        "=XY !&",
        &[("Folded", "=X"), ("Sign", "Y"), ("InClass", "!&")],
    );
}

#[test]
fn a_class_can_hold_a_subpattern_that_is_a_class() {
    lexer! {
        #[lexer(subpattern stop = "[;,]")]
        enum Token {
            #[regex("[^(?&stop)]+")]
            Text,
            #[regex("(?&stop)")]
            Stop,
        }
    }
    check::<Token>("top;x", &[("Text", "top"), ("Stop", ";"), ("Text", "x")]);
}

#[test]
fn an_inline_flag_wins_over_ignoring_ascii_case() {
    lexer! {
        enum Token {
            #[regex("[0-9]+(?-i:k)b", ignore(ascii_case))]
            Size,
        }
    }
    check::<Token>("4kB", &[("Size", "4kB")]);
    check::<Token>("4KB", &[("!", "4"), ("!", "K"), ("!", "B")]);
}

#[test]
fn unicode_case_folding() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("ask", ignore(case))]
            Ask,
            #[regex("σ+é", ignore(case))]
            Greek,
            #[regex(r"\w+")]
            Word,
        }
    }
    check::<Token>(
        "AsK aſ\u{212A} asks",
        &[("Ask", "AsK"), ("Ask", "aſ\u{212A}"), ("Word", "asks")],
    );
    check::<Token>("ΣςσÉ aßk", &[("Greek", "ΣςσÉ"), ("Word", "aßk")]);
}

#[test]
fn ascii_case_folding() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("aské", ignore(ascii_case))]
            Ask,
            #[regex(r"1[^k][b-d][[:upper:]]\p{Ll}", ignore(ascii_case))]
            Classes,
            #[regex(r"\w+")]
            Word,
        }
    }
    check::<Token>(
        "ASKé askÉ aſké",
        &[("Ask", "ASKé"), ("Word", "askÉ"), ("Word", "aſké")],
    );
    check::<Token>(
        "1xCaA 1KCaA 1xCaÉ",
        &[("Classes", "1xCaA"), ("Word", "1KCaA"), ("Word", "1xCaÉ")],
    );
}

#[test]
fn byte_input() {
    lexer! {
        #[lexer(utf8 = false, subpattern high = b"[\x80-\xFF]")]
        enum Token<'s> {
            #[token(b"\xFF.\0")]
            Magic,
            #[regex(b"<.")]
            Byte(&'s [u8]),
            #[regex(">.")]
            Character(Vec<u8>),
            #[regex("=(?&high)+", |s| s.slice().len())]
            High(usize),
            #[token(b"get", ignore(case))]
            Get,
        }
    }
    use Token::{Byte, Character, Get, High, Magic};
    let tokens = [Magic, Byte(b"<\xC3"), Character(">é".into()), High(3), Get];
    assert_eq!(
        lex(&b"\xFF.\0<\xC3>\xC3\xA9=\x80\xFEGeT"[..]),
        tokens.map(Ok)
    );
    let errors = [
        (Err(UnexpectedText), 0..1),
        (Err(UnexpectedText), 1..2),
        (Err(UnexpectedEnd), 2..4),
    ];
    assert_eq!(spans::<Token>(b"\xC3\xA9>\xC3"), errors);
}

#[test]
fn only_a_leading_byte_order_mark_is_passed_over() {
    lexer! {
        enum Text {
            #[regex("^a")]
            First,
        }
    }
    lexer! {
        #[lexer(utf8 = false)]
        enum Bytes {
            #[token("a")]
            A,
        }
    }
    assert_eq!(
        spans("\u{FEFF}a\u{FEFF}"),
        [(Ok(Text::First), 3..4), (Err(UnexpectedText), 4..7)]
    );
    assert_eq!(spans::<Text>("\u{FEFF}"), []);
    assert_eq!(spans("\u{FEFF}a".as_bytes()), [(Ok(Bytes::A), 3..4)]);
}

#[test]
fn a_kept_byte_order_mark_is_text() {
    lexer! {
        #[lexer(keep_bom)]
        enum Token {
            #[token("\u{FEFF}")]
            Mark,
            #[regex("^a")]
            First,
        }
    }
    check::<Token>("\u{FEFF}a", &[("Mark", "\u{FEFF}"), ("!", "a")]);
}

#[test]
fn identifiers_in_any_script() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("ask", ignore(case))]
            Ask,
            #[token("né")]
            Born,
            #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
            Name,
            #[regex("[，×\u{301}]")]
            Sign,
        }
    }
    for name in [
        "имя_1",
        "aβc",
        "变量x",
        "e\u{301}",
        "𝐀é𝐀",
        "née",
        "nè",
        "askſ",
        "éask",
        "éſ",
    ] {
        check::<Token>(name, &[("Name", name)]);
        check::<Token>(
            &format!("{name}，{name}×   "),
            &[
                ("Name", name),
                ("Sign", "，"),
                ("Name", name),
                ("Sign", "×"),
            ],
        );
    }
    check::<Token>(
        "aſ\u{212A} né \u{301}é   ",
        &[
            ("Ask", "aſ\u{212A}"),
            ("Born", "né"),
            ("Sign", "\u{301}"),
            ("Name", "é"),
        ],
    );
}
