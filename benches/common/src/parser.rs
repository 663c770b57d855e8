//! Stand-ins for a parser: they take one token at a time, and jump on its kind.
//!
//! The same code serves logos and lexgen. It keeps a digest of what it saw, which must agree.

use std::ops::Range;

use crate::contender::{Field, Token};

/// How a parser gets its tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reading {
    /// `next` and `span`, with `next` behind a function that is not inlined.
    Called,
    /// `peek` and then `next`, on `peekable()`.
    Peeking,
}

/// A hash of the kinds, fields and spans that a parser has seen.
#[derive(Default)]
pub struct Digest(usize);

impl Digest {
    /// The work of the parser's arm for `KIND`. The compiler cannot merge it with that of another
    /// arm, so the `match` stays a jump.
    #[inline(always)]
    pub fn arm<const KIND: usize>(&mut self, field: usize) {
        self.0 = self.0.rotate_left(1).wrapping_add(KIND + field);
        // SAFETY: the assembly is only a comment.
        unsafe {
            std::arch::asm!("/* {} {} */", const KIND, inout(reg) self.0, options(nomem, nostack, preserves_flags));
        }
    }

    #[inline(always)]
    pub fn span(&mut self, span: Range<usize>) {
        self.0 ^= span.start + span.end;
    }

    /// In the form in which lexers are compared.
    pub fn to_tokens(&self) -> Vec<Token> {
        vec![Token {
            rule: None,
            field: Field::Integer(self.0 as u64),
            span: 0..0,
        }]
    }
}

/// Defines `contender(grammar, reading)` for the generator `$name`, whose iterator is `$lexer`.
///
/// Each reading has an enum of its own, so that one does not change how another is inlined.
#[macro_export]
macro_rules! parsers {
    ($name:literal, $lexer:ty) => {
        $crate::parsers!($name, $lexer, json Json, c C, rust Rust, sql Sql, rust_fields RustFields);
    };
    ($name:literal, $lexer:ty, $($module:ident $grammar:ident),*) => {
        $(mod $module {
            pub mod called {
                include!(concat!(env!("OUT_DIR"), "/", $name, "_", stringify!($module), ".rs"));

                #[inline(never)]
                fn advance(lexer: &mut $lexer) -> Option<<$lexer as Iterator>::Item> {
                    lexer.next()
                }

                #[inline(never)]
                pub fn parse(text: &$crate::Text, result: &mut $crate::Digest) {
                    let mut lexer = StaticToken::lexer(text.as_str());
                    let mut digest = $crate::Digest::default();
                    while let Some(token) = advance(&mut lexer) {
                        digest.span(lexer.span());
                        jump(token.ok(), &mut digest);
                    }
                    *result = digest;
                }
            }

            pub mod peeking {
                include!(concat!(env!("OUT_DIR"), "/", $name, "_", stringify!($module), ".rs"));

                #[inline(never)]
                pub fn parse(text: &$crate::Text, result: &mut $crate::Digest) {
                    let mut tokens = StaticToken::lexer(text.as_str()).peekable();
                    let mut digest = $crate::Digest::default();
                    // A parser's state is in memory, where all its functions reach it.
                    let tokens = std::hint::black_box(&mut tokens);
                    while let Some(&token) = tokens.peek() {
                        jump(token.ok(), &mut digest);
                        digest.arm::<0>(usize::from(matches!(tokens.next(), Some(Ok(_)))));
                    }
                    *result = digest;
                }
            }
        })*

        /// `None` for a grammar that no real file is written in.
        pub fn contender(grammar: $crate::Grammar, reading: $crate::Reading) -> Option<$crate::Contender> {
            let parse = match (grammar, reading) {
                $(
                    ($crate::Grammar::$grammar, $crate::Reading::Called) => $module::called::parse,
                    ($crate::Grammar::$grammar, $crate::Reading::Peeking) => $module::peeking::parse,
                )*
                _ => return None,
            };
            Some($crate::Contender::new($name, parse, $crate::Digest::to_tokens))
        }
    };
}
