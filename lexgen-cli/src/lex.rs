//! `lexgen lex`: the tokens of an input, one a line.

use std::error::Error;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use lexgen_codegen::__private::Description;
use lexgen_runtime::{ErrorReport, Positions};

use crate::interpret::{self, Interpreter};
use crate::options::Input;

pub fn lex(
    lexer: &Description,
    input: Input,
    out: &mut impl Write,
) -> Result<ExitCode, Box<dyn Error>> {
    let (name, bytes) = read(input)?;
    let mut positions = Positions::new(&bytes[..]);
    if let (true, Err(error)) = (lexer.is_text, str::from_utf8(&bytes)) {
        let position = positions.at(error.valid_up_to());
        return Err(format!(
            "{name}:{position}: error: this is not UTF-8, which the lexer reads: save it as UTF-8"
        )
        .into());
    }
    for (place, what) in &lexer.callbacks {
        let _ = writeln!(
            io::stderr(),
            "{place}: note: cannot run {what}: tokens are shown as if it were not there"
        );
    }
    let (automaton, mut code) = (interpret::automaton(lexer)?, ExitCode::SUCCESS);
    for (token, span) in Interpreter::new(lexer, &automaton, &bytes) {
        let position = positions.at(span.start);
        match token {
            Ok(kind) => writeln!(
                out,
                "{position}\t{span:?}\t{kind}\t{}",
                escape(&bytes[span.clone()])
            )?,
            Err(error) => {
                code = ExitCode::FAILURE;
                // On a terminal, the error then stands after the tokens that came before it.
                out.flush()?;
                let report = ErrorReport::new(error, &bytes[..], span)
                    .at(position)
                    .file(&name);
                let _ = io::stderr().write_all(format!("{report}\n").as_bytes());
            }
        }
    }
    Ok(code)
}

/// What messages call the input, and its bytes.
fn read(input: Input) -> Result<(String, Vec<u8>), String> {
    match input {
        Input::Text(text) => Ok(("<text>".to_owned(), text.into_encoded_bytes())),
        Input::Stdin => {
            let mut bytes = Vec::new();
            let result = io::stdin().read_to_end(&mut bytes);
            result.map_err(|why| format!("<stdin>: error: cannot read it: {why}"))?;
            Ok(("<stdin>".to_owned(), bytes))
        }
        Input::File(path) => {
            let name = path.display().to_string();
            let help = "help: to lex these very words, write `--text` before them";
            let bytes = std::fs::read(&path)
                .map_err(|why| format!("{name}: error: cannot read it: {why}\n{help}"))?;
            Ok((name, bytes))
        }
    }
}

/// Text on one line, with no tab in it.
fn escape(bytes: &[u8]) -> String {
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if c.is_control() || matches!(c, '\\' | '\u{2028}' | '\u{2029}') {
                text.extend(c.escape_default());
            } else {
                text.push(c);
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    text
}
