//! Reads the file or standard input, and turns it into UTF-8.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;

use encoding_rs::Encoding;
use lexgen_runtime::{Position, Positions};

use crate::coding;
use crate::decode::{self, Charset, Decoding, invalid};

const BLOCK: usize = 64 << 10;

pub enum Input {
    Stdin,
    File(PathBuf),
}

/// The input as UTF-8, piece by piece. What claims to be UTF-8 is passed on unchecked.
pub struct Pieces {
    reader: Box<dyn Read>,
    block: Vec<u8>,
    /// How much of `block` was read to tell the encoding, and has yet to be passed on.
    head: Option<usize>,
    decoding: Option<Decoding>,
    ended: bool,
}

impl Input {
    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Input::Stdin => "<stdin>".to_owned(),
            Input::File(path) => path.display().to_string(),
        }
    }

    /// With `is_python`, a comment in the file can name the encoding if the caller does not.
    pub fn open(&self, encoding: Option<&'static Encoding>, is_python: bool) -> io::Result<Pieces> {
        let mut reader: Box<dyn Read> = match self {
            Input::File(path) => Box::new(File::open(path)?),
            Input::Stdin => Box::new(io::stdin()),
        };
        let mut block = vec![0; BLOCK];
        let (mut head, mut ended) = (0, false);
        let may_declare = is_python && encoding.is_none();
        let is_undecided = |head: &[u8]| {
            decode::may_become_a_mark(head) || may_declare && coding::may_follow(head)
        };
        while !ended && head < BLOCK && is_undecided(&block[..head]) {
            let count = read(&mut reader, &mut block[head..])?;
            head += count;
            ended = count == 0;
        }
        let named = if may_declare {
            coding::declared(&block[..head])?
        } else {
            encoding.map(Charset::Web)
        };
        Ok(Pieces {
            decoding: Decoding::choose(&block[..head], named)?,
            reader,
            block,
            head: Some(head),
            ended,
        })
    }
}

impl Pieces {
    /// The next piece, or `None` at the end.
    pub fn next(&mut self) -> io::Result<Option<&[u8]>> {
        let count = match self.head.take() {
            Some(head) => head,
            None if self.ended => return Ok(None),
            None => read(&mut self.reader, &mut self.block)?,
        };
        self.ended |= count == 0;
        let bytes = &self.block[..count];
        Ok(Some(match &mut self.decoding {
            Some(decoding) => decoding.decode(bytes, self.ended)?.as_bytes(),
            None => bytes,
        }))
    }

    /// The whole text.
    pub fn into_string(mut self) -> io::Result<String> {
        let mut bytes = Vec::new();
        while let Some(piece) = self.next()? {
            bytes.extend_from_slice(piece);
            if self.decoding.is_none() && !self.ended {
                // This spares a copy, and a file tells its size.
                self.reader.read_to_end(&mut bytes)?;
                break;
            }
        }
        String::from_utf8(bytes).map_err(|error| {
            let offset = error.utf8_error().valid_up_to();
            not_utf8(offset, Positions::new(error.as_bytes()).at(offset))
        })
    }
}

pub fn not_utf8(offset: usize, position: Position) -> io::Error {
    invalid(format_args!(
        "not valid UTF-8 at {position} (offset {offset}). It is probably in a legacy code page, \
         or in UTF-16 with no byte-order mark: say which, as in `--encoding windows-1252`"
    ))
}

fn read(reader: &mut dyn Read, buffer: &mut [u8]) -> io::Result<usize> {
    loop {
        match reader.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
