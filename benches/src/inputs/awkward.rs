//! Inputs on which lanes guess wrong.

use anyhow::Result;
use bench_common::{Grammar, Text};

use super::input::{Group, Input};
use super::sources::{GRAMMAR_JSON, LUA, Packages};
use crate::lineup;
use crate::options::Options;

pub fn inputs(packages: &Packages, options: &Options) -> Result<Vec<Input>> {
    let code = LUA.read(packages)?.concat();
    let json = GRAMMAR_JSON.read(packages)?.concat();
    let mut random = fastrand::Rng::with_seed(1);
    let errors = (0..200_000)
        .filter_map(|_| random.choice(['@', '$', '`']))
        .collect();
    let cases = [
        (
            "one huge comment",
            Grammar::C,
            format!("int x; /* {} */ x", code.replace("*/", "")),
        ),
        (
            "one huge string",
            Grammar::Rust,
            format!("x = \"{}\";", code.replace(['"', '\\'], "")),
        ),
        (
            "comments of 20 KB",
            Grammar::C,
            long_comments(&code.replace("*/", "")),
        ),
        ("minified JSON", Grammar::Json, minified(&json)),
        ("nothing but errors", Grammar::C, errors),
    ];
    let wanted = cases
        .into_iter()
        .filter(|(name, ..)| options.wants_input(Group::Awkward.name(), name));
    let input = |(name, grammar, text): (&str, _, String)| Input {
        group: Group::Awkward,
        name: name.to_owned(),
        grammar,
        texts: vec![Text::new(&text)],
    };
    Ok(wanted.map(input).collect())
}

fn long_comments(code: &str) -> String {
    code.as_bytes()
        .chunks(20_000)
        .map(|chunk| format!("x /* {} */", String::from_utf8_lossy(chunk)))
        .collect()
}

fn minified(json: &str) -> String {
    let tokens = lineup::reference(Grammar::Json).tokens(&Text::new(json));
    tokens.into_iter().map(|token| &json[token.span]).collect()
}
