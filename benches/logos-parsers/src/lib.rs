//! The grammars derived with logos, read as parsers read them.

// Clippy takes the options that each skip repeats for a repeated attribute.
#![allow(clippy::duplicated_attributes)]

bench_common::parsers!("logos", logos::Lexer<'static, StaticToken>);
