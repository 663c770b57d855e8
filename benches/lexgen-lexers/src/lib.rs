//! The grammars derived with lexgen.

macro_rules! grammar_module {
    ($grammar:ident) => {
        mod $grammar {
            use bench_common::{Contender, iterator_contender};

            include!(concat!(
                env!("OUT_DIR"),
                "/lexgen_",
                stringify!($grammar),
                ".rs"
            ));

            pub fn contenders() -> Vec<Contender> {
                vec![iterator_contender!("lexgen", StaticToken)]
            }
        }
    };
}

bench_common::for_each_grammar!(grammar_module);
