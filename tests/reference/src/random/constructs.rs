//! Rules with `until`, groups, `except` and look-behind, and modes with a fallback or `otherwise`.
//! All draw on one small alphabet, so that any jumble of it is a good input.

use super::patterns::{lazy_regex, one_in, pick, regex};
use super::rng::Rng;
use crate::rules::{Case, CatchAll, Change, Output, Rule, RuleSet, Unit, Until};

const ATOMS: &[&str] = &[
    "a", "a", "b", "<", ">", "#", "-", "\"", " ", r"\n", "é", "[ab]", "[a#é]", "[^>]", "[^\"é]",
    r"\\",
];

const CLASSES: &[&str] = &[
    "a", "[ab]", "[^a]", "[>é]", r"[ \n]", r"\n", "[^é#]", "€|-", r"\r",
];

const LETTERS: &[&str] = &[
    "a", "a", "b", "b", "<", "<", ">", ">", "#", "#", "-", "\"", " ", "\n", "\r", "é", "€", "\\",
    "A", "\x01", "\x02", "\x03",
];

/// About `length` bytes. Each jumble uses only some of the letters, so that long matches happen.
pub fn jumble(rng: &mut fastrand::Rng, length: usize) -> Vec<u8> {
    let rng = &mut Rng::with_seed(rng.u64(..));
    let letters: Vec<_> = (0..rng.usize(2..12)).map(|_| pick(rng, LETTERS)).collect();
    let mut text = String::new();
    while text.len() < length {
        let letters = if one_in(rng, 8) { LETTERS } else { &letters };
        text += &pick(rng, letters).repeat(pick(rng, &[1, 1, 1, 1, 1, 2, 3, length / 4]));
    }
    text.into_bytes()
}

