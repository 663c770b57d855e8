//! From any rules to their plan, with no panic. Rules that are accepted must also find the same
//! first token as the reference, with the same groups.
//!
//! The first line is a text to lex, and starts with `b` for a byte lexer. Each other line is one
//! character of options and a pattern. A tab and a sign then begin each of its other patterns: see
//! `rule`. A line `=` defines `(?&a)`, then `(?&b)`, and so on. A line `*` adds a fallback.

#![no_main]

use lexgen_core::__private::{
    Action, Automaton, ClosingPlan, Plan, Tables, fallback_skip, is_left_open,
};
use lexgen_core::{Engine, Grammar, LexError, Lexer, Pattern, RuleId};
use lexgen_reference::Reference;
use lexgen_reference::rules::{Case, CatchAll, Output, Rule, RuleSet, Unit, Until};
use lexgen_reference::trace::{Fault, Kind};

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
    let (fallbacks, rules): (Vec<_>, Vec<_>) = rules.into_iter().partition(|&line| line == "*");
    let set = RuleSet {
        unit,
        rules: rules
            .into_iter()
            .filter(|line| !line.is_empty())
            .enumerate()
            .map(rule)
            .collect(),
        catch_alls: fallbacks.iter().map(|_| (0, CatchAll::Fallback)).collect(),
        keep_bom: true,
        ..RuleSet::default()
    };
    let mut grammar = set.grammar();
    for (name, line) in ('a'..='z').zip(subpatterns) {
        grammar.add_subpattern(&name.to_string(), Pattern::regex(&line[1..]));
    }
    match Automaton::new(&grammar) {
        Ok(automaton) => {
            plan(&automaton, &set);
            if set.rules.iter().all(suits_the_reference) {
                compare_first_token(&set, &grammar, text.strip_prefix('b').unwrap_or(text));
            }
        }
        Err(diagnostics) => assert!(!diagnostics.to_string().is_empty()),
    }
});

fn rule((index, line): (usize, &str)) -> Rule {
    let mut characters = line.chars();
    let options = characters.next().unwrap_or_default() as usize;
    let mut patterns = characters.as_str().split('\t');
    let regex = patterns.next().unwrap_or_default();
    let after = |sign: char| {
        patterns
            .clone()
            .find_map(|part| Some(part.strip_prefix(sign)?.to_owned()))
    };
    Rule {
        followed_by: after('>'),
        not_followed_by: after('!'),
        preceded_by: after('<'),
        not_preceded_by: after('~'),
        except: after('-'),
        until: after('u').or(after('n')).map(|closer| Until {
            closer,
            escape: after('e'),
            is_nested: after('n').is_some(),
        }),
        output: Output::Groups(index),
        case: [Case::Exact, Case::Exact, Case::Ignore, Case::IgnoreAscii][options % 4],
        modes: [&[0][..], &[0], &[1], &[0, 2]][options / 4 % 4].to_vec(),
        unit: if options / 16 == 7 {
            Unit::Byte
        } else {
            Unit::Character
        },
        ..Rule::new(regex)
    }
}

fn plan(automaton: &Automaton, set: &RuleSet) {
    let mut actions = Vec::new();
    for rule in 0..set.rules.len() + set.catch_alls.len() {
        let (id, number) = (RuleId::new(rule), rule as u16);
        let extends = if rule == set.rules.len() {
            fallback_skip(automaton, id);
            true
        } else {
            automaton.closing(id).map(ClosingPlan::new).is_some()
        };
        actions.push(match rule % 5 {
            0..=2 if !extends => Action::Plain(number),
            3 if !extends => Action::Skip,
            _ => Action::Custom(number),
        });
    }
    Tables::new(automaton, &actions);
    assert!(!Plan::new(automaton, &actions).code.is_empty());
}

/// The reference has no subpatterns, and folds ASCII case only in simple patterns. It finds groups
/// and back-references by their spelling, and would test anchors when it splits a token.
fn suits_the_reference(rule: &Rule) -> bool {
    let delimiters = rule
        .until
        .iter()
        .flat_map(|until| until.escape.iter().chain([&until.closer]));
    let conditions = [&rule.except, &rule.preceded_by, &rule.not_preceded_by]
        .into_iter()
        .flatten();
    let mut patterns = rule
        .contexts()
        .chain(delimiters)
        .chain(conditions)
        .chain([&rule.regex]);
    let suits = |regex: &String| {
        !["(?&", "(?P", r"\\k"]
            .iter()
            .any(|text| regex.contains(text))
            && (rule.unit == Unit::Character || regex.is_ascii())
    };
    let has_anchors = ["^", "$", r"\A", r"\z", r"\b"]
        .iter()
        .any(|anchor| rule.regex.replace("[^", "[").contains(anchor));
    rule.case != Case::IgnoreAscii
        && patterns.all(suits)
        && !(has_anchors && rule.groups().next().is_some())
}

fn compare_first_token(set: &RuleSet, grammar: &Grammar, text: &str) {
    let mut reference = Reference::new(set);
    // Where nothing matches, the span of the error is left to the random rule sets.
    let matches = reference.winner(text.as_bytes(), 0, 0).is_some() || !set.catch_alls.is_empty();
    let expected = matches
        .then(|| reference.lex(text.as_bytes()).tokens.into_iter().next())
        .flatten();
    for engine in [Engine::Dfa, Engine::Nfa] {
        let lexer = Lexer::with_engine(grammar, engine).unwrap();
        let mut scanner = lexer.scan(text);
        let found = scanner.next().and_then(|(token, span)| {
            let field = |name| {
                scanner
                    .capture(name)
                    .map(|span| text.as_bytes()[span].to_vec())
            };
            let kind = match token.map(|rule| rule.index()) {
                Ok(rule) if rule == set.rules.len() => Kind::Fallback,
                Ok(rule) => Kind::Groups(rule, set.fields(rule).into_iter().map(field).collect()),
                Err(_) if !is_left_open(&scanner) => return None,
                Err(LexError::DelimiterTooLong) => Kind::Error(Fault::DelimiterTooLong),
                Err(_) => Kind::Error(Fault::UnexpectedEnd),
            };
            Some((kind, span))
        });
        assert_eq!(found, expected, "{engine:?}, on {text:?}\n{}", set.source());
    }
}
