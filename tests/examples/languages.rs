//! The corners of each example grammar.

use std::fmt::Debug;

use lexgen_runtime::Lexer;

use crate::grammars::{c::C, json::Json, python::Python, rust::Rust, sql::Sql};

/// Each text must be one token of its kind, or one error if the kind is `!`.
#[track_caller]
fn check<T>(kind: &str, texts: &[&'static str])
where
    T: Lexer<'static, Source = str, Extras = ()> + Debug,
{
    for text in texts {
        let tokens = T::lexer(text).spanned().map(|(token, span)| {
            (
                token.map_or("!".to_owned(), |token| format!("{token:?}")),
                span,
            )
        });
        assert_eq!(
            tokens.collect::<Vec<_>>(),
            [(kind.to_owned(), 0..text.len())],
            "{text}"
        );
    }
}

#[test]
fn json() {
    check::<Json>("Number", &["0", "-1.5e+10"]);
    check::<Json>("String", &[r#""""#, r#""é\u00e9\"""#]);
    check::<Json>("!", &["-", "nul", "\"open", "'"]);
}

#[test]
fn c() {
    check::<C>("Number", &["0x1p-3f", ".5e+1", "1'000ull"]);
    check::<C>("Identifier", &["été", "a$b", r"\u00e9", "u8"]);
    check::<C>("String", &[r#"u8"\é""#, "L\"a\\\r\nb\""]);
    check::<C>("Character", &[r"'\''", "U'ab'"]);
    check::<C>("LineComment", &["// a \\\n b"]);
    check::<C>("BlockComment", &["/*/ /* **/"]);
    check::<C>("MessageDirective", &["# error don't"]);
    check::<C>("Bool", &["bool", "_Bool"]);
    check::<C>("OpenBrace", &["{", "<%"]);
    check::<C>("!", &["/* open", "/*/", "\"open", "@"]);
}

#[test]
fn rust() {
    check::<Rust>("Float", &["1.", "1e3", "1_0.5E-3f64"]);
    check::<Rust>("Integer", &["0xE", "0b1e", "1u8"]);
    check::<Rust>("Lifetime", &["'a", "'_", "'r#fn"]);
    check::<Rust>("RawString", &[r#"r"\""#, r###"r##""#"##x1"###]);
    check::<Rust>("Reserved", &["yield"]);
    check::<Rust>("!", &["/* /* */", r###"r##"a"#"###, "\"open"]);
}

#[test]
fn sql() {
    check::<Sql>("Select", &["select", "SeLeCt"]);
    check::<Sql>("Identifier", &["selected", "größe", "a$1"]);
    check::<Sql>("String", &["'it''s'", r"E'\''", r"'\'", "x'1F'"]);
    check::<Sql>("DollarString", &["$$$$", "$a$ $$ $b$ é $a$"]);
    check::<Sql>("BlockComment", &["/* /* */ */"]);
    check::<Sql>("Number", &["1.", ".5e3", "1_000", "0xFF"]);
    check::<Sql>("!", &["$a$ $A$", "'open"]);
}

#[test]
fn python() {
    check::<Python>("Number", &["0_0", "1.e-3j", ".5", "0o17", "07e1", "07j"]);
    check::<Python>(
        "String",
        &[
            "''",
            "Rb'\\''",
            "''''''",
            "f'''a''\n\\''''",
            "\"\"\"\"a\"\"\"",
        ],
    );
    check::<Python>("Name", &["match", "ﬁ", "rb"]);
    check::<Python>("!", &["'''open\n''", "\"\"\"", "'open", "$"]);
}
