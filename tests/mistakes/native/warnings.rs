#![deny(deprecated)]

use lexgen_runtime::{Lexer, Scanner};

#[derive(Lexer)]
#[lexer(subpattern word = "[a-z]+", skip r"\d")]
enum Warned {
    #[regex("[a-zA-Z0-9]+")]
    Name,
    #[token("ask", ignore(case))]
    Ask,
    #[token("\u{feff}")]
    Mark,
    #[regex("<[^(?&word)]>")]
    Tag,
}

#[derive(Lexer)]
#[lexer(skip(r"\d", allow(never_wins_on_ascii)), skip "\u{feff}")]
enum Silenced {
    #[regex("[a-zA-Z0-9]+", allow)]
    Name,
    #[token("ask", ignore(case), allow(never_wins_on_ascii))]
    Ask,
    #[allow(deprecated)]
    #[token("\u{feff}!")]
    Mark,
    #[token("sky", ignore(case), allow(leading_bom))]
    StillWarned,
}

fn allow(_: &mut Scanner<Silenced>) {}

#[derive(Lexer)]
enum Misspelt {
    #[token("a", allow(leading_bomb))]
    A,
    #[token("b", allow = leading_bom)]
    B,
}

fn main() {}
