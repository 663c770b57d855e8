//! Captures beside slicing by hand. Each module has lexgen with a callback first.

/// A module with three enums. `$cut` gives the two fields from the text of the token under test.
macro_rules! trio {
    ($(#[$doc:meta])* $name:ident, $plain:literal, $with_groups:literal, $cut:expr) => {
        $(#[$doc])*
        pub mod $name {
            use lexgen_runtime::{Lexer, Scanner};
            use logos::Logos;

            use super::{Fields, number};
            use crate::contender::{Contender, contender};

            #[inline]
            fn cut(text: &str) -> Fields<'_> {
                let cut: fn(&str) -> Fields<'_> = $cut;
                cut(text)
            }

            #[derive(Lexer)]
            #[lexer(skip r"[ \t\r\n]+")]
            enum ByHand<'s> {
                #[regex($plain, |scanner| cut(scanner.slice()))] Cut(Fields<'s>),
                #[regex(r"[A-Za-z_][A-Za-z0-9_]*|[^ \t\r\n]")] Other,
            }

            #[derive(Logos)]
            #[logos(skip r"[ \t\r\n]+")]
            enum ByLogos<'s> {
                #[regex($plain, |lexer| cut(lexer.slice()), priority = 9)] Cut(Fields<'s>),
                #[regex(r"[A-Za-z_][A-Za-z0-9_]*|[^ \t\r\n]")] Other,
            }

            #[derive(Lexer)]
            #[lexer(skip r"[ \t\r\n]+")]
            enum Declared<'s> {
                #[regex($with_groups)] Cut { first: &'s str, second: Option<&'s str> },
                #[regex(r"[A-Za-z_][A-Za-z0-9_]*|[^ \t\r\n]")] Other,
            }

            pub const CONTENDERS: [Contender; 3] = [
                contender!("lexgen, by hand", Scanner<'s, ByHand<'s>>, ByHand<'s>, |token| match token {
                    ByHand::Cut(fields) => number(fields),
                    ByHand::Other => 0,
                }),
                contender!("captures", Scanner<'s, Declared<'s>>, Declared<'s>, |token| match token {
                    Declared::Cut { first, second } => number((first, second)),
                    Declared::Other => 0,
                }),
                contender!("logos, by hand", logos::Lexer<'s, ByLogos<'s>>, ByLogos<'s>, |token| match token {
                    ByLogos::Cut(fields) => number(fields),
                    ByLogos::Other => 0,
                }),
            ];
        }
    };
}

type Fields<'s> = (&'s str, Option<&'s str>);

#[inline(always)]
fn number((first, second): Fields) -> usize {
    1 + first.len() + (second.map_or(0, |second| second.len() + 1) << 8)
}

#[inline(always)]
fn split(text: &str, separator: char) -> Fields<'_> {
    text.split_once(separator)
        .map_or((text, None), |(first, second)| (first, Some(second)))
}

trio! {
    /// Groups at fixed distances from the ends.
    strings,
    r#""([^"\\]|\\.)*""#,
    r#""(?<first>([^"\\]|\\.)*)(?<second>")"#,
    |text| (&text[1..text.len() - 1], Some(&text[text.len() - 1..]))
}

trio! {
    /// A short token with an optional part.
    numbers,
    r"[0-9]+(\.[0-9]+)?",
    r"(?<first>[0-9]+)(\.(?<second>[0-9]+))?",
    |text| super::split(text, '.')
}

trio! {
    /// A name, and the member that is taken from it, if any.
    members,
    r"[a-z][A-Za-z0-9_]*(\.[A-Za-z_][A-Za-z0-9_]*)?",
    r"(?<first>[a-z][A-Za-z0-9_]*)(\.(?<second>[A-Za-z_][A-Za-z0-9_]*))?",
    |text| super::split(text, '.')
}
