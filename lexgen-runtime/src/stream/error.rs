//! What can go wrong on a stream, apart from lexical errors.

use core::fmt;

use crate::Position;

/// Why a stream could not go on to its next token. Each variant says what the next call does.
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError {
    /// The reader failed. The next call reads again, and nothing is lost.
    #[cfg(feature = "std")]
    Io(std::io::Error),
    /// A text lexer met bytes that are not UTF-8. The next call reads each of them as U+001A
    /// (SUBSTITUTE), so offsets hold and a string or comment around them stays one token.
    #[non_exhaustive]
    InvalidUtf8 {
        /// The offset of the first of them.
        offset: usize,
        /// Its line and column.
        position: Position,
    },
    /// A lexeme with its lookahead is longer than the limit. If
    /// [`set_limit`](crate::Stream::set_limit) raises it, the next call tries again, and nothing is lost.
    /// Otherwise it drops the part that fitted, and lexes what follows.
    #[non_exhaustive]
    TooLong {
        /// The offset at which the lexeme starts.
        offset: usize,
        /// Its line and column.
        position: Position,
        /// The limit in bytes.
        limit: usize,
    },
    /// Offsets no longer fit in a `usize`: after 4 GiB on a 32-bit target. Every later call fails too.
    OffsetOverflow,
}

impl fmt::Display for StreamError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => error.fmt(f),
            Self::InvalidUtf8 { offset, position } => {
                write!(f, "invalid UTF-8 at {position} (byte {offset})")
            }
            Self::TooLong {
                offset,
                position,
                limit,
            } => write!(
                f,
                "the token at {position} (byte {offset}) does not end within the limit of {limit} bytes"
            ),
            Self::OffsetOverflow => {
                write!(f, "the input is too long for {}-bit offsets", usize::BITS)
            }
        }
    }
}

impl core::error::Error for StreamError {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        match self {
            #[cfg(feature = "std")]
            Self::Io(error) => error.source(),
            _ => None,
        }
    }
}

/// Gives back the reader's own error, and wraps the others as `InvalidData`.
#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    fn from(error: StreamError) -> Self {
        match error {
            StreamError::Io(error) => error,
            error => Self::new(std::io::ErrorKind::InvalidData, error),
        }
    }
}
