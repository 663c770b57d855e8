//! The test of one rule set.

use fastrand::Rng;
use lexgen_reference::inputs::Inputs;
use lexgen_reference::{Reference, random};

use crate::ways::BackEnd;

/// Compares both back ends of the rule set of `seed` with the reference, and counts their steps.
pub fn check(seed: u64, code: BackEnd, tables: BackEnd) {
    let set = random::rule_set(seed);
    println!("{}", set.source());
    let back_ends = [("match code", code), ("tables", tables)];
    let mut reference = Reference::new(&set);
    let inputs = Inputs::new(&mut reference);
    let mut rng = Rng::with_seed(seed);
    for input in inputs
        .covering()
        .into_iter()
        .chain(long_inputs(&inputs, &mut rng))
    {
        compare(&mut reference, &back_ends, &input);
    }
    if reference.has_bounded_contexts() {
        for _ in 0..3 {
            let (lead_in, period) = inputs.period(&mut rng);
            back_ends
                .iter()
                .for_each(|back_end| assert_linear(back_end, &lead_in, &period));
        }
    }
}

fn long_inputs(inputs: &Inputs, rng: &mut Rng) -> Vec<Vec<u8>> {
    let mut long: Vec<_> = inputs.overflowing().collect();
    long.extend([20, 20, 50, 50, 100, 100, 200, 600].map(|length| inputs.long(rng, length)));
    for _ in 0..6 {
        let (lead_in, period) = inputs.period(rng);
        let repeated = period.repeat(rng.usize(34..80) / period.len() + 1);
        long.push([lead_in, repeated, inputs.period(rng).1, inputs.long(rng, 1)].concat());
    }
    long
}

/// Panics unless every way to lex `input` with each of the back ends gives the reference's result.
pub fn compare(reference: &mut Reference, back_ends: &[(&str, BackEnd)], input: &[u8]) {
    let expected = reference.lex(input);
    for (name, back_end) in back_ends {
        back_end(input, &mut |way, mut outcome| {
            if !outcome.records_calls {
                outcome.trace.calls.clone_from(&expected.calls);
            }
            if let Some(difference) = expected.difference(&outcome.trace) {
                panic!(
                    "{name}, {way}: {difference}\nin b\"{}\"",
                    input.escape_ascii()
                );
            }
        });
    }
}

/// Four times the input may take six times the steps. Quadratic time would take sixteen.
fn assert_linear((name, back_end): &(&str, BackEnd), lead_in: &[u8], period: &[u8]) {
    let [short, long] = [1, 4].map(|factor| {
        let input = [lead_in, &period.repeat(factor * (200 / period.len()))].concat();
        let mut counts = Vec::new();
        back_end(&input, &mut |way, outcome| {
            counts.extend(outcome.steps.map(|steps| (way.to_owned(), steps)))
        });
        counts
    });
    for ((way, short), (_, long)) in short.into_iter().zip(long) {
        let (lead_in, period) = (lead_in.escape_ascii(), period.escape_ascii());
        assert!(
            long <= 6 * short + 100,
            "{name}, {way}: {short} steps, then {long}, on b\"{lead_in}\" and many b\"{period}\""
        );
    }
}
