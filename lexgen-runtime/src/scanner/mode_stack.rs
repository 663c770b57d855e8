//! Where a scanner keeps its modes (start conditions), as numbers.

use crate::LexError;

/// A change of mode, by number.
#[derive(Clone, Copy)]
pub enum ModeChange {
    /// Remembers the current mode and enters this one.
    Push(u8),
    /// Returns to the mode remembered last.
    Pop,
    /// Replaces the current mode.
    Switch(u8),
}

/// Where a scanner keeps its modes.
pub trait Modes: Copy + Send + Sync + 'static {
    /// Whether there can be more than one.
    const CAN_CHANGE: bool;
    const INITIAL: Self;

    fn current(&self) -> u8;
    fn depth(&self) -> usize;
    fn change(&mut self, change: ModeChange) -> Result<(), LexError>;
    fn to_stack(&self) -> ModeStack;
    fn from_stack(stack: ModeStack) -> Self;
    /// Like an assignment, but quick while few modes are pushed.
    fn copy_from(&mut self, other: &Self);
}

/// The modes of a lexer that declares none. It takes no room and no time.
#[derive(Clone, Copy)]
pub struct NoModes;

impl Modes for NoModes {
    const CAN_CHANGE: bool = false;
    const INITIAL: Self = Self;

    #[inline(always)]
    fn current(&self) -> u8 {
        0
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        0
    }

    fn change(&mut self, _: ModeChange) -> Result<(), LexError> {
        Ok(())
    }

    fn to_stack(&self) -> ModeStack {
        ModeStack::INITIAL
    }

    fn from_stack(_: ModeStack) -> Self {
        Self
    }

    #[inline(always)]
    fn copy_from(&mut self, _: &Self) {}
}

/// The current mode and up to 255 below it, with no heap.
#[derive(Clone, Copy)]
pub struct ModeStack {
    current: u8,
    depth: u8,
    below: [u8; u8::MAX as usize],
}

impl ModeStack {
    /// All that counts. What lies above the pushed modes is left over from earlier ones.
    pub(super) fn pushed_and_current(&self) -> (&[u8], u8) {
        (&self.below[..self.depth.into()], self.current)
    }
}

impl Modes for ModeStack {
    const CAN_CHANGE: bool = true;
    const INITIAL: Self = Self {
        current: 0,
        depth: 0,
        below: [0; _],
    };

    #[inline(always)]
    fn current(&self) -> u8 {
        self.current
    }

    #[inline(always)]
    fn depth(&self) -> usize {
        self.depth.into()
    }

    #[inline]
    fn change(&mut self, change: ModeChange) -> Result<(), LexError> {
        self.current = match change {
            ModeChange::Push(mode) => {
                *self
                    .below
                    .get_mut(usize::from(self.depth))
                    .ok_or(LexError::ModeOverflow)? = self.current;
                self.depth += 1;
                mode
            }
            ModeChange::Pop => {
                self.depth = self.depth.checked_sub(1).ok_or(LexError::ModeUnderflow)?;
                self.below[usize::from(self.depth)]
            }
            ModeChange::Switch(mode) => mode,
        };
        Ok(())
    }

    #[inline]
    fn to_stack(&self) -> Self {
        *self
    }

    #[inline]
    fn from_stack(stack: Self) -> Self {
        stack
    }

    #[inline(always)]
    fn copy_from(&mut self, other: &Self) {
        const FEW: usize = 16;
        (self.current, self.depth) = (other.current, other.depth);
        if usize::from(other.depth) <= FEW {
            self.below[..FEW].copy_from_slice(&other.below[..FEW]);
        } else {
            self.below = other.below;
        }
    }
}
