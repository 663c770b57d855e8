//! The limits on the number of rules and of modes.

use lexgen_core::__private::Automaton;
use lexgen_core::{Encoding, Grammar, ModeId, Pattern, Problem, Rule};

fn problems(rules: impl Iterator<Item = Rule>) -> Vec<Problem> {
    let mut grammar = Grammar::new(Encoding::Utf8);
    for rule in rules {
        grammar.add_rule(rule);
    }
    let diagnostics = Automaton::new(&grammar).err().into_iter().flatten();
    diagnostics.map(|diagnostic| diagnostic.problem()).collect()
}

#[test]
fn a_lexer_has_at_most_30_000_rules() {
    let rule = |number: usize| Rule::new("Number", Pattern::literal(&number.to_string()));
    assert_eq!(problems((0..30_000).map(rule)), []);
    assert_eq!(problems((0..30_001).map(rule)), [Problem::TooLarge]);
}

#[test]
fn a_lexer_has_at_most_256_modes() {
    let rule = |mode| Rule::new("A", Pattern::literal("a")).modes([ModeId::new(mode)]);
    assert_eq!(problems((0..256).map(rule)), []);
    assert_eq!(problems((0..257).map(rule)), [Problem::TooLarge]);
}
