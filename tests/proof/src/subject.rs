//! What the tests need of a lexer, whatever its types.

use std::ops::Range;

use lexgen_reference::rules::Unit;
use lexgen_reference::trace::{Fault, Kind};
use lexgen_runtime::{LexError, Lexer, Source};

/// A lexer that can be compared with the reference.
pub trait Subject<'s>:
    Lexer<'s, Source: Input, Extras: Extras, Error: Observed> + Observed
{
}

impl<'s, T: Lexer<'s, Source: Input, Extras: Extras, Error: Observed> + Observed> Subject<'s>
    for T
{
}

/// A token or an error, which the reference has a name for.
pub trait Observed {
    fn kind(&self) -> Kind;
}

impl Observed for LexError {
    fn kind(&self) -> Kind {
        Kind::Error(match self {
            Self::UnexpectedText => Fault::UnexpectedText,
            Self::UnexpectedEnd => Fault::UnexpectedEnd,
            Self::Rejected => Fault::Rejected,
            Self::ModeUnderflow => Fault::ModeUnderflow,
            Self::ModeOverflow => Fault::ModeOverflow,
            Self::DelimiterTooLong => Fault::DelimiterTooLong,
            _ => panic!("the reference does not know {self:?}"),
        })
    }
}

impl<T: Observed, E: Observed> Observed for Result<T, E> {
    fn kind(&self) -> Kind {
        match self {
            Ok(token) => token.kind(),
            Err(error) => error.kind(),
        }
    }
}

pub trait Input: Source {
    const UNIT: Unit;

    fn of(bytes: &[u8]) -> &Self;
}

impl Input for str {
    const UNIT: Unit = Unit::Character;

    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).expect("a text lexer gets valid UTF-8")
    }
}

impl Input for [u8] {
    const UNIT: Unit = Unit::Byte;

    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// The span that each call of a callback saw.
pub type Calls = Vec<Range<usize>>;

pub trait Extras: Default + Send {
    /// `None` for a lexer whose callbacks keep no record.
    fn calls(&mut self) -> Option<&mut Calls>;
}

impl Extras for Calls {
    fn calls(&mut self) -> Option<&mut Calls> {
        Some(self)
    }
}

impl Extras for () {
    fn calls(&mut self) -> Option<&mut Calls> {
        None
    }
}
