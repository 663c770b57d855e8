//! Generating ahead of time.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::LazyLock;

use crate::program::{CONSTRUCTS, Outcome, SAMPLE, TEXTS, lexgen, run, scratch, scratch_file};

/// The folder that holds the runtime, built in the documented way with no macro.
static RUNTIME: LazyLock<String> = LazyLock::new(|| {
    let target = scratch("no-macros");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args([
        "build",
        "--quiet",
        "--offline",
        "--package=lexgen-runtime",
        "--target-dir",
        &target,
    ]);
    run(cargo.env("RUSTFLAGS", "--cfg lexgen_no_macros")).success();
    let mut built = fs::read_dir(format!("{target}/debug/deps"))
        .unwrap()
        .map(|file| file.unwrap().file_name());
    let is_needed = |name: &str| name.contains("lexgen_runtime") || name.contains("simdutf8");
    assert_eq!(built.find(|name| !is_needed(name.to_str().unwrap())), None);
    format!("{target}/debug")
});

fn compile(compiler: &str, source: &str, arguments: &[&str]) -> Outcome {
    let runtime = &*RUNTIME;
    run(Command::new(compiler)
        .args([source, "--edition=2024", "-Dwarnings"])
        .args(arguments)
        .arg(format!(
            "--extern=lexgen_runtime={runtime}/liblexgen_runtime.rlib"
        ))
        .arg(format!("-Ldependency={runtime}/deps")))
}

fn check_library(compiler: &str, name: &str, code: &str) -> Outcome {
    let arguments = [
        "--crate-type=lib",
        "--emit=metadata",
        "-o",
        &scratch(&format!("{name}.rmeta")),
    ];
    compile(
        compiler,
        &scratch_file(&format!("{name}.rs"), code),
        &arguments,
    )
}

#[test]
fn the_output_needs_no_macro_and_lexes_as_the_derive_does() {
    lexgen(&[SAMPLE, "-o", &scratch("lexers.rs")]).success();
    lexgen(&[CONSTRUCTS, "-o", &scratch("constructs.rs")]).success();
    let main = r#"mod lexers; mod constructs; fn main() {
        let text = std::env::args().nth(1).unwrap();
        print!("{}{}", lexers::tokens(&text), constructs::tokens(&text));
    }"#;
    let program = scratch("program");
    compile(
        "rustc",
        &scratch_file("program.rs", main),
        &["-o", &program],
    )
    .success();
    for text in TEXTS {
        assert_eq!(
            run(Command::new(&program).arg(text)).success(),
            crate::sample::tokens(text) + &crate::constructs::tokens(text)
        );
    }
}

#[test]
fn the_output_passes_strict_lints() {
    let lexers = lexgen(&["../tests/compile/hosts/lexers.rs"]).success();
    let lints = "#![no_std] #![forbid(unsafe_code)] #![deny(clippy::pedantic, clippy::nursery, rust_2018_idioms, unreachable_pub)]";
    check_library("clippy-driver", "strict", &format!("{lints}\n{lexers}")).success();
}

#[test]
fn the_output_is_formatted_and_keeps_comments() {
    let output = lexgen(&["generate", SAMPLE]).success();
    let kept = "// A comment that the output keeps.\n#[derive(Debug, PartialEq)]\npub enum Token {\n    Let,\n    Name,";
    assert!(output.contains(kept), "{output}");
    assert_eq!(output.lines().find(|line| line.len() > 160), None);
    let file = scratch_file("formatted.rs", output);
    run(Command::new("rustfmt").args(["--check", "--edition=2024", &file])).success();
}

#[test]
fn the_output_of_another_version_says_to_generate_it_again() {
    let output = lexgen(&[SAMPLE])
        .success()
        .replace(env!("CARGO_PKG_VERSION"), "0.0.1");
    check_library("rustc", "old", &output).failure(1, "generate it again");
}

