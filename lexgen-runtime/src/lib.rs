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

mod callback;
mod engine;
mod error;
mod glyph;
mod indent;
mod lexer;
mod line_counter;
mod peekable;
mod positions;
mod report;
mod scanner;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod triples;
mod vector;
#[cfg(feature = "alloc")]
mod whole;

pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::LexError;
pub use indent::{IndentError, Indented, Indenter, Layout, Role};
pub use lexer::Lexer;
pub use lexgen_macro::Lexer;
pub use line_counter::{ColumnUnit, LineCounter, Position};
pub use peekable::Peekable;
pub use positions::Positions;
pub use report::ErrorReport;
pub use scanner::modes::Modal;
pub use scanner::{Ahead, Checkpoint, Resume, Scanner, Spanned};
pub use source::Source;
#[cfg(feature = "alloc")]
pub use stream::{Lexeme, Push, Step, Stream, StreamError, Streamable};
pub use triples::{SpannedError, Triples};
#[cfg(feature = "alloc")]
pub use whole::{Tokens, TokensIntoIter, TokensIter};

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;
