//! Rule sets past the limits are refused, with the blame on the right rule.

use std::collections::BTreeSet;
use std::path::Path;

use crate::compiler::{SCRATCH, compile};

/// Compiles an enum with one variant a line. Returns the index of the variant and the message of
/// each error, and asserts that the compiler ended in an orderly way.
fn errors(name: &str, options: &str, attributes: &[String]) -> Vec<(usize, String)> {
    let source = Path::new(SCRATCH).join(name).with_extension("rs");
    let mut code =
        format!("#[derive(lexgen_runtime::Lexer)] #[lexer({options})] pub enum Token {{\n");
    for (index, attribute) in attributes.iter().enumerate() {
        code += &format!("{attribute} V{index},\n");
    }
    std::fs::write(&source, code + "}").unwrap();
    let output = compile("rustc", "2024", &source)
        .args([
            "--crate-type=lib",
            "--emit=metadata",
            "--error-format=short",
        ])
        .output()
        .unwrap();
    let report = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1), "{report}");
    let errors = report.lines().filter_map(|line| {
        let (place, message) = line.split_once(": error")?;
        let line: usize = place.rsplit(':').nth(1)?.parse().ok()?;
        Some((line.wrapping_sub(2), message.to_owned()))
    });
    errors.collect()
}

fn regex(pattern: &str) -> String {
    format!("#[regex({pattern:?})]")
}

/// Asserts that `attribute`, among harmless rules, gets the only error.
#[track_caller]
fn assert_blamed(name: &str, attribute: String, message: &str) {
    let rules = [
        regex("[0-9]{1,30}"),
        regex("if"),
        attribute,
        regex(r"\w+"),
        regex("[+-]"),
    ];
    let found = errors(name, "", &rules);
    assert!(
        matches!(&found[..], [(2, text)] if text.contains(message)),
        "{found:?}"
    );
}

#[test]
#[ignore = "slow"]
fn automata_that_explode() {
    let patterns = [
        "(a?){20000}a{20000}",
        r"[\s\S]*\p{L}[\s\S]{12}",
        r"\w{1,300}",
        "(?s).*?a.{20}b",
    ];
    for pattern in patterns {
        assert_blamed("explosion", regex(pattern), "too complex");
    }
}

#[test]
fn patterns_that_are_slow_to_translate() {
    for (pattern, message) in [
        (r"(?i)\p{L}".repeat(3000), "its classes would take too long"),
        (r"\w".repeat(20_000), "its classes would take too long"),
        (
            format!("[{}]", r"\p{L}\p{N}".repeat(1000)),
            "its classes would take too long",
        ),
        ("ab".repeat(30_000), "more than 50000 parts"),
        ("ab".repeat(150_000), "more than 200000 bytes"),
    ] {
        assert_blamed("translation", regex(&pattern), message);
    }
}

#[test]
fn each_rule_that_is_too_large_alone() {
    let rules: Vec<_> = (0..100)
        .map(|index| regex(&format!(r"{index}\w{{1,3000}}")))
        .collect();
    let blamed = errors("each_alone", "", &rules)
        .into_iter()
        .map(|(index, _)| index);
    assert!(blamed.eq(0..100));
}

#[test]
fn rules_that_are_too_large_together() {
    let mut rules: Vec<_> = (0..2000)
        .map(|index| regex(&format!(r"(?i){index}\p{{L}}")))
        .collect();
    rules[7] = regex(r"(?i)\p{L}\p{L}\p{L}");
    let found = errors("together", "", &rules);
    assert!(
        matches!(&found[..], [(7, text)] if text.contains("too large together")),
        "{found:?}"
    );
}

#[test]
fn subpatterns_that_double() {
    let mut options = String::from(r#"subpattern s0 = "ab","#);
    for level in 0..60 {
        options += &format!(r#"subpattern s{} = "(?&s{level})(?&s{level})","#, level + 1);
    }
    let found = errors("doubling", &options, &[regex("(?&s60)")]);
    assert!(
        matches!(&found[..], [(_, text)] if text.contains("more than 50000 parts")),
        "{found:?}"
    );
}

/// Each construct is repeated up to the limit and beyond, and never completed.
#[test]
fn deep_expressions_do_not_overflow_the_stack() {
    let nested = |open: &str, close: &str, count| open.repeat(count) + "@" + &close.repeat(count);
    let mut rules = Vec::new();
    for count in [30, 60, 80, 100, 125, 165, 250, 500, 1000] {
        let values = [
            "!", "- ", "return ", "|| ", "if ", "match ", "x = ", "x {} = ", ".. ",
        ];
        let types = [
            "& ",
            "*const ",
            "V<",
            "V<u8, ",
            "< ",
            "fn() -> ",
            "dyn V<",
            "impl Fn() -> ",
        ];
        let bodies = values
            .map(|open| nested(open, "", count))
            .into_iter()
            .chain(types.map(|open| format!("x as {}", nested(open, "", count))))
            .chain(
                [("(", ")"), ("{", "}"), ("x as [", "]")]
                    .map(|(open, close)| nested(open, close, count)),
            )
            .chain(["x @ ", "& "].map(|open| format!("|{}", nested(open, "", count))));
        rules.extend(bodies.map(|body| format!("#[token(\"a\", |_| {body})]")));
    }
    let found = errors("deep", "", &rules);
    let blamed: BTreeSet<_> = found.iter().map(|&(index, _)| index).collect();
    assert!(blamed.into_iter().eq(0..rules.len()));
}

#[test]
fn closers_and_look_behind_have_limits() {
    let references: String = ('a'..='e').map(|name| format!(r"\k<{name}>")).collect();
    let groups: String = ('a'..='e').map(|name| format!("(?<{name}>#)")).collect();
    let cases = [
        (
            format!(r#"#[regex("{groups}", until(r"{references}"))]"#),
            "at most 4 groups",
        ),
        (
            format!(
                r#"#[regex("(?<a>#)", until(r"!{}"))]"#,
                r"(?:\k<a>|x)".repeat(4)
            ),
            "too many",
        ),
        (
            r##"#[regex("#(?<a>[ab]*)a[ab]{13}b*", until(r"\k<a>"))]"##.to_owned(),
            "too hard to find",
        ),
        (
            r##"#[regex("#", until("[ab]*a[ab]{20}"))]"##.to_owned(),
            "too complex",
        ),
        (
            r##"#[regex("#[ab]*", except = "#[ab]*a[ab]{20}")]"##.to_owned(),
            "too complex",
        ),
        (
            regex(&format!(r"\b{}#", "(?:-?|=?)".repeat(70))),
            "too large",
        ),
    ];
    for (attribute, message) in cases {
        assert_blamed("closers", attribute, message);
    }
    let after = |c: char| format!(r##"#[token("#", preceded_by = "{c}")]"##);
    let found = errors(
        "look_behind",
        "",
        &Vec::from_iter(('一'..).take(70).map(after)),
    );
    assert!(
        matches!(&found[..], [(69, text)] if text.contains("more than 64 kinds")),
        "{found:?}"
    );
}
