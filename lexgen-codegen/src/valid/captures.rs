//! Whether each named field has a group to take its text from. Only the core can see the groups.

use lexgen_core::__private::{Automaton, BODY};
use lexgen_core::RuleId;

use crate::ast::{Capture, Lexer, Rule, RuleKind};
use crate::errors::Errors;

#[derive(PartialEq)]
enum Presence {
    Always,
    Sometimes,
    Never,
}

pub(crate) fn check(lexer: &Lexer, automaton: &Automaton, errors: &mut Errors) {
    for (index, variant) in lexer
        .variants
        .iter()
        .enumerate()
        .filter(|(_, variant)| !variant.captures.is_empty())
    {
        let rules: Vec<_> = lexer
            .rules
            .iter()
            .enumerate()
            .filter(|(_, rule)| rule.variant == Some(index))
            .collect();
        // The missing group may be in what could not be read.
        let is_unclear =
            |(_, rule): &(usize, &Rule)| rule.is_damaged || rule.options.kind != RuleKind::Pattern;
        if rules.is_empty() || lexer.lost_rules || rules.iter().any(is_unclear) {
            continue;
        }
        for capture in &variant.captures {
            let presence =
                |&(id, rule): &(usize, &Rule)| presence(automaton, RuleId::new(id), rule, capture);
            if let Some(message) = mistake(capture, &Vec::from_iter(rules.iter().map(presence))) {
                errors.at(capture.field, message);
            }
        }
    }
}

fn presence(automaton: &Automaton, id: RuleId, rule: &Rule, capture: &Capture) -> Presence {
    let name = capture.group_name();
    match automaton
        .group_finder(id)
        .and_then(|group_finder| group_finder.group(&name))
    {
        Some(group) if group.witness.is_some() => Presence::Sometimes,
        None if name != BODY || rule.options.until.is_none() => Presence::Never,
        _ => Presence::Always,
    }
}

fn mistake(capture: &Capture, presences: &[Presence]) -> Option<String> {
    let name = capture.group_name();
    if presences
        .iter()
        .all(|presence| *presence == Presence::Never)
    {
        let until = if name == BODY {
            ", or give the rule an `until`"
        } else {
            ""
        };
        Some(format!(
            "the field `{name}` has no group to take its text from\nhelp: write `(?<{name}>...)` in a `#[regex]` of this variant{until}"
        ))
    } else if capture.is_optional {
        None
    } else if presences.contains(&Presence::Never) {
        Some(format!(
            "one rule of this variant has no group `{name}`\nhelp: add it there, or make the field an `Option<...>`"
        ))
    } else {
        let message = format!(
            "the group `{name}` may take no part in a match\nhelp: make the field an `Option<...>`"
        );
        presences.contains(&Presence::Sometimes).then_some(message)
    }
}
