//! The interface of logos 0.13 to 0.16, on the lexers of lexgen.
//!
//! Depend on this crate under the name `logos`, and code written for logos builds unedited.
//!
//! ```
//! # extern crate lexgen_logos as logos;
//! use logos::Logos;
//!
//! #[derive(Logos, Debug, PartialEq)]
//! #[logos(skip " +")]
//! enum Token<'s> {
//!     #[regex("[a-z]+")]
//!     Word(&'s str),
//!     #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
//!     Byte(u8),
//!     #[token("let")]
//!     Let,
//! }
//!
//! # fn main() {
//! let tokens: Vec<_> = Token::lexer("let x 7 300").collect();
//! assert_eq!(tokens, [Ok(Token::Let), Ok(Token::Word("x")), Ok(Token::Byte(7)), Err(())]);
//! # }
//! ```
//!
//! The crate is `no_std`. Of its features, `std` (default) or `alloc` adds `Lexer::tokenize`, and
//! `export_derive` (default) the derive. `debug`, `forbid_unsafe` and `state_machine_codegen` are
//! accepted and change nothing.

#![no_std]

#[doc(hidden)]
pub mod internal;
mod lexer;
mod returns;
pub mod source;
mod spanned;
mod view;

pub use lexer::{Lexer, Logos, Span, skip};
#[cfg(feature = "export_derive")]
pub use lexgen_logos_macro::Logos;
pub use lexgen_runtime::{Filter, FilterResult, Skip};
pub use source::Source;
pub use spanned::SpannedIter;

/// The types of what logos does not have. They stand apart, so that `use logos::*` brings no name
/// that could clash with a program's own.
#[cfg(feature = "alloc")]
pub mod lexgen {
    pub use lexgen_runtime::{Tokens, TokensIntoIter, TokensIter};
}

/// What only generated code needs. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::Into;
    pub use core::marker::PhantomData;
    pub use core::result::Result;

    pub use lexgen_runtime as runtime;

    pub use crate::lexer::{Carried, end_error, lexer_of, next};
    pub use crate::returns::{
        FieldReturn, SkipReturn, UnitReturn, Verdict, absent, call, map_token, run,
    };
    pub use crate::view::{Direct, Indirect};
}