pub(super) fn rules(rng: &mut Rng) -> Vec<Rule> {
    let kinds: [fn(&mut Rng) -> Rule; 7] = [
        delimited,
        delimited,
        fenced,
        grouped,
        grouped,
        with_exception,
        looking_behind,
    ];
    let mut rules: Vec<_> = (0..rng.usize(2..6))
        .map(|_| pick(rng, &kinds)(rng))
        .collect();
    rules.extend(
        rng.bool()
            .then(|| Rule::new(pick(rng, &["[ab]+", "[^<]", r#""[^"]*""#, "#[^>]*>"]))),
    );
    for rule in &mut rules {
        rule.case = if one_in(rng, 8) {
            Case::Ignore
        } else {
            Case::Exact
        };
        rule.not_preceded_by = one_in(rng, 6).then(|| pick(rng, CLASSES).to_owned());
    }
    rules
}

fn small(rng: &mut Rng, most: usize) -> String {
    let size = rng.usize(1..=most);
    regex(rng, ATOMS, size)
}

fn escape(rng: &mut Rng) -> Option<String> {
    let ready_made = [
        r"\\.",
        r"\\(?s:.)",
        ">>",
        r#""([^"\\]|\\.)*""#,
        "#[^-]*-",
        r"(?m:^)#[^\n]*",
    ];
    match rng.u8(..5) {
        0 => Some(small(rng, 3)),
        1 | 2 => Some(pick(rng, &ready_made).to_owned()),
        _ => None,
    }
}

fn delimited(rng: &mut Rng) -> Rule {
    let ready_made = [
        ">", "#>", "#+>", r"\r?\n", "(?m:$)", r">|\z", "a[^>]*b", "a.*?b", "é>|€", "[ab]{2}",
    ];
    let closer = if rng.bool() {
        pick(rng, &ready_made).to_owned()
    } else {
        let before = pick(rng, &["", "", "", "(?m:^)", "(?Rm:^)", r"(?-u:\b)"]);
        format!(
            "{before}(?:{}){}",
            small(rng, 3),
            pick(rng, &["", "", "", "(?m:$)", "$", r"(?-u:\b)"])
        )
    };
    let opener = if rng.bool() {
        pick(rng, &["<", "<#", "\"", "<+"]).to_owned()
    } else {
        small(rng, 2)
    };
    Rule {
        until: Some(Until {
            closer,
            escape: escape(rng),
            is_nested: rng.bool(),
        }),
        not_followed_by: one_in(rng, 5).then(|| pick(rng, &[">", "ab"]).to_owned()),
        ..Rule::new(opener)
    }
}

/// A closer that refers to the opener.
fn fenced(rng: &mut Rng) -> Rule {
    let openers = [
        "<(?<x>#*)a",
        "(?<x>[ab]+)<",
        "(?<x>\"|é)",
        "<(?<x>a)?(?<y>b*)-?",
        "(?<y>-*)(?<x>#+)",
        r"<(?<x>[^\n <]+)\n",
    ];
    let closers = [
        r"\k<x>",
        r">\k<x>",
        r">\k<x>>",
        r"\k<x>\k<x>",
        r"(?m:^)\k<x>(?m:$)",
        r"\n *\k<x>",
        r"\k<x>-*",
        r"\k<x>>|$",
        r"(?:\k<x>|-)>",
        r">(?:\k<x>)?-",
        r"(?Rm:^) {0,2}\k<x>(?-u:\b)",
        r"\k<x>-[^>]*>",
        r"[ab]\k<x>",
    ];
    let closer = if one_in(rng, 4) {
        format!(r"{}\k<x>{}", small(rng, 2), small(rng, 2))
    } else {
        pick(rng, &closers).to_owned()
    };
    let escape = if one_in(rng, 6) {
        Some(r"\\\k<x>".to_owned())
    } else {
        escape(rng)
    };
    Rule {
        until: Some(Until {
            closer,
            escape,
            is_nested: one_in(rng, 4),
        }),
        ..Rule::new(pick(rng, &openers))
    }
}

fn grouped(rng: &mut Rng) -> Rule {
    let is_lazy = one_in(rng, 4);
    let [a, b, c, d] = [(); 4].map(|()| match (rng.usize(1..3), rng.u8(..6)) {
        (_, 0) => pick(rng, &["[ab]*", "[^>]*", "é+", r"\d?", "[^-]+"]).to_owned(),
        (size, _) if is_lazy => lazy_regex(rng, ATOMS, size),
        (size, _) => regex(rng, ATOMS, size),
    });
    Rule::new(match rng.u8(..7) {
        0 => format!("{a}(?<x>{b}){c}"),
        1 => format!("(?<x>{a})(?<y>{b})(?<z>{c})"),
        2 => format!("(?<x>{a})(?:{b}(?<y>{c}))?"),
        3 => format!("(?:(?<x>{a})|(?<y>{b})){c}"),
        4 => format!("(?<x>{a}(?<y>{b})?{c}){d}"),
        5 => format!("(?<x>{a})?(?<y>{b})??{c}"),
        _ => format!("{a}(?<x>{b})|{c}(?<y>{d})"),
    })
}

fn with_exception(rng: &mut Rng) -> Rule {
    let pattern = if rng.bool() {
        pick(
            rng,
            &["[ab]+", "[^ ]+", "<.*?>", "(?m:^)[a#]+", "[ab]+(?m:$)"],
        )
        .to_owned()
    } else {
        small(rng, 4)
    };
    let exception = if rng.bool() {
        pick(rng, &["ab", "a+", ".*b.*", "..", "a|<>", ".+?a"]).to_owned()
    } else {
        small(rng, 3)
    };
    Rule {
        except: Some(exception),
        ..Rule::new(pattern)
    }
}

fn looking_behind(rng: &mut Rng) -> Rule {
    let rule = if one_in(rng, 4) {
        with_exception(rng)
    } else {
        Rule::new(small(rng, 4))
    };
    let regex = match rng.u8(..6) {
        0 => format!(r"\b(?:{})", rule.regex),
        1 => format!(r"(?-u:\b)(?:{})", rule.regex),
        2 => format!(r"(?Rm:^)(?:{})", rule.regex),
        3 => format!(r"(?:(?-u:\b)|#)(?:{})", small(rng, 3)),
        _ => {
            return Rule {
                preceded_by: Some(pick(rng, CLASSES).to_owned()),
                ..rule
            };
        }
    };
    Rule { regex, ..rule }
}

/// Gives fields to the variants with groups, and catch-alls to the modes.
pub(super) fn complete(rng: &mut Rng, set: &mut RuleSet) {
    for rules in set.rules.chunk_by_mut(|a, b| a.output == b.output) {
        let has_parts = rules
            .iter()
            .any(|rule| rule.until.is_some() || rule.groups().next().is_some());
        if let (Output::Variant(variant), true) = (rules[0].output, has_parts) {
            rules
                .iter_mut()
                .for_each(|rule| rule.output = Output::Groups(variant));
        }
    }
    let modes = set.mode_count();
    for mode in 0..modes {
        // Switches lead only to earlier modes, so they make no cycle.
        let catch_all = match rng.u8(..5) {
            0 | 1 => CatchAll::Fallback,
            2 if modes > 1 => CatchAll::Otherwise(Change::Pop),
            3 if mode > 0 => CatchAll::Otherwise(Change::Switch(rng.usize(..mode))),
            _ => continue,
        };
        set.catch_alls.insert(mode, catch_all);
    }
    let switches = |mode| {
        matches!(
            set.catch_alls.get(mode),
            Some(CatchAll::Otherwise(Change::Switch(_)))
        )
    };
    if set.eof_modes.iter().all(switches) {
        set.eof_modes.clear();
    }
    set.has_unmatched &= set.catch_alls.len() < modes;
    set.is_reordered = one_in(rng, 3);
    // The reference does not know what a Unicode `\b` makes of a character that is cut short.
    set.rules
        .retain(|rule| set.unit == Unit::Character || !rule.regex.starts_with(r"\b"));
}
