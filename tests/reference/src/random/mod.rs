//! Seeded random rule sets.

mod constructs;
mod patterns;
mod rng;
mod themes;

use std::ops::Range;

use lexgen_core::__private::Automaton;
use lexgen_core::{Diagnostic, Problem};

use crate::rules::{Callback, Change, Output, Rule, RuleSet, Unit};
pub use constructs::jumble;
use patterns::{one_in, pick};
use rng::Rng;
use themes::{THEMES, Theme};

/// Seeds whose rule sets between them reach every optimization. The long test run derives them all.
pub const DERIVED_SEEDS: Range<u64> = 0..220;

/// Rule sets with more states than this take too long to compile and to cover.
const MAX_STATES: usize = 160;

/// The range in the variable `LEXGEN_SEEDS`, such as `1000..1500`, or else `default`.
pub fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(text) = std::env::var("LEXGEN_SEEDS") else {
        return default;
    };
    let range = text
        .split_once("..")
        .and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    range.expect("LEXGEN_SEEDS must be a range, such as 1000..1500")
}

/// A rule set that lexgen accepts.
pub fn rule_set(seed: u64) -> RuleSet {
    let mut rng = Rng::with_seed(seed);
    loop {
        let (mut set, max_states) = match seed % 100 {
            50 | 75 => (draft(&mut rng, &[themes::unicode_tables]), usize::MAX),
            85 => (draft(&mut rng, &[themes::long_keywords]), usize::MAX),
            10 | 35 | 60 => (draft(&mut rng, &[themes::many_keywords]), usize::MAX),
            _ => (themed(&mut rng, seed), MAX_STATES),
        };
        if prune(&mut set).is_some_and(|automaton| automaton.state_counts().minimal <= max_states) {
            return set;
        }
    }
}

/// A rule set that lexgen accepts, with `until`, groups, `except`, look-behind and catch-alls.
pub fn rule_set_with_constructs(seed: u64) -> RuleSet {
    let mut rng = Rng::with_seed(seed);
    loop {
        let mut set = draft(&mut rng, &[constructs::rules]);
        constructs::complete(&mut rng, &mut set);
        let wants_modes = seed.is_multiple_of(3);
        if (set.mode_count() > 1 || !wants_modes)
            && prune(&mut set)
                .is_some_and(|automaton| automaton.state_counts().minimal <= MAX_STATES)
        {
            return set;
        }
    }
}

/// A rule set as it was drawn: some of its rules may match the empty string, or never win.
pub fn unchecked_rule_set(seed: u64) -> RuleSet {
    themed(&mut Rng::with_seed(seed), seed)
}

/// A rule set whose `match` code has thousands of states. It skips ` ` and matches `#x*`.
pub fn many_states() -> RuleSet {
    let mut rng = Rng::with_seed(0);
    let words = (0..80).map(|_| patterns::word(&mut rng, "abcdefgh", 30));
    let variant = |(index, regex)| Rule {
        output: Output::Variant(index),
        ..Rule::new(regex)
    };
    let variants = ["#x*".to_owned()]
        .into_iter()
        .chain(words)
        .enumerate()
        .map(variant);
    RuleSet {
        rules: variants.chain([Rule::new(" ")]).collect(),
        ..RuleSet::default()
    }
}

fn themed(rng: &mut Rng, seed: u64) -> RuleSet {
    let mut themes = vec![THEMES[seed as usize % THEMES.len()]];
    themes.extend(one_in(rng, 3).then(|| pick(rng, &THEMES)));
    draft(rng, &themes)
}

fn draft(rng: &mut Rng, themes: &[Theme]) -> RuleSet {
    let unit = if one_in(rng, 4) {
        Unit::Byte
    } else {
        Unit::Character
    };
    let mut rules: Vec<Rule> = themes.iter().flat_map(|theme| theme(rng)).collect();
    if unit == Unit::Byte && rng.bool() {
        rules.extend(themes::bytes(rng));
    }
    rules.extend(
        rng.bool()
            .then(|| Rule::new(pick(rng, &[" +", r"[ \t\r\n]+", r"[ \n]"]))),
    );
    let modes = if rules.len() < 30 && one_in(rng, 4) {
        rng.usize(2..4)
    } else {
        1
    };
    if modes > 1 {
        add_modes(rng, &mut rules, modes);
    }
    add_outputs(rng, &mut rules);
    RuleSet {
        unit,
        keep_bom: one_in(rng, 6),
        has_unmatched: one_in(rng, 6),
        eof_modes: (0..modes).filter(|_| one_in(rng, 4)).collect(),
        rules,
        ..RuleSet::default()
    }
}

