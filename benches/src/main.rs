//! Measures lexgen beside logos, re2c and flex, and prints Markdown tables.

mod build;
mod constructs;
mod hostile;
mod inputs;
mod lineup;
mod options;
mod parser;
mod speed;
mod statistics;
mod stream;
mod table;
mod threads;

use std::process::ExitCode;

use anyhow::{Result, ensure};
use options::{Options, Section};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let options = Options::from_command_line()?;
    if options.stream_stdin {
        return stream::lex_stdin();
    }
    ensure!(
        !cfg!(debug_assertions) || options.unoptimized,
        "a debug build says nothing about speed: add --release, or --unoptimized if it is meant"
    );
    for section in &options.sections {
        match section {
            Section::Speed => speed::run(&options)?,
            Section::Parser => parser::run(&options)?,
            Section::Constructs => constructs::run(&options)?,
            Section::Stream => stream::run(&options)?,
            Section::Hostile => hostile::run(&options)?,
            Section::Threads => threads::run(&options)?,
            Section::Build => build::run(&options)?,
        }
    }
    Ok(())
}
