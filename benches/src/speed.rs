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
pub struct Race {
    input: Input,
    /// The reference comes first.
    contenders: Vec<Contender>,
    /// For each contender, the seconds it took in each round.
    seconds: Vec<Vec<f64>>,
}

pub fn run(options: &Options) -> Result<()> {
    let inputs = inputs::load(options)?;
    ensure!(!inputs.is_empty(), "no input of `speed` matches --inputs");
    let races = inputs.into_iter().map(|input| {
        let contenders = lineup::select(input.grammar, &input.path(), &input.texts, options)?;
        Ok(Race::new(input, contenders))
    });
    compare("Speed", races.collect::<Result<_>>()?, options);
    Ok(())
}

/// Runs the races, and prints a table for each group.
pub fn compare(title: &str, mut races: Vec<Race>, options: &Options) {
    let Some(reference) = races.first().map(|race| race.contenders[0].name) else {
        return;
    };
    // A round visits every input, so that the branch predictor has forgotten
    // a text by the time a lexer sees it again.
    let rounds = options.rounds_or(21);
    for round in 0..rounds {
        races.iter_mut().for_each(|race| race.run_round(round));
    }
    println!(
        "## {title}\n\nRatios to {reference}, median of {rounds} interleaved rounds. Above 1 is faster.\n"
    );
    for group in Group::ALL {
        let races: Vec<&Race> = races
            .iter()
            .filter(|race| race.input.group == group)
            .collect();
        print_group(group, reference, &races);
    }
}

impl Race {
    /// The contenders' tokens must have been checked, which also warms up their storage.
    pub fn new(input: Input, contenders: Vec<Contender>) -> Self {
        let seconds = vec![Vec::new(); contenders.len()];
        Self {
            input,
            contenders,
            seconds,
        }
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

fn print_group(group: Group, reference: &str, races: &[&Race]) {
    let mut names = Vec::new();
    for contender in races.iter().flat_map(|race| &race.contenders[1..]) {
        if !names.contains(&contender.name) {
            names.push(contender.name);
        }
    }
    let header = [group.name(), "KB", &format!("{reference}, MB/s")];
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
