//! The grammars derived with logos.

// Clippy takes the options that each skip repeats for a repeated attribute.
#![allow(clippy::duplicated_attributes)]

macro_rules! grammar_module {
    ($grammar:ident) => {
        mod $grammar {
            use bench_common::{Contender, iterator_contender};

            include!(concat!(
                env!("OUT_DIR"),
                "/logos_",
                stringify!($grammar),
                ".rs"
            ));

            pub fn contenders() -> Vec<Contender> {
                vec![iterator_contender!("logos", StaticToken)]
            }
        }
    };
}

bench_common::for_each_grammar!(grammar_module);
