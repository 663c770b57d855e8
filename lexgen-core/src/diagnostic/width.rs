//! How wide text is on a terminal, so that carets stand under what they point at.
//!
//! The runtime's `text/width.rs` is the original of this file. The core needs the same answers and
//! may not depend on the runtime, so it holds an exact copy, and a test compares the two.

/// The cells that printable `text` takes, given that it has no combining marks.
pub(crate) fn cells(text: &str) -> usize {
    text.chars().map(|c| 1 + usize::from(is_wide(c))).sum()
}

/// The large blocks of East Asian characters and emoji, which take two cells.
fn is_wide(character: char) -> bool {
    matches!(
        u32::from(character),
        0x1100..=0x115F
            | 0x2E80..=0xA4CF
            | 0xAC00..=0xD7A3
            | 0xF900..=0xFAFF
            | 0xFE30..=0xFE6F
            | 0xFF01..=0xFF60
            | 0xFFE0..=0xFFE6
            | 0x1F300..=0x1F64F
            | 0x1F680..=0x1F6FF
            | 0x1F900..=0x1FAFF
            | 0x20000..=0x3FFFD
    )
}
