//! Callbacks for tokens that no regular expression can describe.
//!
//! They read through `scan_ahead` and keep their place in `Resume`, so they also work on streams,
//! and in linear time however the input is cut.

use lexgen_runtime::{Ahead, LexError, Lexer, Resume, Scanner};

/// How far a search got in the text at hand.
#[derive(Clone, Copy)]
enum Progress {
    /// The token ends after this many bytes.
    Ends(usize),
    /// The token is whole, but more text could add to it.
    MayEnd,
    /// The token is not closed yet.
    Open,
}

/// Extends a `/*` to its matching `*/`.
pub fn nested_comment<'s, T>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    extend(scanner, |rest, resume| {
        let inner_comments = &mut resume.state;
        while let Some(pair) = rest.get(resume.offset..resume.offset + 2) {
            match pair {
                b"*/" if *inner_comments == 0 => return Progress::Ends(resume.offset + 2),
                b"*/" => *inner_comments -= 1,
                b"/*" => *inner_comments += 1,
                _ => {
                    resume.offset += 1;
                    continue;
                }
            }
            resume.offset += 2;
        }
        Progress::Open
    })
}

/// Extends an `r##"` to the quote with as many hashes, and over a suffix after that.
pub fn raw_string<'s, T>(scanner: &mut Scanner<'s, T>) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    let opener = scanner.slice().trim_start_matches(['b', 'c', 'r']);
    let closed = opener.len();
    extend(scanner, |rest, resume| {
        // Up to `closed`, this counts bytes of the closer. Past it, we are in the suffix.
        let matched = &mut resume.state;
        while let Some(&byte) = rest.get(resume.offset) {
            *matched = match byte {
                b'"' if *matched < closed => 1,
                b'#' if (1..closed).contains(matched) => *matched + 1,
                _ if *matched < closed => 0,
                b'A'..=b'Z' | b'a'..=b'z' | b'_' => closed + 1,
                b'0'..=b'9' if *matched > closed => closed + 1,
                _ => return Progress::Ends(resume.offset),
            };
            resume.offset += 1;
        }
        if *matched < closed {
            Progress::Open
        } else {
            Progress::MayEnd
        }
    })
}

/// Extends the token over the next `closer`.
pub fn delimited<'s, T>(scanner: &mut Scanner<'s, T>, closer: &str) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    let closer = closer.as_bytes();
    extend(scanner, |rest, resume| {
        while let Some(window) = rest.get(resume.offset..resume.offset + closer.len()) {
            if window[0] == closer[0] && window == closer {
                return Progress::Ends(resume.offset + closer.len());
            }
            resume.offset += 1;
        }
        Progress::Open
    })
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
            let (length, inside) = match rest[resume.offset..] {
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
fn extend<'s, T>(
    scanner: &mut Scanner<'s, T>,
    search: impl Fn(&[u8], &mut Resume) -> Progress,
) -> Result<(), LexError>
where
    T: Lexer<'s, Source = str>,
{
    let mut at_hand = 0;
    let mut progress = Progress::Open;
    let ahead = scanner.scan_ahead(|rest, resume| {
        at_hand = rest.len();
        progress = search(rest.as_bytes(), resume);
        match progress {
            Progress::Ends(length) => Some(length),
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
        Progress::Ends(_) | Progress::MayEnd => Ok(()),
    }
}
