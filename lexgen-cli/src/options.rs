//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use lexgen_codegen::Generator;
use lexopt::Arg::{Long, Short, Value};
use lexopt::{Error, ValueExt};

pub const USAGE: &str = "\
Usage: lexgen [generate] FILE [-o OUTPUT [--check]]
       lexgen explain FILE [--dot | --mermaid] [--enum NAME]
       lexgen lex FILE (INPUT | --text TEXT) [--enum NAME]";

pub const HELP: &str = "\
FILE is a Rust file with enums that derive `Lexer`.

Commands:
  generate  Write FILE with its derives expanded
  explain   Show the automaton of each enum
  lex       Show the tokens of the file INPUT, or of standard input for `-`

Options:
  -o, --output OUTPUT     Write to this file and not to standard output
      --check             Write nothing, and fail if OUTPUT is stale
      --subpatterns FILE  Also look for `subpatterns!` in this file; can be repeated
      --enum NAME         The enum to use, if FILE has several
      --dot, --mermaid    Print the automaton as a graph
      --text TEXT         Lex this text
  -h, --help              Print this help
  -V, --version           Print the version

Exit codes: 0 for success; 1 for a mistake in FILE, a stale OUTPUT, a lexical error
or a file that cannot be used; 2 for a wrong command line.";

pub enum Request {
    Help,
    Version,
    Run(Generator, Task),
}

pub enum Task {
    Print,
    Write(PathBuf),
    Check(PathBuf),
    Explain(Option<String>, Format),
    Lex(Option<String>, Input),
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Format {
    #[default]
    Tables,
    Graphviz,
    Mermaid,
}

pub enum Input {
    Stdin,
    File(PathBuf),
    Text(OsString),
}

#[derive(Clone, Copy, PartialEq)]
enum Command {
    Generate,
    Explain,
    Lex,
}

/// The arguments, before they are checked against each other.
#[derive(Default)]
struct Arguments {
    values: Vec<OsString>,
    output: Option<PathBuf>,
    check: bool,
    subpatterns: Vec<PathBuf>,
    name: Option<String>,
    format: Format,
    text: Option<OsString>,
}

pub fn parse(mut parser: lexopt::Parser) -> Result<Request, Error> {
    let mut given = Arguments::default();
    while let Some(argument) = parser.next()? {
        match argument {
            Short('h') | Long("help") => return Ok(Request::Help),
            Short('V') | Long("version") => return Ok(Request::Version),
            Short('o') | Long("output") => given.output = Some(parser.value()?.into()),
            Long("check") => given.check = true,
            Long("subpatterns") => given.subpatterns.push(parser.value()?.into()),
            Long("enum") => given.name = Some(parser.value()?.string()?),
            Long("dot") => given.format = Format::Graphviz,
            Long("mermaid") => given.format = Format::Mermaid,
            Long("text") => given.text = Some(parser.value()?),
            Value(value) => given.values.push(value),
            _ => return Err(argument.unexpected()),
        }
    }
    given.into_request()
}

impl Arguments {
    fn into_request(mut self) -> Result<Request, Error> {
        let named = match self.values.first().and_then(|first| first.to_str()) {
            Some("help") => return Ok(Request::Help),
            Some("generate") => Some(Command::Generate),
            Some("explain") => Some(Command::Explain),
            Some("lex") => Some(Command::Lex),
            _ => None,
        };
        let command = named.unwrap_or(Command::Generate);
        self.refuse_options_of_other_commands(command)?;
        let mut values = std::mem::take(&mut self.values)
            .into_iter()
            .skip(named.iter().len());
        let file = values.next().ok_or("FILE is missing")?;
        let task = match (command, self.output, self.text) {
            (Command::Generate, None, _) if self.check => {
                return Err("`--check` needs `-o OUTPUT`".into());
            }
            (Command::Generate, None, _) => Task::Print,
            (Command::Generate, Some(output), _) if self.check => Task::Check(output),
            (Command::Generate, Some(output), _) => Task::Write(output),
            (Command::Explain, ..) => Task::Explain(self.name, self.format),
            (Command::Lex, _, Some(text)) => Task::Lex(self.name, Input::Text(text)),
            (Command::Lex, _, None) => match values.next().ok_or("INPUT is missing")? {
                dash if dash == "-" => Task::Lex(self.name, Input::Stdin),
                path => Task::Lex(self.name, Input::File(path.into())),
            },
        };
        if let Some(extra) = values.next() {
            return Err(Error::UnexpectedArgument(extra));
        }
        let generator = self
            .subpatterns
            .iter()
            .fold(Generator::new(file), Generator::subpatterns_from);
        Ok(Request::Run(generator, task))
    }

    fn refuse_options_of_other_commands(&self, command: Command) -> Result<(), Error> {
        let misplaced = [
            (
                self.output.is_some() || self.check,
                command == Command::Generate,
                "`-o` and `--check` go with `generate`",
            ),
            (
                self.name.is_some(),
                command != Command::Generate,
                "`--enum` goes with `explain` and `lex`",
            ),
            (
                self.format != Format::Tables,
                command == Command::Explain,
                "`--dot` and `--mermaid` go with `explain`",
            ),
            (
                self.text.is_some(),
                command == Command::Lex,
                "`--text` goes with `lex`",
            ),
        ];
        match misplaced
            .into_iter()
            .find(|&(is_given, fits, _)| is_given && !fits)
        {
            Some((.., message)) => Err(message.into()),
            None => Ok(()),
        }
    }
}
