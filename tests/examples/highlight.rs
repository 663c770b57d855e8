//! The highlighter, which after an edit lexes only the lines that it must.

#[path = "../../examples/highlight/document.rs"]
mod document;
#[path = "../../examples/highlight/style.rs"]
mod style;

use fastrand::Rng;
use lexgen_runtime::Lexer;

use crate::program::{example, run, scratch_file};
use document::Document;
use style::Style;

fn random_lines(rng: &mut Rng, count: usize) -> String {
    const PIECES: [&str; 14] = [
        "/*", "*/", "*/", "\"", "\\", "//", "'", " ", "fn", "x", "1", "é", "\u{FEFF}", "\r",
    ];
    let line = |_| {
        String::from_iter((0..rng.usize(..6)).map(|_| PIECES[rng.usize(..PIECES.len())])) + "\n"
    };
    (0..count).map(line).collect()
}

#[test]
fn edits_give_what_lexing_from_the_start_does() {
    let mut rng = Rng::with_seed(0);
    for _ in 0..100 {
        let mut document = Document::new(&random_lines(&mut rng, 12));
        for _ in 0..20 {
            let start = rng.usize(..=document.lines.len());
            let (end, count) = (
                rng.usize(start..=document.lines.len().min(start + 2)),
                rng.usize(..3),
            );
            document.replace(start..end, &random_lines(&mut rng, count));
            let text: String = document
                .lines
                .iter()
                .map(|line| line.text.as_str())
                .collect();
            assert_eq!(document, Document::new(&text));

            let by_lines = document.lines.iter().flat_map(|line| &line.styles);
            let by_lines = by_lines.flat_map(|(style, span)| span.clone().map(|_| *style));
            let at_once = Style::lexer(&text)
                .spanned()
                .flat_map(|(style, span)| span.map(move |_| style.unwrap()));
            assert!(by_lines.eq(at_once), "{text:?}");
        }
    }
}

#[test]
fn lexing_stops_where_the_modes_are_as_before() {
    let mut document = Document::new("a\nb\n// c */\nd\ne\n");
    assert_eq!(document.replace(1..2, "\"b\" /* */\n"), 1..2);
    assert_eq!(document.replace(0..1, "/*\n"), 0..3);
    assert_eq!(document.replace(3..3, "\"\n"), 3..6);
}

#[test]
fn the_program_colours_an_edited_file() {
    let file = scratch_file("highlight.rs", "fn a\nb // */\n1\n");
    let outcome = run(example("highlight").arg(&file).args(["1", "/*"]), b"");
    assert_eq!(outcome.stderr, "lexed lines 1 to 2 of 3 again\n");
    assert!(
        outcome
            .stdout
            .ends_with("\x1B[90m*/\x1B[0m\n\x1B[33m1\x1B[0m\n"),
        "{outcome:?}"
    );
    let refusal = run(example("highlight").arg(&file).args(["4", "x"]), b"");
    assert!(refusal.code == Some(2) && refusal.stderr.contains("has no line 4"));
}
