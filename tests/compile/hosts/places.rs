//! A program with lexers in a function, side by side, under `cfg` and from `macro_rules`.

#![forbid(unsafe_code)]

use lexgen_runtime::{Lexer, Scanner};

pub use lexgen_runtime as runtime;

fn in_a_function() {
    const FACTOR: usize = 2;
    fn scaled(scanner: &mut Scanner<First>) -> usize {
        scanner.slice().len() * FACTOR
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A))]
    enum First {
        #[regex("a+", scaled)]
        Length(usize),
    }
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(A))]
    enum Second {
        #[regex("a+", |_| FACTOR)]
        Factor(usize),
    }
    assert_eq!(First::lexer("aa").next(), Some(Ok(First::Length(4))));
    assert_eq!(Second::lexer("aa").next(), Some(Ok(Second::Factor(2))));
    assert_eq!(Second::lexer("").mode(), SecondMode::A);
}

#[derive(Lexer, Debug, PartialEq)]
#[cfg_attr(all(), lexer(skip " "))]
enum Configured {
    #[cfg(any())]
    #[regex("[a-z]+", no_such_function)]
    Off(NoSuchType),
    #[cfg(all())]
    #[cfg_attr(all(), token("on"))]
    #[cfg_attr(any(), token("off"))]
    On,
    #[regex("[a-z]+")]
    Word,
}

fn under_cfg() {
    let tokens: Vec<_> = Configured::lexer("on off").collect();
    assert_eq!(tokens, [Ok(Configured::On), Ok(Configured::Word)]);
}

macro_rules! language {
    (
        $visibility:vis $name:ident<$life:lifetime>, $space:expr, $extras:ty, $mode:ident, #[$attribute:meta],
        keywords { $($keyword:ident = $text:literal),* }
        values { $($value:ident($field:ty) = $pattern:expr => $callback:expr),* }
        $path:path
    ) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(crate = $crate::runtime, skip $space, extras = $extras, modes($mode))]
        #[lexer(subpattern space = $space)]
        $visibility enum $name<$life> {
            $(#[token($text, mode = $mode, not_followed_by = $text)] $keyword,)*
            $(#[regex($pattern, $callback)] $value($field),)*
            #[token("#", $path)]
            #[token("##", |s| { s.extras += 1; })]
            #[$attribute]
            Hash,
        }
    };
}

language! {
    pub Made<'a>, " +", u8, Only, #[token("%")],
    keywords { If = "if", Else = "else" }
    values { Int(u8) = "[0-9]+" => |s| s.slice().parse().ok(), Word(&'a str) = "[a-z]+" => word }
    lexgen_runtime::skip
}

fn word<'s>(scanner: &mut Scanner<'s, Made<'s>>) -> &'s str {
    scanner.slice()
}

fn from_a_macro() {
    let mut scanner = Made::lexer("if else # 1 x ## %");
    let tokens: Result<Vec<_>, _> = scanner.by_ref().collect();
    let expected = [Made::If, Made::Else, Made::Int(1), Made::Word("x"), Made::Hash, Made::Hash];
    assert_eq!(tokens.unwrap(), expected);
    assert_eq!((scanner.extras, scanner.mode()), (1, MadeMode::Only));
}

fn main() {
    in_a_function();
    under_cfg();
    from_a_macro();
}
