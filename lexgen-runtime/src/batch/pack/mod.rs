//! Packing: keeping the marks at or above a threshold, and the numbers beside them, without a branch.
//!
//! Kernels and firmware are built for x86-64 without SSE2, and there no vector code compiles.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx2;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod avx512;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little"
))]
mod neon;
mod portable;
#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little"
    )
))]
mod shuffles;
#[cfg(test)]
mod tests;

/// Marks in one step.
pub(super) const GROUP: usize = 32;

/// The most marks in one call.
pub(super) const STRIP: usize = 2048;

/// The size of an output. A step writes a whole group, whatever it keeps.
pub(super) const ROOM: usize = STRIP + GROUP;

/// A way of packing that this processor supports. Only `available` makes one.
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
    Portable,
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
        let kinds = [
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
            Some(Kind::Portable),
        ];
        kinds.into_iter().flatten().map(Self)
    }

    /// The fastest that this processor supports.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Kind::Portable))
    }

    /// `AVX-512`, `AVX2`, `NEON` or `portable`.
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
            Kind::Portable => "portable",
        }
    }

    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub(super) fn is_avx512(self) -> bool {
        self.0 == Kind::Avx512
    }

    pub(super) fn has_vectors(self) -> bool {
        self.0 != Kind::Portable
    }

    /// Keeps the marks at or above `threshold`, each with its index plus `first`. Returns how many.
    pub(super) fn with_indices(
        self,
        marks: &[u8],
        threshold: u8,
        first: u16,
        kept: Kept<1>,
    ) -> usize {
        self.pack(marks, threshold, Indices(first), kept)
    }

    /// Keeps the marks at or above `threshold`, each with the number of its index in `bounds` and
    /// the next one. Returns how many.
    pub(super) fn with_bounds(
        self,
        marks: &[u8],
        threshold: u8,
        bounds: &[u16; ROOM + 1],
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
            Kind::Portable => portable::pack(marks, threshold, numbers, kept),
        }
    }
}

/// Where the marks that are kept go, and each of the `N` numbers that go with them.
pub(super) struct Kept<'a, const N: usize> {
    pub(super) marks: &'a mut [u8; ROOM],
    pub(super) numbers: [&'a mut [u16; ROOM]; N],
}

/// The `N` numbers beside each mark.
trait Numbers<const N: usize>: Copy {
    /// Those of the group of marks that starts at `index`.
    fn group(self, index: usize) -> [[u16; GROUP]; N];
}

#[derive(Clone, Copy)]
struct Indices(u16);

impl Numbers<1> for Indices {
    #[inline(always)]
    fn group(self, index: usize) -> [[u16; GROUP]; 1] {
        // Counting from 1 gives every lane an addition, without which it is not vectorized well.
        let before = self.0.wrapping_add(index as u16).wrapping_sub(1);
        [core::array::from_fn(|offset| {
            before.wrapping_add(offset as u16 + 1)
        })]
    }
}

#[derive(Clone, Copy)]
struct Bounds<'a>(&'a [u16; ROOM + 1]);

impl Numbers<2> for Bounds<'_> {
    #[inline(always)]
    fn group(self, index: usize) -> [[u16; GROUP]; 2] {
        let bounds: &[u16; GROUP + 1] = self.0[index % STRIP..].first_chunk().expect(NO_ROOM);
        [
            *bounds.first_chunk().expect(NO_ROOM),
            *bounds.last_chunk().expect(NO_ROOM),
        ]
    }
}

const NO_ROOM: &str = "buffers have room for one more group";

/// One group of marks with their numbers, and the room for those that are kept.
struct Group<'a, const N: usize> {
    marks: &'a [u8; GROUP],
    numbers: [[u16; GROUP]; N],
    kept_marks: &'a mut [u8; GROUP],
    kept_numbers: [&'a mut [u16; GROUP]; N],
}

/// Runs `pack_group`, which returns how many it kept, on each whole group of `marks`.
#[inline(always)]
fn each_group<const N: usize>(
    marks: &[u8],
    numbers: impl Numbers<N>,
    mut kept: Kept<N>,
    pack_group: impl Fn(Group<N>) -> usize,
) -> usize {
    // With this, no `% STRIP` changes a number. They only spare the bounds checks.
    assert!(marks.len() <= STRIP);
    let mut count = 0;
    for (index, marks) in marks.as_chunks().0.iter().enumerate() {
        count += pack_group(Group {
            marks,
            numbers: numbers.group(index * GROUP),
            kept_marks: kept.marks[count % STRIP..]
                .first_chunk_mut()
                .expect(NO_ROOM),
            kept_numbers: kept
                .numbers
                .each_mut()
                .map(|numbers| numbers[count % STRIP..].first_chunk_mut().expect(NO_ROOM)),
        });
    }
    count
}
