use std::ops::Range;

use lexgen_runtime::{IndentError, Indented, Indenter, Layout, LexError, Lexer, Role};

type Item = (Result<Token, IndentError<LexError>>, Range<usize>);

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\\\r?\n")]
enum Token {
    #[regex("[a-z]+")]
    #[regex("'[^']*'")]
    Word,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex(r"#[^\r\n]*")]
    #[token("/**/")]
    Comment,
    #[regex(r"[ \t\f]+")]
    Space,
    #[regex(r"\r\n?|\n")]
    Newline,
    Indent,
    Dedent,
    #[lexer(eof)]
    End,
}

impl Layout for Token {
    const INDENT: Self = Token::Indent;
    const DEDENT: Self = Token::Dedent;
    const NEWLINE: Self = Token::Newline;

    fn role(&self) -> Role {
        match self {
            Token::Open => Role::Open,
            Token::Close => Role::Close,
            Token::Comment => Role::Comment,
            Token::Space => Role::Space,
            Token::Newline => Role::LineBreak,
            Token::End => Role::End,
            _ => Role::Code,
        }
    }
}

/// The tokens in short: `{`, `}` and `;` for indent, dedent and newline, and `$` for the end.
fn sketch(source: &str) -> String {
    let words = Token::lexer(source)
        .indented()
        .map(|(token, span)| match token {
            Ok(Token::Indent) => "{".to_owned(),
            Ok(Token::Dedent) => "}".to_owned(),
            Ok(Token::Newline) => ";".to_owned(),
            Ok(Token::End) => "$".to_owned(),
            Ok(_) => source[span].to_owned(),
            Err(error) => format!("{error:?}"),
        });
    words.collect::<Vec<_>>().join(" ")
}

#[test]
fn blocks_open_and_close() {
    assert_eq!(
        sketch("a\n  b\n    c\n  d\n   e\nf\n"),
        "a ; { b ; { c ; } d ; { e ; } } f ; $"
    );
    assert_eq!(sketch(" a\nb\n"), "{ a ; } b ; $");
}

#[test]
fn the_end_of_the_input_closes_the_line_and_every_block() {
    for ending in ["", "\n", "\n\n", "\n      ", "  "] {
        assert_eq!(
            sketch(&format!("a\n b\n  c{ending}")),
            "a ; { b ; { c ; } } $"
        );
    }
    assert_eq!(sketch("a\n (b\n"), "a ; { ( b ; } $");
    assert_eq!(sketch(""), "$");
}

#[test]
fn blank_and_comment_lines_mean_nothing() {
    assert_eq!(
        sketch("\na\n\n     \n  b #x\n#y\n     #z\n  c\n"),
        "a ; { b #x ; #y #z c ; } $"
    );
    assert_eq!(sketch("a\n /**/ b\n c\n"), "a ; /**/ { b ; c ; } $");
}

#[test]
fn brackets_strings_and_skipped_breaks_join_lines() {
    assert_eq!(
        sketch("a (\n    b (\nc)\n ) d\ne\n"),
        "a ( b ( c ) ) d ; e ; $"
    );
    assert_eq!(sketch("a \\\n    b '\n c' d\n"), "a b '\n c' d ; $");
    assert_eq!(sketch("a)\n b\n"), "a ) ; { b ; } $");
}

#[test]
fn line_ends_and_a_byte_order_mark_make_no_difference() {
    assert_eq!(sketch("\u{FEFF} a\r\n\r\n  b\r c"), "{ a ; { b ; } c ; } $");
}

#[test]
fn tabs_must_not_leave_the_block_in_doubt() {
    assert_eq!(
        sketch("a\n\tb\n\t c\n\x0C\td\n"),
        "a ; { b ; { c ; } d ; } $"
    );
    assert_eq!(
        sketch("a\n\tb\n        c\n"),
        "a ; { b ; AmbiguousTabs c ; } $"
    );
    assert_eq!(
        sketch("a\n  b\n\tc\n"),
        "a ; { b ; AmbiguousTabs { c ; } } $"
    );
}

