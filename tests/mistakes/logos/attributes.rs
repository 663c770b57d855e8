#![deny(deprecated)]

extern crate lexgen_logos as logos;

use logos::Logos;

#[derive(Logos)]
enum From012 {
    #[error]
    #[regex(" +", logos::skip)]
    Error,
    #[token("a")]
    A,
}

#[derive(Logos)]
#[logos(extra = u8, skip = " ", type T = u8, lifetime = 'a)]
enum Options {
    #[regex("(?&missing)")]
    A,
    #[regex("(b")]
    B,
    #[token("c", priority = high)]
    C,
    #[token("d", folowed_by = "e")]
    D,
}

#[derive(Logos)]
enum Tie {
    #[regex("[ab]")]
    First,
    #[regex("[bc]")]
    Second,
    #[token("d", |lex| (lex.span().start) + 1)]
    Bracket(usize),
}

#[derive(Logos)]
enum Returns {
    #[token("a", |_| "text")]
    Field(u8),
    #[token("b", |_| 1_u8)]
    Unit,
}

fn main() {}
