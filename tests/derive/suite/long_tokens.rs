//! Strings and comments, whose insides both back ends pass sixteen bytes at a time.

use lexgen_runtime::LexError::{UnexpectedEnd, UnexpectedText};

use crate::{check, spans};

/// Fillers of every length up to a few vectors, so that what follows lies in every lane.
fn fillers() -> impl Iterator<Item = String> {
    let texts = ["plain text", "é€😀", "a漢\u{2027}\u{7F}"];
    (0..50).flat_map(move |count| texts.map(|text| text.chars().cycle().take(count).collect()))
}

#[test]
fn they_end_at_the_right_character() {
    lexer! {
        enum Token {
            #[regex(r#""([^"\\\n\r]|\\.)*""#)]
            String,
            #[regex(r"(?s)/\*.*?\*/")]
            Block,
            #[regex(r"//[^\n\u{2028}]*")]
            Line,
            #[regex(r"#[^13579]*")]
            ManyStops,
            #[regex(r"[\n\u{2028}9]")]
            Stop,
        }
    }
    for filler in fillers() {
        let tokens = [
            ("Line", format!("//{filler}")),
            ("Stop", "\u{2028}".to_owned()),
            ("String", format!("\"{filler}\\\"{filler}\"")),
            ("Block", format!("/*{filler}*{filler}**/")),
            ("ManyStops", format!("#{filler}")),
            ("Stop", "9".to_owned()),
            ("Line", format!("//{filler}")),
        ];
        let tokens = Vec::from_iter(tokens.iter().map(|(name, text)| (*name, text.as_str())));
        check::<Token>(
            &String::from_iter(tokens.iter().map(|token| token.1)),
            &tokens,
        );

        let (source, end) = (format!("\"{filler}\n\"{filler}"), filler.len() + 1);
        let expected = [
            (Err(UnexpectedText), 0..end),
            (Ok(Token::Stop), end..end + 1),
            (Err(UnexpectedEnd), end + 1..source.len()),
        ];
        assert_eq!(spans::<Token>(&source), expected);
    }
}

#[test]
fn a_condition_is_tested_at_every_length() {
    lexer! {
        #[lexer(skip "[^<]")]
        enum Token {
            #[regex("<[^<]*", followed_by = "!!")]
            Loud,
        }
    }
    for filler in fillers() {
        let token = format!("<{filler}!!{filler}");
        check::<Token>(&format!("{token}!!?{filler}"), &[("Loud", &token)]);
    }
}

#[test]
fn bytes_outside_ascii_may_end_them_or_not() {
    lexer! {
        #[lexer(utf8 = false)]
        enum Token {
            #[regex(b"(?-u)a[^\\x80]*")]
            Until,
            #[regex(b"(?s-u)\\x80.*")]
            Rest,
        }
    }
    for length in 0..50 {
        let filler = Vec::from_iter(b"\xFE\x7F\x81\xFFtext".iter().cycle().take(length).copied());
        let source = [b"a", &filler[..], b"\x80", &filler, b"\x80"].concat();
        let expected = [
            (Ok(Token::Until), 0..length + 1),
            (Ok(Token::Rest), length + 1..source.len()),
        ];
        assert_eq!(spans::<Token>(&source), expected);
    }
}
