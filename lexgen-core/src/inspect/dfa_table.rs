//! A DFA as a transition table.

use std::collections::VecDeque;

use super::text::braces;
use crate::candidate::Goal;
use crate::diagnostic::width::cells;
use crate::interpreter::machine::Machine;
use crate::render::characters::{CharacterDfa, Row};
use crate::render::names::Names;
use crate::render::symbols::Symbols;
use crate::render::text::align;

/// Past this width, the columns of characters give way to a list of edges.
const MAX_WIDTH: usize = 72;

/// A column that says what each state stands for.
pub(super) struct Sets {
    title: &'static str,
    cells: Vec<String>,
}

/// Finds what the states of `dfa` stand for, by walking `machine` in step with it.
pub(super) fn sets<'a, M: Machine<'a>>(
    title: &'static str,
    dfa: &CharacterDfa,
    names: &Names,
    mut machine: M,
    members: impl Fn(&M::State) -> Vec<usize>,
) -> Sets
where
    M::State: Clone,
{
    let mut states = vec![None; dfa.rows.len()];
    let mut pending = VecDeque::new();
    for (index, &row) in dfa.starts.iter().enumerate().take(names.first_cut()) {
        pending.extend(row.zip(machine.start(index)));
    }
    while let Some((number, state)) = pending.pop_front() {
        if states[number].is_some() {
            continue;
        }
        let row = &dfa.rows[number];
        for (column, &target) in dfa.columns.iter().zip(&row.targets) {
            if let Some(target) = target.filter(|&target| states[target].is_none()) {
                let read = |state: M::State, byte| machine.next(&state, byte);
                let next = column.example().into_iter().try_fold(state.clone(), read);
                pending.extend(next.map(|next| (target, next)));
            }
        }
        for (shown, own) in row.candidates.iter().zip(&*machine.candidates(&state)) {
            if let (Goal::Cut(start), Goal::Cut(cut)) = (shown.goal, own.goal) {
                pending.extend(dfa.starts[start].map(|row| (row, machine.cut(&state, cut))));
            }
        }
        states[number] = Some(state);
    }
    let cell = |state: &Option<M::State>| braces(state.as_ref().map(&members).unwrap_or_default());
    Sets {
        title,
        cells: states.iter().map(cell).collect(),
    }
}

pub(super) fn table(dfa: &CharacterDfa, names: &Names, sets: Option<Sets>) -> String {
    let labels: Vec<String> = dfa.columns.iter().map(Symbols::label).collect();
    let is_narrow = labels
        .iter()
        .map(|label| cells(label).max(2) + 2)
        .sum::<usize>()
        <= MAX_WIDTH;
    let mut head = vec!["state".to_owned()];
    head.extend(sets.as_ref().map(|sets| sets.title.to_owned()));
    head.extend(if is_narrow { labels } else { Vec::new() });
    head.push("accepts".to_owned());
    head.extend((!is_narrow).then(|| "edges".to_owned()));
    let mut rows = vec![head];
    for (number, row) in dfa.rows.iter().enumerate() {
        let mut cells = vec![number.to_string()];
        cells.extend(sets.as_ref().map(|sets| sets.cells[number].clone()));
        let accepts = names.accepts(&row.candidates).join(", else ");
        if is_narrow {
            let cell =
                |target: &Option<usize>| target.map_or("-".to_owned(), |row| row.to_string());
            cells.extend(row.targets.iter().map(cell).chain([accepts]));
            rows.push(cells);
        } else {
            cells.push(accepts);
            rows.extend(with_edges(cells, dfa, row));
        }
    }
    let starts = names.starts(&dfa.starts).into_iter();
    starts
        .map(|(name, row)| format!("  {name}: {row}\n"))
        .collect::<String>()
        + &align(&rows)
}

/// `cells` and then the edges of `row`, one a line.
fn with_edges(cells: Vec<String>, dfa: &CharacterDfa, row: &Row) -> Vec<Vec<String>> {
    let edges = row.edges(None);
    let mut lines = vec![vec![String::new(); cells.len()]; edges.len().max(1)];
    lines[0] = cells;
    for (line, (target, columns)) in lines.iter_mut().zip(edges) {
        line.push(format!("{} → {target}", dfa.union(&columns).label()));
    }
    lines
}
