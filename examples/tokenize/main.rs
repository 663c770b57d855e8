//! Prints the tokens of a JSON, C, Rust, SQL or Python file, one a line.
//!
//! `cargo run --release --example tokenize -- examples/tokenize/main.rs`

mod coding;
mod copy;
mod decode;
mod directives;
mod grammars;
mod input;
mod lex;
mod options;
mod print;
mod stream;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use options::{Command, Language, Options, USAGE};
use print::{Failure, Printer};

/// The exit code when the input has lexical errors.
const LEXICAL_ERRORS: u8 = 1;
/// The exit code when the command line, the input or the output cannot be used.
const FAILURE: u8 = 2;

fn main() -> ExitCode {
    let outcome = match options::parse(std::env::args_os().skip(1)) {
        Ok(Command::Tokenize(options)) => run(&options),
        Ok(Command::Help) => written(writeln!(io::stdout(), "{USAGE}")).map(|()| ExitCode::SUCCESS),
        Err(message) => Err(format!("{message}\n\n{USAGE}")),
    };
    outcome.unwrap_or_else(|message| {
        // If stderr is gone too, the exit code is all that is left to say it with.
        let _ = writeln!(io::stderr(), "tokenize: {message}");
        ExitCode::from(FAILURE)
    })
}

fn run(options: &Options) -> Result<ExitCode, String> {
    let name = options.input.name();
    let mut printer = Printer::new(&name, options.listing);
    match list(options, &mut printer) {
        Ok(()) => {}
        Err(Failure::Input(why)) => return Err(format!("{name}: {why}")),
        Err(Failure::Output(why)) => written(Err(why))?,
    }
    Ok(if printer.has_errors() {
        ExitCode::from(LEXICAL_ERRORS)
    } else {
        ExitCode::SUCCESS
    })
}

fn list(options: &Options, printer: &mut Printer) -> Result<(), Failure> {
    let input = options
        .input
        .open(options.encoding, options.language == Language::Python)
        .map_err(Failure::Input)?;
    if options.stream {
        stream::lex(options.language, input, printer)?;
    } else {
        let source = input.into_string().map_err(Failure::Input)?;
        lex::lex(options.language, &source, printer).map_err(Failure::Output)?;
    }
    printer.finish().map_err(Failure::Output)
}

/// A reader that has seen enough, such as `head`, is no failure.
fn written(result: io::Result<()>) -> Result<(), String> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}
