//! Derived lexers, used in every way that the features allow. `scripts/test-targets.sh` builds them.
//!
//! Most of the runtime is generic, so it becomes machine code only in a crate like this one.

#![no_std]

#[cfg(feature = "std")]
extern crate std;

use lexgen_runtime::{ErrorReport, Lexer, Positions};

// A link to the lexers of the compile tests, which between them use every part of the generator.
include!("lexers.rs");

/// Counts the tokens of `text` in each way to lex, and hands each count to `report`.
#[inline(never)]
pub fn count_in_every_way(text: &str, report: &mut dyn FnMut(usize)) {
    report(Rich::lexer(text).count());
    report(Rich::lexer(text).peekable().count());
    #[cfg(feature = "alloc")]
    {
        report(Rich::lexer(text).tokenize().len());
        let mut stream = Rich::stream();
        stream.feed(text);
        stream.finish();
        let mut count = 0;
        while let Ok(lexgen_runtime::Step::Token(_)) = stream.next() {
            count += 1;
        }
        report(count);
    }
    #[cfg(feature = "std")]
    {
        let (mut stream, mut count) = (Rich::reader(text.as_bytes()), 0);
        while let Ok(Some(_)) = stream.next() {
            count += 1;
        }
        report(count);
    }
    #[cfg(feature = "rayon")]
    report(Rich::lexer(text).par_tokenize().len());
}

/// Counts the tokens that the tables find in `bytes`.
#[inline(never)]
pub fn count_with_tables(bytes: &[u8]) -> usize {
    #[cfg(feature = "alloc")]
    assert!(Bytes::<u32>::lexer(bytes).tokenize().len() <= bytes.len());
    Bytes::<u32>::lexer(bytes).flatten().count()
}

/// Writes a report that points at `offset`.
#[inline(never)]
pub fn point_at(text: &str, offset: usize, out: &mut dyn core::fmt::Write) -> core::fmt::Result {
    let position = Positions::new(text).at(offset);
    write!(
        out,
        "{}",
        ErrorReport::new("here", text, offset..offset).at(position)
    )
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use std::string::String;
    use std::vec::Vec;

    #[test]
    fn every_way_counts_the_same_tokens() {
        let text = "let é_long_enough_for_a_vector = 1..2.5 /* x */ \"a b\"\n".repeat(2_000);
        let mut counts = Vec::new();
        super::count_in_every_way(&text, &mut |count| counts.push(count));
        counts.dedup();
        assert_eq!(counts, [9 * 2_000 + 1]);
        assert_eq!(super::count_with_tables(b"\x80a\xFF"), 2);

        let mut report = String::new();
        super::point_at(&text, text.len() - 2, &mut report).unwrap();
        assert!(report.starts_with("2000:53: error: here"), "{report}");
    }
}
