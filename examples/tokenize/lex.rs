//! Lexes a source that is in memory and hands its tokens to the printer.

use std::fmt::{Debug, Display};
use std::io;
use std::ops::Range;

use lexgen_runtime::{ErrorReport, Indented, Lexer, Positions};

use crate::copy::Statement;
use crate::directives::Directives;
use crate::grammars::sql::{Sql, SqlMode};
use crate::grammars::{c::C, json::Json, python::Python, rust::Rust};
use crate::options::Language;
use crate::print::{Lexeme, Printer};

pub fn lex(language: Language, source: &str, printer: &mut Printer) -> io::Result<()> {
    match language {
        Language::Json => list(source, Json::lexer(source).tokenize(), printer),
        Language::C => list_c(source, printer),
        Language::Rust => list(source, Rust::lexer(source).tokenize(), printer),
        Language::Sql => list_sql(source, printer),
        Language::Python => list_python(source, printer),
    }
}

fn list_c(source: &str, printer: &mut Printer) -> io::Result<()> {
    let tokens = C::lexer(source).tokenize();
    // Directives can only excuse errors, and most files have none.
    if tokens.kinds().iter().all(Result::is_ok) {
        return list(source, tokens, printer);
    }
    let mut directives = Directives::default();
    let checked = tokens.into_iter().map(|(token, span)| {
        let token = directives.check(token, span.clone(), |part| &source.as_bytes()[part]);
        (token, span)
    });
    list(source, checked, printer)
}

/// The mode changes between two tokens here, so this takes them one by one.
fn list_sql(source: &str, printer: &mut Printer) -> io::Result<()> {
    let (mut scanner, mut statement) = (Sql::lexer(source), Statement::default());
    let tokens = std::iter::from_fn(|| {
        let token = scanner.next()?;
        if statement.rows_follow(token, scanner.slice()) {
            scanner.switch_mode(SqlMode::BeforeRows);
        }
        Some((token, scanner.span()))
    });
    list(source, tokens, printer)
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
