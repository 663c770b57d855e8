//! Parses its argument with each of the three libraries.

use std::fmt::Display;
use std::process::ExitCode;

use lexgen_parsers::{Expr, with_chumsky, with_lalrpop, with_winnow};

fn main() -> ExitCode {
    let source = std::env::args().nth(1).unwrap_or("2 * (x + 1) + y".into());
    let chumsky = with_chumsky::parse(&source).map_err(|errors| {
        let reports = errors
            .iter()
            .map(|error| with_chumsky::render(&source, error));
        reports.collect::<String>()
    });
    let parsed = show("LALRPOP", with_lalrpop::parse(&source))
        & show("winnow", with_winnow::parse(&source))
        & show("chumsky", chumsky);
    ExitCode::from(u8::from(!parsed))
}

fn show(library: &str, outcome: Result<Expr<'_>, impl Display>) -> bool {
    match &outcome {
        Ok(tree) => println!("{library}: {tree}"),
        Err(error) => eprintln!("{library}: {error}"),
    }
    outcome.is_ok()
}
