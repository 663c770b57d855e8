//! The target's vector and the portable one, each against a loop over single bytes.

use std::vec::Vec;

use super::arch::Native;
use super::arch::portable::Portable;
use super::guard_page::GuardPage;
use super::pairs::find_pair_with;
use super::search::{find_in_ranges_with, run_with};
use super::vector::{Vector, WIDTH};
use super::{LineCounts, RangeTest, any_holds_for, block, last_block};

fn holds(byte: u8, tests: &[RangeTest]) -> bool {
    tests
        .iter()
        .any(|&RangeTest(first, last, fold)| (first..=last).contains(&(byte | fold)))
}

fn check_run<const N: usize, const WHILE: bool>(
    input: &[u8],
    position: usize,
    tests: [RangeTest; N],
) {
    let rest = input[position..].iter();
    let expected = position
        + rest
            .take_while(|&&byte| holds(byte, &tests) == WHILE)
            .count();
    let found = [
        run_with::<Native, N, WHILE>(input, position, tests),
        run_with::<Portable, N, WHILE>(input, position, tests),
    ];
    assert_eq!(found, [expected; 2], "from {position} in {input:?}");
    let limit = position.midpoint(input.len());
    assert_eq!(
        super::run_below::<N, WHILE>(input, position, limit, tests),
        expected.min(limit)
    );
}

/// Runs of every length from every position, to the end of the input or to a byte that stops them.
/// The input ends at a guard page, so each length has another alignment.
fn sweep<const N: usize, const WHILE: bool>(tests: [RangeTest; N]) {
    let (members, stoppers): (Vec<u8>, Vec<u8>) =
        (0..=255).partition(|&byte| holds(byte, &tests) == WHILE);
    let (mut members, mut stoppers) = (members.into_iter().cycle(), stoppers.into_iter().cycle());
    let mut page = GuardPage::new();
    for length in 0..=3 * WIDTH + 1 {
        for stop in 0..=length {
            let mut input: Vec<u8> = members.by_ref().take(length).collect();
            if let (Some(byte), Some(stopper)) = (input.get_mut(stop), stoppers.next()) {
                *byte = stopper;
            }
            let input = page.place(&input);
            (0..=stop).for_each(|position| check_run::<N, WHILE>(input, position, tests));
        }
    }
}

#[test]
fn runs_end_in_the_right_place_at_every_length_and_alignment() {
    let word = [
        RangeTest(b'a', b'z', 0x20),
        RangeTest(b'0', b'9', 0),
        RangeTest(b'_', b'_', 0),
    ];
    sweep::<3, true>(word);
    sweep::<3, false>(word);
    // A block that is cut short is filled with zeros, which must not pass for input.
    let edges = [
        RangeTest(0, 0, 0),
        RangeTest(0x7E, 0x81, 0),
        RangeTest(0xF0, 0xFF, 0),
    ];
    sweep::<3, true>(edges);
    sweep::<3, false>(edges);
    sweep::<0, false>([]);
}

/// The answer for each of 16 bytes, in every lane and beside other bytes.
fn check_lanes<V: Vector>(bytes: [u8; WIDTH], test: impl Fn(V) -> V, holds: impl Fn(&u8) -> bool) {
    let answers = test(V::load(&bytes));
    assert_eq!(
        answers.first::<true>(),
        bytes.iter().position(&holds),
        "in {bytes:?}"
    );
    assert_eq!(
        answers.first::<false>(),
        bytes.iter().position(|byte| !holds(byte)),
        "in {bytes:?}"
    );
}

fn check_every_range<V: Vector>() {
    for (first, last) in (0..=255u8).flat_map(|first| (first..=255).map(move |last| (first, last)))
    {
        if (first, last) == (0, 255) {
            continue;
        }
        let (below, above) = (first.wrapping_sub(1), last.wrapping_add(1));
        let lane = usize::from(first ^ last) % WIDTH;
        for (others, byte) in [
            (first, below),
            (last, above),
            (below, last),
            (above, first),
            (first, first ^ 0x80),
        ] {
            let mut bytes = [others; WIDTH];
            bytes[lane] = byte;
            check_lanes::<V>(
                bytes,
                |vector| vector.within(first, last),
                |byte| (first..=last).contains(byte),
            );
        }
        let mut bytes = [last; WIDTH];
        bytes[lane] = first;
        for wanted in [first, last] {
            check_lanes::<V>(
                bytes,
                |vector| vector.equals(wanted),
                |&byte| byte == wanted,
            );
        }
    }
}

