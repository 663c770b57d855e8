//! From any rules to their plan, with no panic. Rules that are accepted must also find the same
//! first token as the reference.
//!
//! The first line is a text to lex, and starts with `b` for a byte lexer. Each other line is one
//! character of options, a pattern and, after tabs, its two contexts. `=` defines `(?&a)`,
//! then `(?&b)`, and so on.

#![no_main]

use lexgen_core::__private::{Action, Automaton, Plan, Tables};
use lexgen_core::{Engine, Grammar, Lexer, Pattern};
use lexgen_reference::Reference;
use lexgen_reference::rules::{Case, Rule, RuleSet, Unit};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let data = String::from_utf8_lossy(data);
    let Some((text, lines)) = data.split_once('\n') else {
        return;
    };
    let unit = if text.starts_with('b') {
        Unit::Byte
    } else {
        Unit::Character
    };
    let (subpatterns, rules): (Vec<_>, Vec<_>) =
        lines.lines().partition(|line| line.starts_with('='));
    let rules = rules.into_iter().filter_map(rule).collect();
    let set = RuleSet {
        unit,
        rules,
        keep_bom: true,
        ..RuleSet::default()
    };
    let mut grammar = set.grammar();
    for (name, line) in ('a'..='z').zip(subpatterns) {
        grammar.add_subpattern(&name.to_string(), Pattern::regex(&line[1..]));
    }
    match Automaton::new(&grammar) {
        Ok(automaton) => {
            plan(&automaton, set.rules.len());
            if set.rules.iter().all(suits_the_reference) {
                compare_first_token(&set, &grammar, text.strip_prefix('b').unwrap_or(text));
            }
        }
        Err(diagnostics) => assert!(!diagnostics.to_string().is_empty()),
    }
});

fn rule(line: &str) -> Option<Rule> {
    let mut characters = line.chars();
    let options = characters.next()? as usize;
    let mut patterns = characters.as_str().split('\t').map(str::to_owned);
    Some(Rule {
        regex: patterns.next()?,
        followed_by: patterns.next().filter(|context| !context.is_empty()),
        not_followed_by: patterns.next(),
        case: [Case::Exact, Case::Exact, Case::Ignore, Case::IgnoreAscii][options % 4],
        modes: [&[0][..], &[0], &[1], &[0, 2]][options / 4 % 4].to_vec(),
        unit: if options / 16 == 7 {
            Unit::Byte
        } else {
            Unit::Character
        },
        ..Rule::default()
    })
}

fn plan(automaton: &Automaton, rules: usize) {
    let action = |rule: u16| match rule % 5 {
        3 => Action::Skip,
        4 => Action::Custom(rule),
        _ => Action::Plain(rule),
    };
    let actions: Vec<Action> = (0..rules as u16).map(action).collect();
    Tables::new(automaton, &actions);
    assert!(!Plan::new(automaton, &actions).code.is_empty());
}

/// The reference has no subpatterns, and folds ASCII case only in simple patterns.
fn suits_the_reference(rule: &Rule) -> bool {
    let suits = |regex: &String| {
        !regex.contains("(?&") && (rule.unit == Unit::Character || regex.is_ascii())
    };
    rule.case != Case::IgnoreAscii && rule.contexts().chain([&rule.regex]).all(suits)
}

fn compare_first_token(set: &RuleSet, grammar: &Grammar, text: &str) {
    let expected = Reference::new(set).winner(text.as_bytes(), 0, 0);
    for engine in [Engine::Dfa, Engine::Nfa] {
        let first = Lexer::with_engine(grammar, engine)
            .unwrap()
            .scan(text)
            .next();
        let found = first.and_then(|(rule, span)| Some((rule.ok()?.index(), span.end)));
        assert_eq!(found, expected, "{engine:?}, on {text:?}\n{}", set.source());
    }
}
