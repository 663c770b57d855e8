//! The stand-in for a parser that reads each published lexer, the same on logos and on lexgen.

pub use bench_common::{Digest, Text};

/// Defines `parse`, which takes each `Token` by a call that is not inlined, and jumps on its kind.
///
/// Each arm is `Variant(field) => number: what to read of the field,`.
#[macro_export]
macro_rules! define_parse {
    ($($variant:ident $(($field:ident))? => $number:literal: $read:expr,)*) => {
        #[inline(never)]
        fn advance<L: Iterator>(lexer: &mut L) -> Option<L::Item> {
            lexer.next()
        }

        #[inline(never)]
        pub fn parse(text: &$crate::Text, result: &mut $crate::Digest) {
            let mut lexer = <Token as logos::Logos>::lexer(text.as_str());
            let mut digest = $crate::Digest::default();
            while let Some(token) = advance(&mut lexer) {
                digest.span(lexer.span());
                match token {
                    $(Ok(Token::$variant $(($field))?) => digest.arm::<$number>($read),)*
                    Err(_) => digest.arm::<0>(0),
                }
            }
            *result = digest;
        }
    };
}
