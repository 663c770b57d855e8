//! Lexes a source that is in memory and hands its tokens to the printer.

use std::fmt::{Debug, Display};
use std::io;
use std::ops::Range;

use lexgen_runtime::{ErrorReport, Indented, Lexer, Positions};

use crate::grammars::{c::C, json::Json, python::Python, rust::Rust, sql::Sql};
use crate::options::Language;
use crate::print::{Lexeme, Printer};

pub fn lex(language: Language, source: &str, printer: &mut Printer) -> io::Result<()> {
    match language {
        Language::Json => list(source, Json::lexer(source).tokenize(), printer),
        Language::C => list(source, C::lexer(source).tokenize(), printer),
        Language::Rust => list(source, Rust::lexer(source).tokenize(), printer),
        Language::Sql => list(source, Sql::lexer(source).tokenize(), printer),
        Language::Python => list_python(source, printer),
    }
}

fn list_python(source: &str, printer: &mut Printer) -> io::Result<()> {
    let tokens = Indented::new(source, Python::lexer(source).tokenize());
    list_with(source, tokens, printer, |kind, lexeme| {
        show_python_layout(kind, lexeme, Some(source.len()));
    })
}

/// Shows the layout tokens at the `end` of the input as if the last line had its line break.
pub fn show_python_layout(kind: &Python, lexeme: &mut Lexeme, end: Option<usize>) {
    match kind {
        Python::Newline => lexeme.text = "\n",
        Python::Dedent if Some(lexeme.span.start) == end && lexeme.position.column > 1 => {
            lexeme.position.line += 1;
            lexeme.position.column = 1;
        }
        _ => {}
    }
}

fn list<T: Debug, E: Display>(
    source: &str,
    tokens: impl IntoIterator<Item = (Result<T, E>, Range<usize>)>,
    printer: &mut Printer,
) -> io::Result<()> {
    list_with(source, tokens, printer, |_, _| {})
}

fn list_with<T: Debug, E: Display>(
    source: &str,
    tokens: impl IntoIterator<Item = (Result<T, E>, Range<usize>)>,
    printer: &mut Printer,
    adjust: impl Fn(&T, &mut Lexeme),
) -> io::Result<()> {
    let mut positions = Positions::new(source);
    for (token, span) in tokens {
        match token {
            Ok(kind) => printer.token(&kind, || {
                let mut lexeme = Lexeme {
                    position: positions.at(span.start),
                    text: &source[span.clone()],
                    span,
                };
                adjust(&kind, &mut lexeme);
                lexeme
            })?,
            Err(error) => {
                let position = positions.at(span.start);
                printer.error(ErrorReport::new(error, source, span).at(position))?;
            }
        }
    }
    Ok(())
}
