//! chumsky reads a stream of tokens with spans, and ariadne shows the errors.

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};
use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;
use lexgen_runtime::Lexer;

use crate::{Expr, Token};

pub type Error<'s> = Rich<'s, Token<'s>>;

/// Returns every lexical error, or else the syntax errors.
pub fn parse(source: &str) -> Result<Expr<'_>, Vec<Error<'_>>> {
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for (token, span) in Token::lexer(source).spanned() {
        match token {
            Ok(token) => tokens.push((token, SimpleSpan::from(span))),
            Err(error) => errors.push(Rich::custom(span.into(), error.to_string())),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let end = SimpleSpan::from(source.len()..source.len());
    sum()
        .parse(Stream::from_iter(tokens).map(end, |pair| pair))
        .into_result()
}

fn sum<'s, I>() -> impl Parser<'s, I, Expr<'s>, extra::Err<Error<'s>>>
where
    I: ValueInput<'s, Token = Token<'s>, Span = SimpleSpan>,
{
    recursive(|sum| {
        let leaf = select! {
            Token::Number(number) => Expr::Number(number),
            Token::Name(name) => Expr::Name(name),
        };
        let group = sum.delimited_by(just(Token::Open), just(Token::Close));
        let atom = leaf.or(group).labelled("an operand");
        let factors = just(Token::Star).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, Expr::product);
        let terms = just(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, Expr::sum)
    })
}

pub fn render(source: &str, error: &Error<'_>) -> String {
    let span = ("input", error.span().into_range());
    // Spans count bytes, and ariadne counts characters unless told otherwise.
    let config = Config::new()
        .with_index_type(IndexType::Byte)
        .with_color(false);
    let mut text = Vec::new();
    Report::build(ReportKind::Error, span.clone())
        .with_config(config)
        .with_message("invalid expression")
        .with_label(Label::new(span).with_message(error.reason()))
        .finish()
        .write(("input", Source::from(source)), &mut text)
        .expect("writing to a vector cannot fail");
    String::from_utf8_lossy(&text).into_owned()
}
