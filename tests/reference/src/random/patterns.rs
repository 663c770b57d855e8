//! Random regular expressions. Small alphabets make rules overlap.

use super::rng::Rng;

pub(super) const LETTERS: &[&str] = &["a", "a", "b", "b", "c", "[ab]", "[b-d]"];
pub(super) const MIXED: &[&str] = &[
    "a", "b", "k", "S", "0", "-", " ", r"\n", r"\r", "[a-c]", "[A-Ck]", "[0-9]", r"[ \n]", "[^a]",
    r"\x00",
];
/// Inline flags, which override a rule's own option, and subpatterns in classes.
pub(super) const FLAGGED: &[&str] = &[
    "k",
    "K",
    "a",
    "(?-i:k)",
    "(?i:k)",
    "(?:a(?-i)b|S)",
    "(?-i:[^a](?i)s)",
    "(?&early)",
    "[^(?&stop)]",
    "[(?&early)0]",
    "[^(?&not_k)B]",
    "[(?&not_k)&&j-l]",
    "(?-i:[(?&early)--b])",
];
pub(super) const NON_ASCII: &[&str] = &[
    "a",
    "s",
    "é",
    "ſ",
    "ß",
    "€",
    "😀",
    r"\x{FEFF}",
    "[α-ω]",
    "[à-ÿk]",
    ".",
    "[^é]",
    "[^a€]",
    r"[^\x00-\x7F]",
    r"[\x{80}-\x{7FF}]",
    r"[\x{800}-\x{FFFF}]",
    r"[\x{1000}-\x{1FFF}a]",
    r"[\x{10000}-\x{10FFFF}]",
];
pub(super) const BYTES: &[&str] = &[
    "a",
    "K",
    r"\x00",
    r"\x80",
    r"\xFF",
    r"\xC3",
    r"\xEF",
    r"[\x80-\xBF]",
    r"[\x7E-\x81]",
    r"[\xC0-\xDFa]",
    r"[^\xFF]",
    ".",
    "(?s:.)",
    r"\w",
];

const GREEDY: &[&str] = &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"];
const LAZY: &[&str] = &["*?", "*?", "+?", "??", "{1,3}?", "*", "+", "?"];

pub(super) fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

pub(super) fn one_in(rng: &mut Rng, odds: usize) -> bool {
    rng.usize(..odds) == 0
}

/// A pattern of about `size` atoms.
pub(super) fn regex(rng: &mut Rng, atoms: &[&str], size: usize) -> String {
    tree(rng, atoms, GREEDY, size)
}

pub(super) fn lazy_regex(rng: &mut Rng, atoms: &[&str], size: usize) -> String {
    tree(rng, atoms, LAZY, size)
}

fn tree(rng: &mut Rng, atoms: &[&str], repeats: &[&str], size: usize) -> String {
    let pattern = if size <= 1 {
        pick(rng, atoms).to_owned()
    } else {
        let split = rng.usize(1..size);
        let [left, right] = [split, size - split].map(|size| tree(rng, atoms, repeats, size));
        match rng.u8(..16) {
            0 => format!("({left}|){right}"),
            1 => format!("{left}(?:|{right})"),
            2..6 => format!("(?:{left}|{right})"),
            _ => left + &right,
        }
    };
    if one_in(rng, 3) {
        format!("(?:{pattern}){}", pick(rng, repeats))
    } else {
        pattern
    }
}

/// `length` characters of `alphabet`.
pub(super) fn word(rng: &mut Rng, alphabet: &str, length: usize) -> String {
    let letters: Vec<char> = alphabet.chars().collect();
    (0..length).map(|_| pick(rng, &letters)).collect()
}

/// A class of up to eight ranges below `limit`, so that runs take every form.
pub(super) fn class(rng: &mut Rng, limit: u8) -> String {
    let mut class = String::from(pick(rng, &["[", "[", "[^"]));
    for _ in 0..rng.usize(1..9) {
        let first = rng.u8(..=limit);
        let last = first
            .saturating_add(pick(rng, &[0, 0, 1, 5, 25]))
            .min(limit);
        class += &format!(r"\x{first:02X}-\x{last:02X}");
        if one_in(rng, 3) {
            let twins = [first ^ 0x20, last ^ 0x20];
            class += &format!(
                r"\x{:02X}-\x{:02X}",
                twins[0].min(twins[1]),
                twins[0].max(twins[1])
            );
        }
    }
    class + "]"
}
