//! A program that takes away, or redefines, the names that generated code might rely on.

#![allow(dead_code, unused_macros, nonstandard_style)]

use lexgen_runtime::Lexer;

mod no_prelude {
    #![no_implicit_prelude]
    ::core::include!("lexers.rs");
}

mod shadowed {
    macro_rules! define {
        ($($name:ident)*) => { $(pub struct $name;)* };
    }
    define!(Some None Ok Err Option Result Default Clone Copy From Into Iterator Sized FnOnce);
    define!(u8 u16 u32 u64 usize bool str char Lexer Scanner LexError Skip Error Source T E);
    define!(s c byte action scanner error entry mode number token value drop identity);
    mod core {}
    mod std {}
    mod lexgen_runtime {}
    macro_rules! unreachable { () => {}; }
    macro_rules! matches { () => {}; }
    macro_rules! panic { () => {}; }

    #[derive(::lexgen_runtime::Lexer, ::core::fmt::Debug)]
    #[lexer(modes(Self_, Mode, None), skip(" ", mode(Self_, Mode, None)))]
    pub enum Token<'s> {
        #[token("if", switch = Mode)]
        Error,
        #[token("else", mode = Mode, |_| true)]
        Source,
        #[regex("[a-z]+", mode(Self_, Mode))]
        Extras(&'s ::core::primitive::str),
        #[regex(r"[0-9]+(\.[0-9]+)?", mode = Mode, |it| it.slice().parse().ok())]
        Some(f32),
        #[lexer(unmatched)]
        None,
        #[lexer(eof, mode = Mode)]
        Mode,
        Failure,
        Token,
        TABLES,
    }
}

#[rustfmt::skip]
#[derive(Lexer, Debug)]
enum Data {
    #[token("\"#; } } compile_error!(\"escaped\"); /* {0} '\\")]
    Code,
    #[token("*/ \r\n\0\u{202E}")]
    Control,
}

fn names<'s, T: Lexer<'s, Extras: Default, Error: std::fmt::Debug> + std::fmt::Debug>(
    source: &'s T::Source,
) -> String {
    format!("{:?}", T::lexer(source).map(Result::unwrap).collect::<Vec<_>>())
}

fn main() {
    assert_eq!(
        names::<no_prelude::Rich>("SELECT é 1 2. <= \"a\" /* */ ?"),
        r#"[Keyword, Ident("é"), Int(1), Float, Operator, Quote, Chars, Quote, Error, End]"#
    );
    assert_eq!(names::<no_prelude::Bytes<u16>>(b"\x80"), "[High(128)]");
    assert_eq!(names::<no_prelude::Silent>("a"), "[]");
    assert_eq!(
        names::<shadowed::Token>("if else x 1.5 ?"),
        r#"[Error, Source, Extras("x"), Some(1.5), None, Mode]"#
    );
    assert_eq!(
        names::<Data>("\"#; } } compile_error!(\"escaped\"); /* {0} '\\*/ \r\n\0\u{202E}"),
        "[Code, Control]"
    );
}
