//! The f-strings of Python 3.12 in the `tokenize` example.

use lexgen_runtime::{LexError, Lexer, Step};

use crate::grammars::python::Python;

/// The first token and its length, which a stream that gets a byte at a time must find too.
#[track_caller]
fn first(source: &str) -> (Result<Python, LexError>, usize) {
    let (token, span) = Python::lexer(source).spanned().next().unwrap();
    let (mut stream, mut bytes) = (Python::stream(), source.as_bytes().chunks(1));
    loop {
        match stream.next().unwrap() {
            Step::Token(streamed) => {
                assert_eq!((streamed, stream.span()), (token, span.clone()), "{source}")
            }
            _ => {
                match bytes.next() {
                    Some(byte) => stream.feed(byte),
                    None => stream.finish(),
                }
                continue;
            }
        }
        return (token, span.end);
    }
}

#[test]
fn a_string_ends_at_its_own_quote() {
    let strings = [
        r#"f"{x["a"]}""#,
        r#"f"{f"{f"{f'{1 + 1}'}"}"}""#,
        r#"f"{", ".join([f"{k!r:>{w["n"]}}" for k in {"}": 1}])}""#,
        "f\"{a # a \" or a } here\n + 1}\"",
        r#"f"{{}} {{{x}}} \" \N{EM DASH} é""#,
        r#"f"{x:#x}{y:'>9}{(lambda z: "}")(1)}{'\n'.join(a)}""#,
        r#"Rf'\{d['\'']}\''"#,
        "f\"\"\"a \"\" b\n{\"\"\"}\"\"\"} {''}\\\"\"\"\"",
        r#"f"{1 if"{"else 2}""#,
        "f'a\\\r\nb'",
        "f''",
        "f\"\u{FEFF}\"",
    ];
    for string in strings {
        assert_eq!(
            first(&format!("{string} + 'x\"")),
            (Ok(Python::String), string.len()),
            "{string}"
        );
        assert_eq!(
            first(string),
            (Ok(Python::String), string.len()),
            "{string}"
        );
    }
}

#[test]
fn an_open_string_is_an_error() {
    assert_eq!(first("f'a{b}\nc'"), (Err(LexError::UnexpectedText), 6));
    for open in ["f'", "f'{'a'", "f'{a'", "f\"\"\"a\"\""] {
        assert_eq!(first(open), (Err(LexError::UnexpectedEnd), open.len()));
    }
}
