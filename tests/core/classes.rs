//! Subpatterns in classes, and inline flags against a rule's own treatment of case.

use lexgen_core::inspect::Stages;
use lexgen_core::{Case, Encoding, Grammar, Pattern, Rule};

const SUBPATTERNS: [(&str, &str); 9] = [
    ("stop", "[;,]"),
    ("digit", r"\d"),
    ("dash", "-"),
    ("any", "(?s)."),
    ("not_k", "[^k]"),
    ("lower", "(?-i:[a-z])"),
    ("loud", "(?i)[a-c]"),
    ("alias", "((?&stop))"),
    ("not_stop", "[^(?&alias)]"),
];

fn grammar(pattern: Pattern, case: Case) -> Grammar {
    let mut grammar = Grammar::new(Encoding::Bytes);
    for (name, regex) in SUBPATTERNS {
        grammar.add_subpattern(name, Pattern::regex(regex));
    }
    grammar.add_subpattern("high", Pattern::byte_regex(br"[\x80-\xFF]"));
    grammar.add_rule(Rule::new("Rule", pattern).case(case));
    grammar
}

/// Asserts that both constructions give `written` the automaton of `plain`.
#[track_caller]
fn check_patterns(written: Pattern, case: Case, plain: Pattern) {
    let expected = Stages::new(&grammar(plain, Case::Exact)).unwrap();
    let rules = grammar(written.clone(), case);
    for stages in [Stages::new(&rules), Stages::direct(&rules)] {
        assert!(
            stages.unwrap().__has_same_minimal_dfa(&expected),
            "{written:?}"
        );
    }
}

#[track_caller]
fn check(written: &str, case: Case, plain: &str) {
    check_patterns(Pattern::regex(written), case, Pattern::regex(plain));
}

#[test]
fn a_subpattern_that_is_one_class_can_stand_in_a_class() {
    for (written, plain) in [
        ("[^(?&stop)]+", "[^;,]+"),
        ("[a(?&stop)(?&dash)z]", r"[a;,\-z]"),
        ("[(?&digit)--[0-8]]", r"[\d--0-8]"),
        ("[(?&any)&&[^(?&not_stop)]]", "[;,]"),
        ("[(?&loud)x](?&stop)", "[a-cA-Cx][;,]"),
        (r"[\(?&stop)]", "[()?&opst]"),
    ] {
        check(written, Case::Exact, plain);
    }
}

#[test]
fn it_matches_there_what_it_would_match_outside() {
    check("[^(?&not_k)]", Case::IgnoreAscii, "[kK]");
    check("[^(?&not_k)]", Case::Ignore, "[kK\u{212A}]");
    check("[(?&lower)é]", Case::Ignore, "[a-zéÉ]");
    check("(?i)[(?&not_k)&&j-l]", Case::Exact, "[jJlL]");
    check("(?-u)[(?&digit)]", Case::Exact, "[0-9]");
    let [written, plain] =
        [&b"[^(?&high)(?&stop)]"[..], br"[\x00-\x7F--;,]"].map(Pattern::byte_regex);
    check_patterns(written, Case::Exact, plain);
}

#[test]
fn an_inline_flag_wins_over_ignoring_ascii_case() {
    for (written, plain) in [
        ("[0-9]+(?-i:k)b", "[0-9]+k[bB]"),
        ("(a(?-i)b|c)d", "([aA]b|c)[dD]"),
        (r"(?-i)[^a]\p{Lu}", r"[^a]\p{Lu}"),
        ("(?-i:a(?i:k))", "a[kK\u{212A}]"),
        ("(?&lower)a", "[a-z][aA]"),
        ("(?-i:(?&not_k))", "[^k]"),
    ] {
        check(written, Case::IgnoreAscii, plain);
    }
}
