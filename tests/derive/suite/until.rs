//! Tokens that run on from an opener to a closer.

use lexgen_runtime::{Ahead, LexError, Lexer, Scanner};

use super::every_way::check;

#[test]
fn comments_nest() {
    lexer! {
        enum Token {
            #[token("/*", until(r"\*/", nested))] Comment,
            #[token("x")] X,
        }
    }
    check::<Token>(
        "/* a /* b */ c */x",
        &[("Comment", "/* a /* b */ c */"), ("X", "x")],
    );
    check::<Token>("/* a /* b */", &[("UnexpectedEnd", "/* a /* b */")]);
    check::<Token>(
        "/*/*/**/*/*//*/",
        &[("Comment", "/*/*/**/*/*/"), ("UnexpectedEnd", "/*/")],
    );
}

#[test]
fn a_closer_refers_to_the_opener() {
    lexer! {
        enum Token<'s> {
            #[regex(r#"r(?<h>#*)""#, until(r#""\k<h>"#))] Raw { body: &'s str },
            #[regex(r"\[(?<e>=*)\[", until(r"\]\k<e>\]"))] Long,
            #[regex(r"<<(?<t>[A-Z]+)\n", until(r"(?m:^)\k<t>(?m:$)"))] Here,
            #[regex(r"\$(?<tag>[a-z]+)?\$", until(r"\$\k<tag>\$"), ignore(case))] Dollar,
            #[regex("\nx|#")] Rest,
        }
    }
    check::<Token>(
        r###"r##"a"#b"##"###,
        &[(r##"Raw { body: "a\"#b" }"##, r###"r##"a"#b"##"###)],
    );
    check::<Token>(
        "r\"é\"#",
        &[(r#"Raw { body: "é" }"#, "r\"é\""), ("Rest", "#")],
    );
    check::<Token>("[=[ ]] ]=]", &[("Long", "[=[ ]] ]=]")]);
    check::<Token>(
        "<<E\nEE\n E\nE\nx",
        &[("Here", "<<E\nEE\n E\nE"), ("Rest", "\nx")],
    );
    check::<Token>("<<E\nE", &[("Here", "<<E\nE")]);
    check::<Token>(
        "$$a$$$a$$A$$a$",
        &[("Dollar", "$$a$$"), ("Dollar", "$a$$A$$a$")],
    );
}

#[test]
fn a_long_group_is_an_error_over_the_opener() {
    lexer! {
        enum Token {
            #[regex("(?<fence>~+)-", until(r"\k<fence>"))] Fenced,
            #[token("x")] X,
        }
    }
    let (longest, opener) = (format!("{0}-x{0}", "~".repeat(255)), "~".repeat(256) + "-");
    check::<Token>(&longest, &[("Fenced", &longest)]);
    check::<Token>(
        &format!("{opener}x"),
        &[("DelimiterTooLong", &opener), ("X", "x")],
    );
}

#[test]
fn an_escape_hides_openers_and_closers() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[token("(*", until(r"\*\)", nested, escape = r#""([^"\\]|\\.)*""#))] Comment,
            #[token("'", until("'", escape = r"''|\\."))] Text,
        }
    }
    check::<Token>(
        r#"(* "*) \" (*" *) (* " *)"#,
        &[
            ("Comment", r#"(* "*) \" (*" *)"#),
            ("Comment", r#"(* " *)"#),
        ],
    );
    check::<Token>(
        r"'it''s \'\é' ''",
        &[("Text", r"'it''s \'\é'"), ("Text", "''")],
    );
}

#[test]
fn the_opener_competes_by_its_own_length_and_loses_a_tie_with_the_closer() {
    lexer! {
        enum Token<'s> {
            #[token("|", until(r"\|+", nested))] Bars { body: &'s str },
            #[token("|=")] Assign,
            #[token("#", until(r"\r?\n|$"))] Line { body: &'s str },
        }
    }
    check::<Token>(
        "|=|a||",
        &[("Assign", "|="), (r#"Bars { body: "a" }"#, "|a||")],
    );
    check::<Token>(
        "#a\r\n#b",
        &[
            (r#"Line { body: "a" }"#, "#a\r\n"),
            (r#"Line { body: "b" }"#, "#b"),
        ],
    );
}

#[test]
fn the_callback_and_the_change_of_mode_come_after_the_closer() {
    fn with_next<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> &'s str {
        if let Ahead::Found(length) = scanner.scan_ahead(|rest, _| rest.find('!')) {
            scanner.bump(length + 1);
        }
        scanner.slice()
    }
    lexer! {
        #[lexer(modes(A, B), skip("<", until(">"), switch = B))]
        enum Token<'s> {
            #[token("(", until(r"\)", nested), with_next, mode = B)] Group(&'s str),
            #[lexer(eof)] EndOfA,
        }
    }
    check::<Token>("<(>(())x!", &[(r#"Group("(())x!")"#, "(())x!")]);
    check::<Token>("<a", &[("UnexpectedEnd", "<a"), ("EndOfA", "")]);
}

#[test]
fn bytes_have_closers_too() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token<'s> {
            #[regex(b"(?s)\x01(?<stop>.)", until(br"\k<stop>"))] Frame { body: &'s [u8] },
        }
    }
    let tokens: Vec<_> = Token::lexer(b"\x01\x80\xC3\x80\x01\xFF").collect();
    assert_eq!(
        tokens,
        [
            Ok(Token::Frame { body: b"\xC3" }),
            Err(LexError::UnexpectedEnd)
        ]
    );
}

#[test]
fn a_stream_keeps_its_place_while_it_discards_earlier_text() {
    lexer! {
        #[lexer(skip " ")]
        enum Token {
            #[regex("(?<tag>[a-z]+)<", until(r">\k<tag>", nested, escape = "'[^']*'"))] Tagged,
        }
    }
    let token = format!("ab<c<'{0}>ab'{0}>ab>a>ab", "é".repeat(200));
    check::<Token>(
        &format!("{token} ").repeat(5),
        &[("Tagged", token.as_str()); 5],
    );
}
