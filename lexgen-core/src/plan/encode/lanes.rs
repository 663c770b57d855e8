//! The tables with which `tokenize` walks many places of the input at once, with no branch.
//!
//! This file chooses the automaton, gives each way of ending a token its mark, and lays the rows
//! out. The runtime's `format::mark` and `format::lane_table` describe the result.

use std::collections::HashSet;

use super::lane_rows::{self, Entry};
use super::row_displacement;
use crate::anchors::Place;
use crate::candidate::StartLayout;
use crate::compile::Automaton;
use crate::id::ModeId;
use crate::plan::action::{Action, Exit};
use crate::plan::fast_dfa::character_sets::CharacterSets;
use crate::plan::fast_dfa::{self, FastDfa, Outcome};
use crate::plan::format::lane_table::ROW_SHIFT;
use crate::plan::format::mark;
use crate::plan::keywords::Keywords;

/// In a table by byte a row's number is one byte, and row displacement needs one that is no row.
const MAX_ROWS_BY_BYTE: usize = 255;

/// A table by class may have this many entries, which is 256 KiB.
const MAX_ENTRIES_BY_CLASS: usize = 1 << 16;

/// A table is large enough if all the states this few bytes into a token get rows.
const COMMON_DEPTH: usize = 6;

/// Bytes of tables for one lexer. Modes past it go without.
const MAX_SIZE: usize = 1 << 20;

/// The lane tables of a lexer, in the runtime's format.
#[derive(Clone, Debug)]
pub struct Lanes {
    /// One for each mode. The last modes may go without.
    pub tables: Vec<LaneTable>,
    /// The exits that look up keywords, whose marks count down from the highest.
    pub identifiers: Vec<Exit>,
    /// The action of each other mark. Empty if it follows from the mark.
    pub actions: Vec<Action>,
}

/// The transitions of one mode.
#[derive(Clone, Debug)]
pub struct LaneTable {
    /// The entries, row after row.
    pub rows: Vec<u8>,
    /// The class of each byte. Empty if the table is by byte.
    pub classes: Vec<u8>,
    /// The table compressed by row displacement. Empty if it does not fit.
    pub displaced: Vec<u8>,
}

/// More states cost a walk little, while hashing costs more than the walk itself. So keywords go
/// back into the DFA if they fit.
pub(crate) fn build(
    automaton: &Automaton,
    actions: &[Action],
    keywords: &Keywords,
    fast: &FastDfa,
) -> Lanes {
    let layout = automaton.layout;
    let rules: usize = keywords.tables.iter().map(|table| table.rules.len()).sum();
    let fits = |dfa: &FastDfa| {
        exits(dfa).len() < mark::COUNT
            && layout
                .modes()
                .all(|mode| common_states(dfa, layout, mode) < max_rows_by_class(dfa))
    };
    let with_keywords = (1..mark::COUNT)
        .contains(&rules)
        .then(|| {
            fast_dfa::build(
                automaton,
                actions,
                &Keywords::none(layout),
                &mut CharacterSets::disabled(),
            )
        })
        .filter(fits);
    let dfa = with_keywords.as_ref().unwrap_or(fast);
    let mut lanes = marks(dfa);
    let mut size = 0;
    for mode in layout.modes() {
        if size < MAX_SIZE {
            let rows = |most| lane_rows::build(dfa, layout, mode, &|exit| lanes.mark(exit), most);
            let table = if common_states(dfa, layout, mode) < MAX_ROWS_BY_BYTE {
                by_byte(dfa, &rows(MAX_ROWS_BY_BYTE))
            } else {
                by_class(dfa, &rows(max_rows_by_class(dfa)))
            };
            size += table.rows.len();
            lanes.tables.push(table);
        }
    }
    lanes
}

fn max_rows_by_class(dfa: &FastDfa) -> usize {
    MAX_ENTRIES_BY_CLASS / dfa.classes.len()
}

/// The faster layout: a step needs no look-up of the byte's class.
fn by_byte(dfa: &FastDfa, rows: &[Vec<Entry>]) -> LaneTable {
    let classes = dfa.classes.table();
    let mut entries = vec![[0; 2]; rows.len() * classes.len()];
    for (wide, row) in entries.chunks_mut(classes.len()).zip(rows) {
        for byte in 0..classes.len() {
            let Entry { mark, row } = row[classes[byte] as usize];
            wide[byte] = [mark, row as u8];
        }
    }
    LaneTable {
        rows: entries.into_flattened(),
        classes: Vec::new(),
        displaced: row_displacement::compress(&dfa.classes, rows).unwrap_or_default(),
    }
}

