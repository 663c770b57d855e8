//! Highlights a file line by line, as an editor does, and follows edits to it.
//!
//! ```sh
//! cargo run --example highlight -- examples/calculator.rs 3 '/* open' 9 'closed */'
//! ```
//!
//! Each pair of arguments after the file replaces the line with that number.

mod document;
mod style;

use std::io::{self, Write};
use std::process::ExitCode;

use document::Document;
use style::Style;

const USAGE: &str = "usage: highlight FILE [LINE TEXT]...";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args_os()
        .skip(1)
        .map(|argument| argument.to_string_lossy().into_owned())
        .collect();
    match run(&arguments) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::from(2)
        }
    }
}

fn run(arguments: &[String]) -> Result<(), String> {
    let (path, edits) = arguments
        .split_first()
        .filter(|(_, edits)| edits.len() % 2 == 0)
        .ok_or(USAGE)?;
    let text =
        std::fs::read_to_string(path).map_err(|error| format!("cannot read {path}: {error}"))?;
    let mut document = Document::new(&text);
    for [number, text] in edits.as_chunks().0 {
        let line = number
            .parse()
            .ok()
            .filter(|line| (1..=document.lines.len()).contains(line));
        let line = line.ok_or_else(|| format!("{path} has no line {number}"))?;
        let lexed = document.replace(line - 1..line, &format!("{text}\n"));
        eprintln!(
            "lexed lines {} to {} of {} again",
            lexed.start + 1,
            lexed.end,
            document.lines.len()
        );
    }
    match print(&document) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write: {error}"))
        }
        _ => Ok(()),
    }
}

fn print(document: &Document) -> io::Result<()> {
    let mut output = io::BufWriter::new(io::stdout().lock());
    for line in &document.lines {
        for (style, span) in &line.styles {
            let text = &line.text[span.clone()];
            match terminal_colour(*style) {
                Some(colour) => write!(output, "\x1B[{colour}m{text}\x1B[0m")?,
                None => write!(output, "{text}")?,
            }
        }
    }
    output.flush()
}

fn terminal_colour(style: Style) -> Option<u8> {
    match style {
        Style::Comment => Some(90),
        Style::String => Some(32),
        Style::Escape => Some(36),
        Style::Keyword => Some(35),
        Style::Number => Some(33),
        Style::Plain | Style::End => None,
    }
}
