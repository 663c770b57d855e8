//! The stack of open blocks.

use super::layout::IndentError;

const MAX_DEPTH: usize = 255;
const TAB_STOP: u32 = 8;

/// How far a line is indented, measured with wide and with narrow tabs.
/// Two lines have a clear order only if both measures agree on it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Level {
    wide: u32,
    narrow: u32,
}

impl Level {
    /// The level of a line that starts with `count` spaces.
    #[inline]
    pub(super) fn of_spaces(count: usize) -> Level {
        let width = u32::try_from(count).unwrap_or(u32::MAX);
        Level {
            wide: width,
            narrow: width,
        }
    }

    /// The level after one more byte, or `None` if that byte is not indentation.
    #[inline]
    pub(super) fn after(self, byte: u8) -> Option<Level> {
        let step = match byte {
            b' ' => 1,
            b'\t' => TAB_STOP - self.wide % TAB_STOP,
            b'\x0C' => return Some(Level::default()),
            _ => return None,
        };
        Some(Level {
            wide: self.wide.saturating_add(step),
            narrow: self.narrow.saturating_add(1),
        })
    }
}

/// What the indentation of a line does to the open blocks.
#[derive(Clone, Debug)]
pub(super) struct Change<E> {
    pub(super) dedents: usize,
    pub(super) indent: bool,
    pub(super) error: Option<IndentError<E>>,
}

impl<E> Change<E> {
    pub(super) const NONE: Self = Change {
        dedents: 0,
        indent: false,
        error: None,
    };
}

#[derive(Clone, Debug)]
pub(super) struct Levels {
    /// The left edge, then the level of each open block.
    stack: [Level; MAX_DEPTH + 1],
    depth: usize,
}

impl Levels {
    pub(super) fn new() -> Self {
        Levels {
            stack: [Level::default(); MAX_DEPTH + 1],
            depth: 0,
        }
    }

    /// The level of the innermost open block.
    #[inline]
    pub(super) fn current(&self) -> Level {
        self.stack[self.depth]
    }

    /// Goes to the block of a line at `level`. Indents and dedents stay paired after an error.
    pub(super) fn enter<E>(&mut self, level: Level) -> Change<E> {
        let mut change = Change::NONE;
        while self.depth > 0 && level.wide <= self.stack[self.depth - 1].wide {
            self.depth -= 1;
            change.dedents += 1;
        }
        let block = self.stack[self.depth];
        if level.wide < block.wide {
            // The block goes on at the new level, so that one slip gives one error.
            self.stack[self.depth] = level;
            change.error = Some(IndentError::InconsistentDedent);
        } else if level.wide > block.wide && self.depth == MAX_DEPTH {
            change.error = Some(IndentError::TooDeep);
        } else {
            if level.wide > block.wide {
                self.depth += 1;
                self.stack[self.depth] = level;
                change.indent = true;
            }
            if level.wide.cmp(&block.wide) != level.narrow.cmp(&block.narrow) {
                change.error = Some(IndentError::AmbiguousTabs);
            }
        }
        change
    }
}
