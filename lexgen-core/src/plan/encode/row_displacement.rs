//! A lane table compressed to 2 KiB, small enough to sit in the registers of AVX-512.
//!
//! A state goes on by one of three ways, the first that applies:
//!
//! 1. by an edge in the *comb*, 256 slots in which the sparse rows of all states are interleaved;
//! 2. to its default target, if the byte is in its default set, of which there are eight;
//! 3. by ending its token, unless the byte is outside ASCII, where it gets lost instead.
//!
//! Getting lost is always safe, as it leads to a trap. So whatever does not fit gets lost.

use std::collections::BTreeMap;

use super::lanes::{Entry, LOST, NO_MARK, TRAP};
use crate::byte_classes::ByteClasses;

/// A class indexes two registers.
const MAX_CLASSES: usize = 128;
const SETS: usize = u8::BITS as usize;
const SLOTS: usize = 256;

/// The number that no row has.
const NO_ROW: u8 = u8::MAX;

/// A set of classes.
type Classes = u128;

/// The compressed table: eight parts of 256 bytes, in the order of the fields.
struct Comb {
    /// By byte.
    classes: [u8; 256],
    /// By class: the sets that hold it, one bit each. By class plus 128: the row that it starts.
    by_class: [u8; 256],
    /// By row: what to add to a class, wrapping, to get a slot.
    bases: [u8; 256],
    /// By row: the bit of its default set.
    sets: [u8; 256],
    /// By row.
    defaults: [u8; 256],
    /// By row: the mark of a token that ends there.
    marks: [u8; 256],
    /// By slot: the row whose edge it is.
    owners: [u8; 256],
    /// By slot.
    targets: [u8; 256],
}

/// Compresses `rows`, whose entries are by class. `None` if too much of them would be lost.
pub(crate) fn compress(classes: &ByteClasses, rows: &[Vec<Entry>]) -> Option<Vec<u8>> {
    if classes.len() > MAX_CLASSES {
        return None;
    }
    let bytes = classes.representatives();
    let high = set_of((0..bytes.len()).filter(|&class| !bytes[class].is_ascii()));
    let states: Vec<State> = rows.iter().map(|row| State::new(row, high)).collect();
    let sets = choose_sets(&states);
    let mut comb = Comb::new(classes, &rows[usize::from(LOST)], &sets);
    let mut room = SLOTS;
    let plans = states
        .iter()
        .enumerate()
        .map(|(row, state)| (row, state.best_plan(&sets)));
    // Rows are in breadth-first order, so the rarest are left out.
    let mut plans: Vec<_> = plans
        .take_while(|(_, plan)| {
            room.checked_sub(plan.edges.len())
                .map(|left| room = left)
                .is_some()
        })
        .collect();
    if plans.len() < rows.len() - rows.len() / 8 {
        return None;
    }
    plans.sort_by_key(|(_, plan)| std::cmp::Reverse(plan.edges.len()));
    for (row, plan) in plans {
        comb.add(row, &states[row], &plan)?;
    }
    Some(
        [
            comb.classes,
            comb.by_class,
            comb.bases,
            comb.sets,
            comb.defaults,
            comb.marks,
            comb.owners,
            comb.targets,
        ]
        .concat(),
    )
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
    /// The classes on which the state gets lost without being told to.
    lost_anyway: Classes,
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
                .filter(|&mark| mark != NO_MARK)
        };
        let mut counts = [0; 256];
        marks().for_each(|mark| counts[usize::from(mark)] += 1);
        let mark = marks()
            .max_by_key(|&mark| counts[usize::from(mark)])
            .unwrap_or(TRAP);
        let mut edges = BTreeMap::new();
        for (class, entry) in row
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.mark != mark)
        {
            *edges
                .entry(if entry.mark == NO_MARK {
                    entry.row
                } else {
                    LOST
                })
                .or_insert(0) |= 1 << class;
        }
        let lost_anyway = edges.get(&LOST).map_or(0, |lost| lost & high);
        Self {
            mark,
            continuing: edges.values().fold(0, |all, set| all | set) & !lost_anyway,
            edges,
            lost_anyway,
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
        let (set, default) =
            best.map_or((None, LOST), |((_, target), index)| (Some(index), target));
        let mut edges = Vec::new();
        for (&target, &classes) in &self.edges {
            let implied = self.lost_anyway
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

impl Comb {
    /// Every row starts out as a trap with no edges.
    fn new(classes: &ByteClasses, restarts: &[Entry], sets: &[Classes]) -> Self {
        let mut by_class = [0; 256];
        for (class, restart) in restarts.iter().enumerate() {
            by_class[class] = sets
                .iter()
                .enumerate()
                .map(|(bit, set)| (((set >> class) & 1) as u8) << bit)
                .sum();
            by_class[MAX_CLASSES + class] = restart.row;
        }
        let mut marks = [TRAP; 256];
        marks[usize::from(NO_ROW)] = NO_MARK;
        Self {
            classes: classes.table(),
            by_class,
            bases: [0; 256],
            sets: [0; 256],
            defaults: [LOST; 256],
            marks,
            owners: [NO_ROW; 256],
            targets: [LOST; 256],
        }
    }

    fn add(&mut self, row: usize, state: &State, plan: &RowPlan) -> Option<()> {
        let slot = |base: u8, class: u8| usize::from(base.wrapping_add(class));
        let base = (0..=u8::MAX).find(|&base| {
            plan.edges
                .iter()
                .all(|&(class, _)| self.owners[slot(base, class)] == NO_ROW)
        })?;
        for &(class, target) in &plan.edges {
            (
                self.owners[slot(base, class)],
                self.targets[slot(base, class)],
            ) = (row as u8, target);
        }
        self.bases[row] = base;
        self.sets[row] = plan.set.map_or(0, |bit| 1 << bit);
        self.defaults[row] = plan.default;
        self.marks[row] = state.mark;
        Some(())
    }
}
