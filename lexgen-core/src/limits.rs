//! The sizes past which a rule set is refused, so that no build hangs or runs out of memory.

/// Levels of groups, repetitions and classes in one pattern, subpatterns included.
pub(crate) const MAX_NESTING: u32 = 128;

/// Syntax nodes in one pattern once its subpatterns are written out.
pub(crate) const MAX_PATTERN_NODES: usize = 50_000;

/// Bytes of one pattern as it is written.
pub(crate) const MAX_PATTERN_LENGTH: usize = 200_000;

/// The cost of parsing and translating all patterns, in the units of `syntax::cost`.
pub(crate) const MAX_SYNTAX_COST: usize = 25_000_000;

/// States plus edges of the NFA.
pub(crate) const MAX_NFA_SIZE: usize = 1_000_000;

/// States of the DFA before minimization. Tables number them with 16 bits.
pub(crate) const MAX_DFA_STATES: usize = 60_000;

/// NFA states and edges that the subset construction may visit. A few huge subsets take as long as
/// many small ones, so the state limit alone does not bound the time.
pub(crate) const MAX_SUBSET_STEPS: usize = 20_000_000;

/// Rules in a grammar, and variants in an enum. Together they must fit a 16-bit action.
pub const MAX_RULES: usize = 30_000;

/// Modes in a grammar. The mode stack holds bytes.
pub const MAX_MODES: usize = 256;
