//! The `lexgen` command, run as a user runs it.

#[path = "fixtures/constructs.rs"]
mod constructs;
mod generate;
mod inspect;
mod program;
#[path = "fixtures/sample.rs"]
mod sample;

use program::lexgen;

#[test]
fn it_has_help_a_version_and_the_usual_exit_codes() {
    assert!(lexgen(&["--help"]).success().starts_with("Usage: lexgen"));
    let version = format!("lexgen {}\n", env!("CARGO_PKG_VERSION"));
    assert_eq!(lexgen(&["--version"]).success(), version);
    let wrong: [(&[&str], &str); 6] = [
        (&[], "FILE is missing"),
        (&["a.rs", "--chek"], "--chek"),
        (&["a.rs", "--check"], "`--check` needs `-o OUTPUT`"),
        (&["a.rs", "b.rs"], "b.rs"),
        (&["lex", "a.rs"], "INPUT is missing"),
        (&["explain", "a.rs", "-o", "b"], "go with `generate`"),
    ];
    for (arguments, message) in wrong {
        lexgen(arguments).failure(2, message);
    }
    lexgen(&["no-such.rs"]).failure(1, "no-such.rs: error: cannot read it");
}
