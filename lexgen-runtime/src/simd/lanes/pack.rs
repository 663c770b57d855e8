//! What the packing kernels share. To *pack* is to keep the marks at or above a threshold, and the
//! numbers beside them, without a branch: `filter`, on vectors.

/// Marks in one step.
pub(crate) const GROUP: usize = 32;

/// The most marks in one call.
pub(crate) const STRIP: usize = 2048;

/// The size of an output. A step writes a whole group, whatever it keeps.
pub(crate) const CAPACITY: usize = STRIP + GROUP;

/// Where the marks that are kept go, and each of the `N` numbers that go with them.
pub(crate) struct Kept<'a, const N: usize> {
    pub(crate) marks: &'a mut [u8; CAPACITY],
    pub(crate) numbers: [&'a mut [u16; CAPACITY]; N],
}

/// The `N` numbers beside each mark.
pub(super) trait Numbers<const N: usize>: Copy {
    /// Those of the group of marks that starts at `index`.
    fn group(self, index: usize) -> [[u16; GROUP]; N];
}

/// The index of each mark, plus some first one.
#[derive(Clone, Copy)]
pub(super) struct Indices([u16; GROUP]);

impl Indices {
    pub(super) fn from(first: u16) -> Self {
        Self(core::array::from_fn(|offset| {
            first.wrapping_add(offset as u16)
        }))
    }
}

impl Numbers<1> for Indices {
    #[inline(always)]
    fn group(self, index: usize) -> [[u16; GROUP]; 1] {
        [core::array::from_fn(|offset| {
            self.0[offset].wrapping_add(index as u16)
        })]
    }
}

#[derive(Clone, Copy)]
pub(super) struct Bounds<'a>(pub(super) &'a [u16; CAPACITY + 1]);

impl Numbers<2> for Bounds<'_> {
    #[inline(always)]
    fn group(self, index: usize) -> [[u16; GROUP]; 2] {
        let bounds: &[u16; GROUP + 1] = self.0[index % STRIP..].first_chunk().expect(TOO_SHORT);
        [
            *bounds.first_chunk().expect(TOO_SHORT),
            *bounds.last_chunk().expect(TOO_SHORT),
        ]
    }
}

const TOO_SHORT: &str = "buffers hold one more group";

/// One group of marks with their numbers, and the space for those that are kept.
pub(super) struct Group<'a, const N: usize> {
    pub(super) marks: &'a [u8; GROUP],
    pub(super) numbers: [[u16; GROUP]; N],
    pub(super) kept_marks: &'a mut [u8; GROUP],
    pub(super) kept_numbers: [&'a mut [u16; GROUP]; N],
}

/// Runs `pack_group`, which returns how many it kept, on each whole group of `marks`.
#[inline(always)]
pub(super) fn each_group<const N: usize>(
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
                .expect(TOO_SHORT),
            kept_numbers: kept
                .numbers
                .each_mut()
                .map(|numbers| numbers[count % STRIP..].first_chunk_mut().expect(TOO_SHORT)),
        });
    }
    count
}
