//! Choosing among many sets of bytes by a few two-way branches.
//!
//! A large `match` compiles to an indirect jump. Processors predict those worse than two-way
//! branches, and some that guard against Spectre only ever guess the last target. So each set gets a
//! prefix code, a table gives the code of each byte, and the `match` code tests its bits in turn.
//! The compiler cannot merge tests of bits back into a jump.
//!
//! The codes are those of Shannon and Fano: the likelier a set, the fewer tests lead to it.

use crate::byte_set::ByteSet;

/// A choice among the arms of a branch.
#[derive(Clone, Debug)]
pub struct DecisionTree {
    /// The code of each byte's arm.
    pub codes: Box<[u8; 256]>,
    /// The first test.
    pub root: Decision,
}

/// A node of a [`DecisionTree`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Decision {
    /// Takes the arm with this index.
    Arm(usize),
    /// Goes on by one bit of the code.
    Test {
        /// The bit.
        mask: u8,
        /// Where it is set. This side has no more arms than the other.
        set: Box<Decision>,
        /// Where it is not.
        clear: Box<Decision>,
    },
}

struct Leaf {
    arm: usize,
    bytes: ByteSet,
    weight: u32,
}

impl DecisionTree {
    /// For arms with these bytes. The last also takes every byte that is in no set. Bytes in
    /// `rare` are not expected, however common they are in other places.
    pub(crate) fn new(sets: &[ByteSet], rare: ByteSet) -> Self {
        let mut rest = ByteSet::default().complement();
        let mut leaves = Vec::new();
        for (arm, &set) in sets.iter().enumerate() {
            let bytes = if arm + 1 == sets.len() { rest } else { set };
            rest = rest.without(bytes);
            let weight = bytes.without(rare).iter().map(frequency).sum();
            if !bytes.is_empty() {
                leaves.push(Leaf { arm, bytes, weight });
            }
        }
        leaves.sort_by_key(|leaf| std::cmp::Reverse(leaf.weight));
        let mut codes = Box::new([0; 256]);
        let root = split(&leaves, u8::BITS, &mut codes);
        Self { codes, root }
    }
}

/// The tree for `leaves`, heaviest first, which may use the lowest `bits` bits of their `codes`.
fn split(leaves: &[Leaf], bits: u32, codes: &mut [u8; 256]) -> Decision {
    if let [only] = leaves {
        return Decision::Arm(only.arm);
    }
    let mask = 1u8 << (bits - 1);
    // The remaining bits tell `mask` leaves apart, so neither side may have more.
    let most = usize::from(mask).min(leaves.len() - 1);
    let weight = |leaves: &[Leaf]| leaves.iter().map(|leaf| leaf.weight).sum::<u32>();
    let middle = (leaves.len() - most..=leaves.len() / 2)
        .min_by_key(|&middle| weight(&leaves[..middle]).abs_diff(weight(&leaves[middle..])))
        .unwrap_or(1);
    let (likely, others) = leaves.split_at(middle);
    for byte in likely.iter().flat_map(|leaf| leaf.bytes.iter()) {
        codes[usize::from(byte)] |= mask;
    }
    Decision::Test {
        mask,
        set: Box::new(split(likely, bits - 1, codes)),
        clear: Box::new(split(others, bits - 1, codes)),
    }
}

/// Roughly how often a token or a blank starts with `byte`, in source code and data alike.
fn frequency(byte: u8) -> u32 {
    match byte {
        b' ' => 3000,
        b'\n' => 700,
        b'(' | b')' | b',' | b';' | b':' | b'.' | b'=' | b'"' => 300,
        b'a'..=b'z' => 100,
        b'A'..=b'Z' | b'0'..=b'9' => 30,
        b'\t' | b'!'..=b'~' => 40,
        _ => 1,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The arm of `byte`, and the number of tests on the way to it.
    fn walk(tree: &DecisionTree, byte: u8) -> (usize, usize) {
        let (code, mut node, mut tests) = (tree.codes[usize::from(byte)], &tree.root, 0);
        loop {
            match node {
                Decision::Arm(arm) => return (*arm, tests),
                Decision::Test { mask, set, clear } => {
                    node = if code & mask != 0 { set } else { clear };
                }
            }
            tests += 1;
        }
    }

    #[test]
    fn every_byte_reaches_its_arm_however_many_there_are() {
        for arms in 1..=256 {
            let arm_of = |byte: u8| (usize::from(byte) * 7 % 256).min(arms - 1);
            let mut sets: Vec<ByteSet> = (0..arms)
                .map(|arm| (0..=255).filter(|&byte| arm_of(byte) == arm).collect())
                .collect();
            sets[arms - 1] = ByteSet::default();
            let tree = DecisionTree::new(&sets, ByteSet::default());
            assert!((0..=255).all(|byte| walk(&tree, byte).0 == arm_of(byte)));
        }
    }

    #[test]
    fn blanks_and_letters_take_the_fewest_tests() {
        let sets: [&[u8]; 6] = [b"#", b"@", b"abcdefghijklmnopqrstuvwxyz", b"'", b" ", b"~"];
        let mut sets = Vec::from(sets.map(|bytes| bytes.iter().copied().collect::<ByteSet>()));
        sets.insert(0, b"(),;:.=\"\n".iter().copied().collect());
        let tree = DecisionTree::new(&sets, ByteSet::default());
        let tests = |byte| walk(&tree, byte).1;
        assert_eq!((tests(b' '), tests(b'a')), (2, 2));
        assert!(tests(b'#') > 3);
        let without_words = DecisionTree::new(&sets, ByteSet::range(b'a'..=b'z'));
        assert!(walk(&without_words, b'a').1 > 3);
    }
}
