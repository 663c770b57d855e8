//! Derive a fast, linear-time lexer from regex attributes on an enum.
//!
//! ```
//! use lexgen_runtime::Lexer;
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip r"\s+")]
//! enum Token<'s> {
//!     #[token("let")]
//!     Let,
//!     #[regex("[0-9]+", |s| s.slice().parse().ok())]
//!     Int(u64),
//!     #[regex("[a-z]+")]
//!     Ident(&'s str),
//! }
//!
//! let tokens: Result<Vec<_>, _> = Token::lexer("let x 42").collect();
//! assert_eq!(tokens, Ok(vec![Token::Let, Token::Ident("x"), Token::Int(42)]));
//! ```
//!
//! The longest match wins, then the first rule. The [manual] has a [guide](manual::guide) and the
//! [attribute reference](manual::attributes), and [`Scanner`] is the iterator.
//!
//! The crate is `no_std`, and needs a heap only for what these features add:
//!
//! - `alloc` (default): `Scanner::tokenize`, `Lexer::stream` and `Peekable::peek_nth`.
//! - `std` (default): `Lexer::reader`, and the choice of instructions at run time.
//! - `rayon`: `Scanner::par_tokenize`.

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod adaptors;
#[cfg(feature = "alloc")]
mod batch;
mod callback;
mod engine;
mod error;
mod format;
#[cfg(all(test, feature = "std", not(miri)))]
mod format_tests;
mod hint;
// The workspace tests the examples of these pages, some of which use other crates.
#[cfg(all(doc, not(doctest)))]
pub mod manual;
mod scanner;
mod simd;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod text;
mod version;

pub use adaptors::{
    IndentError, Indented, Indenter, Layout, Peekable, Role, Spanned, SpannedError, Triples,
};
/// *Feature `alloc`:*
#[cfg(feature = "alloc")]
pub use batch::{Tokens, TokensIntoIter, TokensIter};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::LexError;
#[cfg(not(lexgen_no_macros))]
pub use lexgen_macro::{Lexer, subpatterns};
pub use scanner::{Ahead, Checkpoint, Lexable, Modal, ModeState, Resume, Scanner};
pub use source::Source;
/// *Feature `alloc`:*
#[cfg(feature = "alloc")]
pub use stream::{Lexeme, Push, Step, Stream, StreamError, Streamable};
pub use text::{ColumnUnit, ErrorReport, LineCounter, Position, Positions};

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

/// Stands in for the real macro in code that was generated ahead of time. The patterns are in the
/// tables by then, and only their names must still resolve.
#[cfg(lexgen_no_macros)]
#[macro_export]
macro_rules! subpatterns {
    ($($(#[$attribute:meta])* $visibility:vis $name:ident { $($body:tt)* } $(,)?)*) => {$(
        $(#[$attribute])*
        #[allow(unused_imports, unreachable_pub)]
        pub use ::core::stringify as $name;
    )*};
}

// This trait names the types that it makes, and those name it as their bound. So it stands here, at
// the root, and the modules can keep to one direction among themselves.
/// A token type that can be lexed from a source that lives for `'s`. Derive it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a lexer",
    note = "add `#[derive(Lexer)]` to the enum"
)]
pub trait Lexer<'s>: Lexable<ErrorType = <Self as Lexer<'s>>::Error> {
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;

    /// The user state of `#[lexer(extras = T)]`, or `()`.
    type Extras;

    /// The type of `#[lexer(error = E)]`, or [`LexError`].
    type Error;

    /// Starts lexing `source`, with default extras.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source, Self::Extras::default())
    }

    /// Starts lexing `source` with the given extras.
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::new(source, extras)
    }

    /// Starts lexing what `reader` yields, with default extras. It needs no `BufReader`.
    ///
    /// Needs the feature `std`.
    #[cfg(feature = "std")]
    #[inline]
    fn reader<R: std::io::Read>(reader: R) -> Stream<Self, R>
    where
        Self: Streamable<StreamExtras: Default>,
    {
        Stream::new(reader, Default::default())
    }

    /// Starts lexing what `reader` yields, with the given extras.
    ///
    /// Needs the feature `std`.
    #[cfg(feature = "std")]
    #[inline]
    fn reader_with_extras<R: std::io::Read>(
        reader: R,
        extras: Self::StreamExtras,
    ) -> Stream<Self, R>
    where
        Self: Streamable,
    {
        Stream::new(reader, extras)
    }

    /// Starts lexing chunks that are [fed](Stream::feed) to it, with default extras.
    ///
    /// Needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    #[inline]
    fn stream() -> Stream<Self>
    where
        Self: Streamable<StreamExtras: Default>,
    {
        Stream::new(Push, Default::default())
    }

    /// Starts lexing chunks that are [fed](Stream::feed) to it, with the given extras.
    ///
    /// Needs the feature `alloc`.
    #[cfg(feature = "alloc")]
    #[inline]
    fn stream_with_extras(extras: Self::StreamExtras) -> Stream<Self>
    where
        Self: Streamable,
    {
        Stream::new(Push, extras)
    }

    /// The token of an action that only puts the text at `span` into a field.
    #[doc(hidden)]
    fn __borrow(
        action: u16,
        source: &'s Self::Source,
        span: core::ops::Range<usize>,
    ) -> Option<Self>;

    /// Runs any other action but that of a unit, on the token that the scanner stands on.
    ///
    /// Each rule's code hands its outcome to `finish` itself. If they first met in one variable, the
    /// compiler would cut every token into the pieces that any of them needs, and copy those.
    #[doc(hidden)]
    fn __act<Item>(
        action: u16,
        scanner: &mut Scanner<'s, Self>,
        finish: impl FnOnce(scanner::Outcome<Self, Self::Error>, &mut Scanner<'s, Self>) -> Item,
    ) -> Item;

    /// Builds the user's error.
    #[doc(hidden)]
    fn __error(error: LexError, scanner: &mut Scanner<'s, Self>) -> Self::Error;
}
