//! `lexgen-core` on its own: lexers built at run time, and the views of their automata.

mod classes;
mod direct;
mod equivalence;
mod patterns;
mod run_time;
mod views;
mod warnings;

use lexgen_core::{Encoding, Grammar, Pattern, Rule};

/// A rule that is named after its pattern.
fn rule(regex: &str) -> Rule {
    Rule::new(regex, Pattern::regex(regex))
}

fn grammar(rules: impl IntoIterator<Item = Rule>) -> Grammar {
    let mut grammar = Grammar::new(Encoding::Utf8);
    for rule in rules {
        grammar.add_rule(rule);
    }
    grammar
}
