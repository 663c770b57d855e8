//! Compressing a lane table from up to 128 KiB to 2 KiB, so that it fits the registers of AVX-512.
//!
//! Most entries of a row either end its token or go to one target, as the letters do in a keyword's
//! state. The few others are interleaved with those of all other rows. The runtime's
//! `format::row_displacement` describes the result.
//!
//! Going to the unknown row is always safe: the `match` code then finds that token. So whatever
//! does not fit goes there.

use std::collections::BTreeMap;

use super::lane_rows::Entry;
use crate::byte_classes::ByteClasses;
use crate::plan::format::lane_table::UNKNOWN_ROW;
use crate::plan::format::mark;
use crate::plan::format::row_displacement::{self as part, MAX_CLASSES, NO_ROW, PART_SIZE, PARTS};

/// A default set is a bit of a byte.
const SETS: usize = u8::BITS as usize;

/// A set of classes.
type Classes = u128;

struct Table([[u8; PART_SIZE]; PARTS]);

/// Compresses `rows`, whose entries are by class. `None` if too much of them would not fit.
pub(crate) fn compress(classes: &ByteClasses, rows: &[Vec<Entry>]) -> Option<Vec<u8>> {
    if classes.len() > MAX_CLASSES {
        return None;
    }
    let bytes = classes.representatives();
    let high = set_of((0..bytes.len()).filter(|&class| !bytes[class].is_ascii()));
    let states: Vec<State> = rows.iter().map(|row| State::new(row, high)).collect();
    let sets = choose_sets(&states);
    let mut table = Table::new(classes, &rows[usize::from(UNKNOWN_ROW)], &sets);
    let mut free_slots = PART_SIZE;
    let plans = states
        .iter()
        .enumerate()
        .map(|(row, state)| (row, state.best_plan(&sets)));
    // Rows are in breadth-first order, so the rarest are left out.
    let mut plans: Vec<_> = plans
        .take_while(|(_, plan)| {
            free_slots
                .checked_sub(plan.edges.len())
                .map(|left| free_slots = left)
                .is_some()
        })
        .collect();
    if plans.len() < rows.len() - rows.len() / 8 {
        return None;
    }
    plans.sort_by_key(|(_, plan)| std::cmp::Reverse(plan.edges.len()));
    for (row, plan) in plans {
        table.add(row, &states[row], &plan)?;
    }
    Some(table.0.concat())
}

fn set_of(classes: impl Iterator<Item = usize>) -> Classes {
    classes.fold(0, |set, class| set | 1 << class)
}

/// A row, seen as one way to end and the edges that do something else.
struct State {
    mark: u8,
    /// The classes that lead to each row.
    edges: BTreeMap<u8, Classes>,
    /// The classes that may be sent to a default target, as an edge overrides it where it is wrong.
    continuing: Classes,
    /// The classes on which the state goes to the unknown row without being told to.
    unknown_anyway: Classes,
}

/// How one state is encoded.
struct RowPlan {
    set: Option<usize>,
    default: u8,
    /// Classes and their targets.
    edges: Vec<(u8, u8)>,
}

impl State {
    fn new(row: &[Entry], high: Classes) -> Self {
        let marks = || {
            row.iter()
                .map(|entry| entry.mark)
                .filter(|&mark| mark != mark::NONE)
        };
        let mut counts = [0; 256];
        marks().for_each(|mark| counts[usize::from(mark)] += 1);
        let mark = marks()
            .max_by_key(|&mark| counts[usize::from(mark)])
            .unwrap_or(mark::UNKNOWN);
        let mut edges = BTreeMap::new();
        for (class, entry) in row
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.mark != mark)
        {
            *edges
                .entry(if entry.mark == mark::NONE {
                    entry.row as u8
                } else {
                    UNKNOWN_ROW
                })
                .or_insert(0) |= 1 << class;
        }
        let unknown_anyway = edges.get(&UNKNOWN_ROW).map_or(0, |lost| lost & high);
        Self {
            mark,
            continuing: edges.values().fold(0, |all, set| all | set) & !unknown_anyway,
            edges,
            unknown_anyway,
        }
    }

    /// The target that saves the most edges as the default for `set`, and how many.
    fn saving(&self, set: Classes) -> Option<(u32, u8)> {
        let savings = self
            .edges
            .iter()
            .map(|(&target, classes)| ((classes & set).count_ones(), target));
        savings.max().filter(|_| set & !self.continuing == 0)
    }

    fn best_plan(&self, sets: &[Classes]) -> RowPlan {
        let best = sets
            .iter()
            .enumerate()
            .filter_map(|(index, &set)| Some((self.saving(set)?, index)))
            .max();
        let (set, default) = best.map_or((None, UNKNOWN_ROW), |((_, target), index)| {
            (Some(index), target)
        });
        let mut edges = Vec::new();
        for (&target, &classes) in &self.edges {
            let implied = self.unknown_anyway
                | set
                    .filter(|_| target == default)
                    .map_or(0, |index| sets[index]);
            let left = classes & !implied;
            edges.extend(
                (0..Classes::BITS - left.leading_zeros())
                    .filter(|class| left >> class & 1 == 1)
                    .map(|class| (class as u8, target)),
            );
        }
        RowPlan {
            set,
            default,
            edges,
        }
    }
}

