//! The few operations that an instruction set must offer for the searches to run on it.

/// The bytes in a vector.
pub(super) const WIDTH: usize = 16;

/// Sixteen bytes, or the answers of a test on them: a yes or a no for each byte.
pub(super) trait Vector: Copy {
    fn load(bytes: &[u8; WIDTH]) -> Self;
    /// No for every byte. It takes a vector because SSE2's holds more than its bytes.
    fn none(self) -> Self;
    /// Yes where either of two sets of answers says so.
    fn or(self, other: Self) -> Self;
    /// Yes where both say so.
    fn and(self, other: Self) -> Self;
    /// Each byte with these bits set.
    fn set_bits(self, bits: u8) -> Self;
    /// Yes for each byte that is `byte`.
    fn equals(self, byte: u8) -> Self;
    /// Yes for each byte in `first..=last`, which never spans all 256 values.
    fn within(self, first: u8, last: u8) -> Self;
    /// The index of the first answer that is `ANSWER`, among those from `from` on, which is below 16.
    fn first_from<const ANSWER: bool>(self, from: usize) -> Option<usize>;

    /// The index of the first answer that is `ANSWER`.
    #[inline(always)]
    fn first<const ANSWER: bool>(self) -> Option<usize> {
        self.first_from::<ANSWER>(0)
    }
}
