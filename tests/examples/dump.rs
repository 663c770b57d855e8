//! `LEXGEN_DUMP`, on a workspace of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::program::{Outcome, run};

/// Three enums of one name, two of them at one place.
const LIBRARY: &str = r#"
#[derive(lexgen_runtime::Lexer)]
pub enum Token {
    #[token("while")]
    While,
    #[regex("[a-z]+")]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
}
macro_rules! lexer {
    ($module:ident, $text:literal) => {
        pub mod $module {
            #[derive(lexgen_runtime::Lexer)]
            pub enum Token { #[token($text)] Only }
        }
    };
}
lexer!(one, "1");
lexer!(two, "2");
"#;

const ONE_LEXER: &str = r#"#[derive(lexgen_runtime::Lexer)] pub enum Token { #[token("x")] X }"#;

/// A package with a library and a binary of one name, and a dependency outside its workspace.
fn create_project() -> PathBuf {
    let root = Path::new(env!("CARGO_TARGET_TMPDIR")).join("dump");
    let _ = fs::remove_dir_all(&root);
    let repository = Path::new(env!("CARGO_MANIFEST_DIR"));
    let runtime = repository.join("lexgen-runtime");
    let manifest = |name, more| {
        format!(
            "[workspace]\n[package]\nname = '{name}'\nedition = '2021'\n[dependencies]\nlexgen-runtime.path = {runtime:?}\n{more}"
        )
    };
    let files = [
        (
            "app/Cargo.toml",
            manifest("app", "outside.path = '../outside'"),
        ),
        (
            "app/Cargo.lock",
            fs::read_to_string(repository.join("Cargo.lock")).unwrap(),
        ),
        ("app/src/lib.rs", LIBRARY.to_owned()),
        ("app/src/main.rs", format!("{ONE_LEXER} fn main() {{}}")),
        ("outside/Cargo.toml", manifest("outside", "")),
        ("outside/src/lib.rs", ONE_LEXER.to_owned()),
    ];
    for (name, content) in files {
        let path = root.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }
    root
}

/// Runs `cargo check` from a subdirectory. The tests' target directory has the dependencies built.
fn check(root: &Path, variables: &[(&str, &str)]) -> Outcome {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["check", "--quiet", "--offline", "--target-dir"]);
    cargo.arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap());
    cargo
        .current_dir(root.join("app/src"))
        .env_remove("LEXGEN_DUMP");
    cargo
        .env_remove("CARGO_PRIMARY_PACKAGE")
        .envs(variables.iter().copied());
    run(&mut cargo, b"")
}

fn files(directory: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        found.extend(if path.is_dir() {
            files(&path)
        } else {
            vec![path]
        });
    }
    found.sort();
    found
}

/// The file with this extension for the first enum of `LIBRARY`.
fn read(directory: &Path, extension: &str) -> String {
    let is_report = |path: &PathBuf| {
        fs::read_to_string(path)
            .unwrap()
            .starts_with("enum Token at src/lib.rs:3\n")
    };
    let report = files(directory).into_iter().find(is_report).unwrap();
    fs::read_to_string(report.with_extension(extension)).unwrap()
}

/// One test, because each step checks what has changed since the last.
#[test]
#[ignore = "slow"]
fn the_variable_alone_decides_what_is_written() {
    let root = create_project();
    let sources = files(&root);
    check(&root, &[]).success();
    check(&root, &[("LEXGEN_DUMP", "")]).success();
    assert_eq!(files(&root), sources);

    check(&root, &[("LEXGEN_DUMP", "out/a")]).success();
    let relative = root.join("app/out/a");
    assert_eq!(files(&relative).len(), 4 * 4);
    assert_eq!(files(&root).len(), sources.len() + 4 * 4);
    assert!(read(&relative, "dot").contains(r"\nWhile"));
    assert!(read(&relative, "mmd").starts_with("flowchart"));
    let report = read(&relative, "txt");
    for part in [
        "minimal DFA                   10\n",
        "Byte classes: 9\n",
        "table: 1\n  While  while\n",
        r#""0." backs up to "0" (Number)"#,
        "same text: 1\n  While  while  Name  [a-z]+  both match \"while\": While wins\n",
    ] {
        assert!(report.contains(part), "{part} in {report}");
    }
    assert_is_laid_out(&read(&relative, "rs"));

    let absolute = root.join("b");
    check(
        &root,
        &[
            ("LEXGEN_DUMP", absolute.to_str().unwrap()),
            ("RUSTFMT", "no-such-program"),
        ],
    )
    .success();
    assert_eq!(files(&absolute).len(), 5 * 4);
    assert_is_laid_out(&read(&absolute, "rs"));

    let before = files(&absolute);
    fs::write(
        root.join("app/src/lib.rs"),
        format!("\n{}", LIBRARY.replace("while", "until")),
    )
    .unwrap();
    check(&root, &[("LEXGEN_DUMP", absolute.to_str().unwrap())]).success();
    assert_eq!(
        files(&absolute),
        before,
        "an edit must not leave stale files"
    );

    let failure = check(&root, &[("LEXGEN_DUMP", "Cargo.toml/x")]);
    assert!(
        failure
            .stderr
            .contains("error: LEXGEN_DUMP: cannot create the directory"),
        "{failure:?}"
    );
    assert!(!failure.stderr.contains("panicked"));
}

#[track_caller]
fn assert_is_laid_out(code: &str) {
    assert!(
        code.contains("<256 bytes>") && code.contains("\n        fn scan"),
        "{code}"
    );
    assert!(code.lines().all(|line| line.len() < 300), "{code}");
}
