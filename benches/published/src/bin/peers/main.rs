//! The grammars of the `tokenize` example, and one for TOML, beside hand-written lexers.
//!
//! The two sides of a row have different kinds of tokens, so their results are not compared.

#[allow(dead_code, reason = "C and JSON have no peer here")]
#[path = "../../../../../examples/tokenize/grammars/mod.rs"]
mod grammars;
mod toml;

use anyhow::{Result, ensure};
use bench_common::{Contender, Digest};
use grammars::{python::Python, rust::Rust, sql::Sql};
use lexgen_published::kinds::{advance, contender, jump, repeat};
use lexgen_published::{Race, compare, our_contenders, read};
use lexgen_runtime::{Indented, Lexer};
use sqlite3_parser::lexer::{Scanner, sql::Tokenizer};
use toml::Toml;

fn ruff(source: &str, result: &mut Digest) {
    use ruff_python_ast::token::TokenKind::EndOfFile;
    let mut lexer = ruff_python_parser::lexer::lex(source, ruff_python_parser::Mode::Module);
    let mut kinds =
        std::iter::from_fn(|| Some(lexer.next_token()).filter(|&kind| kind != EndOfFile));
    repeat(result, |digest| {
        advance(&mut kinds).map(|kind| jump(&kind, digest))
    });
}

fn rustc(source: &str, result: &mut Digest) {
    let mut tokens = ra_ap_rustc_lexer::tokenize(source, ra_ap_rustc_lexer::FrontmatterAllowed::No);
    repeat(result, |digest| {
        advance(&mut tokens).map(|token| jump(&token.kind, digest))
    });
}

fn sqlite(source: &str, result: &mut Digest) {
    let mut scanner = Scanner::new(Tokenizer::new());
    let mut tokens = std::iter::from_fn(|| scanner.scan(source.as_bytes()).ok()?.1);
    repeat(result, |digest| {
        advance(&mut tokens).map(|(_, kind)| jump(&kind, digest))
    });
}

fn toml_parser(source: &str, result: &mut Digest) {
    let mut tokens = toml_parser::Source::new(source).lex();
    repeat(result, |digest| {
        advance(&mut tokens).map(|token| jump(&token.kind(), digest))
    });
}

/// SQLite's lexer stops at what only PostgreSQL has, so this keeps the paragraphs that both take.
fn common_sql(file: &str) -> String {
    let is_common = |paragraph: &&str| {
        let mut scanner = Scanner::new(Tokenizer::new());
        let mut results = std::iter::repeat_with(|| scanner.scan(paragraph.as_bytes()));
        let end = results.find(|result| !matches!(result, Ok((_, Some(_), _))));
        matches!(end, Some(Ok(_))) && Sql::lexer(paragraph).all(|token| token.is_ok())
    };
    file.split_inclusive("\n\n").filter(is_common).collect()
}

/// Fails if our grammar cannot lex the texts, since errors would skew the times.
fn race<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(
    name: &str,
    language: &str,
    texts: &[String],
    peer: fn(&'static str, &mut Digest),
    ours: [Contender; 2],
) -> Result<Race> {
    let is_lexed = |text: &String| T::lexer(text).all(|token| token.is_ok());
    ensure!(
        texts.iter().all(is_lexed),
        "our grammar of {language} finds errors"
    );
    let contenders = [contender("peer", peer)].into_iter().chain(ours);
    Ok(Race::new(name, language, texts, contenders.collect()))
}

fn main() -> Result<()> {
    let python = our_contenders!(|source| Python::lexer(source).indented(), |source| {
        Indented::new(source, Python::lexer(source).tokenize())
    });
    let sql: Vec<_> = read("SQL")?.iter().map(|file| common_sql(file)).collect();
    let races = vec![
        race::<Python>(
            "ruff_python_parser",
            "Python",
            &read("Python")?,
            ruff,
            python,
        )?,
        race::<Rust>(
            "ra-ap-rustc_lexer",
            "Rust",
            &read("Rust")?,
            rustc,
            our_contenders!(Rust),
        )?,
        race::<Sql>("sqlite3-parser", "SQL", &sql, sqlite, our_contenders!(Sql))?,
        race::<Toml>(
            "toml_parser",
            "TOML",
            &read("TOML")?,
            toml_parser,
            our_contenders!(Toml),
        )?,
    ];
    compare("Hand-written lexers", races)
}
