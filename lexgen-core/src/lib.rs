//! Regular expressions to minimal DFAs: the automaton pipeline of lexgen, and a lexer for rules
//! that are known only at run time. To derive a lexer, depend on `lexgen-runtime` instead.
//!
//! ```
//! use lexgen_core::{Encoding, Grammar, LexError, Lexer, Pattern, Rule};
//!
//! let mut grammar = Grammar::new(Encoding::Utf8);
//! let keyword = grammar.add_rule(Rule::new("Let", Pattern::literal("let")));
//! let name = grammar.add_rule(Rule::new("Name", Pattern::regex("[a-z]+")));
//! grammar.add_rule(Rule::skip(Pattern::regex(r"\s+")));
//!
//! let lexer = Lexer::new(&grammar)?;
//! let tokens: Vec<_> = lexer.scan("let letter?").collect();
//! let error = Err(LexError::UnexpectedText);
//! assert_eq!(tokens, [(Ok(keyword), 0..3), (Ok(name), 4..10), (error, 10..11)]);
//! # Ok::<(), lexgen_core::Diagnostics>(())
//! ```
//!
//! A [`Grammar`] lists [`Rule`]s in order of priority, and its mistakes come back as
//! [`Diagnostics`]. `Lexer` runs it, and the `inspect` module shows each stage of its automaton.
//! Those two need the feature `full`, which is on by default.
//!
//! ```text
//! pattern ▶ Thompson NFA ▶ subset construction ▶ trimming ▶ Hopcroft ▶ minimal DFA
//! ```

#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod after_match;
mod anchors;
mod byte_classes;
mod byte_set;
mod candidate;
mod captures;
mod check;
mod compile;
mod dfa;
mod diagnostic;
#[cfg(feature = "full")]
mod direct;
mod form;
mod front_end;
mod grammar;
mod id;
#[cfg(feature = "full")]
pub mod inspect;
#[cfg(feature = "full")]
mod interpreter;
mod limits;
mod lower;
mod nfa;
mod plan;
mod render;
mod symbol_classes;
mod syntax;
mod until;
mod valid_rules;

pub use diagnostic::list::Diagnostics;
pub use diagnostic::{Diagnostic, Problem, Site};
pub use grammar::{Case, Encoding, Grammar, Pattern, Rule, Until};
pub use id::{ModeId, RuleId};
/// *Feature `full`:*
#[cfg(feature = "full")]
pub use interpreter::lexer::{Engine, Lexer};
/// *Feature `full`:*
#[cfg(feature = "full")]
pub use interpreter::scanner::{LexError, Scanner};

/// What only `lexgen-codegen` and lexgen's own tests need. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use crate::byte_set::ByteSet;
    pub use crate::captures::group_finder::{Boundary, Group, GroupFinder};
    pub use crate::captures::tagged_dfa::{Move, TaggedDfa, TaggedState};
    pub use crate::check::causes::merge_by_cause;
    pub use crate::compile::Automaton;
    pub use crate::diagnostic::spelling::nearest;
    pub use crate::grammar::BODY;
    pub use crate::grammar::Rewrite;
    #[cfg(feature = "full")]
    pub use crate::inspect::rows::{Row, minimal_rows};
    #[cfg(feature = "full")]
    pub use crate::interpreter::lexer::{next_match, steps, unminimized_lexer};
    #[cfg(feature = "full")]
    pub use crate::interpreter::scanner::{go_back, is_left_open};
    pub use crate::limits::{MAX_MODES, MAX_REFERENCED_GROUPS, MAX_REFERENCED_LENGTH, MAX_RULES};
    pub use crate::plan::*;
    pub use crate::render::Dump;
    pub use crate::until::closing::{Branch, Closing, Part, Role};
}
