//! Section `hostile`: how time grows on input that makes a lexer back up.

use anyhow::{Result, ensure};
use bench_common::{Contender, Grammar, Text};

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
        let cells = climb(contender, &texts, options.rounds_or(3));
        table.add_row(contender.name, cells);
    }
    Ok(table)
}

/// One cell for each text, for as long as patience lasts.
fn climb(contender: &mut Contender, texts: &[Text], rounds: usize) -> Vec<String> {
    let mut cells = Vec::new();
    let mut previous = None;
    for text in texts.chunks(1) {
        let seconds = median((0..rounds).map(|_| contender.time(text).as_secs_f64()));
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
