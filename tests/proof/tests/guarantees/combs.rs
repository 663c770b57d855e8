//! A compressed lane table does what the full one does, or gets lost. This needs no AVX-512.

use lexgen_core::__private::{Action, Automaton, LaneTable, Plan};
use lexgen_reference::random::{self, DERIVED_SEEDS};

const TRAP: u8 = 2;

/// No mark, and the row whose token is a trap.
const GETS_LOST: [u8; 2] = [0, 0];

/// The mark and the next row, by the rules of the core's `comb` module.
fn step(comb: &[u8], row: u8, byte: u8) -> [u8; 2] {
    let part = |part: usize, index: u8| comb[256 * part + usize::from(index)];
    let class = part(0, byte);
    let slot = part(2, row).wrapping_add(class);
    if part(6, slot) == row {
        [0, part(7, slot)]
    } else if part(3, row) & part(1, class) != 0 {
        [0, part(4, row)]
    } else if byte.is_ascii() {
        [part(5, row), part(1, class + 128)]
    } else {
        GETS_LOST
    }
}

/// Returns how many steps on ASCII bytes were exact, and how many there were.
fn compare(table: &LaneTable) -> [usize; 2] {
    let rows: &[[[u8; 2]; 256]] = table.rows.as_chunks().0.as_chunks().0;
    let mut counts = [0; 2];
    for (row, entries) in (0..=u8::MAX)
        .zip(rows)
        .filter(|(_, entries)| **entries != [[0; 2]; 256])
    {
        for (byte, &expected) in (0..=u8::MAX).zip(entries) {
            let found = step(&table.comb, row, byte);
            // Row 0 starts a token the way that is right after any byte.
            let restart = rows[0][usize::from(byte)][1];
            let is_safe = found == GETS_LOST
                || found == [TRAP, restart]
                || found[0] != 0 && found == [expected[0], restart];
            assert!(
                found == expected || is_safe,
                "row {row}, byte {byte}: {found:?}, not {expected:?}"
            );
            counts[0] += usize::from(byte.is_ascii() && found == expected);
            counts[1] += usize::from(byte.is_ascii());
        }
    }
    counts
}

#[test]
fn combs_are_safe_and_nearly_exact() {
    let (mut exact, mut all) = (0, 0);
    for set in DERIVED_SEEDS.step_by(2).map(random::rule_set) {
        let actions = Vec::from_iter((0..set.rules.len() as u16).map(Action::Plain));
        let plan = Plan::new(&Automaton::new(&set.grammar()).unwrap(), &actions);
        for [right, steps] in plan
            .lanes
            .tables
            .iter()
            .filter(|table| !table.comb.is_empty())
            .map(compare)
        {
            (exact, all) = (exact + right, all + steps);
        }
    }
    assert!(all > 100_000 && exact > all / 10 * 9, "{exact} of {all}");
}
