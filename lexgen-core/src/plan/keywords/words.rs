//! Recognizing the patterns that could be keywords: those that are just a few ASCII words.
//!
//! `if`, `(?i)select` and `u(8|16)` are such patterns. `[0-9]+` and `né` are not.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::plan::format::keyword::CASE_BIT;

/// Words that one rule may stand for.
const MAX_WORDS: usize = 4096;

/// Words and beginnings of words that all rules together may have written out. A one_byte pattern
/// can stand for thousands.
const MAX_PRODUCTS: usize = 1 << 18;

/// The longest word worth listing.
const MAX_LENGTH: usize = 64;

/// The only characters outside ASCII that fold to ASCII letters: long s and the Kelvin sign.
const FOLD_TO_ASCII: [char; 2] = ['\u{17F}', '\u{212A}'];

/// The first bytes of those two.
pub(crate) const FOLD_TO_ASCII_LEADS: [u8; 2] = [0xC5, 0xE2];

/// One position of a word. A byte `b` matches when `b | fold == byte`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Letter {
    pub(crate) byte: u8,
    pub(crate) fold: u8,
}

pub(crate) type Word = Vec<Letter>;

/// All the ASCII strings of a pattern.
pub(crate) struct Words {
    pub(crate) list: Vec<Word>,
    /// Whether Unicode case folding adds spellings that are not ASCII.
    pub(crate) has_other_spellings: bool,
}

/// The words of each pattern, if it is just words and they are not too many to list.
pub(crate) fn of_each<'a>(patterns: impl Iterator<Item = &'a Hir>) -> Vec<Option<Words>> {
    let mut budget = MAX_PRODUCTS;
    patterns.map(|hir| of(hir, &mut budget)).collect()
}

fn of(hir: &Hir, budget: &mut usize) -> Option<Words> {
    hir.properties().maximum_len()?;
    let mut has_other_spellings = false;
    let list = list(hir, &mut has_other_spellings, budget)?;
    // Keys are padded with NUL.
    let fits = list
        .iter()
        .flatten()
        .all(|letter| letter.byte.is_ascii() && letter.byte != 0);
    fits.then_some(Words {
        list,
        has_other_spellings,
    })
}

fn list(hir: &Hir, other: &mut bool, budget: &mut usize) -> Option<Vec<Word>> {
    let words = match hir.kind() {
        HirKind::Empty => vec![Word::new()],
        HirKind::Literal(literal) => vec![
            literal
                .0
                .iter()
                .map(|&byte| Letter { byte, fold: 0 })
                .collect(),
        ],
        HirKind::Class(class) => vec![vec![letter(class, other)?]],
        HirKind::Capture(group) => list(&group.sub, other, budget)?,
        HirKind::Repetition(repetition)
            if repetition.greedy && (repetition.min, repetition.max) == (0, Some(1)) =>
        {
            [vec![Word::new()], list(&repetition.sub, other, budget)?].concat()
        }
        HirKind::Alternation(choices) => {
            choices.iter().try_fold(Vec::new(), |mut words, choice| {
                words.extend(list(choice, other, budget)?);
                (words.len() <= MAX_WORDS).then_some(words)
            })?
        }
        HirKind::Concat(parts) => parts.iter().try_fold(vec![Word::new()], |heads, part| {
            product(&heads, &list(part, other, budget)?, budget)
        })?,
        HirKind::Look(_) | HirKind::Repetition(_) => return None,
    };
    words
        .iter()
        .all(|word| word.len() <= MAX_LENGTH)
        .then_some(words)
}

fn product(heads: &[Word], tails: &[Word], budget: &mut usize) -> Option<Vec<Word>> {
    if heads.len() * tails.len() > MAX_WORDS || heads.iter().any(|head| head.len() > MAX_LENGTH) {
        return None;
    }
    *budget = budget.checked_sub(heads.len() * tails.len())?;
    Some(
        heads
            .iter()
            .flat_map(|head| {
                tails
                    .iter()
                    .map(move |tail| [head.as_slice(), tail].concat())
            })
            .collect(),
    )
}

/// The letter that a class holds in both cases, if it holds nothing else.
fn letter(class: &Class, other: &mut bool) -> Option<Letter> {
    let members: Vec<char> = match class {
        Class::Unicode(class) => class
            .iter()
            .flat_map(|range| range.start()..=range.end())
            .take(4)
            .collect(),
        Class::Bytes(class) => class
            .iter()
            .flat_map(|range| range.start()..=range.end())
            .map(char::from)
            .take(4)
            .collect(),
    };
    let [upper, lower, ref rest @ ..] = members[..] else {
        return None;
    };
    *other |= !rest.is_empty();
    let is_pair = upper.is_ascii_uppercase() && upper.to_ascii_lowercase() == lower;
    (is_pair && rest.len() <= 1 && rest.iter().all(|c| FOLD_TO_ASCII.contains(c))).then_some(
        Letter {
            byte: lower as u8,
            fold: CASE_BIT,
        },
    )
}
