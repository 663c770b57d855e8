//! Finds the SQL statements that are followed by rows of data: `COPY ... FROM stdin;`.
//!
//! `copy` and `stdin` are ordinary names elsewhere, so it takes a small parser to know. That parser
//! then switches the lexer's mode, as `psql` would.

use lexgen_runtime::{LexError, Lexer};

use crate::grammars::sql::Sql;

/// How much of a statement has been read.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Statement {
    #[default]
    Start,
    /// After `COPY`, and inside this many parentheses.
    Copy(usize),
    From,
    FromStdin,
    Other,
}

impl Statement {
    /// Takes each token in turn, and tells whether rows begin on the next line.
    #[inline]
    pub fn rows_follow(&mut self, token: Result<Sql, LexError>, text: &str) -> bool {
        let is = |word: &str| text.eq_ignore_ascii_case(word);
        *self = match (*self, token) {
            (_, Ok(Sql::Semicolon)) => return std::mem::take(self) == Self::FromStdin,
            (_, Ok(Sql::MetaCommand)) if sends_statement(text) => {
                return std::mem::take(self) == Self::FromStdin;
            }
            (_, Ok(Sql::MetaCommand)) => return is_copy_from_stdin(text),
            (same, Ok(Sql::LineComment | Sql::BlockComment | Sql::CopyRow)) => same,
            (Self::Start, _) if is("copy") => Self::Copy(0),
            (Self::Copy(0), Ok(Sql::From)) => Self::From,
            (Self::Copy(depth), Ok(Sql::OpenParen)) => Self::Copy(depth + 1),
            (Self::Copy(depth), Ok(Sql::CloseParen)) => Self::Copy(depth.saturating_sub(1)),
            (Self::From, _) if is("stdin") => Self::FromStdin,
            (same @ (Self::Copy(_) | Self::FromStdin), _) => same,
            _ => Self::Other,
        };
        false
    }
}

/// Whether this command of `psql` ends a statement, as a semicolon does.
fn sends_statement(command: &str) -> bool {
    let mut words = command.split(|c: char| !c.is_ascii_alphabetic());
    matches!(
        words.nth(1),
        Some("g" | "gx" | "gdesc" | "gexec" | "gset" | "crosstabview" | "watch")
    )
}

/// `psql`'s own `\copy` is the same statement on one line, where the semicolon is optional.
fn is_copy_from_stdin(command: &str) -> bool {
    let sql = command.strip_prefix('\\').unwrap_or_default();
    let mut statement = Statement::Start;
    // A second backslash would start another command.
    let sql = sql.split('\\').next().unwrap_or_default();
    let mut tokens = Sql::lexer(sql).spanned();
    tokens.any(|(token, span)| statement.rows_follow(token, &sql[span]))
        || statement == Statement::FromStdin
}
