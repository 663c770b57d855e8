//! The tables of the `build` section.

use bench_common::{Flavor, Generator};

use super::project::{Size, Usage};
use crate::options::Options;
use crate::statistics::median;
use crate::table::{MISSING, Table};

/// One round of one case with one flavor. A build that timed out has `None`.
pub struct Sample {
    pub check: Option<Usage>,
    pub release: Option<Usage>,
    /// What the lexer adds to a program without one.
    pub size: Option<Size>,
}

/// For each flavor, its samples of one case.
pub struct Row {
    pub label: String,
    pub samples: Vec<Vec<Sample>>,
}

/// What one table shows.
struct Metric<'a> {
    title: String,
    decimals: usize,
    /// The cell of a sample that has no value.
    absent: &'a str,
    value: &'a dyn Fn(&Sample) -> Option<f64>,
}

pub fn print(flavors: &[Flavor], rows: &[Row], options: &Options) {
    println!("## Build\n");
    println!(
        "Default profiles. A lexer's row is a full rebuild of a program that uses it, with its"
    );
    println!(
        "dependencies already built. Ratios to logos are in parentheses: below 1 is better.\n"
    );
    let clock = if options.cpu_time {
        "seconds of processor time"
    } else {
        "seconds"
    };
    let timed_out = format!("timeout at {} s", options.timeout);
    let seconds = |usage: Usage| {
        if options.cpu_time {
            usage.cpu_seconds
        } else {
            usage.wall_seconds
        }
    };
    let megabytes = |usage: Usage| usage.peak_bytes / 1e6;
    let show = |title: &str, decimals, absent, value: &dyn Fn(&Sample) -> Option<f64>| {
        Metric {
            title: title.to_owned(),
            decimals,
            absent,
            value,
        }
        .print(flavors, rows);
    };
    show(
        &format!("`cargo check`, {clock}"),
        2,
        &timed_out,
        &|sample| sample.check.map(seconds),
    );
    show(
        &format!("`cargo build --release`, {clock}"),
        2,
        &timed_out,
        &|sample| sample.release.map(seconds),
    );
    show("`cargo check`, peak memory in MB", 0, MISSING, &|sample| {
        sample.check.map(megabytes)
    });
    show(
        "`cargo build --release`, peak memory in MB",
        0,
        MISSING,
        &|sample| sample.release.map(megabytes),
    );
    show(
        "Machine code that the lexer adds, KB",
        1,
        MISSING,
        &|sample| Some(sample.size?.code as f64 / 1e3),
    );
    show(
        "Read-only data that the lexer adds, KB",
        1,
        MISSING,
        &|sample| Some(sample.size?.read_only_data as f64 / 1e3),
    );
}

impl Metric<'_> {
    fn print(&self, flavors: &[Flavor], rows: &[Row]) {
        let logos = flavors
            .iter()
            .position(|flavor| flavor.generator == Generator::Logos);
        let mut table = Table::new(
            &self.title,
            [""].into_iter()
                .chain(flavors.iter().map(|flavor| flavor.name)),
        );
        for row in rows {
            let values: Vec<Option<f64>> = row
                .samples
                .iter()
                .map(|samples| self.median(samples))
                .collect();
            let cells = values.iter().enumerate().map(|(index, &value)| {
                let reference = logos
                    .filter(|&logos| logos != index)
                    .and_then(|logos| values[logos]);
                self.cell(value, reference)
            });
            table.add_row(&row.label, cells);
        }
        table.print();
    }

    fn median(&self, samples: &[Sample]) -> Option<f64> {
        samples
            .iter()
            .map(self.value)
            .collect::<Option<Vec<f64>>>()
            .map(median)
    }

    fn cell(&self, value: Option<f64>, reference: Option<f64>) -> String {
        let decimals = self.decimals;
        match (value, reference) {
            (None, _) => self.absent.to_owned(),
            (Some(value), Some(reference)) if reference > 0.0 => {
                format!("{value:.decimals$} ({:.2})", value / reference)
            }
            (Some(value), _) => format!("{value:.decimals$}"),
        }
    }
}
