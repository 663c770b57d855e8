//! The `tokenize` example on files as people save them, with and without `--stream`.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::program::{Outcome, example};
use crate::tokenize::{SAMPLES, check_failure, tokenize};

pub fn both_ways(arguments: &[&str], input: impl AsRef<[u8]>) -> [Outcome; 2] {
    [&["-"][..], &["-", "--stream"]].map(|way| tokenize(&[arguments, way].concat(), &input))
}

/// The position, kind and text of each token, which must not depend on `--stream`.
#[track_caller]
pub fn listing(arguments: &[&str], input: impl AsRef<[u8]>) -> Vec<String> {
    let [whole, streamed] = both_ways(arguments, input).map(Outcome::success);
    assert_eq!(whole, streamed);
    let rows = whole.lines().map(|row| row.split('\t').collect::<Vec<_>>());
    rows.map(|row| [row[0], row[2], row[3]].join(" ")).collect()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn the_way_a_file_was_saved_changes_only_the_spans() {
    for (extension, clean) in SAMPLES {
        let arguments = ["--lang", extension];
        let expected = listing(&arguments, clean);
        let crlf = clean.replace('\n', "\r\n");
        let marked = format!("\u{FEFF}{crlf}");
        let texts = [&crlf, &marked, clean.trim_end(), crlf.trim_end()].map(Vec::from);
        let wide = [u16::to_le_bytes, u16::to_be_bytes].map(|order| utf16(&marked, order));
        for saved in texts.iter().chain(&wide) {
            assert_eq!(
                listing(&arguments, saved),
                expected,
                "{}",
                saved.escape_ascii()
            );
        }
    }
}

#[test]
fn tokens_and_characters_may_cross_blocks() {
    for (extension, sample) in SAMPLES {
        let text = format!(
            "\u{FEFF}\"{}\"\n{}",
            "😀".repeat(20_000),
            sample.replace("#!", "//").repeat(400)
        );
        let arguments = ["--lang", extension];
        let expected = listing(&arguments, &text);
        assert_eq!(
            listing(&arguments, utf16(&text, u16::to_le_bytes)),
            expected
        );
    }
}

#[test]
fn a_named_encoding_is_decoded_unless_a_mark_says_otherwise() {
    let cases: [(&str, &[u8], &str); 7] = [
        ("windows-1252", b"\"\xE9\x80\" 1", "é€"),
        ("Shift_JIS", b"\"\x93\xFA\x96\x7B\" 1", "日本"),
        ("utf-16be", &utf16("\"é€\" 1", u16::to_be_bytes), "é€"),
        ("latin-1", b"\"\xE9\xE8\" 1", "éè"),
        ("UTF16LE", &utf16("\"é€\" 1", u16::to_le_bytes), "é€"),
        ("euc_jp", b"\"\xC6\xFC\xCB\xDC\" 1", "日本"),
        ("latin1", "\u{FEFF}\"é€\" 1".as_bytes(), "é€"),
    ];
    for (encoding, bytes, text) in cases {
        let expected = [&format!("1:1 String \"{text}\""), "1:6 Number 1"];
        assert_eq!(
            listing(&["--lang", "json", "--encoding", encoding], bytes),
            expected
        );
    }
}

#[test]
fn an_unknown_encoding_is_never_guessed() {
    let cases: [(&[u8], &str); 7] = [
        (
            b"\n\"\xE9\"",
            "at 2:2 (offset 2). It is probably in a legacy code page",
        ),
        (b"\"\xE9\"", "`--encoding windows-1252`"),
        (
            &utf16("[1]", u16::to_le_bytes),
            "UTF-16 with no byte-order mark: use `--encoding utf-16le`",
        ),
        (&utf16("[1]", u16::to_be_bytes), "use `--encoding utf-16be`"),
        (b"\xFF\xFE\"\0\0\xD8\"\0", "not valid UTF-16LE at 1:2"),
        (b"\xFF\xFE\"\0a", "not valid UTF-16LE at 1:2"),
        (b"\xFF\xFE\0\0[\0\0\0", "UTF-32"),
    ];
    for (bytes, message) in cases {
        for outcome in both_ways(&["--lang", "json"], bytes) {
            check_failure(outcome, message);
        }
    }
    check_failure(
        tokenize(&["--encoding", "ansi", "a.c"], ""),
        "unknown encoding `ansi`",
    );
}

#[test]
fn one_nul_in_a_short_file_is_not_taken_for_utf16() {
    assert_eq!(
        listing(&["--lang", "c"], "\"\0\""),
        [r#"1:1 String "\u{0}""#]
    );
}

#[test]
fn a_stream_has_the_same_layout_and_errors() {
    let sources = [
        "if a:\n    b\n  c $\n",
        "if a:\n\tb\n        c\n",
        "if a:\n        b\n\t\tc",
        "if a:\n  \\\n    b\n\\\n c\n",
        "\\\n  a\n",
        "\u{FEFF}\\\n  a\n",
        "\u{FEFF} a\n \x0C  b # c\n  ",
        "if a:\n  (b\n'''",
    ];
    for source in sources {
        let [whole, streamed] = both_ways(&["--lang", "py"], source);
        assert_eq!(whole, streamed, "{source:?}");
    }
}

#[test]
fn a_stream_prints_tokens_before_the_input_ends() {
    let mut command = example("tokenize");
    command.args(["--stream", "--lang", "json", "-"]);
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (typed, expected) in [
        ("[", "1:1\t0..1\tOpenBracket\t["),
        ("12\n", "1:2\t1..3\tNumber\t12"),
    ] {
        write!(child.stdin.as_mut().unwrap(), "{typed}").unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), expected);
    }
    assert!(child.wait().unwrap().success());
}
