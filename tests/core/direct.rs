//! The direct construction against Thompson's. A minimal DFA is unique, so the two must agree.

use fastrand::Rng;
use lexgen_core::inspect::Stages;
use lexgen_core::{Encoding, Grammar, ModeId, Pattern, Problem, Rule};

use crate::patterns::{WIDE, pattern};
use crate::{grammar, rule};

/// Tells whether the grammar was sound, and so could be compared.
#[track_caller]
fn routes_agree(grammar: &Grammar) -> bool {
    let Ok(thompson) = Stages::new(grammar) else {
        return false;
    };
    let direct = Stages::direct(grammar).unwrap();
    assert!(direct.__has_same_minimal_dfa(&thompson), "{grammar:?}");
    true
}

fn anchored(rng: &mut Rng) -> String {
    let start = rng
        .choice(["", "", "", "", "^", "(?m:^)", "(?:^|a)"])
        .unwrap();
    let end = rng
        .choice(["", "", "", "", "$", r"\b", r"\b(?m:$)", "(?:b|$)"])
        .unwrap();
    format!("{start}{}{end}", pattern(rng, WIDE, 3))
}

#[test]
fn both_routes_give_one_minimal_dfa_for_random_patterns() {
    let mut rng = Rng::with_seed(7);
    let grammars = (0..400).map(|_| grammar([rule(&pattern(&mut rng, WIDE, 4))]));
    assert!(grammars.filter(routes_agree).count() > 300);
}

#[test]
fn both_routes_agree_on_rule_sets_with_anchors_modes_and_contexts() {
    let mut rng = Rng::with_seed(8);
    let mut random_rule = || {
        let rule = rule(&anchored(&mut rng)).modes([ModeId::new(rng.usize(..2))]);
        let context = Pattern::regex(&pattern(&mut rng, WIDE, 1));
        match rng.u8(..6) {
            0 => rule.followed_by(context),
            1 => rule.not_followed_by(context),
            _ => rule,
        }
    };
    let grammars = (0..300).map(|_| grammar([(); 3].map(|()| random_rule())));
    assert!(grammars.filter(routes_agree).count() > 100);
}

#[test]
fn both_routes_agree_on_large_classes_and_on_bytes() {
    assert!(routes_agree(&grammar(
        ["(?i)select", r"\p{XID_Start}\w*", r"\s+"].map(rule)
    )));
    let mut bytes = Grammar::new(Encoding::Bytes);
    bytes.add_rule(Rule::new("A", Pattern::byte_regex(b"(\xC3\xA9|[^a])+\xFF")));
    bytes.add_rule(Rule::new("B", Pattern::regex("[é-€]a")));
    assert!(routes_agree(&bytes));
}

#[test]
fn the_comparison_tells_different_languages_apart() {
    let [a, b] = ["[ab]c", "[ad]c"].map(|regex| Stages::direct(&grammar([rule(regex)])).unwrap());
    assert!(!a.__has_same_minimal_dfa(&b));
}

#[test]
fn lazy_patterns_and_huge_followpos_sets_are_refused() {
    let problem = |regex: &str| Stages::direct(&grammar([rule(regex)])).unwrap_err()[0].problem();
    assert_eq!(problem("a+?b"), Problem::Syntax);
    let words: Vec<_> = ('一'..).take(1500).map(|c| format!("{c}x")).collect();
    assert_eq!(
        problem(&format!("({})+", words.join("|"))),
        Problem::TooLarge
    );
}