#[test]
fn check_fails_on_stale_output_and_writes_nothing() {
    let source = fs::read_to_string(SAMPLE).unwrap();
    let (input, output) = (scratch_file("check.in.rs", &source), scratch("check.rs"));
    let check = || lexgen(&[&input, "--check", "-o", &output]);
    check().failure(1, "it is missing");
    lexgen(&[&input, "-o", &output]).success();
    check().success();

    // A checkout on Windows changes nothing.
    let windows = |text: &str| format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let written = windows(&fs::read_to_string(&output).unwrap());
    fs::write(&input, windows(&source)).unwrap();
    fs::write(&output, &written).unwrap();
    check().success();

    fs::write(&input, source.replace("\"let\"", "\"var\"")).unwrap();
    check().failure(1, "it is stale");
    assert_eq!(fs::read_to_string(&output).unwrap(), written);
    lexgen(&[&input, "-o", &output]).success();
    check().success();
}

#[test]
fn mistakes_come_with_their_places_and_nothing_is_written() {
    let cases: [(&[u8], &[&str]); 10] = [
        (
            b"#[derive(Lexer)]\nenum A {\n    #[regex(\"(\")] B,\n    /* \xC3\xA9 */ #[token(\"c\", mode = D)] C,\n}",
            &[":3:13: error: ", "unclosed group", ":4:33: error: "],
        ),
        (b"#[derive(Lexer)] struct A;", &[":1:", "enum"]),
        (b"fn a() {}\nenum A { 1 }", &[":2:10: error: "]),
        (b"\nenum A", &[":2:6: error: unexpected end"]),
        (b"\n fn a() {", &[":2:9: error: an unmatched bracket"]),
        (b"\n// \xE9", &[":2:4: error: this is not UTF-8"]),
        (b"", &["nothing here has `#[derive(Lexer)]`"]),
        (b"#[derive(Lexer)] enum A { #[cfg(b)] #[token(\"b\")] B }", &[":1:27: error: ", "`cfg`"]),
        (b"#[cfg_attr(a, derive(Lexer))] enum A {}", &[":1:22: error: a derive under `cfg_attr`"]),
        (b"a! { #[derive(Lexer)] enum A {} }", &[":1:15: error: a derive inside a macro"]),
    ];
    for (source, messages) in cases {
        let (input, output) = (scratch_file("wrong.in.rs", source), scratch("wrong.rs"));
        let outcome = lexgen(&[&input, "-o", &output]);
        messages
            .iter()
            .for_each(|message| outcome.failure(1, message));
        assert!(outcome.stderr.starts_with(&input) && !Path::new(&output).exists());
    }
}

#[test]
fn a_file_with_rules_is_never_overwritten() {
    let source = fs::read_to_string(SAMPLE).unwrap();
    let input = scratch_file("own.rs", &source);
    lexgen(&[&input, "-o", &input]).failure(1, "would be lost");
    assert_eq!(fs::read_to_string(input).unwrap(), source);
}

#[test]
fn subpatterns_can_come_from_another_file() {
    let lexer = "#[derive(Lexer)] #[lexer(subpatterns = crate::shared::set)] enum A { #[regex(\"(?&x)\")] B }";
    let input = scratch_file("user.rs", lexer);
    lexgen(&[&input]).failure(1, ":1:40: error: no `subpatterns!`");

    let sets =
        "mod other { subpatterns! { set { x = \"o\" } } }\nsubpatterns! { set { x = \"x\" } }";
    let shared = scratch_file("shared.rs", sets);
    let tokens = lexgen(&["lex", &input, "--subpatterns", &shared, "--text", "x"]);
    assert_eq!(tokens.success(), "1:1\t0..1\tB\tx\n");

    fs::write(&shared, sets.replace("\"x\"", "\"(\"")).unwrap();
    lexgen(&[&input, "--subpatterns", &shared]).failure(1, "shared.rs:2:26: error: ");
}

#[test]
fn the_library_writes_what_the_command_does() {
    let output = scratch("library.rs");
    lexgen_codegen::generate(SAMPLE, &output).unwrap();
    assert_eq!(
        fs::read_to_string(output).unwrap(),
        lexgen(&[SAMPLE]).success()
    );
}
