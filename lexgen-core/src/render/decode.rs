//! From paths over UTF-8 bytes back to edges over characters.

use std::ops::{Range, RangeInclusive};

use super::symbols::symbol;
use crate::grammar::Encoding;

/// Consecutive symbols that lead to the same state.
#[derive(Clone)]
pub(crate) struct Run {
    pub(crate) symbols: Range<u32>,
    pub(crate) target: usize,
}

/// Reads whole characters in an automaton whose edges `next` gives, by the indices of its states.
pub(crate) struct Decoder<F> {
    encoding: Encoding,
    next: F,
    /// For each state inside a character, where each value of the remaining bits leads, once known.
    tails: Vec<Vec<Run>>,
}

impl<F: Fn(usize, u8) -> Option<usize>> Decoder<F> {
    pub(crate) fn new(encoding: Encoding, states: usize, next: F) -> Self {
        Self {
            encoding,
            next,
            tails: vec![Vec::new(); states],
        }
    }

    /// The edges of `state` for the characters whose first byte is in `leads`, in order.
    pub(crate) fn runs(&mut self, state: usize, leads: RangeInclusive<u8>) -> Vec<Run> {
        let mut runs = Vec::new();
        for byte in leads {
            let Some(target) = (self.next)(state, byte) else {
                continue;
            };
            match byte.leading_ones() {
                length @ 2.. if self.encoding == Encoding::Utf8 => {
                    let bits = u32::from(byte) & 0x7F >> length;
                    self.append(&mut runs, bits, length - 1, target, symbol);
                }
                _ => self.append(&mut runs, byte.into(), 0, target, symbol),
            }
        }
        runs
    }

    /// Adds the values that start with `bits` and have `missing` more bytes, read from `state`.
    fn append(
        &mut self,
        runs: &mut Vec<Run>,
        bits: u32,
        missing: u32,
        state: usize,
        number: fn(u32) -> u32,
    ) {
        let whole = [Run {
            symbols: 0..1,
            target: state,
        }];
        let tails = if missing == 0 {
            &whole
        } else {
            self.tails(state, missing)
        };
        for Run { symbols, target } in tails {
            let start = number(bits << (6 * missing) | symbols.start);
            let end = start + (symbols.end - symbols.start);
            match runs.last_mut() {
                Some(last) if last.symbols.end == start && last.target == *target => {
                    last.symbols.end = end
                }
                _ => runs.push(Run {
                    symbols: start..end,
                    target: *target,
                }),
            }
        }
    }

    fn tails(&mut self, state: usize, missing: u32) -> &[Run] {
        if self.tails[state].is_empty() {
            let mut runs = Vec::new();
            for bits in 0..0x40 {
                if let Some(target) = (self.next)(state, 0x80 | bits) {
                    self.append(&mut runs, bits.into(), missing - 1, target, |value| value);
                }
            }
            self.tails[state] = runs;
        }
        &self.tails[state]
    }
}
