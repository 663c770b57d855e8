//! winnow reads a slice of tokens. The spans are kept beside it, for errors.

use lexgen_runtime::{Lexer, SpannedError};
use winnow::combinator::{alt, cut_err, delimited, separated_foldl1};
use winnow::error::ContextError;
use winnow::prelude::*;
use winnow::stream::TokenSlice;
use winnow::token::any;

use crate::{Expr, Token};

type Input<'t, 's> = TokenSlice<'t, Token<'s>>;

pub fn parse(source: &str) -> Result<Expr<'_>, SpannedError<String>> {
    let (mut tokens, mut spans) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(source).spanned() {
        spans.push(span.clone());
        tokens.push(token.map_err(|error| SpannedError {
            error: error.to_string(),
            span,
        })?);
    }
    spans.push(source.len()..source.len());
    sum.parse(TokenSlice::new(&tokens))
        .map_err(|error| SpannedError {
            error: "syntax error".to_owned(),
            span: spans[error.offset()].clone(),
        })
}

fn sum<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expr<'s>> {
    separated_foldl1(product, just(Token::Plus), |a, (), b| Expr::sum(a, b)).parse_next(input)
}

fn product<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expr<'s>> {
    separated_foldl1(cut_err(atom), just(Token::Star), |a, (), b| {
        Expr::product(a, b)
    })
    .parse_next(input)
}

fn atom<'s>(input: &mut Input<'_, 's>) -> ModalResult<Expr<'s>> {
    let leaf = any.verify_map(|token: &Token<'s>| match *token {
        Token::Number(number) => Some(Expr::Number(number)),
        Token::Name(name) => Some(Expr::Name(name)),
        _ => None,
    });
    alt((
        leaf,
        delimited(just(Token::Open), sum, cut_err(just(Token::Close))),
    ))
    .parse_next(input)
}

fn just<'t, 's: 't>(wanted: Token<'s>) -> impl ModalParser<Input<'t, 's>, (), ContextError> {
    any.verify(move |token: &Token<'s>| *token == wanted).void()
}
