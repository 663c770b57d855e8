//! Telling two patterns apart.

use fastrand::Rng;
use lexgen_core::inspect::{Difference, difference};
use lexgen_core::{Engine, Lexer, Pattern};

use crate::patterns::{PLAIN, pattern};
use crate::{grammar, rule};

fn compare(first: &str, second: &str) -> Option<Difference> {
    difference(&Pattern::regex(first), &Pattern::regex(second)).unwrap()
}

#[track_caller]
fn check(first: &str, second: &str, expected: &str) {
    let found = compare(first, second).map_or("same".to_owned(), |found| found.to_string());
    assert_eq!(
        found
            .replace("only the ", "")
            .replace(" pattern matches", ""),
        expected
    );
}

#[test]
fn length_is_counted_in_characters() {
    check("aa|€", "aaa", r#"first "€""#);
    check(r"\w", "[0-9A-Za-z_]", r#"first "ª""#);
    check("(?i)k", "[kK\u{212A}]", "same");
}

#[test]
fn the_empty_string_and_the_empty_language_count() {
    check("a+", "a*", r#"second """#);
    check("", "a{0}", "same");
    check(r"[^\s\S]", r"a[^\s\S]", "same");
    check(r"[^\s\S]", "", r#"second """#);
}

#[test]
fn a_lazy_pattern_stands_for_what_it_matches_in_full() {
    check("a+?", "a", "same");
    check("<.*?>", "<[^>\n]*>", "same");
    check("<.*?>", "<.*>", r#"second "<>>""#);
}

#[test]
fn anchors_are_told_apart_by_their_neighbours() {
    check("^a", "a", r#"second "a" after " ""#);
    check("^a", "(?m:^)a", r#"second "a" after "\n""#);
    check("a$", "a(?m:$)", r#"second "a" before "\n""#);
    check(r"a\b", r"a(?-u:\b)", r#"second "a" before "é""#);
    check(r"[aé ]\b$", r"[aé]$", "same");
    check(
        r"[a\r](?Rm:$)",
        r"[a\r](?m:$)|[a\r](?Rm:$)",
        r#"second "\r" before "\n""#,
    );
    check(r"a$|a(?m:$)", "a(?m:$)", "same");
    check("^a|bb", "a", r#"first "bb""#);
}

#[test]
fn the_difference_is_a_shortest_one_by_brute_force() {
    let mut texts = vec![String::new()];
    for index in 0..85 {
        texts.extend(['a', 'b', 'é', '€'].map(|c| format!("{}{c}", texts[index])));
    }
    // The marks keep the rule from matching the empty string, and make it match all or nothing.
    let lexer =
        |regex| Lexer::with_engine(&grammar([rule(&format!("<(?:{regex})>"))]), Engine::Nfa);
    let matches =
        |lexer: &Lexer, text: &str| lexer.scan(&format!("<{text}>")).next().unwrap().0.is_ok();
    let mut rng = Rng::with_seed(9);
    for _ in 0..150 {
        let shared = pattern(&mut rng, PLAIN, 3);
        let patterns = [(); 2].map(|()| format!("{shared}|{}", pattern(&mut rng, PLAIN, 2)));
        let [first, second] = patterns.clone().map(|regex| lexer(regex).unwrap());
        let shortest = texts
            .iter()
            .find(|text| matches(&first, text) != matches(&second, text));
        let found = compare(&patterns[0], &patterns[1]);
        let length = found.as_ref().map(|found| found.text.chars().count());
        assert_eq!(
            length.filter(|&length| length <= 4),
            shortest.map(|text| text.chars().count()),
            "{patterns:?}"
        );
        if let Some(found) = found {
            let answers = [&first, &second].map(|lexer| matches(lexer, &found.text));
            assert_eq!(answers, [found.matches_first, !found.matches_first]);
        }
    }
}
