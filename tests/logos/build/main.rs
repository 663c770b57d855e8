//! Writes random rule sets that logos accepts, each as an enum for logos and one for lexgen-logos.
//!
//! `LEXGEN_LOGOS_SEEDS=100..400` chooses other seeds.

mod rules;

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use rules::RuleSet;

const VARIABLE: &str = "LEXGEN_LOGOS_SEEDS";

fn main() {
    println!("cargo::rerun-if-env-changed={VARIABLE}");
    println!("cargo::rerun-if-changed=build");
    let seeds = env::var(VARIABLE).unwrap_or_else(|_| "0..10".to_owned());
    let (first, end) = seeds
        .split_once("..")
        .expect("seeds are a range, such as 0..60");
    let [first, end] = [first, end].map(|bound| bound.parse::<u64>().expect("a seed is a number"));
    let mut code = String::new();
    for seed in first..end {
        write_test(&mut code, seed, &accepted_rule_set(seed).to_string());
    }
    fs::write(
        Path::new(&env::var_os("OUT_DIR").unwrap()).join("rule_sets.rs"),
        code,
    )
    .unwrap();
}

/// Adds rules one by one, leaving out each that logos refuses, mostly for a tie of priorities.
fn accepted_rule_set(seed: u64) -> RuleSet {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut set = RuleSet::new(&mut random);
    for _ in 0..random.usize(3..12) {
        let longer = set.with_another_rule(&mut random);
        let expansion = logos_codegen::generate(longer.to_string().parse().unwrap());
        if !expansion.to_string().contains("compile_error") {
            set = longer;
        }
    }
    set
}

fn write_test(code: &mut String, seed: u64, definition: &str) {
    writeln!(code, "mod seed_{seed} {{").unwrap();
    for (module, library) in [("theirs", "original"), ("ours", "lexgen_logos")] {
        writeln!(
            code,
            "pub mod {module} {{
                use {library} as logos;
                #[derive(logos::Logos, Debug)] #[logos(crate = {library})] {definition}
                lexgen_against_logos::define_trace!();
            }}"
        )
        .unwrap();
    }
    writeln!(
        code,
        "#[test] fn agrees() {{
            lexgen_against_logos::with_large_stack(|| lexgen_against_logos::compare({seed}, {definition:?}, theirs::trace, ours::trace, lexgen_against_logos::tokenizer!(ours::Token)));
        }} }}"
    )
    .unwrap();
}
