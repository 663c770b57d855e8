//! The grammars derived with lexgen, read as parsers read them.

bench_common::parsers!("lexgen", lexgen_runtime::Scanner<'static, StaticToken>);
