//! Streams against the in-memory iterator. The suite is compiled once for each back end.

#![allow(clippy::duplicate_mod)]

mod harness;

#[path = "."]
mod match_code {
    macro_rules! lexer {
        ($($item:tt)*) => { #[derive(lexgen_runtime::Lexer, Debug, PartialEq)] $($item)* };
    }
    mod suite;
}

#[path = "."]
mod table {
    macro_rules! lexer {
        ($($item:tt)*) => {
            #[derive(lexgen_runtime::Lexer, Debug, PartialEq)]
            #[lexer(backend = table)]
            $($item)*
        };
    }
    mod suite;
}
