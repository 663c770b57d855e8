//! The command line.

use std::ffi::OsString;
use std::path::Path;

use encoding_rs::Encoding;

use crate::decode::encoding_named;
use crate::input::Input;
use crate::print::Listing;

pub const USAGE: &str = "\
usage: tokenize [--lang json|c|rust|sql|python] [--count] [--stream] [--encoding NAME] FILE|-

Prints one token a line: line:column, start..end, kind and text, separated by tabs.

  --lang NAME      the language, if the file's extension does not tell it
  --count          print only the number of tokens
  --stream         lex the input as it arrives, in constant memory
  --encoding NAME  the encoding of a file with no byte-order mark, if it is not UTF-8
  -                read standard input";

pub enum Command {
    Help,
    Tokenize(Options),
}

pub struct Options {
    pub input: Input,
    pub language: Language,
    pub listing: Listing,
    pub stream: bool,
    pub encoding: Option<&'static Encoding>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Json,
    C,
    Rust,
    Sql,
    Python,
}

impl Language {
    /// The language with this name or file extension.
    fn named(name: &str) -> Option<Language> {
        match name.to_ascii_lowercase().as_str() {
            "json" => Some(Language::Json),
            "c" | "h" => Some(Language::C),
            "rust" | "rs" => Some(Language::Rust),
            "sql" => Some(Language::Sql),
            "python" | "py" | "pyi" | "pyw" => Some(Language::Python),
            _ => None,
        }
    }

    fn of_file(path: &Path) -> Option<Language> {
        Language::named(path.extension()?.to_str()?)
    }
}

pub fn parse(mut arguments: impl Iterator<Item = OsString>) -> Result<Command, String> {
    let mut inputs = Vec::new();
    let mut language = None;
    let mut listing = Listing::Tokens;
    let mut stream = false;
    let mut encoding = None;
    while let Some(argument) = arguments.next() {
        let text = argument.to_string_lossy();
        let (flag, attached) = match text.split_once('=') {
            Some((flag, value)) => (flag, Some(value)),
            None => (&*text, None),
        };
        match (flag, attached) {
            ("-h" | "--help", None) => return Ok(Command::Help),
            ("--count", None) => listing = Listing::Count,
            ("--stream", None) => stream = true,
            ("--encoding", _) => {
                let name = value(flag, attached, &mut arguments)?;
                encoding = Some(encoding_named(&name).ok_or(format!(
                    "unknown encoding `{name}`: use a WHATWG label such as windows-1252, shift_jis or utf-16le"
                ))?);
            }
            ("--lang", _) => {
                let name = value(flag, attached, &mut arguments)?;
                language =
                    Some(Language::named(&name).ok_or(format!("unknown language `{name}`"))?);
            }
            ("-", None) => inputs.push(Input::Stdin),
            ("--", None) => inputs.extend(arguments.by_ref().map(|path| Input::File(path.into()))),
            _ if flag.starts_with('-') => return Err(format!("unknown option `{text}`")),
            _ => inputs.push(Input::File(argument.into())),
        }
    }
    let [input] = <[Input; 1]>::try_from(inputs).map_err(|_| "give exactly one file, or `-`")?;
    let language = language.map_or_else(|| guess_language(&input), Ok)?;
    Ok(Command::Tokenize(Options {
        input,
        language,
        listing,
        stream,
        encoding,
    }))
}

/// The value of `--flag=value` or of `--flag value`.
fn value(
    flag: &str,
    attached: Option<&str>,
    arguments: &mut impl Iterator<Item = OsString>,
) -> Result<String, String> {
    attached
        .map(str::to_owned)
        .or_else(|| Some(arguments.next()?.to_string_lossy().into_owned()))
        .ok_or(format!("`{flag}` needs a value"))
}

fn guess_language(input: &Input) -> Result<Language, String> {
    let name = input.name();
    if let Input::File(path) = input {
        if let Some(language) = Language::of_file(path) {
            return Ok(language);
        }
        // A mistyped path is the likelier mistake, and `--lang` would not mend it.
        path.metadata().map_err(|why| format!("{name}: {why}"))?;
    }
    Err(format!("cannot tell the language of {name}: use `--lang`"))
}
