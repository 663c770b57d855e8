//! Writes a module for each seed: its rule set as an enum for each back end, and a test.
//!
//! Even and odd seeds go to two test programs, which compile side by side. A third gets the rule sets with
//! `until`, groups and the like.

use std::ops::Range;
use std::path::PathBuf;
use std::{env, fs};

use lexgen_reference::random;
use lexgen_reference::rules::{Output, RuleSet};

/// Each rule set takes about a second to compile. These take each theme once, and CI tries more.
const QUICK_SEEDS: Range<u64> = 0..11;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=LEXGEN_SEEDS");
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let large = lexer(&random::many_states(), "");
    fs::write(directory.join("many_states.rs"), large).expect("OUT_DIR is writable");
    let constructs = random::seeds(QUICK_SEEDS).map(|seed| {
        module(
            seed,
            &random::rule_set_with_constructs(seed),
            "check_constructs",
        )
    });
    fs::write(
        directory.join("constructs.rs"),
        String::from_iter(constructs),
    )
    .expect("OUT_DIR is writable");
    std::thread::scope(|scope| {
        for (parity, name) in [(0, "even.rs"), (1, "odd.rs")] {
            let path = directory.join(name);
            let seeds = random::seeds(QUICK_SEEDS).filter(move |seed| seed % 2 == parity);
            scope.spawn(|| {
                fs::write(
                    path,
                    seeds
                        .map(|seed| module(seed, &random::rule_set(seed), "check"))
                        .collect::<String>(),
                )
                .expect("OUT_DIR is writable")
            });
        }
    });
}

fn module(seed: u64, set: &RuleSet, check: &str) -> String {
    let [code, tables] = ["", "#[lexer(backend = table)]"].map(|backend| lexer(set, backend));
    format!(
        "mod seed_{seed} {{
            mod code {{ {code} }}
            mod tables {{ {tables} }}
            #[test]
            fn agrees_with_the_reference() {{
                lexgen_proof::{check}({seed}, code::BACK_END, tables::BACK_END);
            }}
        }}\n"
    )
}

fn lexer(set: &RuleSet, backend: &str) -> String {
    let (source, arms) = (set.source(), kind_arms(set));
    let lifetime = if set.borrows() { "<'_>" } else { "" };
    format!(
        "use lexgen_proof::prelude::*;
        #[derive(Lexer)] #[allow(deprecated)] #[lexer(extras = Calls)] {backend}
        {source}
        impl Observed for Token{lifetime} {{
            fn kind(&self) -> Kind {{ match *self {{ {arms} }} }}
        }}
        pub const BACK_END: BackEnd = |input, report| lex_in_every_way::<Token{lifetime}>(input, report);"
    )
}

fn kind_arms(set: &RuleSet) -> String {
    let variants = set.rules.chunk_by(|a, b| a.output == b.output);
    let arms = variants.map(|rules| match rules[0].output {
        Output::Skip => String::new(),
        Output::Variant(number) => format!("Self::V{number} => Kind::Variant({number}),"),
        Output::Slice(number) => {
            format!("Self::V{number}(text) => Kind::Slice({number}, text.into()),")
        }
        Output::Groups(number) => {
            let fields = Vec::from_iter(set.fields(number));
            let names = fields.join(", ");
            let texts =
                String::from_iter(fields.iter().map(|name| format!("{name}.map(Vec::from),")));
            format!("Self::V{number} {{ {names} }} => Kind::Groups({number}, vec![{texts}]),")
        }
    });
    let fallback = set
        .fallback_modes()
        .first()
        .map(|_| "Self::Fallback => Kind::Fallback,".to_owned());
    let unmatched = set
        .has_unmatched
        .then(|| "Self::Unmatched => Kind::Unmatched,".to_owned());
    let eof = set
        .eof_modes
        .first()
        .map(|_| "Self::Eof => Kind::Eof,".to_owned());
    arms.chain(fallback).chain(unmatched).chain(eof).collect()
}
