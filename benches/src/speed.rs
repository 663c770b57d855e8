//! Section `speed`: throughput as a ratio to logos.

use std::hint::black_box;

use anyhow::{Result, ensure};
use bench_common::Contender;

use crate::inputs::{self, Group, Input};
use crate::lineup;
use crate::options::Options;
use crate::statistics::{geometric_mean, median};
use crate::table::{MISSING, Table};

const CACHE_LINE: usize = 64;

/// The measurements on one input.
struct Race {
    input: Input,
    /// Logos comes first.
    contenders: Vec<Contender>,
    /// For each contender, the seconds it took in each round.
    seconds: Vec<Vec<f64>>,
}

pub fn run(options: &Options) -> Result<()> {
    let inputs = inputs::load(options)?;
    ensure!(!inputs.is_empty(), "no input of `speed` matches --inputs");
    let mut races: Vec<Race> = inputs
        .into_iter()
        .map(|input| Race::new(input, options))
        .collect::<Result<_>>()?;
    // A round visits every input, so that the branch predictor has forgotten
    // a text by the time a lexer sees it again.
    let rounds = options.rounds_or(21);
    for round in 0..rounds {
        races.iter_mut().for_each(|race| race.run_round(round));
    }
    println!(
        "## Speed\n\nRatios to logos, median of {rounds} interleaved rounds. Above 1 is faster.\n"
    );
    for group in Group::ALL {
        let races: Vec<&Race> = races
            .iter()
            .filter(|race| race.input.group == group)
            .collect();
        print_group(group, &races);
    }
    Ok(())
}

impl Race {
    /// Checking the tokens also warms up each contender's storage.
    fn new(input: Input, options: &Options) -> Result<Self> {
        let label = format!("{}/{}", input.group.name(), input.name);
        let contenders = lineup::select(input.grammar, &label, &input.texts, options)?;
        let seconds = vec![Vec::new(); contenders.len()];
        Ok(Self {
            input,
            contenders,
            seconds,
        })
    }

    fn run_round(&mut self, round: usize) {
        for turn in 0..self.contenders.len() {
            let index = (round + turn) % self.contenders.len();
            self.bring_input_into_cache();
            let time = self.contenders[index].time(&self.input.texts);
            self.seconds[index].push(time.as_secs_f64());
        }
    }

    /// Otherwise the first contender of a round would pay for the rest.
    fn bring_input_into_cache(&self) {
        for text in &self.input.texts {
            black_box(text.as_str().bytes().step_by(CACHE_LINE).max());
        }
    }

    fn reference_megabytes_per_second(&self) -> f64 {
        self.input.bytes() as f64 / 1e6 / median(self.seconds[0].iter().copied())
    }

    fn ratio(&self, name: &str) -> Option<f64> {
        let index = self
            .contenders
            .iter()
            .position(|contender| contender.name == name)?;
        let rounds = self.seconds[0].iter().zip(&self.seconds[index]);
        Some(median(rounds.map(|(reference, own)| reference / own)))
    }
}

fn print_group(group: Group, races: &[&Race]) {
    let mut names = Vec::new();
    for contender in races.iter().flat_map(|race| &race.contenders[1..]) {
        if !names.contains(&contender.name) {
            names.push(contender.name);
        }
    }
    let header = [group.name(), "KB", "logos, MB/s"];
    let mut table = Table::new(group.title(), header.iter().chain(&names));
    for race in races {
        let size = (race.input.bytes() / 1000).to_string();
        let speed = format!("{:.0}", race.reference_megabytes_per_second());
        let ratios = names.iter().map(|name| ratio_cell(race.ratio(name)));
        table.add_row(&race.input.label(), [size, speed].into_iter().chain(ratios));
    }
    if races.len() > 1 {
        let means = names.iter().map(|name| {
            let ratios: Option<Vec<f64>> = races.iter().map(|race| race.ratio(name)).collect();
            ratio_cell(ratios.as_deref().map(geometric_mean))
        });
        table.add_row(
            "geometric mean",
            [String::new(), String::new()].into_iter().chain(means),
        );
    }
    table.print();
}

fn ratio_cell(ratio: Option<f64>) -> String {
    ratio.map_or(MISSING.to_owned(), |ratio| format!("{ratio:.2}"))
}
