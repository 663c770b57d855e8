//! Where an f-string of Python 3.12 ends.
//!
//! Its replacement fields hold any expression: strings in the same quotes, comments, line breaks
//! and further f-strings. That takes a stack, so a second lexer with modes walks through the string,
//! and the first one gets it as a single token.

use lexgen_runtime::{LexError, Lexer, Resume, Scanner};

use super::ahead::{Progress, extend};

/// The first four modes are for the text of a string, by its quotes.
#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(keep_bom, modes(Single, Double, LongSingle, LongDouble, Field, Brackets, Format))]
#[lexer(subpattern prefix = "[fF][rR]?|[rR][fF]")]
enum Part {
    #[token("'", mode = Single, pop)]
    #[token("\"", mode = Double, pop)]
    #[token("'''", mode = LongSingle, pop)]
    #[token("\"\"\"", mode = LongDouble, pop)]
    #[token("}", mode(Field, Format), pop)]
    #[regex(r"[)\]}]", mode = Brackets, pop)]
    Close,

    #[regex("(?&prefix)'", mode(Field, Brackets), push = Single)]
    #[regex("(?&prefix)\"", mode(Field, Brackets), push = Double)]
    #[regex("(?&prefix)'''", mode(Field, Brackets), push = LongSingle)]
    #[regex("(?&prefix)\"\"\"", mode(Field, Brackets), push = LongDouble)]
    #[token("{", mode(Single, Double, LongSingle, LongDouble, Format), push = Field)]
    #[regex(r"[(\[{]", mode(Field, Brackets), push = Brackets)]
    #[token(":", mode = Field, switch = Format)]
    Open,

    #[regex(r"\{\{|\\(\r\n|[^{}])", mode(Single, Double, LongSingle, LongDouble))]
    Escape,

    #[regex(r#"(?<quotes>'|"|'{3}|"{3})"#, until(r"\k<quotes>", escape = r"\\(?s:.)"), mode(Field, Brackets))]
    #[regex(r"[A-Za-z0-9_]+|#[^\r\n]*", mode(Field, Brackets))]
    Code,

    #[regex(r"[\r\n]", mode(Single, Double))]
    LineBreak,

    #[lexer(fallback, mode(Single, Double, LongSingle, LongDouble, Field, Brackets, Format))]
    Text,
}

/// The longest of the quotes and escapes. A part that starts closer to the end of the text at hand
/// might be read otherwise once a stream has more.
const LOOKAHEAD: usize = 3;

/// Extends the prefix and the opening quotes of an f-string over the rest of it.
pub fn f_string<'s, T>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    let text = match scanner.slice().trim_start_matches(char::is_alphabetic) {
        "'" => PartMode::Single,
        "\"" => PartMode::Double,
        "'''" => PartMode::LongSingle,
        _ => PartMode::LongDouble,
    };
    extend(scanner, |rest, resume| search(text, rest, resume))
}

/// `Resume` has no room for a stack, so a stream reads an unfinished field again from its `{`.
fn search(text: PartMode, rest: &str, resume: &mut Resume) -> Progress {
    let mut parts = Part::lexer(rest).start_at(resume.offset);
    parts.push_mode(text).expect("a new stack has room");
    while let Some(part) = parts.next() {
        let span = parts.span();
        match (part, parts.mode_depth()) {
            (Err(LexError::UnexpectedEnd), _) => break,
            (Ok(Part::LineBreak) | Err(_), _) => return Progress::Broken(span.start),
            (_, 0) => return Progress::Ends(span.end),
            (Ok(Part::Text), 1) => {
                let sure = rest.len().saturating_sub(LOOKAHEAD).min(span.end);
                let boundary = (span.start..=sure).rfind(|&offset| rest.is_char_boundary(offset));
                resume.offset = boundary.unwrap_or(resume.offset);
            }
            (_, 1) if span.start + LOOKAHEAD <= rest.len() => resume.offset = span.end,
            _ => {}
        }
    }
    Progress::Open
}
