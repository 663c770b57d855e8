//! The rules that make a lexer read past a match and then return to it.

use super::characters::CharacterDfa;
use crate::candidate::{Candidate, StartLayout, contenders};
use crate::check::example::readability;
use crate::id::RuleId;

/// An input on which the lexer backs up.
#[derive(Clone)]
pub(super) struct BackUp {
    /// The index of the start state.
    pub(super) start: usize,
    pub(super) input: Vec<u8>,
    /// The match that it returns to, and its length.
    pub(super) backs_up_to: (RuleId, usize),
    /// Whether it takes the right text after the input, because a rule has conditions.
    pub(super) is_conditional: bool,
}

/// A node of the search tree.
#[derive(Clone, Copy)]
struct Step {
    row: usize,
    start: usize,
    /// The step before, and the column read since.
    parent: Option<(usize, usize)>,
    /// The last step before this one whose state accepts.
    last_match: Option<usize>,
}

/// For each rule, a shortest input on which the lexer pursues it in vain past a match, if any.
pub(super) fn find(dfa: &CharacterDfa, layout: StartLayout, rules: usize) -> Vec<Option<BackUp>> {
    let steps = search(dfa, layout);
    let is_conditional = |&(step, last_match): &(usize, usize)| {
        !is_certain(dfa, steps[last_match].row) || !dfa.rows[steps[step].row].candidates.is_empty()
    };
    let uncertain = (0..steps.len()).filter(|&step| !is_certain(dfa, steps[step].row));
    let cases = uncertain.filter_map(|step| Some((step, steps[step].last_match?)));
    // An example that is sure to back up beats a shorter one that only may.
    let (unsure, mut cases): (Vec<_>, Vec<_>) = cases.partition(is_conditional);
    cases.extend(unsure);
    let (mut found, mut seen) = (vec![None; rules], vec![false; dfa.rows.len()]);
    for case @ (step, last_match) in cases {
        let matched = &dfa.rows[steps[last_match].row].candidates;
        let Some(backs_up_to) = contenders(matched).last().and_then(Candidate::rule) else {
            continue;
        };
        for rule in next_matches(dfa, steps[step].row, &mut seen) {
            found[rule.index()].get_or_insert_with(|| BackUp {
                start: steps[step].start,
                input: input(dfa, &steps, step),
                backs_up_to: (backs_up_to, input(dfa, &steps, last_match).len()),
                is_conditional: is_conditional(&case),
            });
        }
    }
    found
}

fn is_certain(dfa: &CharacterDfa, row: usize) -> bool {
    dfa.rows[row].candidates.iter().any(Candidate::is_certain)
}

/// The rules that could be the next to match from `row` on, in states not `seen` before.
fn next_matches(dfa: &CharacterDfa, row: usize, seen: &mut [bool]) -> Vec<RuleId> {
    let (mut rules, mut pending) = (Vec::new(), vec![row]);
    while let Some(row) = pending.pop() {
        if !std::mem::replace(&mut seen[row], true) {
            rules.extend(dfa.rows[row].candidates.iter().filter_map(Candidate::rule));
            if !is_certain(dfa, row) {
                pending.extend(dfa.rows[row].targets.iter().flatten());
            }
        }
    }
    rules
}

/// Breadth first. A state is visited twice if it can be reached both before and after a match.
fn search(dfa: &CharacterDfa, layout: StartLayout) -> Vec<Step> {
    let columns = plainest_first(dfa);
    let starts = dfa.starts[..layout.token_count()].iter().enumerate();
    let first = |(start, row): (usize, &Option<usize>)| {
        Some(Step {
            row: (*row)?,
            start,
            parent: None,
            last_match: None,
        })
    };
    let mut steps: Vec<Step> = starts.filter_map(first).collect();
    let mut seen = vec![[false; 2]; dfa.rows.len()];
    let mut index = 0;
    while let Some(&step) = steps.get(index) {
        let source = &dfa.rows[step.row];
        let last_match = if source.candidates.is_empty() {
            step.last_match
        } else {
            Some(index)
        };
        for &column in &columns {
            if let Some(row) = source.targets[column]
                && !std::mem::replace(&mut seen[row][usize::from(last_match.is_some())], true)
            {
                steps.push(Step {
                    row,
                    parent: Some((index, column)),
                    last_match,
                    ..step
                });
            }
        }
        index += 1;
    }
    steps
}

/// The columns, in the order of how plain their examples are.
fn plainest_first(dfa: &CharacterDfa) -> Vec<usize> {
    let count = dfa.columns.len();
    let mut keys = Vec::new();
    for (column, symbols) in dfa.columns.iter().enumerate() {
        let own = readability(symbols.example()[0]);
        let rank = (0..=u8::MAX)
            .filter(|&byte| readability(byte) < own)
            .count();
        keys.push((rank * count + column) as u32);
    }
    keys.sort_unstable();
    keys.iter().map(|&key| key as usize % count).collect()
}

fn input(dfa: &CharacterDfa, steps: &[Step], mut index: usize) -> Vec<u8> {
    let mut characters = Vec::new();
    while let Some((parent, column)) = steps[index].parent {
        characters.push(dfa.columns[column].example());
        index = parent;
    }
    characters.into_iter().rev().flatten().collect()
}
