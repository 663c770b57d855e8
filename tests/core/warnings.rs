//! Rules that are allowed, but probably not meant.

use lexgen_core::{Case, Encoding, Grammar, Lexer, ModeId, Pattern, Problem, Rule};

use crate::{grammar, rule};

/// The rule and the kind of each warning.
fn warnings(grammar: &Grammar) -> Vec<(usize, Problem)> {
    let lexer = Lexer::new(grammar).unwrap();
    let warnings = lexer.warnings().iter();
    warnings
        .map(|warning| (warning.site().rule().unwrap().index(), warning.problem()))
        .collect()
}

#[test]
fn a_rule_that_matches_ascii_but_wins_on_none_is_warned_of() {
    let ask = || rule("ask").case(Case::Ignore);
    let expected = [(1, Problem::NeverWinsOnAscii)];
    assert_eq!(warnings(&grammar([rule("[a-zA-Z]+"), ask()])), expected);
    let dates = grammar(["[0-9a-z-]+", r"\d{4}-\d\d"].map(rule));
    assert_eq!(warnings(&dates), expected);
    let text = Lexer::new(&dates).unwrap().warnings()[0].to_string();
    assert!(
        text.contains("\"0000-00\"") && text.contains("up, above `[0-9a-z-]+`"),
        "{text}"
    );
    assert_eq!(warnings(&grammar([ask(), rule("[a-zA-Z]+")])), []);
    assert_eq!(warnings(&grammar([rule("[a-z]+"), ask()])), []);
    assert_eq!(warnings(&grammar(["[a-z]+", "[α-ω]+"].map(rule))), []);
}

#[test]
fn a_rule_for_the_byte_order_mark_needs_keep_bom() {
    for regex in ["\u{FEFF}", r"^\x{FEFF}+", "(\u{FEFF}#!).*"] {
        let mut rules = grammar([rule(regex)]);
        assert_eq!(warnings(&rules), [(0, Problem::LeadingBom)]);
        rules.keep_bom();
        assert_eq!(warnings(&rules), []);
    }
    for regex in ["[ \u{FEFF}]+", "\u{FEFF}?#!", "a\u{FEFF}"] {
        assert_eq!(warnings(&grammar([rule(regex)])), []);
    }
    assert_eq!(
        warnings(&grammar([
            rule("a"),
            rule("\u{FEFF}").modes([ModeId::new(1)])
        ])),
        []
    );
    let mut bytes = Grammar::new(Encoding::Bytes);
    bytes.add_rule(Rule::new(
        "Mark",
        Pattern::byte_regex(b"\xEF\xBB\xBF|\xFF\xFE"),
    ));
    assert_eq!(warnings(&bytes), [(0, Problem::LeadingBom)]);
}

#[test]
fn a_subpattern_that_cannot_stand_in_a_class_is_plain_text_with_a_warning() {
    for regex in [
        "[(?&word)]",
        "[(?&unknown)]",
        "[(?&greek)-z]",
        "[!-(?&greek)]",
        "(?-u)[(?&greek)]",
    ] {
        let mut rules = grammar([rule(regex)]);
        rules.add_subpattern("word", Pattern::regex("[a-z]+"));
        rules.add_subpattern("greek", Pattern::regex(r"\p{Greek}"));
        assert_eq!(
            warnings(&rules),
            [(0, Problem::SubpatternInClass)],
            "{regex}"
        );
        assert!(
            Lexer::new(&rules)
                .unwrap()
                .scan("?")
                .all(|(token, _)| token.is_ok())
        );
    }
}

#[test]
fn rules_that_the_first_release_accepted_still_build() {
    let mut rules = grammar(["[(?&letter)]+", "if", "[(?&letter)&&?]"].map(rule));
    rules.add_subpattern("letter", Pattern::regex("[a-z]"));
    assert_eq!(
        warnings(&rules),
        [(1, Problem::NeverWins), (2, Problem::MatchesNothing)]
    );
    let rules = grammar([rule("kb"), rule("(?-i:kb)").case(Case::IgnoreAscii)]);
    assert_eq!(warnings(&rules), [(1, Problem::NeverWins)]);
    let before_x = |regex| rule(regex).followed_by(Pattern::literal("x"));
    assert!(Lexer::new(&grammar(["a+?", "aa"].map(before_x))).is_ok());
}
