//! The input as the engine sees it: some bytes, which on a stream may not be all of it.

/// Which part of the input is at hand. In memory it is all of it.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    /// The offset in the input of the first byte at hand.
    pub(crate) base: usize,
    /// Where the text starts, after any byte-order mark. `usize::MAX` once that is out of sight.
    pub(crate) origin: usize,
    /// Whether the input ends where the bytes at hand do.
    pub(crate) complete: bool,
}

/// The bytes at hand.
#[derive(Clone, Copy)]
pub(crate) struct Text<'a> {
    pub(crate) bytes: &'a [u8],
    /// Whether the input ends where `bytes` does.
    pub(crate) complete: bool,
    pub(crate) is_utf8: bool,
    /// Whether an error covers the character inside which its search failed.
    pub(crate) rounds_errors_up: bool,
}

/// The answer depends on input that has not arrived.
pub(crate) struct NeedsInput;

pub(crate) type Answer<T = bool> = Result<T, NeedsInput>;

impl Text<'_> {
    /// The byte at `position`, or `None` at the true end of the input.
    pub(super) fn byte(&self, position: usize) -> Answer<Option<u8>> {
        match self.bytes.get(position) {
            None if !self.complete => Err(NeedsInput),
            byte => Ok(byte.copied()),
        }
    }
}
