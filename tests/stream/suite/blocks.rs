//! Inputs of many blocks, whose lines are counted as they are validated.

use fastrand::Rng;
use lexgen_runtime::{ColumnUnit, Lexer, Positions, StreamError};

use crate::harness::Script;

lexer! {
    enum Token {
        #[regex("[^ ]+| ")]
        Text,
    }
}

/// Long stretches with and without line ends, carriage returns and characters outside ASCII.
fn random_text(rng: &mut Rng) -> String {
    const ALPHABETS: [&str; 7] = [
        "abc ",
        "abc \n",
        "a \r\n",
        "ab \r",
        "é😀\u{FEFF} ",
        "a€ \n",
        "\n",
    ];
    let mut text = String::new();
    for _ in 0..8 {
        let alphabet = Vec::from_iter(rng.choice(ALPHABETS).unwrap().chars());
        let length = rng.choice([1, 3, 500, 9000]).unwrap();
        text.extend((0..length).map(|_| rng.choice(&alphabet).unwrap()));
    }
    text
}

fn random_reader<'a>(mut input: &'a [u8], rng: &mut Rng) -> Script<'a> {
    let longest = rng.choice([40, 700, 20_000]).unwrap();
    let piece = || input.split_off(..rng.usize(1..=longest).min(input.len()));
    let pieces = std::iter::from_fn(piece).take_while(|piece| !piece.is_empty());
    Script(pieces.map(Ok).collect())
}

#[test]
fn positions_are_right_when_seldom_asked_for() {
    for seed in 0..90 {
        let mut rng = Rng::with_seed(seed);
        let unit = [ColumnUnit::Chars, ColumnUnit::Bytes, ColumnUnit::Utf16][seed as usize % 3];
        let text = random_text(&mut rng);
        let mut positions = Positions::with_unit(&text, unit);
        let mut stream = Token::reader(random_reader(text.as_bytes(), &mut rng));
        stream.set_column_unit(unit);
        while stream.next().unwrap().is_some() {
            if rng.usize(..400) == 0 {
                let expected = positions.at(stream.span().start);
                assert_eq!(stream.position(), expected, "seed {seed}");
            }
        }
        assert_eq!(stream.position(), positions.at(text.len()), "seed {seed}");
    }
}

#[test]
fn every_invalid_sequence_is_found_and_no_line_is_counted_twice() {
    for seed in 0..90 {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = random_text(&mut rng).into_bytes();
        for _ in 0..rng.choice([1, 5, 300]).unwrap() {
            bytes.insert(rng.usize(1..=bytes.len()), rng.u8(0x80..));
        }
        let (mut mended, mut expected) = (String::new(), Vec::new());
        for chunk in bytes.utf8_chunks() {
            mended.push_str(chunk.valid());
            expected.extend(chunk.invalid().first().map(|_| mended.len()));
            mended.push_str(&"\u{1A}".repeat(chunk.invalid().len()));
        }
        let mut positions = Positions::new(&mended);
        let (mut stream, mut found) = (Token::reader(random_reader(&bytes, &mut rng)), Vec::new());
        while let Some(step) = stream.next().transpose() {
            if let Err(StreamError::InvalidUtf8 {
                offset, position, ..
            }) = step
            {
                assert_eq!(position, positions.at(offset), "seed {seed}");
                found.push(offset);
            }
        }
        assert_eq!(found, expected, "seed {seed}");
        assert_eq!(stream.position(), positions.at(mended.len()), "seed {seed}");
    }
}
