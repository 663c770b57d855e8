//! Lexes the input piece by piece, in constant memory, and hands its tokens to the printer.

use std::fmt::Debug;
use std::io;

use lexgen_runtime::{
    ErrorReport, Indenter, LexError, Lexeme, Lexer, Position, Step, Stream, StreamError, Streamable,
};

use crate::copy::Statement;
use crate::directives::Directives;
use crate::grammars::sql::{Sql, SqlMode};
use crate::grammars::{c::C, json::Json, python::Python, rust::Rust};
use crate::input::{Pieces, not_utf8};
use crate::lex::show_python_layout;
use crate::options::Language;
use crate::print::{self, Failure, Printer};

/// A lexer of text whose tokens have no fields.
trait Grammar:
    Debug
    + for<'b> Lexer<'b, Error = LexError>
    + for<'b> Streamable<Token<'b> = Self, StreamSource = str, StreamExtras = ()>
{
}

impl<T> Grammar for T where
    T: Debug
        + for<'b> Lexer<'b, Error = LexError>
        + for<'b> Streamable<Token<'b> = T, StreamSource = str, StreamExtras = ()>
{
}

pub fn lex(language: Language, input: Pieces, printer: &mut Printer) -> Result<(), Failure> {
    match language {
        Language::Json => list::<Json>(input, printer),
        Language::C => list_c(input, printer),
        Language::Rust => list::<Rust>(input, printer),
        Language::Sql => list_sql(input, printer),
        Language::Python => list_python(input, printer),
    }
}

fn list<T: Grammar>(mut input: Pieces, printer: &mut Printer) -> Result<(), Failure> {
    let mut stream = T::stream();
    while advance(&mut stream, &mut input, printer, show)? != Event::Finished {}
    Ok(())
}

fn list_c(mut input: Pieces, printer: &mut Printer) -> Result<(), Failure> {
    let (mut stream, mut directives) = (C::stream(), Directives::default());
    // A stream drops the white space between tokens, and that is where a directive ends.
    let (mut recent, mut recent_start) = (Vec::new(), 0);
    loop {
        let each = |token, lexeme: Lexeme<C>, printer: &mut Printer| {
            let token = directives.check(token, lexeme.span(), |part| {
                &recent[part.start - recent_start..part.end - recent_start]
            });
            show(token, lexeme, printer)
        };
        match advance(&mut stream, &mut input, printer, each)? {
            Event::Token => {}
            Event::Fed(piece) => {
                recent.drain(..directives.end() - recent_start);
                recent.extend_from_slice(piece);
                recent_start = directives.end();
            }
            Event::Finished => return Ok(()),
        }
    }
}

fn list_sql(mut input: Pieces, printer: &mut Printer) -> Result<(), Failure> {
    let (mut stream, mut statement) = (Sql::stream(), Statement::default());
    loop {
        let mut rows_follow = false;
        let each = |token, lexeme: Lexeme<Sql>, printer: &mut Printer| {
            rows_follow = statement.rows_follow(token, lexeme.slice());
            show(token, lexeme, printer)
        };
        if advance(&mut stream, &mut input, printer, each)? == Event::Finished {
            return Ok(());
        }
        if rows_follow {
            stream.switch_mode(SqlMode::BeforeRows);
        }
    }
}

#[inline]
fn show<T: Grammar>(
    token: Result<T, LexError>,
    mut lexeme: Lexeme<T>,
    printer: &mut Printer,
) -> io::Result<()> {
    match token {
        Ok(kind) => printer.token(&kind, || print::Lexeme {
            position: lexeme.position(),
            span: lexeme.span(),
            text: lexeme.slice(),
        }),
        Err(error) => printer.error(lexeme.report(error)),
    }
}

/// What a call of `advance` did.
#[derive(PartialEq)]
enum Event<'i> {
    Token,
    Fed(&'i [u8]),
    Finished,
}

