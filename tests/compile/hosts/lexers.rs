// Lexers that between them draw on every part of the generator. They name nothing but by full path.

/// A token of a language with most features.
#[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(modes(Code, Text), extras = ::core::primitive::u32)]
#[lexer(skip r"[ \t]+", skip(r"\n", |s| s.extras += 1), skip r"(?s)/\*.*?\*/")]
pub enum Rich<'s> {
    /// A keyword.
    #[token("let")]
    #[token("select", ignore(case))]
    Keyword,
    /// An identifier.
    #[regex(r"[a-zA-Zà-ÿ_][a-zA-Zà-ÿ0-9_]*")]
    Ident(&'s ::core::primitive::str),
    /// A number.
    #[regex("[0-9]+", |s| s.slice().parse().ok())]
    Int(::core::primitive::u32),
    /// A number that may have to back up.
    #[regex(r"[0-9]+\.[0-9]+(e[+-]?[0-9]+)?")]
    #[regex(r"[0-9]+\.", not_followed_by = r"[.0-9]")]
    Float,
    /// An operator.
    #[regex(r"[-+*/=<>!]=?|\.\.\.?|(?m:^)#|@(ab|ba)*@")]
    Operator,
    /// Either end of a string.
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    /// The inside of a string.
    #[regex("[^\"]+", mode = Text)]
    Chars,
    /// Anything else.
    #[lexer(unmatched)]
    Error,
    /// The end.
    #[lexer(eof)]
    End,
}

/// A token of bytes, found with tables.
#[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(utf8 = false, backend = table, error(::core::primitive::usize, |s| s.span().start))]
pub enum Bytes<N: ::core::convert::From<::core::primitive::u8>> {
    /// A byte with its high bit set.
    #[regex(b"[\x80-\xFF]", |s| N::from(s.slice()[0]))]
    High(N),
}

/// The least that a lexer can be.
#[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
pub enum Least {
    /// The only token.
    #[token("a")]
    A,
}

/// A lexer whose `match` code never returns a token.
#[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(skip "(?s).", modes(Only))]
pub enum Silent {}

::lexgen_runtime::subpatterns! {
    /// Patterns for `Declared`.
    pub(crate) shared { digits = "[0-9]+" }
}

/// A token of a language whose comments, fields and text are declared.
#[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(modes(Code, Path), otherwise(mode = Path, pop), subpatterns = shared, display, error = ())]
#[lexer(skip("/[*]", until(r"\*/|\z", nested, escape = r"\\.")))]
pub enum Declared<'s> {
    /// A string between fences.
    #[regex(r"<(?<fence>=+)?(?<kind>[a-z]*)<", until(r"(?m:^)[ \t]*\k<fence>>"), push = Path)]
    Fenced {
        /// Its language.
        kind: &'s ::core::primitive::str,
        /// Its text.
        body: &'s ::core::primitive::str,
    },
    /// A number.
    #[regex(r"\b(?<whole>(?&digits))(\.(?<part>(?&digits)))?", except = "00", not_preceded_by = "_")]
    #[regex(r"(?<part>[α-ω]+)(?<whole>[а-я]{1,9})", |s| s.slice().len() > 4, mode = Path)]
    Number {
        /// The part before the point.
        #[lexer(parse)]
        whole: ::core::primitive::u32,
        /// The part after it.
        part: ::core::option::Option<&'s ::core::primitive::str>,
    },
    /// A variant with no fields between its braces.
    #[token("!")]
    Bang {},
    /// Anything else.
    #[lexer(fallback, name = "text")]
    Text(&'s ::core::primitive::str),
}
