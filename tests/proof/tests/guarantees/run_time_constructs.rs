//! Rules given at run time follow the reference with `until`, groups, `except`, look-behind and a
//! fallback. They need no compiler, so this tries more rule sets than the derive does.

use fastrand::Rng;
use lexgen_core::{Engine, LexError, Lexer};
use lexgen_reference::inputs::Inputs;
use lexgen_reference::rules::{CatchAll, Output, Rule, RuleSet};
use lexgen_reference::trace::{Fault, Kind, Trace};
use lexgen_reference::{Reference, random};

/// The patterns of `set` alone. Each rule gets a variant of its own, with all its groups.
fn without_actions(mut set: RuleSet) -> RuleSet {
    let plain = |(index, rule)| Rule {
        output: Output::Groups(index),
        callback: None,
        change: None,
        ..rule
    };
    set.rules = set.rules.into_iter().enumerate().map(plain).collect();
    set.catch_alls.retain(|_, kind| *kind == CatchAll::Fallback);
    RuleSet {
        has_unmatched: false,
        eof_modes: Vec::new(),
        ..set
    }
}

fn lex(lexer: &Lexer, set: &RuleSet, input: &[u8]) -> Trace {
    let (mut scanner, mut trace) = (lexer.scan(input), Trace::default());
    while let Some((token, span)) = scanner.next() {
        let text = |name| scanner.capture(name).map(|span| input[span].to_vec());
        let kind = match token.map(|rule| rule.index()) {
            Ok(rule) if rule >= set.rules.len() => Kind::Fallback,
            Ok(rule) => Kind::Groups(rule, set.fields(rule).into_iter().map(text).collect()),
            Err(LexError::UnexpectedEnd) => Kind::Error(Fault::UnexpectedEnd),
            Err(LexError::DelimiterTooLong) => Kind::Error(Fault::DelimiterTooLong),
            Err(_) => Kind::Error(Fault::UnexpectedText),
        };
        trace.tokens.push((kind, span));
    }
    trace
}

#[test]
fn both_engines_agree_with_the_reference() {
    for seed in random::seeds(0..50) {
        let set = without_actions(random::rule_set_with_constructs(seed));
        let mut reference = Reference::new(&set);
        let (inputs, mut rng) = (Inputs::new(&mut reference), Rng::with_seed(seed));
        let lexers = [Engine::Dfa, Engine::Nfa]
            .map(|engine| Lexer::with_engine(&set.grammar(), engine).unwrap());
        for length in 0..60 {
            let input = [inputs.period(&mut rng).1, random::jumble(&mut rng, length)].concat();
            let expected = reference.lex(&input);
            for lexer in &lexers {
                if let Some(difference) = expected.difference(&lex(lexer, &set, &input)) {
                    panic!(
                        "seed {seed}, {:?}: {difference}\nin b\"{}\"\n{}",
                        lexer.engine(),
                        input.escape_ascii(),
                        set.source()
                    );
                }
            }
        }
    }
}
