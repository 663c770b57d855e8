//! The automaton pipeline of lexgen: rules in; automata, analyses and diagnostics out.
//!
//! ```text
//! pattern ▶ Thompson NFA ▶ subset construction ▶ trimming ▶ Hopcroft ▶ plan
//! ```
//!
//! To derive a lexer, depend on `lexgen-runtime` instead.

#![forbid(unsafe_code)]

mod byte_classes;
mod byte_set;
mod candidate;
mod check;
mod compile;
mod dfa;
mod diagnostic;
mod diagnostics;
mod grammar;
mod id;
#[cfg(feature = "full")]
mod lexer;
mod limits;
mod nfa;
mod plan;
mod spelling;
mod syntax;

pub use compile::{Automaton, StateCounts};
pub use diagnostic::{Diagnostic, Problem, Site};
pub use diagnostics::Diagnostics;
pub use grammar::{Case, Encoding, Grammar, Pattern, Rule};
pub use id::{ModeId, RuleId};
#[cfg(feature = "full")]
pub use lexer::{Engine, LexError, Lexer, Scanner};

/// What only `lexgen-macro` and lexgen's own tests need. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::byte_set::ByteSet;
    #[cfg(feature = "full")]
    pub use crate::lexer::{steps, unminimized_lexer};
    pub use crate::limits::{MAX_MODES, MAX_RULES};
    pub use crate::plan::*;
    pub use crate::spelling::nearest;
}
