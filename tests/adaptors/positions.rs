use lexgen_runtime::{ColumnUnit, LineCounter, Position, Positions};

const UNITS: [ColumnUnit; 3] = [ColumnUnit::Chars, ColumnUnit::Bytes, ColumnUnit::Utf16];

/// The position of every character boundary, found one character at a time.
fn reference(text: &str, unit: ColumnUnit) -> Vec<(usize, Position)> {
    let mut position = Position { line: 1, column: 1 };
    let mut all = Vec::new();
    for (offset, character) in text.char_indices() {
        all.push((offset, position));
        match character {
            '\u{FEFF}' if offset == 0 => {}
            '\r' if text[offset..].starts_with("\r\n") => {}
            '\r' | '\n' => (position.line, position.column) = (position.line + 1, 1),
            _ if unit == ColumnUnit::Bytes => position.column += character.len_utf8(),
            _ if unit == ColumnUnit::Utf16 => position.column += character.len_utf16(),
            _ => position.column += 1,
        }
    }
    all.push((text.len(), position));
    all
}

/// Texts of short and long lines, with every kind of line end and of character.
fn random_text(random: &mut fastrand::Rng) -> String {
    let pieces = [
        "a", "\t", "\n", "\r", "\r\n", "é", "語", "🦀", "\u{FEFF}", "\u{FEFE}",
    ];
    (0..random.usize(0..60))
        .map(|_| {
            let times = if random.usize(..8) == 0 {
                random.usize(..300)
            } else {
                1
            };
            pieces[random.usize(..pieces.len())].repeat(times)
        })
        .collect()
}

#[test]
fn each_line_end_ends_one_line() {
    let source = "a\nb\r\nc\rd\n\re";
    let mut positions = Positions::new(source);
    let found =
        ["a", "b", "c", "d", "e"].map(|s| positions.at(source.find(s).unwrap()).to_string());
    assert_eq!(found, ["1:1", "2:1", "3:1", "4:1", "6:1"]);
}

#[test]
fn the_lf_of_a_crlf_stands_at_the_end_of_its_line() {
    assert_eq!(Positions::new("ab\r\n").at(3).to_string(), "1:3");
}

#[test]
fn columns_count_the_chosen_unit_and_no_byte_order_mark() {
    let source = "\u{FEFF}é🦀x";
    let columns = UNITS.map(|unit| Positions::with_unit(source, unit).at(9).column);
    assert_eq!(columns, [3, 7, 4]);
}

#[test]
fn bytes_that_are_not_utf8_take_a_column() {
    let source = b"\xA9\xA9\xFF\xE2\x82x\xE2\nx\x82";
    let mut positions = Positions::new(source);
    assert_eq!(positions.at(5).to_string(), "1:5");
    assert_eq!(positions.at(10).to_string(), "2:3");
}

#[test]
fn look_ups_in_any_order_match_the_reference() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..100 {
        let text = random_text(&mut random);
        for unit in UNITS {
            let mut expected = reference(&text, unit);
            let mut positions = Positions::with_unit(&text, unit);
            let in_order = expected.clone();
            random.shuffle(&mut expected);
            expected.truncate(50);
            for &(offset, position) in in_order.iter().chain(&expected) {
                assert_eq!(positions.at(offset), position, "{offset} in {text:?}");
            }
        }
    }
}

#[test]
fn the_counter_does_not_mind_where_text_is_cut() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..300 {
        let text = random_text(&mut random);
        let unit = UNITS[random.usize(..3)];
        let expected = reference(&text, unit);
        for longest in [1, 5, 1000] {
            let mut counter = LineCounter::new(unit);
            let mut rest = text.as_bytes();
            while !rest.is_empty() {
                let chunk;
                (chunk, rest) = rest.split_at(random.usize(..=longest).min(rest.len()));
                counter.feed(chunk);
                let offset = text.len() - rest.len();
                if let Ok(index) = expected.binary_search_by_key(&offset, |entry| entry.0) {
                    assert_eq!(counter.position_of(rest), expected[index].1, "{text:?}");
                }
            }
            assert_eq!(counter.position(), expected.last().unwrap().1);
        }
    }
}

#[test]
fn long_texts_count_as_they_do_byte_by_byte_even_if_not_utf8() {
    let mut random = fastrand::Rng::with_seed(3);
    let one_line = b"a\x80\x80\xBF\xC1\xC2\xDF\xE0\xEF\xF0\xF4\xF5";
    for alphabet in [&one_line[..], b"\xF0", b"\n", b"a\r\n"] {
        for length in (120..270).chain([20_000]) {
            let mut byte = || alphabet[random.usize(..alphabet.len())];
            let text: Vec<u8> = (0..length).map(|_| byte()).collect();
            let [mut bulk, mut slow] = [(); 2].map(|()| LineCounter::new(UNITS[length % 3]));
            bulk.feed(&text);
            text.chunks(1).for_each(|byte| slow.feed(byte));
            assert_eq!(bulk.position(), slow.position(), "{text:x?}");
        }
    }
}

/// Counting from the start of the line each time would go over 10^12 bytes, and never finish.
#[test]
fn a_ten_megabyte_line_is_not_counted_again_for_each_token() {
    let source = "x".repeat(10_000_000);
    let mut positions = Positions::new(&source);
    let forwards = (0..source.len()).step_by(50);
    let both_ends = (0..5_000).flat_map(|n| [n, source.len() - n]);
    for offset in forwards.chain(both_ends) {
        assert_eq!(positions.at(offset).column, offset + 1);
    }
}

#[test]
#[should_panic(expected = "offset 3 is past the end of a source of 2 bytes")]
fn an_offset_past_the_end_panics() {
    Positions::new("ab").at(3);
}
