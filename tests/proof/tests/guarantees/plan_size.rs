//! Rule sets with a small automaton, whose plan would be huge or never found if nothing bounded it.

use std::collections::BTreeSet;
use std::ops::Range;

use lexgen_core::__private::{Action, Automaton, Plan};
use lexgen_core::{Encoding, Grammar, ModeId, Pattern, Rule};

/// Plans patterns, each with its modes.
fn plan(rules: impl IntoIterator<Item = (String, Range<usize>)>) -> Plan {
    let (mut grammar, mut actions) = (Grammar::new(Encoding::Utf8), Vec::new());
    for (regex, modes) in rules {
        grammar.add_rule(Rule::new("Rule", Pattern::regex(&regex)).modes(modes.map(ModeId::new)));
        actions.push(Action::Plain(actions.len() as u16));
    }
    Plan::new(&Automaton::new(&grammar).unwrap(), &actions)
}

/// The number of rules in each keyword table, when `keywords` stand before an identifier.
fn moved(keywords: impl IntoIterator<Item = String>) -> Vec<usize> {
    let patterns = keywords.into_iter().chain(["[0-9a-zA-Z]+".to_owned()]);
    let tables = plan(patterns.map(|pattern| (pattern, 0..1))).keywords;
    tables.iter().map(|table| table.rules.len()).collect()
}

/// A pattern for 4,096 words.
fn product() -> String {
    "(aa|bb|cc|dd|ee|ff|gg|hh)".repeat(4)
}

#[test]
fn only_so_many_words_move_to_tables() {
    let rules = (0..100).map(|number| format!("{number}{}", product()));
    assert!(matches!(moved(rules)[..], [1..10]));
}

#[test]
fn words_that_take_too_long_to_list_stay_in_the_dfa() {
    assert_eq!(moved([product() + &"()".repeat(1000)]), []);
}

#[test]
fn keywords_without_a_perfect_hash_stay_in_the_dfa() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < 2000 {
        let [a, b, c] = [(); 3].map(|()| random.alphanumeric());
        words.insert(format!("prefix{a}{b}middle{c}"));
    }
    assert_eq!(moved(words), []);
}

/// A copy of the shared states for each mode would have a hundred million edges.
#[test]
fn many_modes_with_their_own_keywords_share_a_large_rule() {
    let own = (0..256).map(|mode| (format!("k{mode}"), mode..mode + 1));
    let shared = ["[a-z0-9]+", "[AB]*A[AB]{13}"].map(|pattern| (pattern.to_owned(), 0..256));
    assert_eq!(plan(own.chain(shared)).keywords.len(), 256);
}
