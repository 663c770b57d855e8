//! The three ways to lex an input, each giving a transcript that can be compared.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, Read};
use std::ops::Range;

use lexgen_runtime::{Lexeme, Lexer, Position, Positions, Step, Stream, StreamError, Streamable};

pub trait Tested:
    Lexer<'static>
    + for<'b> Streamable<Token<'b>: Debug + Lexer<'b, Error: Debug>, StreamExtras: Default + Debug>
{
}

impl<T> Tested for T where
    T: Lexer<'static>
        + for<'b> Streamable<
            Token<'b>: Debug + Lexer<'b, Error: Debug>,
            StreamExtras: Default + Debug,
        >
{
}

/// A line for each token or error, and a last one for the extras.
pub type Transcript = Vec<String>;

fn line(token: &impl Debug, span: Range<usize>, position: Position, text: &[u8]) -> String {
    format!("{position} {span:?} {token:?} {}", text.escape_ascii())
}

fn describe<T: Streamable>((token, mut lexeme): (impl Debug, Lexeme<T>)) -> String {
    line(
        &token,
        lexeme.span(),
        lexeme.position(),
        lexeme.slice().as_ref(),
    )
}

pub fn in_memory<T: Tested>(input: &T::StreamSource) -> Transcript {
    let mut scanner = T::Token::lexer(input);
    let mut positions = Positions::new(input);
    let mut lines = Vec::new();
    while let Some(token) = scanner.next() {
        let position = positions.at(scanner.span().start);
        lines.push(line(
            &token,
            scanner.span(),
            position,
            scanner.slice().as_ref(),
        ));
    }
    lines.push(format!("{:?}", scanner.extras));
    lines
}

/// Takes all that the stream has to offer.
pub fn drain<T: Tested>(stream: &mut Stream<T>) -> Transcript {
    let mut lines = Vec::new();
    loop {
        match stream.next_lexeme() {
            Ok(Step::Token(token)) => lines.push(describe(token)),
            Ok(Step::NeedsInput | Step::Finished) => return lines,
            Err(error) => lines.push(error.to_string()),
        }
    }
}

pub fn feed_all<T: Tested>(stream: &mut Stream<T>, pieces: &[&[u8]]) -> Transcript {
    let mut lines = Vec::new();
    for piece in pieces {
        stream.feed(piece);
        lines.extend(drain(stream));
    }
    stream.finish();
    lines.extend(drain(stream));
    assert!(matches!(stream.next(), Ok(Step::Finished)));
    lines.push(format!("{:?}", stream.extras()));
    lines
}

pub fn pushed<T: Tested>(pieces: &[&[u8]]) -> Transcript {
    feed_all(&mut T::stream(), pieces)
}

/// Reads the pieces, with an interruption and a failure before each.
pub fn read<T: Tested>(pieces: &[&[u8]]) -> Transcript {
    let failures = [io::ErrorKind::Interrupted, io::ErrorKind::WouldBlock];
    let replies = pieces
        .iter()
        .flat_map(|&piece| failures.map(Err).into_iter().chain([Ok(piece)]));
    let mut stream = T::reader(Script(replies.collect()));
    let (mut lines, mut blocked) = (Vec::new(), 0);
    loop {
        match stream.next_lexeme() {
            Ok(Some(token)) => lines.push(describe(token)),
            Ok(None) => break,
            Err(StreamError::Io(error)) if error.kind() == io::ErrorKind::WouldBlock => {
                blocked += 1
            }
            Err(error) => lines.push(error.to_string()),
        }
    }
    assert_eq!(blocked, pieces.len());
    lines.push(format!("{:?}", stream.extras()));
    lines
}

/// A reader that gives these replies in turn, and then ends.
pub struct Script<'a>(pub VecDeque<Result<&'a [u8], io::ErrorKind>>);

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut piece = self.0.pop_front().unwrap_or(Ok(&[]))?;
        let count = piece.read(buffer)?;
        if !piece.is_empty() {
            self.0.push_front(Ok(piece));
        }
        Ok(count)
    }
}

pub fn chunks(input: &(impl AsRef<[u8]> + ?Sized), size: usize) -> Vec<&[u8]> {
    input.as_ref().chunks(size).collect()
}

/// Every way to cut a short input into pieces.
pub fn all_cuts(input: &[u8]) -> impl Iterator<Item = Vec<&[u8]>> {
    (0..1u32 << input.len().saturating_sub(1)).map(move |mut cuts| {
        let is_cut = |_: &u8| {
            let bit = cuts & 1;
            cuts >>= 1;
            bit == 1
        };
        input.split_inclusive(is_cut).collect()
    })
}
