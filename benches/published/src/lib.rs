//! Times a reference and lexgen in turn on the same texts, and prints the ratios.

pub mod kinds;
#[path = "../../src/statistics.rs"]
mod statistics;
#[path = "../../src/table.rs"]
mod table;

use std::hint::black_box;
use std::path::Path;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use bench_common::{Contender, Text};
use statistics::{geometric_mean, median};
use table::Table;

const CACHE_LINE: usize = 64;

/// The files that `run.py` has gathered for a language. Those that are not UTF-8 are left out.
pub fn read(language: &str) -> Result<Vec<String>> {
    let directory = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("fetched/texts")
        .join(language);
    let entries = fs::read_dir(&directory).with_context(|| format!("cannot read {directory:?}"))?;
    let mut paths = entries
        .map(|entry| Ok(entry?.path()))
        .collect::<Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths
        .iter()
        .filter_map(|path| fs::read_to_string(path).ok())
        .collect())
}

/// One row of a table.
pub struct Race {
    name: String,
    texts: Vec<Text>,
    /// The reference comes first.
    contenders: Vec<Contender>,
    /// For each contender, the seconds it took in each round.
    seconds: Vec<Vec<f64>>,
}

impl Race {
    pub fn new(name: &str, language: &str, texts: &[String], contenders: Vec<Contender>) -> Self {
        Self {
            name: format!("{name} ({language})"),
            texts: texts.iter().map(|text| Text::new(text)).collect(),
            seconds: vec![Vec::new(); contenders.len()],
            contenders,
        }
    }

    /// Fails unless every contender finds what the reference does.
    pub fn checked(mut self) -> Result<Self> {
        let (reference, others) = self.contenders.split_first_mut().context("no contenders")?;
        for text in &self.texts {
            let (expected, start) = (reference.tokens(text), text.as_str().lines().next());
            for other in others.iter_mut() {
                let agree = other.tokens(text) == expected;
                ensure!(
                    agree,
                    "{}: {} disagrees on the text that starts with {start:?}",
                    self.name,
                    other.name
                );
            }
        }
        Ok(self)
    }

    fn run_round(&mut self, round: usize) {
        for turn in 0..self.contenders.len() {
            let index = (round + turn) % self.contenders.len();
            // Otherwise the first contender would pay for bringing the texts into the cache.
            for text in &self.texts {
                black_box(text.as_str().bytes().step_by(CACHE_LINE).max());
            }
            let time = self.contenders[index].time(&self.texts);
            self.seconds[index].push(time.as_secs_f64());
        }
    }

    fn bytes(&self) -> usize {
        self.texts.iter().map(|text| text.as_str().len()).sum()
    }

    fn ratio(&self, contender: usize) -> f64 {
        let rounds = self.seconds[0].iter().zip(&self.seconds[contender]);
        median(rounds.map(|(reference, own)| reference / own))
    }
}

/// Runs the races that the command line asks for. All must have the same contenders.
pub fn compare(title: &str, mut races: Vec<Race>) -> Result<()> {
    let (rounds, words) = options()?;
    let is_wanted = |name: &str| words.iter().any(|word| name.to_lowercase().contains(word));
    races.retain(|race| words.is_empty() || is_wanted(&race.name));
    ensure!(
        !races.is_empty(),
        "no row has any of these words in its name"
    );
    // A round visits every race, so that the branch predictor has forgotten a text when it returns.
    for round in 0..rounds {
        races.iter_mut().for_each(|race| race.run_round(round));
    }
    print(&format!("{title}, median of {rounds} rounds"), &races);
    Ok(())
}

/// The number of rounds, and the words that pick rows.
fn options() -> Result<(usize, Vec<String>)> {
    let (mut rounds, mut words, mut arguments) = (21, Vec::new(), env::args().skip(1));
    while let Some(argument) = arguments.next() {
        if argument == "-r" {
            let count = arguments.next().and_then(|count| count.parse().ok());
            rounds = count
                .filter(|&count| count > 0)
                .context("-r needs a positive number")?;
        } else {
            words.push(argument.to_lowercase());
        }
    }
    Ok((rounds, words))
}

fn print(title: &str, races: &[Race]) {
    let (contenders, cell) = (&races[0].contenders, |ratio: f64| format!("{ratio:.2}"));
    let speed = format!("{}, MB/s", contenders[0].name);
    let names = contenders[1..].iter().map(|contender| contender.name);
    let mut table = Table::new(title, ["", "KB", &speed].into_iter().chain(names));
    for race in races {
        let speed = race.bytes() as f64 / 1e6 / median(race.seconds[0].iter().copied());
        let facts = [(race.bytes() / 1000).to_string(), format!("{speed:.0}")];
        let ratios = (1..contenders.len()).map(|contender| cell(race.ratio(contender)));
        table.add_row(&race.name, facts.into_iter().chain(ratios));
    }
    let means = (1..contenders.len()).map(|contender| {
        let ratios: Vec<f64> = races.iter().map(|race| race.ratio(contender)).collect();
        cell(geometric_mean(&ratios))
    });
    table.add_row(
        "geometric mean",
        [String::new(), String::new()].into_iter().chain(means),
    );
    table.print();
}
