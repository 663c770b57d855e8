//! Section `stream`: speed as a ratio to the in-memory iterator, and peak memory.

use std::io::{self, Write};
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use crate::inputs::{self, Group};
use crate::lineup;
use crate::options::Options;
use crate::speed::{self, Race};
use crate::table::{MISSING, Table};

const LARGE_INPUT: usize = 1_000_000_000;

pub fn run(options: &Options) -> Result<()> {
    let mut inputs = inputs::load(options)?;
    // Nobody opens a stream for a few lines.
    inputs.retain(|input| !matches!(input.group, Group::Short | Group::Snippets));
    let wants_memory = options.wants_input("memory", "sqlite3.c");
    ensure!(
        wants_memory || !inputs.is_empty(),
        "no input of `stream` matches --inputs"
    );
    let races = inputs.into_iter().map(|input| {
        let contenders = lineup::streaming(input.grammar, &input.path(), &input.texts)?;
        Ok(Race::new(input, contenders))
    });
    speed::compare("Streaming", races.collect::<Result<_>>()?, options);
    if wants_memory {
        measure_memory()
    } else {
        Ok(())
    }
}

/// Pipes the input through a process of its own, whose peak is then the stream's.
fn measure_memory() -> Result<()> {
    let text = inputs::sqlite()?;
    let mut child = Command::new(env::current_exe()?)
        .arg("--stream-stdin")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let pipe = child.stdin.as_mut().context("the pipe is missing")?;
    for _ in 0..LARGE_INPUT.div_ceil(text.len()) {
        pipe.write_all(text.as_bytes())?;
    }
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "the streaming process failed");
    let header = [
        "memory",
        "input, MB",
        "tokens",
        "peak of the whole process, MB",
    ];
    let mut table = Table::new("Peak resident memory, reading a pipe", header);
    let cells = String::from_utf8(output.stdout)?;
    table.add_row(
        "sqlite3.c, repeated",
        cells.split_whitespace().map(str::to_owned),
    );
    table.print();
    Ok(())
}

/// Prints the cells of the row on memory.
pub fn lex_stdin() -> Result<()> {
    let (tokens, bytes) = lexgen_lexers::count_c_tokens(io::stdin().lock())?;
    let peak = peak_megabytes().map_or(MISSING.to_owned(), |peak| format!("{peak:.1}"));
    println!("{} {tokens} {peak}", bytes / 1_000_000);
    Ok(())
}

/// Known on Linux only.
fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
