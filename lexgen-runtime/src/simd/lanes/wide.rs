//! Vectors of 64 bytes that can look up a table of 128, as those of AVX-512 can.
//!
//! Code is written once over this trait, so that tests can run it on plain arrays on any machine.

/// Bytes in a vector.
pub(crate) const WIDTH: usize = 64;

/// Bytes in each of its four quarters.
pub(crate) const QUARTER: usize = 16;

/// A bit for each byte of a vector.
pub(crate) type Mask = u64;

/// The operations. A value of the type is the proof that the processor has them.
pub(crate) trait Wide: Copy {
    type Vector: Copy;

    fn splat(self, byte: u8) -> Self::Vector;
    fn join(self, quarters: [&[u8; QUARTER]; 4]) -> Self::Vector;
    fn split(self, vector: Self::Vector) -> [[u8; QUARTER]; 4];
    fn wrapping_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Mask;
    /// Where `a & b` is not 0.
    fn overlap(self, a: Self::Vector, b: Self::Vector) -> Mask;
    fn high_bits(self, vector: Self::Vector) -> Mask;
    fn select(self, mask: Mask, set: Self::Vector, clear: Self::Vector) -> Self::Vector;
    /// Looks up the low seven bits of each index.
    fn look_up(self, table: &[u8; 2 * WIDTH], indices: Self::Vector) -> Self::Vector;
    /// In each quarter, takes bytes from `a` and `b` in turn: their first halves, and their second.
    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2];
}

/// Work to do on whichever vectors there are. All of it must be inlined, or it is compiled without
/// the instructions that it needs.
pub(crate) trait WideJob {
    type Output;

    fn run<W: Wide>(self, wide: W) -> Self::Output;
}

/// The operations on plain arrays.
#[cfg(all(test, feature = "std", not(miri)))]
#[derive(Clone, Copy)]
pub(crate) struct Arrays;

#[cfg(all(test, feature = "std", not(miri)))]
impl Wide for Arrays {
    type Vector = [u8; WIDTH];

    fn splat(self, byte: u8) -> Self::Vector {
        [byte; WIDTH]
    }

    fn join(self, quarters: [&[u8; QUARTER]; 4]) -> Self::Vector {
        core::array::from_fn(|index| quarters[index / QUARTER][index % QUARTER])
    }

    fn split(self, vector: Self::Vector) -> [[u8; QUARTER]; 4] {
        core::array::from_fn(|quarter| vector.as_chunks().0[quarter])
    }

    fn wrapping_add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        core::array::from_fn(|index| a[index].wrapping_add(b[index]))
    }

    fn equal(self, a: Self::Vector, b: Self::Vector) -> Mask {
        (0..WIDTH)
            .map(|index| Mask::from(a[index] == b[index]) << index)
            .sum()
    }

    fn overlap(self, a: Self::Vector, b: Self::Vector) -> Mask {
        (0..WIDTH)
            .map(|index| Mask::from(a[index] & b[index] != 0) << index)
            .sum()
    }

    fn high_bits(self, vector: Self::Vector) -> Mask {
        self.overlap(vector, self.splat(0x80))
    }

    fn select(self, mask: Mask, set: Self::Vector, clear: Self::Vector) -> Self::Vector {
        core::array::from_fn(|index| {
            if mask >> index & 1 == 1 {
                set[index]
            } else {
                clear[index]
            }
        })
    }

    fn look_up(self, table: &[u8; 2 * WIDTH], indices: Self::Vector) -> Self::Vector {
        indices.map(|index| table[usize::from(index) % table.len()])
    }

    fn interleave(self, a: Self::Vector, b: Self::Vector) -> [Self::Vector; 2] {
        [0, QUARTER / 2].map(|half| {
            core::array::from_fn(|index| {
                let offset = index % QUARTER;
                [&a, &b][offset % 2][index - offset + half + offset / 2]
            })
        })
    }
}
