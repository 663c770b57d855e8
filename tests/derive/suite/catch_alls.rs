//! `fallback` and `otherwise`.

use super::every_way::check;

#[test]
fn the_fallback_stops_where_a_rule_matches() {
    lexer! {
        #[lexer(skip "~")]
        enum Token<'s> {
            #[lexer(fallback)] Text(&'s str),
            #[regex(r"\[ #[0-9]+\]")] Link,
            #[regex("[0-9]+")] Number,
        }
    }
    check::<Token>("[ #4", &[(r#"Text("[ #")"#, "[ #"), ("Number", "4")]);
    check::<Token>(
        "é[[ #4]€~[ ",
        &[
            (r#"Text("é[")"#, "é["),
            ("Link", "[ #4]"),
            (r#"Text("€")"#, "€"),
            (r#"Text("[ ")"#, "[ "),
        ],
    );
}

#[test]
fn modes_without_a_fallback_keep_unmatched() {
    lexer! {
        #[lexer(modes(Text, Code))]
        enum Token {
            #[token("{{", push = Code)] #[token("}}", mode = Code, pop)] Brace,
            #[lexer(fallback)] Text,
            #[lexer(unmatched)] Stray,
        }
    }
    check::<Token>(
        "a{b{{??}}}}",
        &[
            ("Text", "a{b"),
            ("Brace", "{{"),
            ("Stray", "?"),
            ("Stray", "?"),
            ("Brace", "}}"),
            ("Text", "}}"),
        ],
    );
}

#[test]
fn otherwise_tries_the_same_place_in_another_mode() {
    lexer! {
        #[lexer(modes(Text, Name, Path), otherwise(mode = Name, switch = Path), otherwise(mode = Path, pop))]
        enum Token {
            #[token("$", push = Name)] Dollar,
            #[regex("[a-z]+", mode = Name)] Name,
            #[regex(r"\.[a-z]+", mode = Path)] Member,
            #[regex("[^$]+")] Text,
            #[lexer(eof)] End,
        }
    }
    let expected = [
        ("Dollar", "$"),
        ("Name", "a"),
        ("Member", ".b"),
        ("Text", ". c"),
        ("Dollar", "$"),
        ("Name", "d"),
        ("End", ""),
    ];
    check::<Token>("$a.b. c$d", &expected);
}

#[test]
fn otherwise_with_nothing_to_pop_is_an_error_over_one_character() {
    lexer! {
        #[lexer(modes(Only), otherwise(pop))]
        enum Token {
            #[token("(", push = Only)] Open,
        }
    }
    check::<Token>(
        "((é(",
        &[
            ("Open", "("),
            ("Open", "("),
            ("ModeUnderflow", "é"),
            ("Open", "("),
        ],
    );
}
