use std::ops::Range;

use lexgen_runtime::{ErrorReport, Position};

#[track_caller]
fn check(source: impl AsRef<[u8]>, span: Range<usize>, expected: [&str; 3]) {
    let report = ErrorReport::new("bad", source.as_ref(), span);
    assert_eq!(report.to_string(), expected.join("\n"));
}

#[test]
fn shows_only_the_line_of_the_error() {
    let source = "x\r\n".repeat(9) + "a @@ b\r\nnext";
    check(
        source,
        29..31,
        ["10:3: error: bad", "10 | a @@ b", "   |   ^^"],
    );
}

#[test]
fn a_span_over_several_lines_is_marked_on_its_first() {
    check(
        "a \"b\nc",
        2..6,
        ["1:3: error: bad", "1 | a \"b", "  |   ^^"],
    );
}

#[test]
fn an_empty_span_or_a_line_end_gets_one_caret() {
    let after_ab = ["1:3: error: bad", "1 | ab", "  |   ^"];
    check("ab", 2..2, after_ab);
    check("ab", 7..9, after_ab);
    check("ab\r\nc", 2..4, after_ab);
    check("ab\r\nc", 3..4, after_ab);
    check("", 0..0, ["1:1: error: bad", "1 | ", "  | ^"]);
}

#[test]
fn a_byte_order_mark_is_not_shown() {
    check("\u{FEFF}a@", 4..5, ["1:2: error: bad", "1 | a@", "  |  ^"]);
}

#[test]
fn control_characters_and_invalid_bytes_are_escaped() {
    check(
        "\t\x1B\0",
        2..3,
        ["1:3: error: bad", r"1 |     \u{1b}\0", "  |           ^^"],
    );
    check(
        "\u{202E}@",
        3..4,
        ["1:2: error: bad", r"1 | \u{202e}@", "  |         ^"],
    );
    check(
        b"a\xFFb",
        1..2,
        ["1:2: error: bad", r"1 | a\xFFb", "  |  ^^^^"],
    );
    let report = ErrorReport::new("bad", "", 0..0).file("a\nb");
    assert!(report.to_string().starts_with(r"a\nb:1:1: "));
}

#[test]
fn the_caret_allows_for_wide_and_combining_characters() {
    check(
        "語e\u{301}🦀",
        6..10,
        ["1:4: error: bad", "1 | 語e\u{301}🦀", "  |    ^^"],
    );
}

#[test]
fn a_long_line_is_clipped_on_both_sides() {
    let source = "é".repeat(5000) + "@" + &"語".repeat(5000);
    let line = format!("1 | ...{}@{}...", "é".repeat(40), "語".repeat(24));
    let carets = format!("  | {}^", " ".repeat(43));
    check(
        source,
        10_000..10_001,
        ["1:5001: error: bad", &line, &carets],
    );
}

#[test]
fn a_window_needs_only_the_position() {
    let report = |column| {
        let report = ErrorReport::new("bad", "ab@c", 2..3).file("log");
        report.at(Position { line: 700, column }).to_string()
    };
    assert_eq!(report(3), "log:700:3: error: bad\n700 | ab@c\n    |   ^");
    assert_eq!(
        report(90),
        "log:700:90: error: bad\n700 | ...ab@c\n    |      ^"
    );
}

#[test]
fn any_span_of_any_bytes_gives_three_short_clean_lines() {
    let mut random = fastrand::Rng::with_seed(3);
    let bytes = b"a\r\n\t\x1B\x80\xBB\xBF\xCC\xEF\xF0\x9F";
    for _ in 0..2000 {
        let kinds = random.usize(..bytes.len());
        let length = random.usize(..600);
        let source: Vec<u8> = (0..length)
            .map(|_| bytes[random.usize(kinds..bytes.len())])
            .collect();
        let span = random.usize(..=length)..random.usize(..700);
        let report = ErrorReport::new("bad", &source, span).to_string();
        assert_eq!(report.lines().count(), 3, "{report}");
        assert!(report.len() < 700, "{report}");
        assert!(!report.contains(|c: char| c.is_control() && c != '\n'));
    }
}
