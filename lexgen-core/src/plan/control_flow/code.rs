//! The structured code that the macro prints. It reads `input` at `position`.

use super::decision_tree::DecisionTree;
use super::one_byte_tokens::OneByteTokens;
use super::runs::Run;
use crate::byte_set::ByteSet;
use crate::id::{ModeId, id};
use crate::plan::action::Exit;
use crate::plan::fast_dfa::character_sets::CharacterSetId;

id! {
    /// The name of a block or loop. A block and a loop may have the same one.
    pub struct Label
}

/// One statement. Every list of them ends in a jump or leaves the token.
#[derive(Clone, Debug)]
pub enum Statement {
    /// Does something and goes on.
    Op(Op),
    /// Runs the arm that the test picks.
    Branch(Test, Vec<Vec<Statement>>),
    /// The target of forward jumps is the end of a block.
    Block(Label, Vec<Statement>),
    /// The target of backward jumps is the start of a loop.
    Loop(Label, Vec<Statement>),
    /// Jumps to the end of a block.
    Break(Label),
    /// Jumps to the start of a loop.
    Continue(Label),
    /// Ends the token at the position. After a plain skip, the next one starts at once.
    Accept(Exit),
    /// Leaves the token to the tables.
    UseTables,
}

/// A step that does not branch, though it may leave the token.
#[derive(Clone, Debug)]
pub enum Op {
    /// Takes one byte.
    Advance,
    /// Gives back this many bytes.
    Retreat(usize),
    /// Takes bytes while they are in a set.
    Run(Run),
    /// Takes a character of a set, or else leaves the token to the tables.
    TakeCharacters {
        /// The set.
        set: CharacterSetId,
        /// Whether to take all further ones of the set too.
        many: bool,
    },
    /// Remembers which arm of `Test::Saved` to take, and a position `distance` bytes back.
    Save {
        /// The arm.
        arm: usize,
        /// How long ago the match ended.
        distance: usize,
    },
    /// Returns to the saved position. If that is far back, leaves the token to the tables, which
    /// see to it that the same text is not searched again.
    Restore,
    /// Sets which arm of `Test::Entry` to take.
    Enter(usize),
    /// Leaves the token to the tables if more input may follow what is at hand.
    RequireEnd,
    /// Accepts the byte just taken as a token, unless the next byte may continue it.
    AcceptOneByte(Box<OneByteTokens>),
}

/// What picks the arm of a branch.
#[derive(Clone, Debug)]
pub enum Test {
    /// The current mode: the modes of each arm.
    Mode(Vec<Vec<ModeId>>),
    /// Whether the token starts anywhere else, at the start of a line, or at the start of the text.
    Place,
    /// The byte at the position. One more arm, the last, is for the end of the input.
    Byte(ByteTest),
    /// The byte that `Test::Byte` last read.
    LastByte(ByteTest),
    /// The last `Op::Save`. Arm 0 if there was none in this token.
    Saved,
    /// The last `Op::Enter`. This is the state variable, for loops with several ways in.
    Entry,
}

/// A choice among sets of bytes.
#[derive(Clone, Debug)]
pub struct ByteTest {
    /// The bytes of each arm. The last arm also takes every byte that is in no set.
    pub sets: Vec<ByteSet>,
    /// How to find the arm, if there are too many ranges to compare the byte with each.
    pub tree: Option<DecisionTree>,
}

impl ByteTest {
    pub(crate) fn new(sets: Vec<ByteSet>, rare: ByteSet) -> Self {
        const MAX_COMPARISONS: usize = 3;
        let tested = &sets[..sets.len().saturating_sub(1)];
        let ranges: usize = tested.iter().map(|set| set.ranges().len()).sum();
        let tree = (ranges > MAX_COMPARISONS).then(|| DecisionTree::new(&sets, rare));
        Self { sets, tree }
    }
}
