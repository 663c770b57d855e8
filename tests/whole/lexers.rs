//! Lexers that between them need everything that lanes cannot do, and text for them.

use std::ops::Range;
use std::rc::Rc;

use lexgen_runtime::{Filter, Lexer, Scanner, Skip};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/", skip "//.*")]
pub enum Plain {
    #[token("if")]
    If,
    #[token("an_exceedingly_long_keyword")]
    Long,
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("[0-9]+")]
    Int,
    #[regex(r"[0-9]+\.[0-9]+")]
    Float,
    #[regex(r#""([^"\\]|\\.)*""#)]
    Text,
    #[token("/")]
    Slash,
    #[token("*")]
    Star,
    #[regex(r"[(){};<>]|\.\.?")]
    Mark,
}

/// Neither the tokens nor the extras are `Send`.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = Vec<Rc<Range<usize>>>, modes(Code, Quoted))]
#[lexer(skip " +", skip(r"\n", |s| { record(s); Skip }))]
pub enum Busy<'s> {
    #[token("if")]
    If,
    #[regex("[a-z]+", followed_by = r"\(")]
    Call(&'s str),
    #[regex("[a-z_é]+")]
    Name(&'s str),
    #[regex("[0-9]+", |s| { record(s); s.slice().parse().ok().map(Rc::new) })]
    Int(Rc<u8>),
    #[regex("(?m:^)#.*")]
    Directive(String),
    #[token("/*", comment)]
    Unclosed,
    #[regex(">+", |s| { record(s); s.give_back(s.slice().len() - 1) })]
    Greater,
    #[token("\"", push = Quoted)]
    #[token("\"", mode = Quoted, pop)]
    Quote,
    #[regex(r#"[^"{]+"#, mode = Quoted)]
    Piece(&'s str),
    #[token("{", mode(Code, Quoted), push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[lexer(eof, mode(Code, Quoted))]
    End,
}

fn record<'s>(scanner: &mut Scanner<'s, Busy<'s>>) {
    scanner.extras.push(Rc::new(scanner.span()));
}

fn comment<'s>(scanner: &mut Scanner<'s, Busy<'s>>) -> Filter<()> {
    record(scanner);
    let Some(length) = scanner.remainder().find("*/") else {
        return Filter::Emit(());
    };
    scanner.bump(length + 2);
    Filter::Skip
}

/// No variant can stand in for another.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(utf8 = false, skip b"[ \n]")]
pub enum OnlyFields<'s> {
    #[regex(b"[a-z]+")]
    Word(&'s [u8]),
    #[regex(b"[0-9]+", |s| s.slice().len())]
    Digits(usize),
    #[lexer(unmatched)]
    Other(Vec<u8>),
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(backend = table, skip r"\s+")]
pub enum Tabled {
    #[regex("[a-z]+")]
    Word,
}

/// Its first token sends it back to the start of the text.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = bool, skip " ")]
pub enum Restarting {
    #[regex(r"\A[a-z]+", restart_once)]
    First,
    #[regex("[a-z]+")]
    Word,
}

fn restart_once(scanner: &mut Scanner<Restarting>) {
    if !std::mem::replace(&mut scanner.extras, true) {
        *scanner = scanner.clone().start_at(0);
    }
}

/// Defines a lexer with a keyword and a sign for each of the names.
macro_rules! many {
    ($($keyword:ident $sign:ident $word:tt $tag:tt)*) => {
        /// More keywords, and more other rules, than a mark can number.
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(skip r"\s+")]
        pub enum Many {
            $(#[token($word)] $keyword, #[token($tag)] $sign,)*
            #[regex("[a-z][a-z0-9]*")]
            Name,
        }
    };
}

include!("many.rs");

/// About `length` bytes of source code, more or less.
pub fn text(seed: u64, length: usize) -> String {
    const COMMON: [&str; 14] = [
        "if", "x", "name", " ", " ", " ", "\n", "(", ")", ";", "42", "f(", "\n    ", "k17",
    ];
    const RARE: [&str; 20] = [
        "an_exceedingly_long_keyword",
        "é",
        "变量",
        "1.5",
        "1..2",
        "999",
        "\"a b\"",
        "\"x{y}z\"",
        "\"",
        "/* it's \" */",
        "// a \"\n",
        "\n#define\n",
        "#",
        ">>>",
        "{}",
        "}",
        "€",
        "/",
        "<31",
        "<299",
    ];
    let mut random = fastrand::Rng::with_seed(seed);
    let rarity = 1 << (2 + seed % 4 * 2);
    let mut text = String::new();
    while text.len() < length {
        let words: &[&str] = if random.usize(..rarity) == 0 {
            &RARE
        } else {
            &COMMON
        };
        text += words[random.usize(..words.len())];
    }
    text
}
