//! The report on a derived lexer.

use super::characters::CharacterDfa;
use super::names::Names;
use super::symbols::Symbols;
use super::text::align;
use super::{backing_up, overlaps};
use crate::byte_set::ByteSet;
use crate::check::example::quote;
use crate::compile::Automaton;
use crate::grammar::Encoding;
use crate::id::RuleId;
use crate::plan::Plan;

const CLASSES_IN_A_LINE: usize = 16;

pub(super) fn report(
    names: &Names,
    automaton: &Automaton,
    dfa: &CharacterDfa,
    plan: Option<&Plan>,
) -> String {
    let sections = [
        states(automaton, dfa),
        byte_classes(automaton),
        keywords(names, plan),
        overlaps::section(names, automaton),
        backing_up(names, dfa),
    ];
    sections.join("\n")
}

fn states(automaton: &Automaton, dfa: &CharacterDfa) -> String {
    let counts = automaton.state_counts();
    let rows = [
        ("Thompson NFA", counts.nfa),
        ("subset construction", counts.dfa),
        ("minimal DFA", counts.minimal),
        (
            "of those, inside a character",
            counts.minimal - dfa.rows.len(),
        ),
    ];
    let rows = rows.map(|(stage, states)| vec![stage.to_owned(), states.to_string()]);
    format!("States, without the dead state\n{}", align(&rows))
}

/// Classes with no ASCII member only steer through UTF-8, so in text they are just counted.
fn byte_classes(automaton: &Automaton) -> String {
    let classes = automaton.minimal.classes.members();
    let is_listed = |class: &&ByteSet| {
        automaton.encoding == Encoding::Bytes || class.iter().any(|byte| byte.is_ascii())
    };
    let label = |class: &ByteSet| {
        let bytes = class.iter().map(u32::from).map(|byte| byte..byte + 1);
        Symbols::new(Encoding::Bytes, bytes).label()
    };
    let labels: Vec<_> = classes.iter().filter(is_listed).map(label).collect();
    let mut lines: Vec<_> = labels
        .chunks(CLASSES_IN_A_LINE)
        .map(|line| vec![line.join("  ")])
        .collect();
    if labels.len() < classes.len() {
        lines.push(vec![format!(
            "and {} for the bytes of non-ASCII characters",
            classes.len() - labels.len()
        )]);
    }
    format!("Byte classes: {}\n{}", classes.len(), align(&lines))
}

fn keywords(names: &Names, plan: Option<&Plan>) -> String {
    const TITLE: &str = "Keywords moved to the hash table";
    let Some(plan) = plan else {
        return format!("{TITLE}: 0 (the table back end keeps them in the DFA)\n");
    };
    let is_moved = |rule: &RuleId| plan.keywords.iter().any(|table| table.rules.contains(rule));
    let rules = (0..names.rule_count()).map(RuleId::new).filter(is_moved);
    let rows: Vec<_> = rules
        .map(|rule| vec![names.rule(rule), names.pattern(rule)])
        .collect();
    format!("{TITLE}: {}\n{}", rows.len(), align(&rows))
}

fn backing_up(names: &Names, dfa: &CharacterDfa) -> String {
    let mut rows = Vec::new();
    for (index, case) in backing_up::find(dfa, names.layout(), names.rule_count())
        .iter()
        .enumerate()
    {
        let Some(case) = case else { continue };
        let rule = RuleId::new(index);
        let (shorter_rule, length) = case.backs_up_to;
        let verb = if case.is_conditional {
            "may back up"
        } else {
            "backs up"
        };
        let (input, token) = (quote(&case.input), quote(&case.input[..length]));
        let mut story = format!("{input} {verb} to {token} ({})", names.rule(shorter_rule));
        if case.start > 0 {
            story += &format!(", from {}", names.start(case.start));
        }
        rows.push(vec![names.rule(rule), names.pattern(rule), story]);
    }
    format!(
        "Rules that cause backing up: {}\n{}",
        rows.len(),
        align(&rows)
    )
}
