//! The default error.

use core::fmt;

/// Why a stretch of the input yielded no token. Lexing goes on after each of these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches the text.
    UnexpectedText,
    /// The input ended inside a token, or inside a pushed mode.
    UnexpectedEnd,
    /// A callback returned `None` or `false`, or a field could not be parsed.
    Rejected,
    /// A `pop` found nothing pushed.
    ModeUnderflow,
    /// A `push` found 255 modes pushed already.
    ModeOverflow,
    /// A group of an opener that its closer refers to took more than 255 bytes.
    DelimiterTooLong,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedText => "unexpected text",
            Self::UnexpectedEnd => "unexpected end of input",
            Self::Rejected => "invalid token",
            Self::ModeUnderflow => "nothing is open that this could close",
            Self::ModeOverflow => "nested too deeply",
            Self::DelimiterTooLong => "delimiter too long",
        })
    }
}

impl core::error::Error for LexError {}

/// `From<LexError>`, with a message for when it is missing.
#[diagnostic::on_unimplemented(
    message = "the error type `{Self}` cannot be built from a `LexError`",
    label = "this type",
    note = "implement `From<LexError>` for it, or write `error({Self}, callback)` with a callback that builds it"
)]
pub trait FromLexError {
    /// The conversion.
    fn from_lex_error(error: LexError) -> Self;
}

#[diagnostic::do_not_recommend]
impl<E: From<LexError>> FromLexError for E {
    #[inline]
    fn from_lex_error(error: LexError) -> Self {
        error.into()
    }
}

/// For `#[lexer(error = ())]`. A `From` would serve too, but with a second conversion into `()` in
/// existence, `Ok(x)?` no longer compiles in any function whose error is `()`.
#[diagnostic::do_not_recommend]
impl FromLexError for () {
    #[inline]
    fn from_lex_error(_: LexError) {}
}
