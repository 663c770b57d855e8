//! The command line.

use std::ffi::OsString;

use lexgen_core::inspect::Stage;

pub const USAGE: &str = "\
Usage: explain [OPTIONS] [--] PATTERN...
       explain --equivalent A B

Treats the patterns as rules in order, and shows each stage of their automaton.

  --dot STAGE      print one stage for Graphviz: nfa, dfa or minimal
  --mermaid STAGE  print one stage for Mermaid
  --json           print the number of states after each stage
  --input TEXT     also trace the states, the backing up and the tokens of TEXT
  --direct         build the DFA from followpos, with no NFA
  --equivalent     compare two patterns, and print a shortest string that tells them apart
  -h, --help       print this help

An argument that starts with one `-`, such as `-?[0-9]+`, is a pattern, and so is all after `--`.
Exit code: 0, or 1 if the patterns are not equivalent, or 2 after a bad pattern or option.
";

#[derive(Default)]
pub enum Task {
    #[default]
    Tables,
    Trace(String),
    Graphviz(Stage),
    Mermaid(Stage),
    Json,
    Compare,
    Help,
}

#[derive(Default)]
pub struct Options {
    pub task: Task,
    pub direct: bool,
    pub patterns: Vec<String>,
}

impl Options {
    pub fn parse(arguments: impl Iterator<Item = OsString>) -> Result<Self, String> {
        let arguments: Result<Vec<_>, _> = arguments.map(OsString::into_string).collect();
        let mut arguments = arguments
            .map_err(|bad| format!("the argument {bad:?} is not UTF-8"))?
            .into_iter();
        let mut options = Self::default();
        let mut chosen = None;
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "-h" | "--help" => {
                    return Ok(Self {
                        task: Task::Help,
                        ..options
                    });
                }
                "--" => options.patterns.extend(arguments.by_ref()),
                "--direct" => options.direct = true,
                option if option.starts_with("--") => {
                    options.task = task(option, &mut arguments)?;
                    if let Some(earlier) = chosen.replace(argument.clone()) {
                        return Err(format!("`{option}` cannot be combined with `{earlier}`"));
                    }
                }
                _ => options.patterns.push(argument),
            }
        }
        options.validate()
    }

    fn validate(self) -> Result<Self, String> {
        match (&self.task, self.patterns.len()) {
            (Task::Compare, _) if self.direct => {
                Err("`--equivalent` cannot be combined with `--direct`".into())
            }
            (Task::Compare, count) if count != 2 => {
                Err(format!("`--equivalent` takes two patterns, not {count}"))
            }
            (_, 0) => Err("no pattern given".into()),
            _ => Ok(self),
        }
    }
}

fn task(option: &str, rest: &mut impl Iterator<Item = String>) -> Result<Task, String> {
    let (name, attached) = option
        .split_once('=')
        .map_or((option, None), |(name, value)| (name, Some(value)));
    let mut value = || {
        let value = attached.map(String::from).or_else(|| rest.next());
        value.ok_or_else(|| format!("`{name}` needs a value"))
    };
    match (name, attached) {
        ("--input", _) => value().map(Task::Trace),
        ("--dot", _) => stage(&value()?).map(Task::Graphviz),
        ("--mermaid", _) => stage(&value()?).map(Task::Mermaid),
        ("--json", None) => Ok(Task::Json),
        ("--equivalent", None) => Ok(Task::Compare),
        _ => Err(format!(
            "unknown option `{option}`; if it is a pattern, put `--` before it"
        )),
    }
}

fn stage(name: &str) -> Result<Stage, String> {
    match name {
        "nfa" => Ok(Stage::Nfa),
        "dfa" => Ok(Stage::Dfa),
        "minimal" | "min" => Ok(Stage::Minimal),
        _ => Err(format!(
            "unknown stage `{name}`; expected `nfa`, `dfa` or `minimal`"
        )),
    }
}