/// Picks, one after the other, the set that saves the most edges.
fn choose_sets(states: &[State]) -> Vec<Classes> {
    let mut candidates: Vec<Classes> = states
        .iter()
        .map(|state| state.continuing)
        .filter(|set| set.count_ones() > 1)
        .collect();
    candidates.sort_unstable();
    candidates.dedup();
    let savings = |&set: &Classes| {
        states
            .iter()
            .map(|state| state.saving(set).map_or(0, |(saved, _)| saved))
            .collect()
    };
    let savings: Vec<Vec<u32>> = candidates.iter().map(savings).collect();
    let (mut chosen, mut saved) = (Vec::new(), vec![0; states.len()]);
    for _ in 0..SETS {
        let total = |&index: &usize| {
            savings[index]
                .iter()
                .zip(&saved)
                .map(|(new, old)| new.max(old))
                .sum::<u32>()
        };
        let Some(best) = (0..candidates.len()).max_by_key(total) else {
            break;
        };
        saved
            .iter_mut()
            .zip(&savings[best])
            .for_each(|(old, &new)| *old = new.max(*old));
        chosen.push(candidates[best]);
    }
    chosen
}

impl Table {
    /// Every row starts out with no edges, and with an unknown token.
    fn new(classes: &ByteClasses, restarts: &[Entry], sets: &[Classes]) -> Self {
        let mut by_class = [0; PART_SIZE];
        for (class, restart) in restarts.iter().enumerate() {
            by_class[class] = sets
                .iter()
                .enumerate()
                .map(|(bit, set)| (((set >> class) & 1) as u8) << bit)
                .sum();
            by_class[MAX_CLASSES + class] = restart.row as u8;
        }
        let mut marks = [mark::UNKNOWN; PART_SIZE];
        marks[usize::from(NO_ROW)] = mark::NONE;
        let mut parts = [[0; PART_SIZE]; PARTS];
        parts[part::CLASSES] = classes.table();
        parts[part::BY_CLASS] = by_class;
        parts[part::DEFAULT_TARGETS].fill(UNKNOWN_ROW);
        parts[part::MARKS] = marks;
        parts[part::OWNERS].fill(NO_ROW);
        Self(parts)
    }

    /// Gives `row` the first displacement at which all its edges find free slots.
    fn add(&mut self, row: usize, state: &State, plan: &RowPlan) -> Option<()> {
        let slot = |displacement: u8, class: u8| usize::from(displacement.wrapping_add(class));
        let displacement = (0..=u8::MAX).find(|&displacement| {
            plan.edges
                .iter()
                .all(|&(class, _)| self.0[part::OWNERS][slot(displacement, class)] == NO_ROW)
        })?;
        for &(class, target) in &plan.edges {
            (
                self.0[part::OWNERS][slot(displacement, class)],
                self.0[part::TARGETS][slot(displacement, class)],
            ) = (row as u8, target);
        }
        self.0[part::DISPLACEMENTS][row] = displacement;
        self.0[part::DEFAULT_SETS][row] = plan.set.map_or(0, |bit| 1 << bit);
        self.0[part::DEFAULT_TARGETS][row] = plan.default;
        self.0[part::MARKS][row] = state.mark;
        Some(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::byte_set::ByteSet;

    /// Rows over four classes that end their token, but for one edge each, to `target`.
    fn compressed(edges: &[(usize, u16)]) -> Vec<[u8; PART_SIZE]> {
        let classes = ByteClasses::separating((0..3).map(|byte| ByteSet::range(byte..=byte)));
        let row = |&(class, target): &(usize, u16)| {
            let mut row = vec![Entry { mark: 9, row: 0 }; classes.len()];
            row[class] = Entry {
                mark: mark::NONE,
                row: target,
            };
            row
        };
        compress(&classes, &Vec::from_iter(edges.iter().map(row)))
            .unwrap()
            .as_chunks()
            .0
            .to_vec()
    }

    #[test]
    fn rows_are_displaced_only_where_their_edges_would_collide() {
        let parts = compressed(&[(0, 1), (1, 2), (1, 0)]);
        assert_eq!(parts[part::DISPLACEMENTS][..3], [0, 0, 1]);
        assert_eq!(parts[part::OWNERS][..4], [0, 1, 2, NO_ROW]);
        assert_eq!(parts[part::TARGETS][..3], [1, 2, 0]);
        assert_eq!(parts[part::MARKS][..3], [9; 3]);
    }
}
