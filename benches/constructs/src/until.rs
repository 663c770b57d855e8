//! `until` beside logos with a callback. Each module has logos first.

/// A module whose two enums share the rules for all but the tokens under test.
macro_rules! pair {
    ($(#[$doc:meta])* $name:ident, by_hand { $($by_hand:tt)* } declared { $($declared:tt)* }) => {
        $(#[$doc])*
        pub mod $name {
            use lexgen_runtime::{Lexer, Scanner};
            use logos::Logos;

            #[allow(unused_imports, reason = "each pair needs some")]
            use super::callbacks::*;
            use crate::contender::{Contender, contender};

            #[derive(Logos, Clone, Copy)]
            #[logos(skip r"[ \t\r\n]+")]
            pub(super) enum ByHand {
                $($by_hand)*
                #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
                #[regex("[0-9]+")] Number,
                #[regex(r"[^A-Za-z0-9_ \t\r\n]", priority = 0)] Sign,
            }

            #[derive(Lexer, Clone, Copy)]
            #[lexer(skip r"[ \t\r\n]+")]
            enum Declared {
                $($declared)*
                #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
                #[regex("[0-9]+")] Number,
                #[regex(r"[^A-Za-z0-9_ \t\r\n]")] Sign,
            }

            pub const CONTENDERS: [Contender; 2] = [
                contender!("logos", logos::Lexer<'s, ByHand>, ByHand, |token| token as usize),
                contender!("lexgen", Scanner<'s, Declared>, Declared, |token| token as usize),
            ];
        }
    };
}

pair! {
    /// Comments that do not nest, and strings with escapes.
    c,
    by_hand {
        #[token("/*", |lexer| through(lexer, "*/"))] Comment,
        #[token("\"", |lexer| quoted(lexer, "\""))] #[token("'", |lexer| quoted(lexer, "'"))] String,
    }
    declared {
        #[token("/*", until(r"\*/"))] Comment,
        #[token("\"", until("\"", escape = r"\\(?s:.)"))] #[token("'", until("'", escape = r"\\(?s:.)"))] String,
    }
}

pair! {
    /// Comments that nest, and dollar quotes.
    sql,
    by_hand {
        #[token("/*", nested_comment)] #[regex(r"--[^\n]*", allow_greedy = true)] Comment,
        #[regex(r"\$[A-Za-z_]*\$", |lexer| through(lexer, lexer.slice()))] #[token("'", |lexer| through(lexer, "'"))] String,
    }
    declared {
        #[token("/*", until(r"\*/", nested))] #[regex(r"--[^\n]*")] Comment,
        #[regex(r"\$(?<tag>[A-Za-z_]*)\$", until(r"\$\k<tag>\$"))] #[token("'", until("'"))] String,
    }
}

pair! {
    /// Strings in one or three quotes, with escapes.
    python,
    by_hand {
        #[regex(r"#[^\n]*", allow_greedy = true)] Comment,
        #[regex(r#"'|"|'{3}|"{3}"#, |lexer| quoted(lexer, lexer.slice()), priority = 2)] String,
    }
    declared {
        #[regex(r"#[^\n]*")] Comment,
        #[regex(r#"(?<quotes>'|"|'{3}|"{3})"#, until(r"\k<quotes>", escape = r"\\(?s:.)"))] String,
    }
}

pair! {
    /// Comments that nest, and raw strings.
    rust,
    by_hand {
        #[token("/*", nested_comment)] Comment,
        #[regex(r#"r#*""#, raw_string)] String,
    }
    declared {
        #[token("/*", until(r"\*/", nested))] Comment,
        #[regex(r#"r(?<hashes>#*)""#, until(r#""\k<hashes>"#))] String,
    }
}

/// Each takes the token through its closer, or else fails.
mod callbacks {
    use logos::{Lexer, Logos};

    pub(super) fn through<'s, T: Logos<'s, Source = str>>(
        lexer: &mut Lexer<'s, T>,
        closer: &str,
    ) -> bool {
        let start = lexer.remainder().find(closer);
        start
            .map(|start| lexer.bump(start + closer.len()))
            .is_some()
    }

    pub(super) fn raw_string<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
        let closer = format!("\"{}", "#".repeat(lexer.slice().len() - 2));
        through(lexer, &closer)
    }

    pub(super) fn quoted<'s, T: Logos<'s, Source = str>>(
        lexer: &mut Lexer<'s, T>,
        quotes: &str,
    ) -> bool {
        let (rest, quotes, mut at) = (lexer.remainder().as_bytes(), quotes.as_bytes(), 0);
        while let Some(&byte) = rest.get(at) {
            if byte == quotes[0] && rest[at..].starts_with(quotes) {
                lexer.bump(at + quotes.len());
                return true;
            }
            at += if byte == b'\\' { 2 } else { 1 };
        }
        false
    }

    pub(super) fn nested_comment<'s, T: Logos<'s, Source = str>>(lexer: &mut Lexer<'s, T>) -> bool {
        let (rest, mut depth, mut at) = (lexer.remainder().as_bytes(), 1, 0);
        while depth > 0 {
            (depth, at) = match rest.get(at..at + 2) {
                Some(b"*/") => (depth - 1, at + 2),
                Some(b"/*") => (depth + 1, at + 2),
                Some(_) => (depth, at + 1),
                None => return false,
            };
        }
        lexer.bump(at);
        true
    }
}