/// Hands the next token to `each`, or else feeds the stream a piece of the input.
#[inline]
fn advance<'i, T: Grammar>(
    stream: &mut Stream<T>,
    input: &'i mut Pieces,
    printer: &mut Printer,
    each: impl FnOnce(Result<T, LexError>, Lexeme<T>, &mut Printer) -> io::Result<()>,
) -> Result<Event<'i>, Failure> {
    match stream.next_lexeme().map_err(unreadable)? {
        Step::Token((token, lexeme)) => {
            each(token, lexeme, printer).map_err(Failure::Output)?;
            Ok(Event::Token)
        }
        Step::NeedsInput => {
            // Whoever is typing sees the tokens of each line at once.
            printer.flush().map_err(Failure::Output)?;
            let piece = input.next().map_err(Failure::Input)?;
            match piece {
                Some(piece) => stream.feed(piece),
                None => stream.finish(),
            }
            Ok(Event::Fed(piece.unwrap_or_default()))
        }
        Step::Finished => Ok(Event::Finished),
    }
}

fn unreadable(error: StreamError) -> Failure {
    Failure::Input(match error {
        StreamError::InvalidUtf8 {
            offset, position, ..
        } => not_utf8(offset, position),
        error => error.into(),
    })
}

fn list_python(mut input: Pieces, printer: &mut Printer) -> Result<(), Failure> {
    let mut stream = Python::stream();
    let mut layout = Layout {
        indenter: Indenter::new(),
        offset: None,
        margin: String::new(),
    };
    while advance(
        &mut stream,
        &mut input,
        printer,
        |token, lexeme, printer| layout.push(token, lexeme, printer),
    )? != Event::Finished
    {}
    let end = stream.span().end;
    layout
        .finish(end, stream.position(), printer)
        .map_err(Failure::Output)
}

/// Adds Python's layout tokens, of which an indent lies in text that the stream has left behind.
struct Layout {
    indenter: Indenter<Python, LexError>,
    /// The end of the last token.
    offset: Option<usize>,
    /// The last run of blanks.
    margin: String,
}

impl Layout {
    fn push(
        &mut self,
        token: Result<Python, LexError>,
        mut lexeme: Lexeme<Python>,
        printer: &mut Printer,
    ) -> io::Result<()> {
        let (span, text) = (lexeme.span(), lexeme.slice());
        if let Some(end) = self
            .offset
            .replace(span.end)
            .filter(|&end| end < span.start)
        {
            // Only a backslash that joins lines is skipped, and it ends the indentation.
            self.indenter
                .push(Ok(Python::Space), end..span.start, b"\\");
        }
        if token == Ok(Python::Space) {
            text.clone_into(&mut self.margin);
        }
        self.indenter.push(token, span.clone(), text.as_bytes());
        while let Some((token, own)) = self.indenter.pop() {
            let (in_margin, mut position) = (own.start < span.start, lexeme.position());
            position.column -= span.start - own.start;
            let text = if in_margin { &self.margin } else { text };
            match token {
                Ok(kind) => {
                    let mut lexeme = print::Lexeme {
                        position,
                        text: &text[..own.len()],
                        span: own,
                    };
                    show_python_layout(&kind, &mut lexeme, None);
                    printer.token(&kind, || lexeme)?;
                }
                Err(error) if in_margin => {
                    let line = [text, lexeme.slice()].concat();
                    printer.error(ErrorReport::new(error, &line, 0..0).at(position))?;
                }
                Err(error) => printer.error(lexeme.report(error))?,
            }
        }
        Ok(())
    }

    fn finish(&mut self, end: usize, position: Position, printer: &mut Printer) -> io::Result<()> {
        self.indenter.finish(end);
        while let Some((Ok(kind), span)) = self.indenter.pop() {
            let mut lexeme = print::Lexeme {
                position,
                span,
                text: "",
            };
            show_python_layout(&kind, &mut lexeme, Some(end));
            printer.token(&kind, || lexeme)?;
        }
        Ok(())
    }
}
