//! The `lexgen` command: generates lexers ahead of time, and shows and runs them without a build.

mod explain;
mod interpret;
mod lex;
mod options;

use std::error::Error;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use lexgen_codegen::__private::{Description, describe};
use lexgen_codegen::Generator;
use options::{Format, HELP, Request, Task, USAGE};

const WRONG_COMMAND_LINE: u8 = 2;

fn main() -> ExitCode {
    let request = match options::parse(lexopt::Parser::from_env()) {
        Ok(request) => request,
        Err(error) => {
            complain(&format!(
                "error: {error}\n\n{USAGE}\n\nTry `lexgen --help`."
            ));
            return WRONG_COMMAND_LINE.into();
        }
    };
    let mut out = BufWriter::new(io::stdout().lock());
    let result = run(request, &mut out).and_then(|code| Ok(out.flush().map(|()| code)?));
    result.unwrap_or_else(|error| {
        match error.downcast_ref::<io::Error>() {
            // A reader that has seen enough, such as `head`, is no failure.
            Some(error) if error.kind() == ErrorKind::BrokenPipe => return ExitCode::SUCCESS,
            Some(error) => complain(&format!("error: cannot write the output: {error}")),
            None => complain(&error.to_string()),
        }
        ExitCode::FAILURE
    })
}

fn run(request: Request, out: &mut impl Write) -> Result<ExitCode, Box<dyn Error>> {
    match request {
        Request::Help => writeln!(out, "{USAGE}\n\n{HELP}")?,
        Request::Version => writeln!(out, "lexgen {}", env!("CARGO_PKG_VERSION"))?,
        Request::Run(generator, Task::Print) => write!(out, "{}", generator.expand()?)?,
        Request::Run(generator, Task::Write(output)) => generator.write(output)?,
        Request::Run(generator, Task::Check(output)) => {
            if !generator.is_up_to_date(&output)? {
                let state = if output.exists() { "stale" } else { "missing" };
                let help = "generate it again, with this command less `--check`";
                return Err(format!("{}: error: it is {state}: {help}", output.display()).into());
            }
        }
        Request::Run(generator, Task::Explain(name, format)) => {
            let lexers = choose(&generator, name.as_deref(), format == Format::Tables)?;
            let texts = lexers.iter().map(|lexer| explain::explain(lexer, format));
            write!(out, "{}", texts.collect::<Result<Vec<_>, _>>()?.join("\n"))?;
        }
        Request::Run(generator, Task::Lex(name, input)) => {
            return lex::lex(&choose(&generator, name.as_deref(), false)?[0], input, out);
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// The lexers that `name` stands for: at least one, and only one unless `takes_several`.
fn choose(
    generator: &Generator,
    name: Option<&str>,
    takes_several: bool,
) -> Result<Vec<Description>, Box<dyn Error>> {
    let mut lexers = describe(generator)?;
    let all = Vec::from_iter(lexers.iter().map(|lexer| lexer.name.clone()));
    match name {
        Some(name) if all.iter().any(|full| full == name) => {
            lexers.retain(|lexer| lexer.name == name)
        }
        Some(name) => lexers.retain(|lexer| lexer.name.ends_with(&format!("::{name}"))),
        None => {}
    }
    if lexers.len() == 1 || lexers.len() > 1 && takes_several {
        return Ok(lexers);
    }
    Err(format!(
        "error: say which enum, with `--enum`: the file has `{}`",
        all.join("`, `")
    )
    .into())
}

/// If standard error is closed too, the exit code is all that is left to say it with.
fn complain(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