#[test]
fn an_inconsistent_dedent_is_one_error() {
    assert_eq!(
        sketch("a\n    b\n      c\n  d\n  e\nf\n"),
        "a ; { b ; { c ; InconsistentDedent } d ; e ; } f ; $"
    );
}

#[test]
fn a_lexical_error_starts_a_line_like_any_token() {
    assert_eq!(sketch("a\n !\n"), "a ; { Lex(UnexpectedText) ; } $");
}

#[test]
fn depth_is_limited() {
    let stairs = |depth| {
        (0..=depth)
            .map(|n| " ".repeat(n) + "a\n")
            .collect::<String>()
    };
    assert!(!sketch(&stairs(255)).contains("TooDeep"));
    let too_deep = sketch(&stairs(256));
    let counts = ["TooDeep", "{", "}"].map(|word| too_deep.matches(word).count());
    assert_eq!(counts, [1, 255, 255]);
}

#[test]
fn layout_tokens_have_the_spans_that_python_gives_them() {
    let triples = Token::lexer("a\r\n  b\nc").indented().triples();
    let layout = triples.flatten().filter(|triple| triple.1 != Token::Word);
    let expected = [
        (1, Token::Newline, 3),
        (3, Token::Indent, 5),
        (6, Token::Newline, 7),
        (7, Token::Dedent, 7),
        (8, Token::Newline, 8),
        (8, Token::End, 8),
    ];
    assert_eq!(layout.collect::<Vec<_>>(), expected);
}

#[test]
fn lexing_may_start_at_a_later_line() {
    let mut tokens = Token::lexer("a\n  b").start_at(2).indented();
    assert_eq!(tokens.next(), Some((Ok(Token::Indent), 2..4)));
}

#[test]
fn a_callback_may_go_back_over_earlier_tokens() {
    let words = [2..3, 4..5, 2..3].map(|span| (Ok::<_, LexError>(Token::Word), span));
    let tokens = Indented::new("  a b", words).map(|(token, span)| (token.unwrap(), span));
    let expected = [
        (Token::Indent, 0..2),
        (Token::Word, 2..3),
        (Token::Word, 4..5),
        (Token::Word, 2..3),
    ];
    assert_eq!(Vec::from_iter(tokens)[..4], expected);
}

/// What an `Indenter` makes of the tokens, with no look at the text between them.
fn pushed(source: &str) -> Vec<Item> {
    let mut indenter = Indenter::new();
    let mut items = Vec::new();
    for (token, span) in Token::lexer(source).spanned() {
        indenter.push(token, span.clone(), source[span].as_bytes());
        items.extend(std::iter::from_fn(|| indenter.pop()));
    }
    items
}

#[test]
fn any_input_gives_paired_blocks_and_ordered_spans_however_it_is_driven() {
    let pieces = [
        "a", " ", "  ", "\t", "\n", "\n ", "\r\n  ", "(", ")", ")", "#", "/**/", "!", "\\\n",
    ];
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..2000 {
        let source: String = (0..30)
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        // A line that starts with a skipped break is the one place where the source tells more.
        let source = source.replace("\\\n", "a\\\n");
        let items: Vec<_> = Token::lexer(&source).indented().collect();
        let count = |kind| items.iter().filter(|item| item.0 == Ok(kind)).count();
        assert_eq!(count(Token::Indent), count(Token::Dedent), "{source:?}");
        assert!(
            items.is_sorted_by(|a, b| a.1.end <= b.1.start),
            "{source:?}"
        );
        assert_eq!(pushed(&source), items, "{source:?}");

        // As from a lexer that skips blanks and has no `eof` variant.
        let bare = Token::lexer(&source).spanned();
        let bare = bare.filter(|item| !matches!(item.0, Ok(Token::Space | Token::End)));
        let bare: Vec<_> = Indented::new(&source, bare).collect();
        assert_eq!(bare, items[..items.len() - 1], "{source:?}");
    }
}

#[test]
#[should_panic(expected = "pop every token")]
fn pushing_over_a_waiting_token_panics() {
    let mut indenter = Indenter::<Token, ()>::new();
    indenter.push(Ok(Token::Word), 0..1, b"a");
    indenter.push(Ok(Token::Word), 1..2, b"b");
}
