//! The `explain` example.

use crate::program::{Outcome, example, run};

fn explain(arguments: &[&str]) -> Outcome {
    run(example("explain").args(arguments), b"")
}

/// The message of a run that must have been refused.
#[track_caller]
fn refusal(arguments: &[&str]) -> String {
    let outcome = explain(arguments);
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(2), ""));
    outcome.stderr
}

#[test]
fn the_guide_shows_what_is_printed() {
    let guide = include_str!("../../docs/inspecting.md");
    assert!(guide.contains(&explain(&["(a|b)*abb"]).success()));
    let direct = explain(&["--direct", "a*b"]).success();
    assert!(
        guide.contains(direct.split("\nMinimal DFA").next().unwrap()),
        "{direct}"
    );
    let traced = explain(&["--input", "1..2", "[0-9]+", r"[0-9]+\.[0-9]+", r"\.\."]).success();
    assert!(
        guide.contains(&traced[traced.find("Trace").unwrap()..]),
        "{traced}"
    );
}

#[test]
fn json_counts_the_states_but_not_the_dead_one() {
    assert_eq!(
        explain(&["--json", "ab|cb"]).success(),
        "{\"nfa_states\": 6, \"dfa_states\": 4, \"minimal_states\": 3}\n"
    );
    let calculator = [
        r"[0-9]+(\.[0-9]+)?",
        r"\+",
        "-",
        r"\*",
        "/",
        r"\^",
        r"\(",
        r"\)",
    ];
    let cases: [(&[&str], usize); 5] = [
        (&["(a|b)*abb"], 4),
        (&["a+(ba+)?"], 4),
        (&calculator, 11),
        (&["a*"], 1),
        (&[""], 1),
    ];
    for (patterns, minimal) in cases {
        for options in [&["--json"][..], &["--json", "--direct"]] {
            let json = explain(&[options, patterns].concat()).success();
            assert!(
                json.ends_with(&format!("\"minimal_states\": {minimal}}}\n")),
                "{json}"
            );
        }
    }
}

#[test]
fn each_stage_has_a_graph() {
    let edges = |arguments: &[&str], arrow| {
        let graph = explain(&[arguments, &["ab|cb"]].concat()).success();
        graph.matches(arrow).count()
    };
    assert_eq!(edges(&["--dot", "nfa"], " -> "), 7);
    assert_eq!(edges(&["--dot", "dfa"], " -> "), 5);
    assert_eq!(edges(&["--dot=minimal"], " -> "), 3);
    assert_eq!(edges(&["--mermaid", "minimal"], " -->"), 3);
    assert_eq!(edges(&["--direct", "--dot", "nfa"], " -> "), 6);
}

#[test]
fn a_trace_shows_errors_and_takes_no_empty_token() {
    let trace = explain(&["--input", "é€", "é*"]).success();
    let expected = r#"
  0..2  "é"  é*
      0* -é→ 0*, no edge for "€"
  2..5  "€"  error: unexpected text
      0*, no edge for "€"
"#;
    assert!(trace.ends_with(expected), "{trace}");
    assert!(
        explain(&["--input", "", "a*"])
            .success()
            .ends_with("0*, end of input\n")
    );
}

#[test]
fn unicode_classes_stay_short() {
    for route in ["--", "--direct"] {
        let tables = explain(&[route, r"\p{XID_Start}\p{XID_Continue}*", r"\s+", r"\d"]).success();
        assert!(tables.contains("inside UTF-8 characters"));
        assert!(tables.lines().count() < 70, "{tables}");
        assert!(
            tables.lines().all(|line| line.chars().count() < 120),
            "{tables}"
        );
    }
}

#[test]
fn equivalence_sets_the_exit_code() {
    assert_eq!(
        explain(&["--equivalent", "(a|b)*", "(a*|b*)*"]).success(),
        "equivalent\n"
    );
    let outcome = explain(&["--equivalent", "((|a)b*)*", "b*(abb*)*a?"]);
    let answer = "different: only the first pattern matches \"aa\"\n";
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(1), answer));
}

#[test]
fn patterns_may_start_with_a_dash() {
    assert_eq!(
        explain(&["--equivalent", "-?-?", "--", "--|-|"]).success(),
        "equivalent\n"
    );
    assert!(explain(&["--input", "--", "-"]).success().contains("1..2"));
    assert!(refusal(&["--+"]).contains("put `--` before it"));
}

#[test]
fn a_bad_pattern_is_explained_as_in_the_derive() {
    let derive = lexgen_core::Lexer::from_patterns(["a("]).unwrap_err();
    for arguments in [
        &["b", "a("][..],
        &["--direct", "b", "a("],
        &["--equivalent", "b", "a("],
    ] {
        assert_eq!(refusal(arguments), format!("error: pattern 2: {derive}\n"));
    }
    assert!(refusal(&["[a-z]+", "if"]).contains("`if` can never win"));
    assert!(refusal(&["--direct", "a*?b"]).contains("lazy"));
}

#[test]
fn a_bad_command_line_is_explained() {
    let cases: [(&[&str], &str); 5] = [
        (&[], "no pattern"),
        (&["a", "--dot"], "needs a value"),
        (&["--dot", "a", "b"], "unknown stage"),
        (&["--equivalent", "a"], "two patterns"),
        (&["--json", "--input", "a", "a"], "cannot be combined"),
    ];
    for (arguments, message) in cases {
        assert!(refusal(arguments).contains(message), "{message}");
    }
    assert!(explain(&["--help"]).success().contains("--equivalent"));
}

#[test]
fn a_repeated_pattern_is_called_by_its_text() {
    let message = refusal(&["a+", "a+"]);
    assert!(
        message.contains("pattern 2: `a+` can never win: `a+` comes first"),
        "{message}"
    );
}
