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
//! The longest match wins, then the first rule. [The derive](derive@Lexer) lists the attributes,
//! and [`Scanner`] is the iterator.
//!
//! The crate is `no_std`, and needs a heap only for what these features add:
//!
//! - `alloc` (default): `Scanner::tokenize`, `Lexer::stream` and `Peekable::peek_nth`.
//! - `std` (default): `Lexer::reader`, and the choice of instructions at run time.
//! - `rayon`: `Scanner::par_tokenize`.

#![no_std]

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
mod hint;
mod lexer;
mod scanner;
mod simd;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod text;

pub use adaptors::{
    IndentError, Indented, Indenter, Layout, Peekable, Role, Spanned, SpannedError, Triples,
};
#[cfg(feature = "alloc")]
pub use batch::{Tokens, TokensIntoIter, TokensIter};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::LexError;
pub use lexer::Lexer;
pub use lexgen_macro::{Lexer, subpatterns};
pub use scanner::modes::Modal;
pub use scanner::{Ahead, Checkpoint, Resume, Scanner};
pub use source::Source;
#[cfg(feature = "alloc")]
pub use stream::{Lexeme, Push, Step, Stream, StreamError, Streamable};
pub use text::{ColumnUnit, ErrorReport, LineCounter, Position, Positions};

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
