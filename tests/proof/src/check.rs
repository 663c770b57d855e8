//! The test of one rule set.

use std::cell::RefCell;

use fastrand::Rng;
use lexgen_reference::inputs::Inputs;
use lexgen_reference::trace::Trace;
use lexgen_reference::{Reference, random};

use crate::guard_page::GuardPage;
use crate::outcome::Outcome;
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

/// The same for a rule set with `until`, groups and the like, whose inputs are jumbles.
pub fn check_constructs(seed: u64, code: BackEnd, tables: BackEnd) {
    let set = random::rule_set_with_constructs(seed);
    println!("{}", set.source());
    let back_ends = [("match code", code), ("tables", tables)];
    let mut reference = Reference::new(&set);
    let inputs = Inputs::new(&mut reference);
    let mut rng = Rng::with_seed(seed);
    for round in 0..200 {
        let length = if round % 50 == 0 {
            1100
        } else {
            rng.usize(..40)
        };
        let lead_in = inputs.period(&mut rng);
        compare(
            &mut reference,
            &back_ends,
            &[lead_in.0, lead_in.1, random::jumble(&mut rng, length)].concat(),
        );
    }
    for length in [1, 1, 2, 2, 3, 4, 5, 6] {
        let ((lead_in, start), rest) = (inputs.period(&mut rng), random::jumble(&mut rng, length));
        let (lead_in, period) = if rng.bool() {
            ([lead_in, start].concat(), rest)
        } else {
            (lead_in, [start, rest].concat())
        };
        back_ends
            .iter()
            .for_each(|back_end| assert_linear(back_end, &lead_in, &period));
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
///
/// The input is first moved so that it ends at a guard page.
pub fn compare(reference: &mut Reference, back_ends: &[(&str, BackEnd)], input: &[u8]) {
    thread_local!(static PAGE: RefCell<GuardPage> = RefCell::new(GuardPage::new()));
    let expected = reference.lex(input);
    for (name, back_end) in back_ends {
        let mut report = |way: &str, mut outcome: Outcome| {
            if !outcome.records_calls {
                outcome.trace.calls.clone_from(&expected.calls);
            }
            if let Some(difference) = expected.difference(&outcome.trace) {
                panic!(
                    "{name}, {way}: {difference}\nin b\"{}\"",
                    input.escape_ascii()
                );
            }
        };
        PAGE.with_borrow_mut(|page| back_end(page.place(input), &mut report));
    }
}

/// What each way makes of `input`.
pub fn traces(back_end: BackEnd, input: &[u8]) -> Vec<(String, Trace)> {
    let mut traces = Vec::new();
    back_end(input, &mut |way, outcome| {
        traces.push((way.to_owned(), outcome.trace))
    });
    traces
}

/// The steps that each way takes on `input`. Only debug builds count them.
pub fn count_steps(back_end: BackEnd, input: &[u8]) -> Vec<(String, usize)> {
    let mut counts = Vec::new();
    back_end(input, &mut |way, outcome| {
        counts.extend(outcome.steps.map(|steps| (way.to_owned(), steps)))
    });
    counts
}

/// Four times the input may take six times the steps, where quadratic time would take sixteen. A
/// few more a byte allow for a way that picks another path for longer input.
fn assert_linear(&(name, back_end): &(&str, BackEnd), lead_in: &[u8], period: &[u8]) {
    const LENGTH: usize = 200;
    let input =
        |factor: usize| [lead_in, &period.repeat(factor * (LENGTH / period.len()))].concat();
    let [short, long] = [1, 4].map(|factor| count_steps(back_end, &input(factor)));
    for ((way, short), (_, long)) in short.into_iter().zip(long) {
        let (lead_in, period) = (lead_in.escape_ascii(), period.escape_ascii());
        assert!(
            long <= 6 * short + 16 * LENGTH,
            "{name}, {way}: {short} steps, then {long}, on b\"{lead_in}\" and many b\"{period}\""
        );
    }
}
