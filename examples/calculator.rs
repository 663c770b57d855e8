//! Lexes, parses and evaluates arithmetic.
//!
//! `cargo run --example calculator -- "2 * (3 + 4) ^ 2"`, or one expression a line on stdin.

use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use lexgen_runtime::{ErrorReport, Lexer, Peekable, Position, Positions};

const USAGE: &str = "\
usage: calculator [EXPRESSION]

Evaluates numbers, + - * / ^ and parentheses. With no argument it reads one expression a line.";

/// The parser recurses, so unbounded nesting would overflow its stack.
const MAX_DEPTH: usize = 200;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"[0-9]+(\.[0-9]+)?", |scanner| scanner.slice().parse().ok())]
    Number(f64),
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
}

/// How tightly an operator binds, loosest first. `-2^2` is `-(2^2)`.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Precedence {
    Lowest,
    Sum,
    Product,
    Sign,
    Power,
}

impl Token {
    fn precedence(self) -> Precedence {
        match self {
            Token::Plus | Token::Minus => Precedence::Sum,
            Token::Star | Token::Slash => Precedence::Product,
            Token::Caret => Precedence::Power,
            Token::Number(_) | Token::Open | Token::Close => Precedence::Lowest,
        }
    }
}

struct Error {
    message: String,
    span: Range<usize>,
}

/// Precedence climbing, evaluating as it goes.
struct Parser<'s> {
    tokens: Peekable<'s, Token>,
}

impl Parser<'_> {
    fn evaluate(text: &str) -> Result<f64, Error> {
        let tokens = Token::lexer(text).peekable();
        let mut parser = Parser { tokens };
        let value = parser.expression(Precedence::Lowest, 0)?;
        match parser.tokens.peek() {
            None => Ok(value),
            Some(_) => Err(parser.expected("an operator")),
        }
    }

    /// Reads an operand, then every operator that binds more tightly than `floor`.
    fn expression(&mut self, floor: Precedence, depth: usize) -> Result<f64, Error> {
        if depth > MAX_DEPTH {
            return Err(error("nested too deeply", self.tokens.span()));
        }
        let mut left = self.operand(depth)?;
        while let Some(operator) = self.take(|token| token.precedence() > floor) {
            let span = self.tokens.span();
            // A floor below its own level makes `^` group to the right.
            let floor = match operator {
                Token::Caret => Precedence::Sign,
                _ => operator.precedence(),
            };
            let right = self.expression(floor, depth + 1)?;
            left = match operator {
                Token::Plus => left + right,
                Token::Minus => left - right,
                Token::Star => left * right,
                Token::Slash if right == 0.0 => return Err(error("division by zero", span)),
                Token::Slash => left / right,
                _ => left.powf(right),
            };
            left = finite(left, span)?;
        }
        Ok(left)
    }

    fn operand(&mut self, depth: usize) -> Result<f64, Error> {
        match self.take(|token| matches!(token, Token::Number(_) | Token::Minus | Token::Open)) {
            Some(Token::Number(value)) => finite(value, self.tokens.span()),
            Some(Token::Minus) => Ok(0.0 - self.expression(Precedence::Sign, depth + 1)?),
            Some(_) => {
                let value = self.expression(Precedence::Lowest, depth + 1)?;
                match self.take(|token| token == Token::Close) {
                    Some(_) => Ok(value),
                    None => Err(self.expected("an operator or `)`")),
                }
            }
            None => Err(self.expected("a number, `-` or `(`")),
        }
    }

    fn take(&mut self, wanted: impl FnOnce(Token) -> bool) -> Option<Token> {
        self.tokens.next_if(|token| token.is_ok_and(wanted))?.ok()
    }

    /// An error at the next token.
    fn expected(&mut self, what: &str) -> Error {
        let message = match self.tokens.peek() {
            Some(Err(error)) => error.to_string(),
            _ => format!("expected {what}"),
        };
        let end = self.tokens.span().end;
        error(&message, self.tokens.peek_span().unwrap_or(end..end))
    }
}

fn finite(value: f64, span: Range<usize>) -> Result<f64, Error> {
    if value.is_finite() {
        Ok(value)
    } else {
        Err(error("the value is not a finite number", span))
    }
}

fn error(message: &str, span: Range<usize>) -> Error {
    let message = message.to_owned();
    Error { message, span }
}

/// Prints the value of one line or what is wrong with it, and tells whether it had a value.
fn answer(text: &str, line: usize) -> io::Result<bool> {
    match Parser::evaluate(text) {
        // Adding zero turns -0 into 0.
        Ok(value) => writeln!(io::stdout(), "{}", value + 0.0).map(|()| true),
        Err(Error { message, span }) => {
            let column = Positions::new(text).at(span.start).column;
            let report = ErrorReport::new(message, text, span).at(Position { line, column });
            writeln!(io::stderr(), "{report}").map(|()| false)
        }
    }
}

fn run() -> io::Result<bool> {
    let arguments = std::env::args_os().skip(1);
    let words: Vec<_> = arguments.map(|word| word.display().to_string()).collect();
    if words == ["--help"] || words == ["-h"] {
        return writeln!(io::stdout(), "{USAGE}").map(|()| true);
    }
    if !words.is_empty() {
        return answer(&words.join(" "), 1);
    }
    let mut all_valid = true;
    for (text, line) in io::stdin().lines().zip(1..) {
        let text = text?;
        all_valid &= text.trim().is_empty() || answer(&text, line)?;
    }
    Ok(all_valid)
}

fn main() -> ExitCode {
    match run() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("calculator: {error}");
            ExitCode::from(2)
        }
    }
}
