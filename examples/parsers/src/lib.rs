//! One lexer under three parser libraries. Each parses sums of products into the same tree.

pub mod with_chumsky;
pub mod with_lalrpop;
pub mod with_winnow;

use std::fmt;

use lexgen_runtime::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
pub enum Token<'s> {
    #[regex("[0-9]+", |scanner| scanner.slice().parse().ok())]
    Number(u64),
    #[regex("[a-z]+")]
    Name(&'s str),
    #[token("+")]
    Plus,
    #[token("*")]
    Star,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

#[derive(Debug, PartialEq)]
pub enum Expr<'s> {
    Number(u64),
    Name(&'s str),
    Sum(Box<Self>, Box<Self>),
    Product(Box<Self>, Box<Self>),
}

impl Expr<'_> {
    fn sum(left: Self, right: Self) -> Self {
        Expr::Sum(Box::new(left), Box::new(right))
    }

    fn product(left: Self, right: Self) -> Self {
        Expr::Product(Box::new(left), Box::new(right))
    }
}

impl fmt::Display for Expr<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Expr::Number(number) => number.fmt(f),
            Expr::Name(name) => name.fmt(f),
            Expr::Sum(left, right) => write!(f, "({left} + {right})"),
            Expr::Product(left, right) => write!(f, "({left} * {right})"),
        }
    }
}

impl fmt::Display for Token<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Token::Number(number) => number.fmt(f),
            Token::Name(name) => name.fmt(f),
            Token::Plus => "+".fmt(f),
            Token::Star => "*".fmt(f),
            Token::Open => "(".fmt(f),
            Token::Close => ")".fmt(f),
        }
    }
}
