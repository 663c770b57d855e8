//! The grammars derived with lexgen.

#[macro_use]
mod stream;
mod whole;

use bench_common::{Contender, Grammar};

pub use stream::count_c_tokens;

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
                let mut contenders = vec![iterator_contender!("lexgen", StaticToken)];
                contenders.extend(crate::whole::contenders::<StaticToken>());
                contenders.push(table::contender());
                contenders.push(stream_contender!());
                contenders
            }

            mod table {
                include!(concat!(
                    env!("OUT_DIR"),
                    "/table_",
                    stringify!($grammar),
                    ".rs"
                ));

                pub fn contender() -> bench_common::Contender {
                    bench_common::iterator_contender!("table", StaticToken)
                }
            }
        }
    };
}

bench_common::for_each_grammar!(grammar_module);

/// `tokenize_into` and `par_tokenize_into` for `grammar`.
pub fn on_one_core_and_on_all(grammar: Grammar) -> [Contender; 2] {
    match grammar {
        Grammar::Json => whole::on_one_core_and_on_all::<json::StaticToken>(),
        Grammar::C => whole::on_one_core_and_on_all::<c::StaticToken>(),
        Grammar::Sql => whole::on_one_core_and_on_all::<sql::StaticToken>(),
        _ => whole::on_one_core_and_on_all::<rust::StaticToken>(),
    }
}
