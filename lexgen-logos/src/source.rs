//! What a lexer reads: `str`, `[u8]`, a type that dereferences to one, or a type of your own.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// The input of a lexer.
///
/// Name a type other than `str` with `#[logos(source = Type)]`. Its text must lie in one piece, so
/// its `Slice` must be a reference to something that is `AsRef<[u8]>`.
///
/// The trait has the methods of every version of logos. Those that some version lacks are provided.
#[allow(
    clippy::len_without_is_empty,
    reason = "it would hide `is_empty` of other traits"
)]
pub trait Source {
    /// A part of the source.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or array of bytes at `offset`, unless it runs past the end.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part at `range`, unless that is out of bounds or cuts a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Whether a token can start or end at `index`. Past the end it cannot.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary at or after `index`. The default suits bytes, where that is `index`.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// The byte at `offset`.
    ///
    /// # Panics
    ///
    /// If there is none.
    #[inline]
    fn read_byte(&self, offset: usize) -> u8 {
        self.read(offset).expect("the offset is inside the source")
    }

    /// Like [`slice`](Self::slice), for a range that is known to be valid.
    ///
    /// # Safety
    ///
    /// `slice` must return `Some` for it.
    #[inline]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        self.slice(range).expect("the range is inside the source")
    }

    /// Like [`read`](Self::read), for a chunk that is known to be there.
    ///
    /// # Safety
    ///
    /// `read` must return `Some` for it.
    #[inline]
    unsafe fn read_unchecked<'a, C: Chunk<'a>>(&'a self, offset: usize) -> C {
        self.read(offset).expect("the chunk is inside the source")
    }

    /// Like [`read_byte`](Self::read_byte), for a byte that is known to be there.
    ///
    /// # Safety
    ///
    /// `offset` must be less than the length.
    #[inline]
    unsafe fn read_byte_unchecked(&self, offset: usize) -> u8 {
        self.read_byte(offset)
    }
}

impl Source for [u8] {
    type Slice<'a> = &'a [u8];

    #[inline]
    fn len(&self) -> usize {
        <[u8]>::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.get(offset..).and_then(C::from_slice)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&[u8]> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        index <= <[u8]>::len(self)
    }
}

impl Source for str {
    type Slice<'a> = &'a str;

    #[inline]
    fn len(&self) -> usize {
        str::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        self.as_bytes().read(offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&str> {
        self.get(range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        self.is_char_boundary(index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        let end = str::len(self);
        (index..end)
            .find(|&at| self.is_char_boundary(at))
            .unwrap_or(end)
    }
}

impl<P: Deref<Target: Source>> Source for P {
    type Slice<'a>
        = <P::Target as Source>::Slice<'a>
    where
        P: 'a;

    #[inline]
    fn len(&self) -> usize {
        P::Target::len(self)
    }

    #[inline]
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        P::Target::read(self, offset)
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        P::Target::slice(self, range)
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        P::Target::is_boundary(self, index)
    }

    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        P::Target::find_boundary(self, index)
    }
}

/// What [`Source::read`] returns: a `u8`, or a reference to an array of them.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// Its length in bytes.
    const SIZE: usize;

    /// The chunk that `bytes` starts with, if they are enough.
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;

    /// The chunk at `pointer`.
    ///
    /// # Safety
    ///
    /// `SIZE` bytes must be readable there, and stay unchanged for `'source`.
    #[inline]
    unsafe fn from_ptr(pointer: *const u8) -> Self {
        // SAFETY: the caller vouches for these bytes.
        let bytes = unsafe { core::slice::from_raw_parts(pointer, Self::SIZE) };
        Self::from_slice(bytes).expect("a chunk is `SIZE` bytes long")
    }
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

#[cfg(test)]
mod tests {
    use super::{Chunk, Source};

    #[test]
    fn a_chunk_is_read_only_if_all_of_it_is_there() {
        assert_eq!("abc".read(1), Some(b"bc"));
        assert_eq!("abc".read(2), Some(b'c'));
        assert_eq!("abc".read::<&[u8; 2]>(2), None);
        assert_eq!("abc".read::<u8>(usize::MAX), None);
        // SAFETY: the literal has two bytes, and is static.
        assert_eq!(unsafe { <&[u8; 2]>::from_ptr(b"ab".as_ptr()) }, b"ab");
    }

    #[test]
    fn a_reference_has_the_boundaries_of_its_target() {
        let text = &"aé";
        assert_eq!(
            [1, 2, 3].map(|at| Source::find_boundary(text, at)),
            [1, 3, 3]
        );
        assert_eq!(
            [2, 3, 4].map(|at| Source::is_boundary(text, at)),
            [false, true, false]
        );
        assert_eq!(Source::slice(text, 0..2), None);
    }
}
