//! Graphs and reports.

use fastrand::Rng;
use lexgen_core::__private::{Automaton, Dump};
use lexgen_core::inspect::{Stage, Stages};
use lexgen_core::{Encoding, Grammar, ModeId, Pattern, Rule};

use crate::patterns::{WIDE, pattern};
use crate::{grammar, rule};

fn dump(grammar: &Grammar) -> Dump {
    let modes = ["Code", "Text"].map(String::from);
    Dump::new(grammar, &modes, &Automaton::new(grammar).unwrap(), None)
}

/// The label of the only edge of a class.
fn label(grammar: &Grammar) -> String {
    let table = Stages::new(grammar).unwrap().table(Stage::Minimal);
    let head = table.lines().nth(2).unwrap();
    head.split_whitespace().nth(1).unwrap().to_owned()
}

#[test]
fn edges_are_labelled_with_characters() {
    let cases = [
        ("[a-z0-9_]", "[0-9_a-z]"),
        (r#"[^"\\\x00-\x1F]"#, r#"[^\x00-\x1f"\\]"#),
        ("[(-/]", r"[()*+,\-./]"),
        ("(?s).", "any"),
        ("[ \n]", r"[\n␣]"),
        ("[α-ω😀]", "[α-ω😀]"),
        (r"[\u{D7FF}-\u{E001}]", r"[\u{d7ff}-\u{e001}]"),
        ("ε", r"\u{3b5}"),
        (r"\p{L}", "[A-Za-zªµºÀ-Ö…]"),
    ];
    for (regex, expected) in cases {
        assert_eq!(label(&grammar([rule(regex)])), expected);
    }
    let mut bytes = Grammar::new(Encoding::Bytes);
    bytes.add_rule(Rule::new("High", Pattern::byte_regex(b"[a\xC0-\xDF]")));
    assert_eq!(label(&bytes), r"[a\xc0-\xdf]");
}

#[test]
fn a_large_class_is_one_node_and_keywords_do_not_repeat_its_edges() {
    let graph = dump(&grammar(["while", r"[a-z]\w*"].map(rule))).graphviz;
    let count = |text| graph.matches(text).count();
    assert_eq!(count("non-ASCII characters"), 1);
    assert_eq!(count("else as 1"), 5);
    // The entry, two from the start, `hile`, the loop, and into and out of the large class.
    assert_eq!(count(" -> "), 10);
}

#[test]
fn a_state_that_lacks_an_edge_is_not_drawn_as_a_variation() {
    let variations = |regex| {
        dump(&grammar([rule(regex)]))
            .graphviz
            .matches("else as")
            .count()
    };
    assert_eq!(variations("-{1,4}[a-z]+"), 4);
    assert_eq!(variations("-{1,4}[a-y][a-z]*"), 0);
}

#[test]
fn the_start_for_an_anchor_shows_only_what_the_anchor_adds() {
    let graph = dump(&grammar(["^#", "a", "b", "c", "d"].map(rule))).graphviz;
    assert!(graph.contains(r#"label="1\nelse as 0""#), "{graph}");
    assert_eq!(graph.matches("n1 -> ").count(), 1);
}

#[test]
fn user_text_is_escaped() {
    let dump = dump(&grammar([Rule::new(
        "<b>\"&\\N\n",
        Pattern::regex(r#"["\\]"#),
    )]));
    assert!(dump.graphviz.contains(r#"label="1\n<b>\"&amp;\\N\\n""#));
    assert!(dump.graphviz.contains(r#"label="[\"\\\\]""#));
    assert!(
        dump.mermaid
            .contains(r##"n1("1<br>#60;b#62;#34;#38;#92;N#92;n")"##)
    );
    assert!(
        dump.mermaid
            .contains(r##"n0 -->|"#91;#34;#92;#92;#93;"| n1"##)
    );
}

#[test]
fn starts_and_conditions_are_named() {
    let text = rule("b")
        .modes([ModeId::new(1)])
        .not_followed_by(Pattern::regex("c+"));
    let graph = dump(&grammar([rule("(?m:^)a"), rule("a"), text])).graphviz;
    for label in [
        "mode Code",
        "mode Code at (?m:^)",
        "mode Text",
        "context c+",
        "b not before c+",
    ] {
        assert!(graph.contains(&format!("{label}\"")), "{label} in {graph}");
    }
    assert!(!graph.contains("at ^"));
}

#[test]
fn the_report_blames_the_rules_that_read_past_a_match() {
    let named = |(name, regex)| Rule::new(name, Pattern::regex(regex));
    let rules = [
        ("Int", "[0-9]+"),
        ("Real", r"[0-9]+\.[0-9]+"),
        ("Dot", r"\."),
        ("Dots", r"\.\.\."),
        ("Word", r"\p{L}+"),
        ("Text", "'[^']*'"),
        ("Last", r"\.!$"),
    ];
    let report = dump(&grammar(rules.map(named))).report;
    let expected = r#"Rules that cause backing up: 3
  Real  [0-9]+\.[0-9]+  "0." backs up to "0" (Int)
  Dots  \.\.\.          ".." backs up to "." (Dot)
  Last  \.!$            ".!" may back up to "." (Dot)
"#;
    assert!(report.ends_with(expected), "{report}");
}

#[test]
fn every_state_of_random_rules_gets_a_node_and_a_set() {
    let mut rng = Rng::with_seed(10);
    let mut compared = 0;
    for _ in 0..60 {
        let rules = grammar([rule(&pattern(&mut rng, WIDE, 4))]);
        for stages in [Stages::new(&rules), Stages::direct(&rules)]
            .into_iter()
            .flatten()
        {
            let table = stages.table(Stage::Dfa);
            let sets = table
                .lines()
                .filter_map(|line| line.split_whitespace().nth(1));
            let sets: Vec<_> = sets.filter(|cell| cell.starts_with('{')).collect();
            let graph = stages.graphviz(Stage::Dfa);
            assert_eq!(sets.len(), graph.matches("rounded").count(), "{table}");
            assert!(!sets.contains(&"{}"), "{table}");
            compared += 1;
        }
    }
    assert!(compared > 80);
}

#[test]
fn the_core_and_the_runtime_measure_width_with_the_same_code() {
    assert_eq!(
        include_str!("../../lexgen-core/src/diagnostic/width.rs"),
        include_str!("../../lexgen-runtime/src/text/width.rs")
    );
}