fn by_class(dfa: &FastDfa, rows: &[Vec<Entry>]) -> LaneTable {
    let mut entries = Vec::with_capacity(rows.len() * dfa.classes.len());
    for row in rows {
        for entry in row {
            let first = entry.row as u32 * dfa.classes.len() as u32;
            entries.push((first << ROW_SHIFT | entry.mark as u32).to_le_bytes());
        }
    }
    LaneTable {
        rows: entries.into_flattened(),
        classes: dfa.classes.table().to_vec(),
        displaced: Vec::new(),
    }
}

/// How many states are at most `COMMON_DEPTH` bytes into a token of `mode`.
fn common_states(dfa: &FastDfa, layout: StartLayout, mode: ModeId) -> usize {
    let mut level = vec![dfa.starts[layout.token(mode, Place::Anywhere)]];
    let mut seen = HashSet::new();
    for _ in 0..COMMON_DEPTH {
        let next = level
            .iter()
            .filter(|state| state.is_live())
            .flat_map(|&state| dfa.successors(state));
        level = next.filter(|&state| seen.insert(state)).collect();
    }
    seen.len()
}

/// If there are too many exits, those nearest the start get marks, as they are likely the commonest.
fn exits(fast: &FastDfa) -> Vec<Exit> {
    // The first three are the marks for no token, a skip and an unknown token.
    let mut exits = [Action::UseTables, Action::Skip, Action::UseTables]
        .map(Exit::from)
        .to_vec();
    for outcome in &fast.labels {
        if let Outcome::Accept(exit) | Outcome::Before(exit) = outcome
            && exits.len() < mark::COUNT
            && !exits.contains(exit)
        {
            exits.push(*exit);
        }
    }
    exits
}

fn marks(fast: &FastDfa) -> Lanes {
    let (identifiers, others): (Vec<_>, Vec<_>) = exits(fast)
        .into_iter()
        .partition(|exit| exit.keywords.is_some());
    let mut actions: Vec<_> = others.iter().map(|exit| exit.action).collect();
    if actions
        .iter()
        .all(|&action| usize::from(direct_mark(action)) < mark::COUNT - identifiers.len())
    {
        actions.clear();
    }
    Lanes {
        tables: Vec::new(),
        identifiers,
        actions,
    }
}

/// This is 1 for a skip, and `mark::UNKNOWN` for `UseTables`.
fn direct_mark(action: Action) -> u16 {
    action.code().wrapping_add(mark::FIRST_ACTION)
}

impl Lanes {
    fn mark(&self, exit: Exit) -> u8 {
        let number = if exit.keywords.is_some() {
            let index = self
                .identifiers
                .iter()
                .position(|&identifier| identifier == exit);
            index.map(|index| mark::COUNT - 1 - index)
        } else if self.actions.is_empty() {
            Some(direct_mark(exit.action).into())
                .filter(|&number| number < mark::COUNT - self.identifiers.len())
        } else {
            self.actions
                .iter()
                .position(|&action| action == exit.action)
        };
        number.map_or(mark::UNKNOWN, |number| number as u8)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::testing::automaton;
    use crate::plan::keywords::select;

    /// The lanes of so many keywords of five letters, and an identifier rule.
    fn lanes(keywords: usize) -> Lanes {
        let word = |number| format!("k{:04}", number * 37 % 10_000);
        let regexes = Vec::from_iter((0..keywords).map(word).chain(["[a-z0-9]+".to_owned()]));
        let automaton = automaton(&Vec::from_iter(regexes.iter().map(String::as_str)));
        let actions = Vec::from_iter((0..=keywords as u16).map(Action::Plain));
        let keywords = select(&automaton, &actions);
        let fast = fast_dfa::build(
            &automaton,
            &actions,
            &keywords,
            &mut CharacterSets::disabled(),
        );
        build(&automaton, &actions, &keywords, &fast)
    }

    #[test]
    fn keywords_go_into_a_table_by_byte_then_by_class_and_at_last_are_hashed() {
        let shape = |lanes: Lanes| (lanes.tables[0].classes.len(), lanes.identifiers.len());
        assert_eq!(
            [20, 200, 300].map(lanes).map(shape),
            [(0, 0), (256, 0), (0, 1)]
        );
    }
}
