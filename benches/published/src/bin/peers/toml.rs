//! The tokens of TOML as `toml_parser` has them: keys, numbers and dates are all atoms.

use lexgen_runtime::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
pub enum Toml {
    #[token(".")] Dot,
    #[token("=")] Equals,
    #[token(",")] Comma,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[regex(r"[ \t]+")] Whitespace,
    #[regex(r"#[^\r\n]*")] Comment,
    #[regex(r"\r?\n")] Newline,
    #[regex(r"'[^'\n]*'")] LiteralString,
    #[regex(r#""([^"\\\n]|\\.)*""#)] BasicString,
    #[regex(r"'''(?s:.)*?'{3,5}")] LongLiteralString,
    #[regex(r#""""([^\\]|\\(?s:.))*?"{3,5}"#)] LongBasicString,
    #[regex(r#"[^.=,\[\]{} \t#\r\n'"]+"#)] Atom,
}
