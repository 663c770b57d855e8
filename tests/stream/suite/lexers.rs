//! Lexers that between them use every feature.

use lexgen_runtime::{Ahead, LexError, Scanner};

/// The effects of callbacks.
#[derive(Default, Debug, PartialEq)]
pub struct Effects {
    pub log: Vec<usize>,
    /// Bytes searched by hand. It depends on the cuts, so transcripts leave it out.
    pub searched: Hidden,
}

#[derive(Default, PartialEq)]
pub struct Hidden(pub usize);

impl std::fmt::Debug for Hidden {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("_")
    }
}

lexer! {
    #[lexer(extras = Effects, modes(Code, Text))]
    #[lexer(skip r"[ \t]+", skip r"(?s)/\*.*?\*/", skip("%", note))]
    pub enum Language<'s> {
        #[regex(r"\A#![^\n]*")]
        Shebang,
        #[regex("(?m:^)#[a-z]*")]
        Directive,
        #[token("let")]
        #[token("letter", ignore(case))]
        Keyword,
        #[regex("[a-z]+", followed_by = r" *\(")]
        Call(&'s str),
        #[regex(r"[a-zé€😀]+")]
        Word(&'s str),
        #[regex(r"[0-9]+\.[0-9]*", not_followed_by = r"\.")]
        Float,
        #[regex(r"[0-9]+\b", |s| s.slice().parse().ok())]
        Int(u8),
        #[regex(r";(?Rm:$)")]
        #[regex(r"!\z")]
        Last,
        #[regex(r"\.\.\.|[.;/*()#]")]
        Punctuation,
        #[token(">>", |s| s.give_back(1))]
        Greater,
        #[regex(r"\r\n|\n|\r")]
        Newline,
        #[regex("'[^']*'")]
        Quoted(String),
        #[token("[", nested)]
        Nested(&'s str),
        #[token("<", nested, push = Text)]
        Heading(&'s str),
        #[token("\"", push = Text)]
        Open,
        #[token("\"", mode = Text, pop)]
        Close,
        #[regex(r#"[^"{]+"#, mode = Text)]
        Text(&'s str),
        #[token("{", mode = Text, push = Code)]
        #[token("}", note, pop)]
        Brace,
        #[lexer(eof)]
        End,
    }
}

pub const LANGUAGE: &[&str] = &[
    "\u{FEFF}", "#!", "#", "let", "LETTER", "ter", "x", "é", "€", "😀", "ß", "1", "300", ".", "..",
    ";", "!", " ", "\t", "\r\n", "\n", "\r", "(", "/*", "*/", "/", "%", ">>", ">", "'", "[", "]",
    "]", "<", "\"", "{", "}", "@", "\0",
];

fn note<'s>(scanner: &mut Scanner<'s, Language<'s>>) {
    scanner.extras.log.push(scanner.span().start);
}

/// Takes everything up to the matching `]`.
fn nested<'s>(scanner: &mut Scanner<'s, Language<'s>>) -> Option<&'s str> {
    let mut searched = 0;
    let answer = scanner.scan_ahead(|rest, resume| {
        for byte in &rest.as_bytes()[resume.offset..] {
            resume.offset += 1;
            searched += 1;
            match byte {
                b']' if resume.state == 0 => return Some(resume.offset),
                b']' => resume.state -= 1,
                b'[' => resume.state += 1,
                _ => {}
            }
        }
        None
    });
    scanner.extras.searched.0 += searched;
    let Ahead::Found(length) = answer else {
        return None;
    };
    scanner.bump(length);
    note(scanner);
    Some(scanner.slice())
}

lexer! {
    #[lexer(utf8 = false)]
    pub enum Binary<'s> {
        #[token(b"\xEF")]
        #[token(b"\xEF\xBB\x00")]
        NearMark,
        #[regex(br"\A\x00")]
        First,
        #[regex(r"(?-u:[a-z\x80-\xBF])+\b")]
        Word(&'s [u8]),
        #[regex(br"[\x01-\x03]", counted)]
        Counted(&'s [u8]),
        #[lexer(unmatched)]
        Other(&'s [u8]),
    }
}

pub const BINARY: &[&[u8]] = &[
    b"\xEF\xBB\xBF",
    b"\xEF",
    b"\xBB",
    b"\xBF",
    b"\0",
    b"\x01",
    b"\x03",
    b"a",
    b"\xC3\xA9",
    b"\xC3",
    b"\xFF",
    b"\r",
    b"\n",
];

fn counted<'s>(scanner: &mut Scanner<'s, Binary<'s>>) -> Option<&'s [u8]> {
    let count = usize::from(scanner.slice()[0]);
    let Ahead::Found(payload) = scanner.scan_ahead(|rest, _| rest.get(..count)) else {
        return None;
    };
    scanner.bump(count);
    Some(payload)
}

lexer! {
    #[lexer(keep_bom, skip " ")]
    pub enum BackingUp {
        #[token("abc")]
        Short,
        #[regex("(abc)*d")]
        Long,
        #[regex("(bca)+e")]
        Shifted,
        #[regex("[a\u{FEFF}]")]
        One,
    }
}

pub const BACKING_UP: &[&str] = &[
    "abcabcabcabcabcabcabcabcabcabcabcabc",
    "abc",
    "a",
    "d",
    "e",
    " ",
    "\u{FEFF}",
];

lexer! {
    #[lexer(skip r"\s")]
    pub enum Contexts {
        #[regex("a+", followed_by = r" *\(")]
        Call,
        #[regex("a+", followed_by = r"\s*=", not_followed_by = r"\s*==")]
        Target,
        #[regex("a+", followed_by = r"[ \t]*(?m:$)")]
        Last,
        #[regex("[ab(=]|a *a")]
        Other,
    }
}

pub const CONTEXTS: &[&str] = &[
    "a",
    "a",
    "(",
    "=",
    "b",
    "\n",
    "\t",
    " ",
    "                                  ",
];

lexer! {
    #[lexer(extras = Vec<usize>, error(String, rest_of_line), skip r"\s")]
    pub enum Recovering {
        #[regex("[0-9]+", |s| { s.extras.push(s.span().start); s.slice().len() < 3 })]
        Number,
    }
}

pub const RECOVERING: &[&str] = &["1", "234", " ", "\n", "?", "é"];

/// Makes an error cover the rest of its line.
fn rest_of_line(scanner: &mut Scanner<Recovering>) -> String {
    let kind: Option<LexError> = scanner.error_kind();
    if let Ahead::Found(length) = scanner.scan_ahead(|rest, _| rest.find('\n')) {
        scanner.bump(length);
    }
    format!("{kind:?} in {}", scanner.slice())
}
