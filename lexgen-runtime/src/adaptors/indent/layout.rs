//! What a language tells the indenter, and the errors that it gets back.

use core::fmt;

/// Tells [`Indented`](crate::Indented) and [`Indenter`](crate::Indenter) what the tokens of a language mean for its layout.
pub trait Layout: Sized {
    /// Opens a block. It spans the indentation of the block's first line.
    const INDENT: Self;
    /// Closes a block. Its span is empty.
    const DEDENT: Self;
    /// Ends a logical line. It spans the line break, or is empty at the end of the input.
    const NEWLINE: Self;

    /// The part that this token plays.
    fn role(&self) -> Role;
}

/// The part that a token plays in the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// Any ordinary token.
    Code,
    /// An opening bracket. Until it is closed, line breaks and indentation mean nothing.
    Open,
    /// A closing bracket.
    Close,
    /// One line break. It becomes [`Layout::NEWLINE`] if it ends a logical line, or is dropped.
    /// It may go on with blank lines and with the indentation of the next line.
    LineBreak,
    /// Passed on, but a line that holds nothing else counts as blank.
    Comment,
    /// Spaces and tabs, in a lexer that does not skip them. They are measured and dropped.
    Space,
    /// The lexer's `eof` variant. It is passed on after the last dedent.
    End,
}

/// An error in the layout, or one from the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndentError<E> {
    /// The lexer's own error.
    Lex(E),
    /// The line is indented less than the one before, but not like any enclosing block.
    InconsistentDedent,
    /// The block that the line belongs to depends on how wide a tab is.
    AmbiguousTabs,
    /// The line would open a block inside 255 others.
    TooDeep,
}

impl<E: fmt::Display> fmt::Display for IndentError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            IndentError::Lex(error) => return error.fmt(f),
            IndentError::InconsistentDedent => "this dedent matches no enclosing block",
            IndentError::AmbiguousTabs => "indentation mixes tabs and spaces inconsistently",
            IndentError::TooDeep => "too many levels of indentation",
        })
    }
}

impl<E: core::error::Error> core::error::Error for IndentError<E> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            IndentError::Lex(error) => error.source(),
            _ => None,
        }
    }
}
