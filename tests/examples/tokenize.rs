use std::io::Read;
use std::process::Stdio;

use crate::program::{Outcome, example, run, scratch_file};

/// A file of each language, by its extension, with tokens that span lines or end at a line's end.
pub const SAMPLES: [(&str, &str); 5] = [
    ("json", "{\"é\": [1,\n  null]}\n"),
    (
        "c",
        "#define A \\\n 1 // a \\\n b\nchar *s = \"x\\\ny\"; /* c\n */ // d\n",
    ),
    (
        "rs",
        "#!/bin/run\n// a\nfn f() { r#\"x\ny\"#; \"\\\n\" } /* /*\n*/ */ 1.\n",
    ),
    ("sql", "\\echo a\nSELECT 'x\ny', $a$\n$a$ /*\n*/; -- b\n"),
    (
        "py",
        "if a: # b\n\n    c = '''\n''' + \\\n (1,\n2)\n    if d:\n        e\n",
    ),
];

pub fn tokenize(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run(example("tokenize").args(arguments), input.as_ref())
}

fn tokenize_file(name: &str, content: impl AsRef<[u8]>) -> Outcome {
    run(example("tokenize").arg(scratch_file(name, content)), b"")
}

#[track_caller]
pub fn check_failure(outcome: Outcome, message: &str) {
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(2), ""));
    assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
}

#[test]
fn each_token_is_a_line_of_four_fields() {
    let listing = tokenize(&["--lang", "rust", "-"], "é /*\t\n\x1B*/ \"\\\\\"").success();
    let expected = [
        ["1:1", "0..2", "Identifier", "é"],
        ["1:3", "3..10", "BlockComment", r"/*\t\n\u{1b}*/"],
        ["2:5", "11..15", "String", r#""\\\\""#],
    ];
    assert_eq!(listing, expected.map(|row| row.join("\t") + "\n").concat());
}

#[test]
fn count_prints_only_the_number() {
    assert_eq!(
        tokenize(&["--count", "--lang=json", "-"], "[1, 2]").success(),
        "5\n"
    );
    assert_eq!(
        tokenize(&["-", "--lang", "c", "--count"], "").success(),
        "0\n"
    );
}

#[test]
fn the_extension_picks_the_language_unless_one_is_named() {
    for (extension, kind) in [("json", "Null"), ("H", "Identifier"), ("py", "Name")] {
        let listing = tokenize_file(&format!("pick.{extension}"), "null").success();
        assert!(
            listing.starts_with(&format!("1:1\t0..4\t{kind}\t")),
            "{listing}"
        );
    }
    let path = scratch_file("named.json", "fn");
    let listing = tokenize(&["--lang", "rust", path.to_str().unwrap()], "").success();
    assert_eq!(listing, "1:1\t0..2\tFn\tfn\n");
}

#[test]
fn lexical_errors_go_to_stderr_and_lexing_goes_on() {
    let outcome = tokenize_file("bad.json", "[\n  @ 1]");
    assert_eq!((outcome.code, outcome.stdout.lines().count()), (Some(1), 3));
    let report = "bad.json:2:3: error: unexpected text\n2 |   @ 1]\n  |   ^\n";
    assert!(outcome.stderr.ends_with(report), "{}", outcome.stderr);

    let outcome = tokenize(&["--count", "--lang", "python", "-"], "if a:\n    b\n  c\n");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(1), "10\n"));
    assert!(
        outcome
            .stderr
            .starts_with("<stdin>:3:3: error: this dedent")
    );
}

#[test]
fn unusable_input_gets_a_message_that_names_the_cause() {
    for missing in ["no-such-file.c", "no-such-file"] {
        let cause = std::fs::read(missing).unwrap_err();
        check_failure(tokenize(&[missing], ""), &format!("{missing}: {cause}"));
    }
    check_failure(tokenize_file("latin1.c", b"a\n\xE9"), "not valid UTF-8");
    check_failure(tokenize_file("notes.txt", ""), "use `--lang`");
}

#[test]
fn a_wrong_command_line_is_explained() {
    check_failure(tokenize(&[], ""), "usage:");
    check_failure(tokenize(&["a.c", "b.c"], ""), "exactly one file");
    check_failure(tokenize(&["-"], ""), "use `--lang`");
    check_failure(tokenize(&["-", "--lang"], ""), "`--lang` needs a value");
    check_failure(
        tokenize(&["--lang", "go", "-"], ""),
        "unknown language `go`",
    );
    check_failure(tokenize(&["--cont", "a.c"], ""), "unknown option `--cont`");
    assert!(tokenize(&["--help"], "").success().starts_with("usage:"));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let mut command = example("tokenize");
    command.arg(scratch_file("long.json", "1,".repeat(100_000)));
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}
