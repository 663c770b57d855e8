//! A grammar of JavaScript beside the hand-written lexer of oxc.

mod javascript;

use anyhow::Result;
use bench_common::Digest;
use javascript::JavaScript;
use lexgen_published::kinds::{advance, contender, jump, repeat};
use lexgen_published::{Race, compare, our_contenders, read};
use lexgen_runtime::Lexer;
use oxc_allocator::Allocator;
use oxc_parser::config::NoTokensLexerConfig;
use oxc_parser::lexer::{self, Kind};
use oxc_span::SourceType;

fn oxc(source: &str, result: &mut Digest) {
    let allocator = Allocator::default();
    let mut lexer = lexer::Lexer::new_for_benchmarks(
        &allocator,
        source,
        SourceType::cjs(),
        NoTokensLexerConfig,
    );
    let mut kinds =
        std::iter::from_fn(|| Some(lexer.next_token().kind()).filter(|&kind| kind != Kind::Eof));
    repeat(result, |digest| {
        advance(&mut kinds).map(|kind| jump(&kind, digest))
    });
}

/// Neither lexer can take a regular expression or a template without a parser. This leaves out the
/// lines that may hold one: those with a backquote, and those at which our grammar finds an error.
fn without_ambiguous_lines(file: &str) -> String {
    let is_plain =
        |line: &&str| !line.contains('`') && JavaScript::lexer(line).all(|token| token.is_ok());
    let is_plain_or_comment =
        |line: &&str| is_plain(line) || line.trim_start().starts_with(['*', '/']);
    file.split_inclusive('\n')
        .filter(is_plain_or_comment)
        .collect()
}

fn main() -> Result<()> {
    let texts: Vec<_> = read("JavaScript")?
        .iter()
        .map(|file| without_ambiguous_lines(file))
        .collect();
    let contenders = [contender("peer", oxc)]
        .into_iter()
        .chain(our_contenders!(JavaScript));
    compare(
        "Hand-written lexers",
        vec![Race::new(
            "oxc_parser",
            "JavaScript",
            &texts,
            contenders.collect(),
        )],
    )
}
