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

/// Kinds of character before a token that the rules may tell apart. Each mode has a start state for each.
pub(crate) const MAX_LOOK_BEHIND_CLASSES: usize = 64;

/// Edges and register copies of the automaton for one rule's groups. All of them become code.
pub(crate) const MAX_TAGGED_EDGES: usize = 4_000;

/// Groups of one opener that its closer and escape may refer to. The runtime has room for as many.
pub const MAX_REFERENCED_GROUPS: usize = 4;

/// Bytes in the text of such a group. This bounds the work at each position, here and in the runtime.
pub const MAX_REFERENCED_LENGTH: usize = 255;
