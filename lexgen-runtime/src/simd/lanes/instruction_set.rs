//! Which vector instructions this processor has for lanes.

#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
use super::neon;
use super::pack::{Bounds, CAPACITY, Indices, Kept, Numbers};
use super::wide::WideJob;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{avx2, avx512};

/// Vector instructions that this processor supports. Only `available` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InstructionSet(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx512,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    Avx2,
    #[cfg(all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    ))]
    Neon,
}

/// Without `std` there is no asking the processor, so only the target's own features count.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
macro_rules! has_features {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

impl InstructionSet {
    /// All that this processor supports, the fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds: [Option<Kind>; _] = [
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            has_features!(
                "avx512bw",
                "avx512vl",
                "avx512vbmi",
                "avx512vbmi2",
                "popcnt"
            )
            .then_some(Kind::Avx512),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            has_features!("avx2", "popcnt").then_some(Kind::Avx2),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Some(Kind::Neon),
        ];
        kinds.into_iter().flatten().map(Self)
    }

    /// The fastest that this processor supports. Without vectors, lanes gain nothing.
    pub fn best() -> Option<Self> {
        Self::available().next()
    }

    /// `AVX-512`, `AVX2` or `NEON`.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx512 => "AVX-512",
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx2 => "AVX2",
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Kind::Neon => "NEON",
        }
    }

    /// Whether it has vectors of 64 bytes that can look up a table.
    pub(crate) fn is_wide(self) -> bool {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        return self.0 == Kind::Avx512;
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        return false;
    }

    /// Runs `job` on such vectors, if it `is_wide`.
    pub(crate) fn run_wide<J: WideJob>(self, job: J) -> Option<J::Output> {
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        // SAFETY: `available` made this value only after finding the features that it enables.
        return self.is_wide().then(|| unsafe { avx512::run(job) });
        #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
        return None;
    }

    /// Keeps the marks at or above `threshold`, each with its index plus `first`. Returns how many.
    pub(crate) fn with_indices(
        self,
        marks: &[u8],
        threshold: u8,
        first: u16,
        kept: Kept<1>,
    ) -> usize {
        self.pack(marks, threshold, Indices::from(first), kept)
    }

    /// Keeps the marks at or above `threshold`, each with the number of its index in `bounds` and
    /// the next one. Returns how many.
    pub(crate) fn with_bounds(
        self,
        marks: &[u8],
        threshold: u8,
        bounds: &[u16; CAPACITY + 1],
        kept: Kept<2>,
    ) -> usize {
        self.pack(marks, threshold, Bounds(bounds), kept)
    }

    #[inline(always)]
    fn pack<const N: usize>(
        self,
        marks: &[u8],
        threshold: u8,
        numbers: impl Numbers<N>,
        kept: Kept<N>,
    ) -> usize {
        match self.0 {
            // SAFETY: `available` made this value only after finding the features that it enables.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx512 => unsafe { avx512::pack(marks, threshold, numbers, kept) },
            // SAFETY: as above.
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            Kind::Avx2 => unsafe { avx2::pack(marks, threshold, numbers, kept) },
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            Kind::Neon => neon::pack(marks, threshold, numbers, kept),
        }
    }
}
