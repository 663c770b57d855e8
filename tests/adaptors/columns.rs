//! Columns in text that is not UTF-8, and reports whose columns count another unit.

use lexgen_runtime::{ColumnUnit, ErrorReport, Lexer, Positions, Step};

#[test]
fn a_stray_lead_byte_is_one_utf16_column() {
    for source in [&b"\xF0x"[..], b"\xF0\x9Fx", b"\xF0\x9F\xA6x"] {
        let mut positions = Positions::with_unit(source, ColumnUnit::Utf16);
        assert_eq!(positions.at(source.len() - 1).column, 2, "{source:x?}");
    }
}

#[test]
fn any_bytes_have_the_columns_of_their_lossy_conversion() {
    let alphabet = b"a\x80\x8F\x90\x9F\xA0\xBF\xC1\xC2\xE0\xE1\xED\xF0\xF1\xF4\xF5";
    let mut random = fastrand::Rng::with_seed(4);
    for length in (0..3000).map(|round| round % 400) {
        let source = Vec::from_iter((0..length).map(|_| *random.choice(alphabet).unwrap()));
        let lossy = String::from_utf8_lossy(&source);
        for (unit, columns) in [
            (ColumnUnit::Chars, lossy.chars().count()),
            (ColumnUnit::Utf16, lossy.encode_utf16().count()),
        ] {
            let mut positions = Positions::with_unit(&source, unit);
            positions.at(random.usize(..=length));
            assert_eq!(positions.at(length).column, columns + 1, "{source:x?}");
        }
    }
}

#[derive(Lexer, Debug)]
#[lexer(skip r"[^@]+")]
enum Nothing {}

#[test]
fn a_whole_line_is_reported_whole_in_every_unit() {
    for (unit, column) in [
        (ColumnUnit::Chars, 4),
        (ColumnUnit::Utf16, 5),
        (ColumnUnit::Bytes, 8),
    ] {
        let mut stream = Nothing::stream();
        stream.set_column_unit(unit);
        stream.feed("one\né🦀 @\n");
        let Ok(Step::Token((Err(error), mut lexeme))) = stream.next_lexeme() else {
            panic!("`@` is an error");
        };
        assert_eq!(
            lexeme.report(error).to_string(),
            format!("2:{column}: error: unexpected text\n2 | é🦀 @\n  |     ^")
        );
    }
}

#[test]
fn a_window_that_lacks_the_start_of_its_line_is_marked() {
    let position = Positions::new("abcdefgh é@").at(11);
    let report = ErrorReport::new("bad", "é@", 2..3).at(position);
    assert!(report.to_string().contains("1 | ...é@"));
}
