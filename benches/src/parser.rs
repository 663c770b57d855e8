//! Section `parser`: the plain grammars with the same caller on both sides, which jumps on each kind.

use anyhow::{Context, Result, ensure};
use bench_common::Reading;

use crate::inputs::{self, Group, Input};
use crate::options::Options;
use crate::speed::{self, Race};

pub fn run(options: &Options) -> Result<()> {
    let readings = [
        (Reading::Called, "called", "One call for each token"),
        (Reading::Peeking, "peeking", "Peek, then take"),
    ];
    for (reading, name, title) in readings {
        if !options.wants_contender(name) {
            continue;
        }
        let inputs = inputs::load(options)?.into_iter();
        let races = inputs
            .filter(|input| is_measured(input, reading))
            .map(|input| race(input, reading));
        speed::compare(title, races.collect::<Result<_>>()?, options);
    }
    Ok(())
}

fn is_measured(input: &Input, reading: Reading) -> bool {
    match input.group {
        Group::Real | Group::Fields => true,
        Group::Short | Group::NonAscii => reading == Reading::Called,
        Group::Awkward => reading == Reading::Called && input.name == "nothing but errors",
        Group::Snippets | Group::Separate => false,
    }
}

fn race(input: Input, reading: Reading) -> Result<Race> {
    let both = logos_parsers::contender(input.grammar, reading)
        .zip(lexgen_parsers::contender(input.grammar, reading));
    let (mut logos, mut lexgen) = both.context("the grammar has no parser")?;
    for text in &input.texts {
        let agree = logos.tokens(text) == lexgen.tokens(text);
        ensure!(agree, "the lexers disagree on {}", input.path());
    }
    Ok(Race::new(input, vec![logos, lexgen]))
}