/// Spreads the rules over the modes, and lets a control character lead into each and out again.
fn add_modes(rng: &mut Rng, rules: &mut Vec<Rule>, modes: usize) {
    for rule in rules.iter_mut() {
        let (home, other) = (rng.usize(..modes), rng.usize(..modes));
        rule.modes = (0..modes)
            .filter(|&mode| mode == home || rng.bool())
            .collect();
        rule.change = one_in(rng, 6).then(|| {
            pick(
                rng,
                &[Change::Push(other), Change::Switch(other), Change::Pop],
            )
        });
    }
    for mode in 0..modes {
        let change = if mode == 0 {
            Change::Pop
        } else {
            pick(
                rng,
                &[Change::Push(mode), Change::Push(mode), Change::Switch(mode)],
            )
        };
        let door = Rule::new(format!(r"\x0{}", mode + 1));
        rules.insert(
            0,
            Rule {
                modes: (0..modes).collect(),
                change: Some(change),
                ..door
            },
        );
    }
}

fn add_outputs(rng: &mut Rng, rules: &mut [Rule]) {
    use Callback::{
        BumpByClone, BumpToSpace, Count, GiveBackAndRetake, GiveBackLast, RejectOdd, SkipOdd,
    };
    let (first_skip, runs_code) = (
        rules.len().saturating_sub(pick(rng, &[0, 1, 1, 2])),
        rng.bool(),
    );
    let odds = rules.len().clamp(3, 8);
    let mut previous = Output::Skip;
    for (index, rule) in rules.iter_mut().enumerate() {
        if runs_code && one_in(rng, odds) {
            rule.callback = Some(pick(
                rng,
                &[
                    Count,
                    BumpToSpace,
                    BumpByClone,
                    GiveBackLast,
                    GiveBackAndRetake,
                    RejectOdd,
                    SkipOdd,
                ],
            ));
        }
        rule.output = match previous {
            _ if index >= first_skip => Output::Skip,
            Output::Variant(_) if one_in(rng, 6) => previous,
            _ if runs_code && rule.callback.is_none() && one_in(rng, odds) => Output::Slice(index),
            _ => Output::Variant(index),
        };
        previous = rule.output;
    }
}

/// Whether the rule that is warned of can still yield a token.
fn is_harmless(warning: &Diagnostic) -> bool {
    matches!(
        warning.problem(),
        Problem::NeverWinsOnAscii | Problem::LeadingBom
    )
}

/// Drops the rules that cannot yield a token. `None` if none are left, or the rest is too large.
fn prune(set: &mut RuleSet) -> Option<Automaton> {
    while !set.rules.is_empty() {
        let diagnostics = match Automaton::new(&set.grammar()) {
            Ok(automaton) if automaton.warnings().iter().all(is_harmless) => {
                return Some(automaton);
            }
            Ok(automaton) => automaton
                .warnings()
                .iter()
                .filter(|warning| !is_harmless(warning))
                .cloned()
                .collect(),
            Err(diagnostics) => diagnostics.to_vec(),
        };
        let mut useless = Vec::new();
        for diagnostic in diagnostics {
            match diagnostic.problem() {
                Problem::Delimiter
                | Problem::MatchesEmpty
                | Problem::MatchesNothing
                | Problem::NeverWins => {
                    useless.push(diagnostic.site().rule()?.index());
                }
                Problem::TooLarge => return None,
                _ => panic!("a sound pattern is refused: {diagnostic}\n{set:#?}"),
            }
        }
        let rules = std::mem::take(&mut set.rules).into_iter().enumerate();
        set.rules = rules
            .filter(|(index, _)| !useless.contains(index))
            .map(|(_, rule)| rule)
            .collect();
    }
    None
}
