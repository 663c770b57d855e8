//! Section `hostile`: how time grows on input that makes a lexer back up, or search in vain.

use anyhow::{Result, ensure};
use bench_common::{Grammar, Text};

use crate::constructs::{self, Hostile};
use crate::lineup;
use crate::options::Options;
use crate::statistics::median;
use crate::table::Table;

const CASES: [(Grammar, &str); 2] = [(Grammar::C, "/* "), (Grammar::Abc, "abc")];
const REPEATS: [usize; 4] = [1_000, 10_000, 100_000, 1_000_000];

/// A contender goes on to the next size only if it is expected to take less than this.
const PATIENCE_SECONDS: f64 = 2.0;

pub fn run(options: &Options) -> Result<()> {
    let mut tables = Vec::new();
    for (grammar, unit) in CASES {
        if options.wants_input("hostile", grammar.name()) {
            tables.push(measure_case(grammar, unit, options)?);
        }
    }
    for case in &constructs::HOSTILE {
        if options.wants_input("hostile", case.name) {
            tables.push(measure_until(case, options));
        }
    }
    ensure!(!tables.is_empty(), "no input of `hostile` matches --inputs");
    println!("## Hostile input\n");
    println!(
        "Milliseconds, and the growth from the column before: 10 is linear, 100 is quadratic."
    );
    println!("Runs expected to take more than {PATIENCE_SECONDS} s are left out.\n");
    tables.iter().for_each(Table::print);
    Ok(())
}

fn measure_case(grammar: Grammar, unit: &str, options: &Options) -> Result<Table> {
    let title = format!("`{unit:?}.repeat(n)` under the {} grammar", grammar.name());
    let texts = REPEATS.map(|n| Text::new(&unit.repeat(n)));
    let label = format!("hostile/{}", grammar.name());
    let mut contenders = lineup::select(grammar, &label, &texts[..1], options)?;
    let sizes = REPEATS.map(|n| format!("n = {n}"));
    let mut table = Table::new(&title, [label].into_iter().chain(sizes));
    for contender in &mut contenders {
        let cells = climb(options, |size| {
            contender.time(&texts[size..=size]).as_secs_f64()
        });
        table.add_row(contender.name, cells);
    }
    Ok(table)
}

fn measure_until(case: &Hostile, options: &Options) -> Table {
    let texts = REPEATS.map(case.text);
    let sizes = REPEATS.map(|n| format!("n = {n}"));
    let mut table = Table::new(
        case.title,
        [format!("hostile/{}", case.name)].into_iter().chain(sizes),
    );
    for contender in case.contenders {
        table.add_row(
            contender.name,
            climb(options, |size| constructs::time(contender, &texts[size])),
        );
    }
    table
}

/// One cell for each size, for as long as patience lasts. `time` gets its index, and gives seconds.
fn climb(options: &Options, mut time: impl FnMut(usize) -> f64) -> Vec<String> {
    let mut cells = Vec::new();
    let mut previous = None;
    for size in 0..REPEATS.len() {
        let seconds = median((0..options.rounds_or(3)).map(|_| time(size)));
        let growth = previous.replace(seconds).map(|previous| seconds / previous);
        let note = growth
            .map(|growth| format!(" (×{growth:.0})"))
            .unwrap_or_default();
        cells.push(format!("{:.3}{note}", seconds * 1e3));
        if growth.is_some_and(|growth| seconds * growth > PATIENCE_SECONDS) {
            break;
        }
    }
    cells
}
