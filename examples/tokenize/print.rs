//! Writes tokens to stdout and errors to stderr.

use std::fmt::{self, Debug, Display};
use std::io::{self, BufWriter, StdoutLock, Write};
use std::ops::Range;

use lexgen_runtime::{ErrorReport, Position};

#[derive(Clone, Copy, PartialEq)]
pub enum Listing {
    Tokens,
    Count,
}

/// Why the listing stopped early.
pub enum Failure {
    Input(io::Error),
    Output(io::Error),
}

/// Where a token stands and what it says.
pub struct Lexeme<'t> {
    pub position: Position,
    pub span: Range<usize>,
    pub text: &'t str,
}

pub struct Printer<'a> {
    file: &'a str,
    listing: Listing,
    output: BufWriter<StdoutLock<'static>>,
    tokens: u64,
    has_errors: bool,
}

impl<'a> Printer<'a> {
    pub fn new(file: &'a str, listing: Listing) -> Self {
        Printer {
            file,
            listing,
            output: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            tokens: 0,
            has_errors: false,
        }
    }

    /// Counts a token. Its position is worked out only if it is printed.
    pub fn token<'t>(
        &mut self,
        kind: &impl Debug,
        lexeme: impl FnOnce() -> Lexeme<'t>,
    ) -> io::Result<()> {
        self.tokens += 1;
        if self.listing == Listing::Count {
            return Ok(());
        }
        let Lexeme {
            position,
            span,
            text,
        } = lexeme();
        let text = Escaped(text);
        writeln!(self.output, "{position}\t{span:?}\t{kind:?}\t{text}")
    }

    pub fn error(&mut self, report: ErrorReport<'_, impl Display>) -> io::Result<()> {
        self.has_errors = true;
        // On a terminal, the error then stands after the tokens that came before it.
        self.output.flush()?;
        let message = format!("{}\n", report.file(self.file));
        // A closed stderr must not cut the listing short. The exit code still tells of the error.
        let _ = io::stderr().write_all(message.as_bytes());
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }

    pub fn finish(&mut self) -> io::Result<()> {
        if self.listing == Listing::Count {
            writeln!(self.output, "{}", self.tokens)?;
        }
        self.output.flush()
    }

    pub fn has_errors(&self) -> bool {
        self.has_errors
    }
}

/// Text on one line. A CRLF is shown as `\n`, so that the listing does not depend on line ends.
struct Escaped<'t>(&'t str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let needs_escape = |c: char| c.is_control() || matches!(c, '\\' | '\u{2028}' | '\u{2029}');
        let mut written = 0;
        for (offset, special) in self.0.match_indices(needs_escape) {
            f.write_str(&self.0[written..offset])?;
            if !self.0[offset..].starts_with("\r\n") {
                write!(f, "{}", special.escape_default())?;
            }
            written = offset + special.len();
        }
        f.write_str(&self.0[written..])
    }
}
