//! `explain` and `lex`.

use std::fmt::Debug;

use lexgen_runtime::{LexError, Lexer};

use crate::program::{CONSTRUCTS, SAMPLE, TEXTS, lexgen, scratch_file};
use crate::sample::Token;

/// Compares `lex` on the enum `name` in `file` with the derived lexer `T`.
#[track_caller]
fn check<'s, T>(file: &str, name: &str, text: &'s str)
where
    T: Lexer<'s, Source = str, Extras = (), Error = LexError> + Debug,
{
    let (mut tokens, mut errors) = (Vec::new(), Vec::new());
    for (token, span) in T::lexer(text).spanned() {
        match token {
            Ok(kind) => {
                let variant = format!("{kind:?}");
                tokens.push(format!("{span:?} {}", variant.split(' ').next().unwrap()));
            }
            Err(error) => errors.push(error.to_string()),
        }
    }
    let outcome = lexgen(&["lex", file, "--enum", name, "--text", text]);
    let shown = outcome
        .stdout
        .lines()
        .map(|line| Vec::from_iter(line.split('\t'))[1..3].join(" "));
    assert_eq!(Vec::from_iter(shown), tokens, "{text}\n{}", outcome.stderr);
    let reported = outcome
        .stderr
        .lines()
        .filter_map(|line| Some(line.split_once(": error: ")?.1));
    assert_eq!(Vec::from_iter(reported), errors, "{text}");
    assert_eq!(outcome.code, Some(i32::from(!errors.is_empty())));
}

#[test]
fn lex_gives_the_tokens_of_the_derived_lexer() {
    for text in TEXTS {
        check::<Token>(SAMPLE, "Token", text);
        check::<crate::constructs::Token>(CONSTRUCTS, "Token", text);
    }
}

#[test]
fn lex_reads_bytes_and_says_which_callbacks_it_cannot_run() {
    let input = scratch_file("bytes.txt", b"12\n\xFF");
    let outcome = lexgen(&["lex", SAMPLE, &input, "--enum", "Bytes"]);
    let expected = "1:1\t0..2\tDigits\t12\n1:3\t2..3\tOther\t\\n\n2:1\t3..4\tOther\t\\xff\n";
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(0), expected));
    let note = "sample.rs:36:28: note: cannot run the callback of `Digits`, `|s| s.slice().len()`";
    assert!(outcome.stderr.contains(note), "{}", outcome.stderr);

    lexgen(&["lex", SAMPLE, &input, "--enum", "Token"])
        .failure(1, "bytes.txt:2:1: error: this is not UTF-8");
    lexgen(&["lex", SAMPLE, &input]).failure(1, "`Token`, `nested::Bytes`, `LeftOut`");
    lexgen(&["lex", SAMPLE, "let x", "--enum", "Token"]).failure(1, "`--text`");
}

#[test]
fn explain_shows_each_automaton_and_its_callbacks() {
    let text = lexgen(&["explain", SAMPLE]).success();
    for part in [
        "enum Token\n",
        "enum nested::Bytes\n",
        "Minimal DFA",
        "cannot run: 1\n",
        "`Digits`",
    ] {
        assert!(text.contains(part), "{part} is not in {text}");
    }
    assert!(lexgen(&["explain", CONSTRUCTS]).success().contains("Raw"));
    let graph = lexgen(&["explain", SAMPLE, "--enum=Token", "--dot"]).success();
    assert!(
        graph.starts_with("digraph") && graph.contains("mode Text"),
        "{graph}"
    );
}
