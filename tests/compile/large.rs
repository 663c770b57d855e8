//! Rule sets at the top of real use build through the derive, and lex correctly.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use crate::compiler::{SCRATCH, compile, run};

const IDENTIFIER: &str = r#"#[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Ident,"#;

/// Builds a lexer with these variants, and asserts the name it gives to each text. An error is `!`.
fn check(name: &str, variants: &str, cases: &[(String, String)]) {
    let program = Path::new(SCRATCH).join(name);
    let (source, input) = (program.with_extension("rs"), program.with_extension("txt"));
    let code = format!(
        r#"use lexgen_runtime::Lexer;
        #[derive(Lexer, Debug)]
        #[lexer(skip " ")]
        enum Token {{ {variants} }}
        fn main() {{
            for line in include_str!("{name}.txt").lines() {{
                let name = |token: Result<Token, _>| token.map_or("!".into(), |it| format!("{{it:?}}"));
                println!("{{}}", Vec::from_iter(Token::lexer(line).map(name)).join(" "));
            }}
        }}"#
    );
    std::fs::write(&source, code).unwrap();
    let lines: Vec<&str> = cases.iter().map(|(text, _)| text.as_str()).collect();
    std::fs::write(input, lines.join("\n")).unwrap();
    run(&mut compile("rustc", "2024", &source));
    let output = run(&mut Command::new(program));
    assert_eq!(output.lines().count(), cases.len());
    for (found, (text, expected)) in output.lines().zip(cases) {
        assert_eq!(found, expected, "in {text:?}");
    }
}

/// 2,000 different words of 3 to 12 letters.
fn keywords() -> BTreeSet<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let mut words = BTreeSet::new();
    while words.len() < 2000 {
        words.insert(
            (0..random.usize(3..=12))
                .map(|_| random.lowercase())
                .collect(),
        );
    }
    words
}

/// `spellings` gives texts made from a keyword, with their tokens. `{}` stands for the keyword's own.
fn check_keywords<const N: usize>(
    name: &str,
    option: &str,
    last_variant: &str,
    spellings: impl Fn(&str) -> [(String, &'static str); N],
) {
    let (mut variants, mut cases) = (String::new(), Vec::new());
    for (index, word) in keywords().iter().enumerate() {
        writeln!(variants, "#[token({word:?}, {option})] K{index},").unwrap();
        let own = format!("K{index}");
        cases.extend(spellings(word).map(|(text, tokens)| (text, tokens.replace("{}", &own))));
    }
    check(name, &(variants + last_variant), &cases);
}

#[test]
fn keywords_that_ignore_case_beside_unicode_identifiers() {
    check_keywords("unicode_keywords", "ignore(case)", IDENTIFIER, |word| {
        [
            (format!("{word} {}", word.to_uppercase()), "{} {}"),
            (word.replace('k', "\u{212A}").replace('s', "ſ"), "{}"),
            (format!("{word}é {word}_ é{word}"), "Ident Ident Ident"),
        ]
    });
}

#[test]
#[ignore = "slow"]
fn keywords_that_ignore_ascii_case_beside_unicode_identifiers() {
    check_keywords("ascii_keywords", "ignore(ascii_case)", IDENTIFIER, |word| {
        [
            (format!("{word} {}", word.to_uppercase()), "{} {}"),
            (
                word.replace('s', "ſ"),
                if word.contains('s') { "Ident" } else { "{}" },
            ),
            (format!("{word}é {word}_ é{word}"), "Ident Ident Ident"),
        ]
    });
}

#[test]
#[ignore = "slow"]
fn keywords_alone() {
    check_keywords("lone_keywords", "", "", |word| {
        [
            (format!("{word} {word}?"), "{} {} !"),
            (word[..2].to_owned(), "!"),
        ]
    });
}

#[test]
fn a_counted_unicode_class() {
    let cases = [
        ("aé变𐐀".repeat(2) + "zz", "Letters"),
        ("aé变𐐀".repeat(2) + "zzЖ", "Letters Letters"),
        ("é€é".to_owned(), "Letters ! Letters"),
    ];
    let cases = cases.map(|(text, tokens)| (text, tokens.to_owned()));
    check(
        "counted_class",
        r#"#[regex(r"\p{L}{1,10}")] Letters"#,
        &cases,
    );
}

#[test]
fn a_long_literal() {
    let mut random = fastrand::Rng::with_seed(2);
    let text: String = (0..2000).map(|_| random.alphanumeric()).collect();
    let cases = [
        (text.repeat(2), "Long Long"),
        (format!("{} {text}", &text[..1999]), "! Long"),
    ];
    let cases = cases.map(|(text, tokens)| (text, tokens.to_owned()));
    check("long_literal", &format!("#[token({text:?})] Long"), &cases);
}
