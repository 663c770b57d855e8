//! The harness that runs derived lexers in every way and compares them with the reference.
//!
//! `LEXGEN_SEEDS=1000..1500 cargo test -p lexgen-proof` tries other rule sets.

pub mod callbacks;
mod check;
#[path = "../../../lexgen-runtime/src/simd/guard_page.rs"]
mod guard_page;
mod outcome;
mod streamed;
mod subject;
mod ways;

pub use check::{check, check_constructs, compare, count_steps, traces};

/// What the module of a lexer under test needs.
pub mod prelude {
    pub use lexgen_reference::trace::Kind;
    pub use lexgen_runtime::Lexer;

    pub use crate::callbacks;
    pub use crate::subject::{Calls, Observed};
    pub use crate::ways::{BackEnd, lex_in_every_way};
}
