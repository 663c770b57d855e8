//! Section `threads`: `par_tokenize` beside `tokenize` on a large input.

use std::num::NonZeroUsize;
use std::thread::available_parallelism;

use anyhow::Result;
use bench_common::Text;

use crate::inputs::{self, Group, Input};
use crate::options::Options;
use crate::statistics::median;
use crate::table::Table;

/// Each file is repeated up to this size. Lanes take no branch that a predictor could learn.
const BYTES: usize = 100_000_000;

pub fn run(options: &Options) -> Result<()> {
    let cores = available_parallelism().map_or(1, NonZeroUsize::get);
    let title =
        format!("`par_tokenize_into` on {cores} cores, as a ratio to `tokenize_into`, on 100 MB");
    let mut table = Table::new(&title, ["threads", "one core, MB/s", "ratio"]);
    for input in inputs::load(options)? {
        if input.group == Group::Real {
            table.add_row(&input.name, measure(&input, options.rounds_or(7)));
        }
    }
    println!("## Threads\n");
    table.print();
    Ok(())
}

fn measure(input: &Input, rounds: usize) -> [String; 2] {
    let unit = format!("{}\n", input.texts[0].as_str());
    let texts = [Text::new(&unit.repeat(BYTES.div_ceil(unit.len())))];
    let mut contenders = lexgen_lexers::on_one_core_and_on_all(input.grammar);
    let mut round = || {
        contenders
            .each_mut()
            .map(|contender| contender.time(&texts).as_secs_f64())
    };
    // The first round allocates the storage.
    round();
    let seconds: Vec<_> = (0..rounds).map(|_| round()).collect();
    let speed = texts[0].as_str().len() as f64 / 1e6 / median(seconds.iter().map(|[one, _]| *one));
    [
        format!("{speed:.0}"),
        format!("{:.2}", median(seconds.iter().map(|[one, all]| one / all))),
    ]
}
