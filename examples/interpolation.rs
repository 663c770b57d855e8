//! Lexes strings that hold code that holds strings, with a stack of modes.
//!
//! `cargo run --example interpolation -- '"a ${ f("b ${c}") } d"'`

use std::io::{self, Write};
use std::process::ExitCode;

use lexgen_runtime::{ErrorReport, Lexer};

const SAMPLE: &str = r#"greet("Hi, ${ join(names, "${ {comma} } ") }! That is \$5.")"#;

#[derive(Lexer, Debug)]
#[lexer(modes(Code, Text), skip r"\s+")]
enum Token {
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[regex("[-+*/=.,:;()]")]
    Punctuation,
    /// A plain brace pushes too, so that each `}` pops the one that it closes.
    #[token("{", push = Code)]
    OpenBrace,
    #[token("}", pop)]
    CloseBrace,
    #[token("\"", push = Text)]
    StringStart,

    #[regex(r#"[^"\\$]+"#, mode = Text)]
    #[token("$", mode = Text)]
    Text,
    #[regex(r"\\.", mode = Text)]
    Escape,
    #[token("${", mode = Text, push = Code)]
    InterpolationStart,
    #[token("\"", mode = Text, pop)]
    StringEnd,
}

/// Prints each token, indented by how deeply it is nested.
fn list(source: &str) -> io::Result<ExitCode> {
    let mut exit_code = ExitCode::SUCCESS;
    let mut scanner = Token::lexer(source);
    let mut depth_before = 0;
    while let Some(token) = scanner.next() {
        let indent = "  ".repeat(scanner.mode_depth().min(depth_before));
        depth_before = scanner.mode_depth();
        match token {
            Ok(token) => writeln!(io::stdout(), "{indent}{token:?} {:?}", scanner.slice())?,
            Err(error) => {
                eprintln!("{}", ErrorReport::new(error, source, scanner.span()));
                exit_code = ExitCode::FAILURE;
            }
        }
    }
    Ok(exit_code)
}

fn main() -> io::Result<ExitCode> {
    let argument = std::env::args_os().nth(1).unwrap_or(SAMPLE.into());
    match list(&argument.to_string_lossy()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
        outcome => outcome,
    }
}
