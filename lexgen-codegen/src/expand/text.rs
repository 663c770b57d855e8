//! Pieces of code as text, which in an unoptimized macro is many times faster than `quote!`. That is
//! safe because they hold only numbers: none of the user's text gets here.

use lexgen_core::__private::{ByteSet, RangeTest};
use proc_macro2::{Literal, TokenStream};

pub(super) fn parse(code: &str) -> TokenStream {
    code.parse()
        .unwrap_or_else(|error: proc_macro2::LexError| syn::Error::from(error).into_compile_error())
}

pub(super) fn alternatives(patterns: impl Iterator<Item = String>) -> String {
    patterns.collect::<Vec<_>>().join(" | ")
}

pub(super) fn byte_pattern(set: &ByteSet) -> String {
    let byte = |byte: u8| Literal::byte_character(byte).to_string();
    alternatives(
        set.ranges()
            .into_iter()
            .map(|range| match range.into_inner() {
                (first, last) if first == last => byte(first),
                (first, last) => format!("{}..={}", byte(first), byte(last)),
            }),
    )
}

pub(super) fn range_tests(tests: &[RangeTest]) -> String {
    tests
        .iter()
        .map(|RangeTest { first, last, fold }| format!("__rt::RangeTest({first}, {last}, {fold}),"))
        .collect()
}

/// A byte string with a 1 for each member of `set`.
pub(super) fn membership_table(set: &ByteSet) -> Literal {
    let members: Vec<u8> = (0..=255).map(|byte| u8::from(set.contains(byte))).collect();
    Literal::byte_string(&members)
}