#[test]
fn every_range_holds_up_to_its_ends_and_no_further() {
    check_every_range::<Native>();
    check_every_range::<Portable>();
}

#[test]
fn single_bytes_are_tested_like_vectors() {
    let tests = [
        RangeTest(b'a', b'f', 0x20),
        RangeTest(0, 0, 0),
        RangeTest(0x7F, 0xC0, 0),
    ];
    for byte in 0..=255 {
        assert_eq!(
            any_holds_for(byte, tests),
            holds(byte, &tests),
            "for {byte}"
        );
    }
}

#[test]
fn blocks_hold_the_input_and_nothing_past_it() {
    let mut page = GuardPage::new();
    for length in 0..=2 * WIDTH as u8 + 1 {
        let input: Vec<u8> = (0..length).map(|index| 0xFF - index).collect();
        let input = page.place(&input);
        for position in (0..input.len() + WIDTH).chain([usize::MAX - WIDTH, usize::MAX]) {
            let rest = input.get(position..).unwrap_or_default();
            assert_eq!(block(input, position), rest.first_chunk());
            if rest.len() < WIDTH {
                let mut padded = [0; WIDTH];
                padded[..rest.len()].copy_from_slice(rest);
                assert_eq!(last_block(input, position).to_le_bytes(), padded);
            }
        }
    }
}

#[test]
fn searches_end_at_the_first_stop_at_every_length_and_alignment() {
    let stops = [0, 0x1F, b'"', b'"', 0x7F, 0x80, 0xFF, 0xFF];
    let mut stoppers = [0, 0x1F, b'"', 0x7F, 0x80, 0xFF].into_iter().cycle();
    let mut members = [0x20, b'!', b'#', 0x7E, 0x81, 0xFE, b'a']
        .into_iter()
        .cycle();
    let mut page = GuardPage::new();
    for (length, stop) in
        (0..=3 * WIDTH + 1).flat_map(|length| (0..=length).map(move |stop| (length, stop)))
    {
        let mut input: Vec<u8> = members.by_ref().take(length).collect();
        if let Some(byte) = input.get_mut(stop) {
            *byte = stoppers.next().unwrap();
        }
        let input = page.place(&input);
        for position in 0..=stop {
            let found = [
                super::find_in_ranges_widely,
                find_in_ranges_with::<Native>,
                find_in_ranges_with::<Portable>,
            ]
            .map(|find| find(input, position, &stops));
            assert_eq!(found, [stop; 3], "from {position} in {input:?}");
        }
    }
}

fn check_line_counts(piece: &[u8]) {
    let expected = LineCounts {
        line_feeds: piece.iter().filter(|&&byte| byte == b'\n').count(),
        has_carriage_return: piece.contains(&b'\r'),
        is_ascii: piece.iter().all(|&byte| byte < 0x80),
    };
    assert_eq!(
        [LineCounts::of(piece), LineCounts::portable(piece)],
        [expected; 2],
        "in {piece:?}"
    );
}

#[test]
fn line_counts_see_every_byte_at_every_length_and_alignment() {
    let mut page = GuardPage::new();
    for length in (0..100).chain(190..200) {
        for (index, byte) in (0..length).flat_map(|index| b"\n\r\x7F\x80".map(|byte| (index, byte)))
        {
            let mut piece = std::vec![b'a'; length];
            piece[index] = byte;
            check_line_counts(page.place(&piece));
        }
    }
    check_line_counts(&[b'\n'; 20_000]);
}

#[test]
fn a_pair_is_found_at_every_length_and_alignment() {
    let (pairs, tests) = ([*b"*/", *b"/*"], [RangeTest(b'\\', b'\\', 0)]);
    let mut page = GuardPage::new();
    for length in 0..=3 * WIDTH + 2 {
        for (stop, text) in
            (0..length).flat_map(|stop| [&b"*/"[..], b"/*", b"\\"].map(|text| (stop, text)))
        {
            let near_misses = b"* / ".iter().cycle().take(stop.saturating_sub(1));
            let mut input: Vec<u8> = near_misses.copied().collect();
            input.resize(stop, b' ');
            input.extend(text.iter().chain(b"*/".iter().cycle()).take(length - stop));
            let input = page.place(&input);
            let found = [
                find_pair_with::<Native, 2, 1>(input, 0, pairs, tests),
                find_pair_with::<Portable, 2, 1>(input, 0, pairs, tests),
            ];
            assert_eq!(found, [stop; 2], "in {input:?}");
        }
    }
}
