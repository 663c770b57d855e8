//! Shows how patterns become a minimal DFA.
//!
//! ```text
//! cargo run --example explain -- '(a|b)*abb'
//! ```

mod options;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_core::inspect::{Stage, Stages, difference};
use lexgen_core::{Diagnostics, Encoding, Grammar, Pattern, Rule};
use options::{Options, Task, USAGE};

const DIFFERENT: u8 = 1;
const MISTAKE: u8 = 2;

fn main() -> ExitCode {
    let options = match Options::parse(std::env::args_os().skip(1)) {
        Ok(options) => options,
        Err(message) => return fail(&format!("{message}\n\n{}", USAGE.trim_end())),
    };
    let (text, code) = match run(&options) {
        Ok(answer) => answer,
        Err(mistakes) => return fail(&describe(&mistakes)),
    };
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            fail(&format!("cannot write: {error}"))
        }
        _ => code,
    }
}

fn run(options: &Options) -> Result<(String, ExitCode), Diagnostics> {
    let text = match &options.task {
        Task::Help => USAGE.to_owned(),
        Task::Compare => return compare(&options.patterns[0], &options.patterns[1]),
        Task::Tables => tables(&stages(options)?),
        Task::Trace(input) => {
            let stages = stages(options)?;
            format!("{}\n{}", tables(&stages), stages.trace(input))
        }
        Task::Graphviz(stage) => stages(options)?.graphviz(*stage),
        Task::Mermaid(stage) => stages(options)?.mermaid(*stage),
        Task::Json => json(&stages(options)?),
    };
    Ok((text, ExitCode::SUCCESS))
}

fn stages(options: &Options) -> Result<Stages, Diagnostics> {
    let mut grammar = Grammar::new(Encoding::Utf8);
    for regex in &options.patterns {
        let name = if regex.is_empty() { "ε" } else { regex };
        grammar.add_rule(Rule::new(name, Pattern::regex(regex)));
    }
    if options.direct {
        Stages::direct(&grammar)
    } else {
        Stages::new(&grammar)
    }
}

fn tables(stages: &Stages) -> String {
    [Stage::Nfa, Stage::Dfa, Stage::Minimal]
        .map(|stage| stages.table(stage))
        .join("\n")
}

fn json(stages: &Stages) -> String {
    let counts = stages.state_counts();
    format!(
        "{{\"nfa_states\": {}, \"dfa_states\": {}, \"minimal_states\": {}}}\n",
        counts.nfa, counts.dfa, counts.minimal
    )
}

fn compare(first: &str, second: &str) -> Result<(String, ExitCode), Diagnostics> {
    Ok(
        match difference(&Pattern::regex(first), &Pattern::regex(second))? {
            None => ("equivalent\n".to_owned(), ExitCode::SUCCESS),
            Some(difference) => (format!("different: {difference}\n"), DIFFERENT.into()),
        },
    )
}

fn describe(mistakes: &Diagnostics) -> String {
    let messages = mistakes.iter().map(|mistake| match mistake.site().rule() {
        Some(rule) => format!("pattern {}: {mistake}", rule.index() + 1),
        None => mistake.to_string(),
    });
    messages.collect::<Vec<_>>().join("\n\nerror: ")
}

fn fail(message: &str) -> ExitCode {
    eprintln!("error: {message}");
    MISTAKE.into()
}
