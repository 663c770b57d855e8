//! Indentation is measured from the line's start, whichever token holds it.

use std::ops::Range;

use lexgen_runtime::{IndentError, Indented, Indenter, Layout, LexError, Lexer, Role};

#[derive(Clone, Copy, Debug, PartialEq)]
struct Token(char);

impl Layout for Token {
    const INDENT: Self = Token('{');
    const DEDENT: Self = Token('}');
    const NEWLINE: Self = Token(';');

    fn role(&self) -> Role {
        match self.0 {
            'n' => Role::LineBreak,
            's' => Role::Space,
            'c' => Role::Comment,
            _ => Role::Code,
        }
    }
}

type Item<E> = (Result<Token, E>, Range<usize>);

/// The tokens of a source given as pieces. Each starts with its token's letter, or `-` if it is skipped.
fn tokens_of(pieces: &[&str]) -> Vec<Item<LexError>> {
    let (mut end, mut tokens) = (0, Vec::new());
    for piece in pieces {
        let (kind, start) = (piece.chars().next().unwrap(), end);
        end += piece.len() - 1;
        if kind != '-' {
            tokens.push((Ok(Token(kind)), start..end));
        }
    }
    tokens
}

fn pushed(source: &str, tokens: Vec<Item<LexError>>) -> Vec<Item<IndentError<LexError>>> {
    let (mut indenter, mut items) = (Indenter::new(), Vec::new());
    for (token, span) in tokens {
        indenter.push(token, span.clone(), source[span].as_bytes());
        items.extend(std::iter::from_fn(|| indenter.pop()));
    }
    indenter.finish(source.len());
    items.extend(std::iter::from_fn(|| indenter.pop()));
    items
}

fn laid_out(pieces: &[&str]) -> Vec<(char, Range<usize>)> {
    let source = String::from_iter(pieces.iter().map(|piece| &piece[1..]));
    let items = Vec::from_iter(Indented::new(&source, tokens_of(pieces)));
    assert!(items.is_sorted_by(|a, b| a.1.end <= b.1.start), "{items:?}");
    if pieces.iter().all(|piece| !piece.starts_with('-')) {
        assert_eq!(items, pushed(&source, tokens_of(pieces)));
    }
    let items = items.into_iter();
    items
        .map(|(token, span)| (token.unwrap().0, span))
        .collect()
}

fn sketch(pieces: &[&str]) -> String {
    laid_out(pieces).into_iter().map(|item| item.0).collect()
}

#[derive(Lexer, Debug, PartialEq)]
enum Lexed {
    #[regex("[a-z]")]
    Word,
    #[regex(r"\n *")]
    Newline,
    Indent,
    Dedent,
}

impl Layout for Lexed {
    const INDENT: Self = Lexed::Indent;
    const DEDENT: Self = Lexed::Dedent;
    const NEWLINE: Self = Lexed::Newline;

    fn role(&self) -> Role {
        match self {
            Lexed::Newline => Role::LineBreak,
            _ => Role::Code,
        }
    }
}

#[test]
fn a_line_break_may_hold_the_indentation() {
    use Lexed::{Dedent, Indent, Newline, Word};
    let tokens = Lexed::lexer("a\n  b\nc").indented();
    let tokens = Vec::from_iter(tokens.map(|(token, span)| (token.unwrap(), span)));
    let expected = [
        (Word, 0..1),
        (Newline, 1..2),
        (Indent, 2..4),
        (Word, 4..5),
        (Newline, 5..6),
        (Dedent, 6..6),
        (Word, 6..7),
        (Newline, 7..7),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn every_way_to_share_out_the_indentation_gives_the_same_blocks() {
    let ways: [&[&str]; 10] = [
        &["n\r\n    \r\n  ", "wb"],
        &["n\n ", "s ", "wb"],
        &["n\n ", "- ", "wb"],
        &["n\u{2028}  ", "wb"],
        &["n\n", "w  b"],
        &["n\n ", "w b"],
        &["n\n", "s      \n  ", "wb"],
        &["n\n", "-      # skipped with its line feed\n  ", "wb"],
        &["n\n", "-  \\\n\\\n      ", "wb"],
        &["n\n", "w     \n  b"],
    ];
    for way in ways {
        let pieces = [&["wa"], way, &["n\n", "s  ", "wc", "n\n", "wd"]].concat();
        assert_eq!(sketch(&pieces), "w;{w;w;}w;", "{way:?}");
    }
}

#[test]
fn a_comment_that_takes_its_line_feed_leaves_the_next_line_to_be_measured() {
    let pieces = ["wa", "n\n", "s    ", "c#x\n", "wb", "n\n", "c#y\n ", "wc"];
    assert_eq!(sketch(&pieces), "w;cw;c{w;}");
}

/// `Indented` has shortcuts, and `Indenter` has none.
#[test]
fn the_shortcuts_change_nothing() {
    let pieces = [
        "wa",
        "wa",
        "w a",
        "s ",
        "s  ",
        "s\t",
        "s \t",
        "n\n",
        "n\n",
        "n\r\n",
        "n\n ",
        "n\r",
        "c#",
        "c #",
        "c#\n",
        "c#\r ",
        "c/*\n */",
        "c# a comment that is longer than one vector\n ",
    ];
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let chosen = Vec::from_iter((0..12).map(|_| pieces[random.usize(..pieces.len())]));
        let source = String::from_iter(chosen.iter().map(|piece| &piece[1..]));
        let tokens = tokens_of(&chosen);
        let items = Vec::from_iter(Indented::new(&source, tokens.clone()));
        assert_eq!(items, pushed(&source, tokens), "{chosen:?}");
    }
}
