//! The three parsers build the same trees and blame the same text.

use std::ops::Range;
use std::process::Command;

use lalrpop_util::ParseError;
use lexgen_parsers::{with_chumsky, with_lalrpop, with_winnow};

#[track_caller]
fn check_tree(source: &str, tree: &str) {
    assert_eq!(with_lalrpop::parse(source).unwrap().to_string(), tree);
    assert_eq!(with_chumsky::parse(source).unwrap().to_string(), tree);
    assert_eq!(with_winnow::parse(source).unwrap().to_string(), tree);
}

#[track_caller]
fn check_error(source: &str, span: Range<usize>) {
    let from_lalrpop = match with_lalrpop::parse(source).unwrap_err() {
        ParseError::User { error } => error.span,
        ParseError::UnrecognizedToken { token, .. } => token.0..token.2,
        ParseError::UnrecognizedEof { location, .. } => location..location,
        other => panic!("{other}"),
    };
    assert_eq!(from_lalrpop, span);
    let from_chumsky = with_chumsky::parse(source).unwrap_err();
    assert_eq!(from_chumsky[0].span().into_range(), span);
    assert_eq!(with_winnow::parse(source).unwrap_err().span, span);
}

#[test]
fn precedence_and_grouping() {
    check_tree("1 + two * 3 + 4", "((1 + (two * 3)) + 4)");
    check_tree("(a + b) * c * (d)", "(((a + b) * c) * d)");
}

#[test]
fn lexical_errors_keep_their_span() {
    check_error("1 + é", 4..6);
    check_error("1 + 99999999999999999999", 4..24);
}

#[test]
fn syntax_errors_point_at_the_token() {
    check_error("1 + * 2", 4..5);
    check_error("(1  two)", 4..7);
    check_error("(1 + 2", 6..6);
    check_error("", 0..0);
}

#[test]
fn the_program_shows_errors_through_ariadne() {
    let mut program = Command::new(env!("CARGO_BIN_EXE_lexgen-parsers"));
    let output = program.arg("1\u{2003}+ * 2").output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(stderr.contains("input:1:5"), "{stderr}");
    assert!(stderr.contains("found '*' expected an operand"), "{stderr}");
}
