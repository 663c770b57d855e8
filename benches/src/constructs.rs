//! Section `constructs`: `until` and captures beside hand-written callbacks. The rows that `hostile`
//! has for `until` are here too.

use std::hint::black_box;
use std::time::Instant;

use anyhow::{Result, ensure};
use construct_lexers::{Contender, captures, until};

use crate::inputs::sources::{self, Packages, Source};
use crate::options::Options;
use crate::statistics::median;
use crate::table::Table;

/// What a row is called, its files, and its lexers with the reference first.
type Case = (&'static str, Source, &'static [Contender]);

const UNTIL: [Case; 7] = [
    ("comments", sources::SQLITE_HEADER, &until::c::CONTENDERS),
    (
        "nested comments",
        sources::SQLITE_HEADER,
        &until::rust::CONTENDERS,
    ),
    ("comments", sources::SQLITE, &until::c::CONTENDERS),
    ("strings", sources::GRAMMAR_JSON, &until::c::CONTENDERS),
    (
        "strings",
        sources::PYTHON_TOPICS,
        &until::python::CONTENDERS,
    ),
    ("strings", sources::PYTHON, &until::python::CONTENDERS),
    (
        "nested comments, dollar quotes",
        sources::POSTGRESQL,
        &until::sql::CONTENDERS,
    ),
];

const CAPTURES: [Case; 3] = [
    (
        "strings",
        sources::GRAMMAR_JSON,
        &captures::strings::CONTENDERS,
    ),
    (
        "numbers",
        sources::PARSER_TABLES,
        &captures::numbers::CONTENDERS,
    ),
    ("members", sources::PYTHON, &captures::members::CONTENDERS),
];

pub fn run(options: &Options) -> Result<()> {
    let (packages, rounds) = (Packages::fetch()?, options.rounds_or(21));
    println!(
        "## Declared constructs\n\nRatios to the first lexer, median of {rounds} interleaved rounds. Above 1 is faster.\n"
    );
    for (title, cases) in [("until", &UNTIL[..]), ("captures", &CAPTURES)] {
        let names = cases[0].2.iter().map(|contender| contender.name);
        let mut header = Vec::from_iter([title, "KB"].into_iter().chain(names).map(str::to_owned));
        header[2] += ", MB/s";
        let mut table = Table::new(title, header);
        for (tokens, source, contenders) in cases {
            let label = format!("{}: {tokens}", source.name);
            if !options.wants_input(title, &label) {
                continue;
            }
            match source.read(&packages)?.join("\n") {
                text if text.is_empty() => {
                    eprintln!("note: {label} is left out. {}", source.advice())
                }
                text => table.add_row(&label, race(&label, &text, contenders, rounds)?),
            }
        }
        for path in options.files.iter().filter(|_| title == "captures") {
            let label = format!(
                "{}: numbers",
                path.file_name().unwrap_or_default().display()
            );
            table.add_row(
                &label,
                race(
                    &label,
                    &sources::read_text(path)?,
                    &captures::numbers::CONTENDERS,
                    rounds,
                )?,
            );
        }
        table.print();
    }
    Ok(())
}

fn race(label: &str, text: &str, contenders: &[Contender], rounds: usize) -> Result<Vec<String>> {
    let digests = Vec::from_iter(contenders.iter().map(|contender| (contender.run)(text)));
    ensure!(
        digests.iter().all(|digest| *digest == digests[0]),
        "the lexers disagree on {label}: {digests:?}"
    );
    let mut seconds = vec![Vec::new(); contenders.len()];
    for turn in 0..rounds * contenders.len() {
        // Each round begins with another lexer.
        let index = (turn + turn / contenders.len()) % contenders.len();
        seconds[index].push(time(&contenders[index], text));
    }
    let speed = text.len() as f64 / 1e6 / median(seconds[0].iter().copied());
    let ratio = |own: &Vec<f64>| {
        format!(
            "{:.2}",
            median(
                seconds[0]
                    .iter()
                    .zip(own)
                    .map(|(reference, own)| reference / own)
            )
        )
    };
    let cells = [(text.len() / 1000).to_string(), format!("{speed:.0}")];
    Ok(cells
        .into_iter()
        .chain(seconds[1..].iter().map(ratio))
        .collect())
}

/// In seconds.
pub fn time(contender: &Contender, text: &str) -> f64 {
    let start = Instant::now();
    black_box((contender.run)(black_box(text)));
    start.elapsed().as_secs_f64()
}

/// An input that is hard on a search for a closer, in any size.
pub struct Hostile {
    pub name: &'static str,
    pub title: &'static str,
    pub text: fn(usize) -> String,
    pub contenders: &'static [Contender],
}

pub const HOSTILE: [Hostile; 2] = [
    Hostile {
        name: "openers",
        title: "`\"/* \".repeat(n)`, where comments nest",
        text: |n| "/* ".repeat(n),
        contenders: &until::rust::CONTENDERS,
    },
    Hostile {
        name: "near-misses",
        title: "A raw string with 255 hashes, and in it n quotes with 254",
        text: |n| {
            format!(
                "r{0}\"{1}\"{0}",
                "#".repeat(255),
                format!("\"{}", "#".repeat(254)).repeat(n)
            )
        },
        contenders: &until::rust::CONTENDERS,
    },
];
