//! Callbacks for tokens that neither a pattern nor `until` can describe.
//!
//! They read through `scan_ahead` and keep their place in `Resume`, so they also work on streams,
//! and in linear time however the input is cut.

use lexgen_runtime::{Ahead, LexError, Lexer, Resume, Scanner};

/// How far a search got in the text at hand.
#[derive(Clone, Copy)]
pub enum Progress {
    /// The token ends after this many bytes.
    Ends(usize),
    /// The token is whole, but more text could add to it.
    MayEnd,
    /// The token is not closed yet.
    Open,
    /// The token breaks off after this many bytes.
    Broken(usize),
}

/// Extends an `#error` or `#warning` to the end of its line, or to a `/*` outside quotes.
pub fn rest_of_message<'s, T>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    extend(scanner, |rest, resume| {
        loop {
            // The quote that is open, or `/` in a line comment, or 0.
            let inside = resume.state as u8;
            let (length, inside) = match rest.as_bytes()[resume.offset..] {
                [] | [b'/' | b'\\'] | [b'\\', b'\r'] => return Progress::MayEnd,
                [b'\r' | b'\n', ..] => return Progress::Ends(resume.offset),
                [b'/', b'*', ..] if inside == 0 => return Progress::Ends(resume.offset),
                [b'\\', b'\r', b'\n', ..] => (3, inside),
                [b'\\', b'\r' | b'\n', ..] => (2, inside),
                [b'\\', b'\\' | b'"' | b'\'', ..] if matches!(inside, b'"' | b'\'') => (2, inside),
                [opener @ (b'"' | b'\''), ..] | [opener @ b'/', b'/', ..] if inside == 0 => {
                    (1, opener)
                }
                [quote @ (b'"' | b'\''), ..] if inside == quote => (1, 0),
                _ => (1, inside),
            };
            resume.offset += length;
            resume.state = inside.into();
        }
    })
}

/// Extends the token as far as `search` says. One that is never closed is an error to the end.
pub fn extend<'s, T>(
    scanner: &mut Scanner<'s, T>,
    search: impl Fn(&str, &mut Resume) -> Progress,
) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    let mut at_hand = 0;
    let mut progress = Progress::Open;
    let ahead = scanner.scan_ahead(|rest, resume| {
        at_hand = rest.len();
        progress = search(rest, resume);
        match progress {
            Progress::Ends(length) | Progress::Broken(length) => Some(length),
            Progress::MayEnd | Progress::Open => None,
        }
    });
    match ahead {
        Ahead::Found(length) => scanner.bump(length),
        Ahead::End => scanner.bump(at_hand),
        // The callback runs again when there is more text, and this result is dropped.
        Ahead::Pending => {}
    }
    match progress {
        Progress::Open => Err(LexError::UnexpectedEnd),
        Progress::Broken(_) => Err(LexError::UnexpectedText),
        Progress::Ends(_) | Progress::MayEnd => Ok(()),
    }
}
