//! The inputs of the `speed` section.

mod awkward;
mod input;
mod non_ascii;
pub mod sources;

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::path::Path;

use anyhow::{Result, bail, ensure};
use bench_common::{Grammar, Text};

use crate::lineup;
use crate::options::Options;
pub use input::{Group, Input};
use sources::{Packages, Source};

const SHORT_BYTES: RangeInclusive<usize> = 1..=99;
const SHORT_COUNT: usize = 20_000;
const SNIPPET_BYTES: usize = 300;
const SEPARATE_BYTES: RangeInclusive<usize> = 2_000..=50_000;

/// How the files of a source become an input.
#[derive(Clone, Copy)]
enum Recipe {
    Joined,
    JoinedWithFields,
    NonAsciiIdentifiers,
    NonAsciiStringsAndComments,
    Lines,
    Snippets,
    Files,
}

const CATALOG: &[(Recipe, &[Source])] = {
    use sources::{GRAMMAR_JSON, LUA, POSTGRESQL, REGEX_AUTOMATA, SQLITE, SYN};
    &[
        (
            Recipe::Joined,
            &[GRAMMAR_JSON, LUA, SQLITE, SYN, REGEX_AUTOMATA, POSTGRESQL],
        ),
        (Recipe::JoinedWithFields, &[SYN, REGEX_AUTOMATA]),
        (Recipe::NonAsciiIdentifiers, &[SYN]),
        (Recipe::NonAsciiStringsAndComments, &[REGEX_AUTOMATA]),
        (Recipe::Lines, &[GRAMMAR_JSON, LUA, SYN, POSTGRESQL]),
        (Recipe::Snippets, &[GRAMMAR_JSON, LUA, SYN, POSTGRESQL]),
        (Recipe::Files, &[LUA, SYN, REGEX_AUTOMATA, POSTGRESQL]),
    ]
};

/// The inputs that pass the filter, and the files given by path.
pub fn load(options: &Options) -> Result<Vec<Input>> {
    let mut inputs: Vec<Input> = options
        .files
        .iter()
        .map(|path| from_path(path))
        .collect::<Result<_>>()?;
    let packages = Packages::fetch()?;
    let mut missing = HashSet::new();
    for &(recipe, sources) in CATALOG {
        for source in sources {
            if !options.wants_input(recipe.group().name(), &recipe.name(source)) {
                continue;
            }
            let files = source.read(&packages)?;
            if !files.is_empty() {
                inputs.push(recipe.apply(source, &files));
            } else if missing.insert(source.name) {
                eprintln!(
                    "note: {} is left out, also from the means. {}",
                    source.name,
                    source.advice()
                );
            }
        }
    }
    inputs.extend(awkward::inputs(&packages, options)?);
    Ok(inputs)
}

/// Real C code.
pub fn sqlite() -> Result<String> {
    Ok(sources::SQLITE.read(&Packages::fetch()?)?.join("\n"))
}

fn from_path(path: &Path) -> Result<Input> {
    let grammar = match path.extension().and_then(|extension| extension.to_str()) {
        Some("json") => Grammar::Json,
        Some("c" | "h") => Grammar::C,
        Some("rs") => Grammar::Rust,
        Some("sql") => Grammar::Sql,
        _ => bail!("no grammar for {path:?}: the extension must be json, c, h, rs or sql"),
    };
    let text = sources::read_text(path)?;
    ensure!(!text.is_empty(), "{path:?} is empty");
    let name = path
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    Ok(Input {
        group: Group::Real,
        name,
        grammar,
        texts: vec![Text::new(&text)],
    })
}

impl Recipe {
    fn group(self) -> Group {
        match self {
            Self::Joined => Group::Real,
            Self::JoinedWithFields => Group::Fields,
            Self::NonAsciiIdentifiers | Self::NonAsciiStringsAndComments => Group::NonAscii,
            Self::Lines => Group::Short,
            Self::Snippets => Group::Snippets,
            Self::Files => Group::Separate,
        }
    }

    fn name(self, source: &Source) -> String {
        match self {
            Self::NonAsciiIdentifiers => "identifiers".to_owned(),
            Self::NonAsciiStringsAndComments => "strings and comments".to_owned(),
            _ => source.name.to_owned(),
        }
    }

    fn apply(self, source: &Source, files: &[String]) -> Input {
        let joined = || Text::new(&files.join("\n"));
        let texts = match self {
            Self::Joined | Self::JoinedWithFields => vec![joined()],
            Self::NonAsciiIdentifiers => vec![non_ascii::identifiers(&joined())],
            Self::NonAsciiStringsAndComments => vec![non_ascii::strings_and_comments(&joined())],
            Self::Lines => short_lines(source.grammar, &joined()),
            Self::Snippets => snippets(source.grammar, &joined()),
            Self::Files => {
                let files = files
                    .iter()
                    .filter(|file| SEPARATE_BYTES.contains(&file.len()));
                files.map(|file| Text::new(file)).collect()
            }
        };
        let grammar = match self {
            Self::JoinedWithFields => Grammar::RustFields,
            _ => source.grammar,
        };
        Input {
            group: self.group(),
            name: self.name(source),
            grammar,
            texts,
        }
    }
}

/// Distinct lines of code, unindented. Those that cut a string or comment in two are left out.
fn short_lines(grammar: Grammar, text: &Text) -> Vec<Text> {
    let source = text.as_str();
    let mut lexer = lineup::reference(grammar);
    let tokens = lexer.tokens(text);
    let mut seen = HashSet::new();
    tokens
        .chunk_by(|left, right| !source[left.span.end..right.span.start].contains('\n'))
        .filter(|line| line.iter().all(|token| token.rule.is_some()))
        .map(|line| &source[line[0].span.start..line[line.len() - 1].span.end])
        .filter(|line| SHORT_BYTES.contains(&line.len()) && seen.insert(*line))
        .take(SHORT_COUNT)
        .map(Text::new)
        .collect()
}

/// The text, cut between tokens.
fn snippets(grammar: Grammar, text: &Text) -> Vec<Text> {
    let tokens = lineup::reference(grammar).tokens(text);
    let pieces = tokens.chunk_by(|left, right| {
        left.span.start / SNIPPET_BYTES == right.span.start / SNIPPET_BYTES
    });
    pieces
        .filter(|piece| piece.iter().all(|token| token.rule.is_some()))
        .map(|piece| {
            Text::new(&text.as_str()[piece[0].span.start..piece[piece.len() - 1].span.end])
        })
        .collect()
}
