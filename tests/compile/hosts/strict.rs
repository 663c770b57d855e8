//! A library that turns on every lint that a careful author might.

#![no_std]
#![forbid(unsafe_code, unused, missing_docs, nonstandard_style, deprecated_in_future)]
#![deny(clippy::all, clippy::pedantic, clippy::nursery)]
#![deny(clippy::indexing_slicing, clippy::unwrap_used, clippy::panic, clippy::as_conversions)]
#![deny(rust_2018_idioms, rust_2021_compatibility, rust_2024_compatibility, future_incompatible)]
#![deny(missing_debug_implementations, missing_copy_implementations, unreachable_pub)]
#![deny(trivial_casts, trivial_numeric_casts, unused_results, unused_lifetimes, single_use_lifetimes)]
#![deny(unused_import_braces, unused_qualifications, unnameable_types, let_underscore_drop)]

use lexgen_runtime::{Lexer, Scanner, Skip};

pub mod lexers {
    //! The lexers that all hosts share.
    #![allow(unused_qualifications, clippy::indexing_slicing, reason = "their own text needs it")]
    include!("lexers.rs");
}

const fn start(scanner: &mut Scanner<'_, Private>) -> Skip {
    scanner.extras = true;
    Skip
}

#[derive(Lexer)]
#[lexer(modes(Used, NeverEntered), extras = bool)]
enum Private {
    #[token("a", start)]
    #[token("b", |_| Skip, mode = NeverEntered)]
    Skipped,
    #[deprecated = "only users of the token are warned"]
    #[token("c", |s| s.slice().len() == 1)]
    Old,
}

/// Uses the private lexer.
#[must_use]
pub fn count(text: &str) -> usize {
    Private::lexer(text).count()
}

/// A lexer on its way out.
#[deprecated = "only its users are warned"]
#[derive(Lexer, Debug, Clone, Copy)]
pub enum Retired {
    /// The only token.
    #[token("a")]
    A,
}
