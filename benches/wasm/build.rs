//! Writes a module `FLAVOR_GRAMMAR` for each lexer.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use bench_common::{Flavor, Grammar};

fn main() {
    let mut modules = String::new();
    for grammar in [Grammar::Json, Grammar::C, Grammar::Rust, Grammar::Sql] {
        for flavor in [Flavor::LOGOS, Flavor::LEXGEN] {
            let source = flavor.source(&grammar.rules());
            writeln!(
                modules,
                "mod {}_{} {{ {source} }}",
                flavor.name,
                grammar.name()
            )
            .unwrap();
        }
    }
    let directory = env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR");
    fs::write(Path::new(&directory).join("lexers.rs"), modules).expect("OUT_DIR is writable");
    println!("cargo::rerun-if-changed=build.rs");
}
