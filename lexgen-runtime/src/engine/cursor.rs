//! What the derive's `match` code is written in.
//!
//! Each state of the DFA becomes a `match` on `peek()`, whose arms call `advance()`, or `run()` for
//! a loop, and at last return an action.
//!
//! The methods are forced inline only when optimizing: a debug build would give each call its own
//! stack slots, and a large lexer a huge frame.

use super::anchors::Place;
use super::characters::CharacterSet;
use super::failure_memo::SHORT_BACK_UP;
use super::input::Window;
use super::keywords::Keywords;
use crate::format::action::USE_TABLES;
use crate::format::one_byte_token;
use crate::hint::{read_here, unlikely};
use crate::simd::{self, RangeTest};

/// A little-endian 16-bit value for each byte.
type ByteTable = [u8; 2 * one_byte_token::ENTRIES];

/// A position in the input, and the start of the token being read.
pub struct Cursor<'a> {
    input: &'a [u8],
    window: &'a Window,
    mode: u8,
    pub(crate) start: usize,
    pub(crate) position: usize,
    saved_position: usize,
    saved_arm: u16,
    /// Bytes that were read and given back.
    #[cfg(debug_assertions)]
    pub(crate) reread: usize,
}

/// Defines the methods with the inlining that the module's comment explains.
macro_rules! methods {
    ($($method:item)*) => {
        impl Cursor<'_> {
            $(
                #[cfg_attr(debug_assertions, inline)]
                #[cfg_attr(not(debug_assertions), inline(always))]
                $method
            )*
        }
    };
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    pub(crate) fn new(input: &'a [u8], position: usize, mode: u8, window: &'a Window) -> Self {
        Self {
            input,
            window,
            mode,
            start: position,
            position,
            saved_position: position,
            saved_arm: 0,
            #[cfg(debug_assertions)]
            reread: 0,
        }
    }
}

methods! {
    /// Starts a token at the position.
    pub fn begin(&mut self) {
        self.start = self.position;
        self.saved_arm = 0;
    }

    /// The current mode.
    pub fn mode(&self) -> u8 {
        self.mode
    }

    /// Where the token starts.
    pub fn place(&self) -> Place {
        Place::of(self.input, self.position, self.window.origin)
    }

    /// The byte at the position.
    pub fn peek(&self) -> Option<u8> {
        if self.position < self.input.len() {
            Some(self.input[self.position])
        } else {
            unlikely();
            None
        }
    }

    /// Whether more input may follow what is at hand.
    pub fn may_grow(&self) -> bool {
        !read_here(&self.window.complete)
    }

    /// Takes one byte.
    pub fn advance(&mut self) {
        self.position += 1;
    }

    /// Gives back `distance` bytes.
    pub fn retreat(&mut self, distance: usize) {
        self.position -= distance;
        #[cfg(debug_assertions)]
        {
            self.reread += distance;
        }
    }

    /// Remembers that a match ended `distance` bytes ago, and the arm that accepts it.
    pub fn save(&mut self, arm: u16, distance: usize) {
        self.saved_arm = arm;
        self.saved_position = self.position - distance;
    }

    /// The arm last saved in this token, or 0.
    pub fn saved(&self) -> u16 {
        self.saved_arm
    }

    /// Returns to the saved match, unless it is so far back that the tables must note the failure.
    pub fn restore(&mut self) -> bool {
        let distance = self.position - self.saved_position;
        if distance <= SHORT_BACK_UP {
            self.retreat(distance);
        }
        distance <= SHORT_BACK_UP
    }

    /// Takes bytes while "one of the tests holds" is `WHILE`, with `HEAD` the first of them on its own.
    pub fn run<const WHILE: bool, const HEAD: bool, const N: usize>(&mut self, tests: [RangeTest; N]) {
        if HEAD {
            match self.peek() {
                Some(byte) if simd::any_holds_for(byte, tests) == WHILE => self.advance(),
                _ => return,
            }
        }
        self.position = simd::run::<N, WHILE>(self.input, self.position, tests);
    }

    /// Takes bytes while their entries in `members` are not zero.
    pub fn run_table(&mut self, members: &[u8; 256]) {
        while self.peek().is_some_and(|byte| members[usize::from(byte)] != 0) {
            self.advance();
        }
    }

    /// Takes one character of `set`, or with `MANY` all that follow. False if there is none.
    pub fn take_characters<const MANY: bool>(&mut self, set: &CharacterSet) -> bool {
        let before = self.position;
        while let Some(end) = set.end_of_member(self.input, self.position) {
            self.position = end;
            if !MANY {
                break;
            }
        }
        self.position != before
    }

    /// The value of `byte` in `table`.
    pub fn look_up(&self, table: &ByteTable, byte: u8) -> u16 {
        u16::from_le_bytes(table.as_chunks().0[usize::from(byte)])
    }

    /// Whether the token whose one byte is `first` might go on with the next byte.
    pub fn may_continue(&self, first: u8, groups: &ByteTable, follows: &ByteTable) -> bool {
        // At the end any byte may yet come. Most lines end in a token that none continues.
        let followed = self.peek().map_or(u16::MAX, |second| self.look_up(follows, second));
        self.look_up(groups, first) & followed != 0
    }

    /// The action of the keyword that the token spells, or else `otherwise`.
    pub fn keyword(&self, keywords: &Keywords, otherwise: u16) -> u16 {
        keywords.find(self.input, self.start, self.position, otherwise)
    }

    /// Leaves the token to the tables.
    pub fn give_up(&self) -> u16 {
        unlikely();
        USE_TABLES
    }
}
