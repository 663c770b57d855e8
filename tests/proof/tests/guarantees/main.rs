//! The guarantees that random rule sets do not show, or not sharply enough.

/// Declares a module with one enum on both back ends, as `code::Token` and `tables::Token`.
macro_rules! lexers {
    ($name:ident: $(#[$attribute:meta])* { $($variants:tt)* }) => {
        mod $name {
            pub const BACK_ENDS: [lexgen_proof::prelude::BackEnd; 2] = [code::BACK_END, tables::BACK_END];
            lexers!(@one code $(#[$attribute])* { $($variants)* });
            lexers!(@one tables #[lexer(backend = table)] $(#[$attribute])* { $($variants)* });
        }
    };
    (@one $name:ident $(#[$attribute:meta])* { $($variants:tt)* }) => {
        pub mod $name {
            use lexgen_proof::prelude::*;

            #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
            #[lexer(extras = Calls)]
            $(#[$attribute])*
            pub enum Token { $($variants)* }

            impl Observed for Token {
                fn kind(&self) -> Kind {
                    Kind::Variant(*self as usize)
                }
            }

            pub const BACK_END: BackEnd = |input, report| lex_in_every_way::<Token>(input, report);
        }
    };
}

mod automata;
mod counts;
// Steps are counted only in a debug build.
#[cfg(debug_assertions)]
mod linear_time;
#[cfg(debug_assertions)]
mod linear_time_constructs;
mod panics;
mod plan_size;
mod plans;
mod row_displacement;
mod run_time_constructs;
mod stack;
