//! A lane table compressed by row displacement does what the full one does, or else leaves the
//! token to the `match` code.

use lexgen_core::__private::{Action, Automaton, LaneTable, Plan};
use lexgen_reference::random::{self, DERIVED_SEEDS};

const UNKNOWN_MARK: u8 = 2;

/// No mark, and the row whose token is unknown.
const GIVES_UP: [u8; 2] = [0, 0];

/// The mark and the next row, by the rules of the runtime's `format::row_displacement`.
fn step(table: &[u8], row: u8, byte: u8) -> [u8; 2] {
    let parts: &[[u8; 256]; 8] = table.as_chunks().0.try_into().unwrap();
    let [
        classes,
        by_class,
        displacements,
        default_sets,
        default_targets,
        marks,
        owners,
        targets,
    ] = parts
        .each_ref()
        .map(|part| move |index: u8| part[usize::from(index)]);
    let class = classes(byte);
    let slot = displacements(row).wrapping_add(class);
    if owners(slot) == row {
        [0, targets(slot)]
    } else if default_sets(row) & by_class(class) != 0 {
        [0, default_targets(row)]
    } else if byte.is_ascii() {
        [marks(row), by_class(class + 128)]
    } else {
        GIVES_UP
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
            let found = step(&table.displaced, row, byte);
            // Row 0 starts a token the way that is right after any byte.
            let restart = rows[0][usize::from(byte)][1];
            let is_safe = found == GIVES_UP
                || found == [UNKNOWN_MARK, restart]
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
fn compressed_tables_are_safe_and_nearly_exact() {
    let (mut exact, mut all) = (0, 0);
    for set in DERIVED_SEEDS.step_by(2).map(random::rule_set) {
        let actions = Vec::from_iter((0..set.rules.len() as u16).map(Action::Plain));
        let plan = Plan::new(&Automaton::new(&set.grammar()).unwrap(), &actions);
        for [right, steps] in plan
            .lanes
            .tables
            .iter()
            .filter(|table| !table.displaced.is_empty())
            .map(compare)
        {
            (exact, all) = (exact + right, all + steps);
        }
    }
    assert!(all > 100_000 && exact > all / 10 * 9, "{exact} of {all}");
}
