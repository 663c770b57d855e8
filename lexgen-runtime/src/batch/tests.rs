//! Each walk, on tables that `lexgen-core` has encoded. None of this needs any vector instructions.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use std::io::Write;

use super::resynchronize::resynchronize;
use super::walk::{self, LANE_LENGTHS};
use super::wide_walk::{self, WideWalk};
use crate::engine::lanes::{LaneTable, Rows, Walk};
use crate::format::mark;
use crate::format_tests::{leak, plan, rule};
use crate::simd::lanes::InstructionSet;
use crate::simd::lanes::wide::{Arrays, WideJob};

/// A text of tokens, and the mark that each leaves.
struct Case {
    table: LaneTable,
    text: String,
    marks: Vec<u8>,
}

impl Case {
    /// For a lexer with so many keywords, then identifiers, comments, blanks and two operators.
    fn new(keywords: usize) -> Self {
        let words = Vec::from_iter((0..keywords).map(|number| format!("k{:04}", number * 37)));
        let others = ["[a-z0-9]+", "#[^\n]*\n", " +", "<", "<="];
        let encoded = plan(words.iter().map(String::as_str).chain(others).map(rule))
            .lanes
            .tables
            .remove(0);
        let (mut text, mut marks) = (String::new(), vec![mark::NONE]);
        let mut push = |token: &str, rule: usize| {
            text += token;
            marks.resize(text.len(), mark::NONE);
            marks.push(rule as u8 + mark::FIRST_ACTION as u8);
        };
        for number in 0..4000 {
            push(&words[number % keywords], number % keywords);
            match number % 7 {
                0 => push("# k0000 <= é\n", keywords + 1),
                1 | 2 => push("<", keywords + 3),
                3 => push("<=", keywords + 4),
                _ => push(&" ".repeat(1 + number % 3), keywords + 2),
            }
            push(&"k00370"[..1 + number % 4], keywords);
            push(" ", keywords + 2);
        }
        let table = LaneTable::new(
            leak(&encoded.rows),
            leak(&encoded.classes),
            leak(&encoded.displaced),
        );
        Self { table, text, marks }
    }

    #[track_caller]
    fn check(&self, marks: &[u8], marked: usize) {
        assert_eq!(marked, marks.len());
        assert!(marks[1..] == self.marks[1..marked]);
    }

    fn check_narrow(&self, rows: impl Walk) {
        for length in LANE_LENGTHS.into_iter().chain([33]) {
            let block = &self.text.as_bytes()[..walk::LANES * length];
            let mut marks = vec![u8::MAX; block.len()];
            let ends = walk::walk(rows, block, &mut marks);
            // SAFETY: the entries have come from a walk of these rows.
            let marked = unsafe { resynchronize(rows, block, &mut marks, &ends) };
            self.check(&marks, marked);
        }
    }

    fn check_wide(&self, run: impl Fn(WideWalk) -> [u8; wide_walk::LANES]) {
        let Some(Rows::ByByte(rows)) = self.table.rows() else {
            panic!("a small table is by byte");
        };
        for length in [48, 61] {
            let block = &self.text.as_bytes()[..wide_walk::LANES * length];
            let (table, marks) = (
                self.table.displaced().unwrap(),
                &mut vec![u8::MAX; block.len()],
            );
            let ends = run(WideWalk {
                table,
                block,
                marks,
            })
            .map(|row| rows.entry_of(row));
            // SAFETY: `entry_of` gives only entries of these rows.
            let marked = unsafe { resynchronize(rows, block, marks, &ends) };
            self.check(marks, marked);
        }
    }
}

#[test]
fn a_few_lanes_in_each_layout() {
    let cases = [10, 200].map(Case::new);
    let [Some(Rows::ByByte(by_byte)), Some(Rows::ByClass(by_class))] =
        cases.each_ref().map(|case| case.table.rows())
    else {
        panic!("a small table is by byte, and a large one by class");
    };
    cases[0].check_narrow(by_byte);
    cases[1].check_narrow(by_class);
}

#[test]
fn sixty_four_lanes_on_plain_arrays() {
    // With 50 keywords, rows and slots lie in both halves of their tables.
    for keywords in [10, 50] {
        Case::new(keywords).check_wide(|job| job.run(Arrays));
    }
}

#[test]
fn sixty_four_lanes_on_vectors() {
    match InstructionSet::available().find(|set| set.is_wide()) {
        Some(set) => Case::new(50).check_wide(|job| set.run_wide(job).unwrap()),
        // Unlike `eprintln!`, this is shown for a test that passes.
        None => {
            let note = "skipped: this processor lacks AVX-512 with VBMI2, so 64 lanes ran only on plain arrays\n";
            std::io::stderr()
                .write_all(note.as_bytes())
                .unwrap_or_default();
        }
    }
}
