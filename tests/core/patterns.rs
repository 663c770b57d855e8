//! Seeded random patterns without lazy quantifiers.

use fastrand::Rng;

/// Few letters, so that parts overlap.
pub const PLAIN: &[&str] = &["a", "b", "ab", "[ab]", "é", "[b€]", ""];

/// Characters of each length, classes that cross from one length to the next, and an empty class.
pub const WIDE: &[&str] = &[
    "a",
    "b",
    "ab",
    "[a-c]",
    "",
    "é€",
    "😀",
    "[^a]",
    ".",
    "(?i:k)",
    r"[\x7E-\u{801}]",
    r"[\u{D7F0}-\u{E010}]",
    r"[^\s\S]",
];

pub fn pattern(rng: &mut Rng, atoms: &[&str], depth: usize) -> String {
    const REPEATS: [&str; 9] = ["*", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}"];
    let part = |rng: &mut Rng| pattern(rng, atoms, depth - 1);
    match if depth == 0 { 0 } else { rng.u8(..7) } {
        0 => (*rng.choice(atoms).unwrap()).to_owned(),
        1 | 2 => format!("{}{}", part(rng), part(rng)),
        3 | 4 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("(?:{}){}", part(rng), rng.choice(REPEATS).unwrap()),
    }
}
