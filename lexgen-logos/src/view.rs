//! Shows a [`Source`] to the scanner, which reads only `str` and `[u8]`.
//!
//! Those two are handed over as they are, at no cost. Of any other source the scanner gets the
//! bytes, and the lexer keeps the source itself to cut slices from.

use core::ops::Range;

use crate::source::Source;

/// What a lexer keeps of its source `S`, beside the text that the scanner holds.
pub trait View<'s, S: Source + ?Sized + 's>: Copy {
    /// What the scanner reads.
    type Text: lexgen_runtime::Source + ?Sized;

    fn open(source: &'s S) -> (Self, &'s Self::Text);

    /// The source, given all of its text.
    fn source(self, text: &'s Self::Text) -> &'s S;

    /// The slice at `span`, given its text.
    fn slice(self, text: &'s Self::Text, span: Range<usize>) -> S::Slice<'s>;

    /// Whether a token may end at `offset`, as far as the scanner does not test that itself.
    fn may_end_at(self, offset: usize) -> bool;
}

/// The view of `str` and `[u8]`.
#[derive(Clone, Copy)]
pub struct Direct;

impl<'s, S> View<'s, S> for Direct
where
    S: Source<Slice<'s> = &'s S> + lexgen_runtime::Source + ?Sized,
{
    type Text = S;

    #[inline(always)]
    fn open(source: &'s S) -> (Self, &'s S) {
        (Self, source)
    }

    #[inline(always)]
    fn source(self, text: &'s S) -> &'s S {
        text
    }

    #[inline(always)]
    fn slice(self, text: &'s S, _: Range<usize>) -> &'s S {
        text
    }

    #[inline(always)]
    fn may_end_at(self, _: usize) -> bool {
        true
    }
}

/// The view of any other source.
pub struct Indirect<'s, S: ?Sized>(&'s S);

impl<S: ?Sized> Clone for Indirect<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Indirect<'_, S> {}

impl<'s, S: Source<Slice<'s>: Contiguous<'s>> + ?Sized> View<'s, S> for Indirect<'s, S> {
    type Text = [u8];

    #[inline]
    fn open(source: &'s S) -> (Self, &'s [u8]) {
        let whole = source.slice(0..source.len());
        (
            Self(source),
            whole
                .expect("a source has a slice for all of itself")
                .bytes(),
        )
    }

    #[inline]
    fn source(self, _: &'s [u8]) -> &'s S {
        self.0
    }

    #[inline]
    fn slice(self, _: &'s [u8], span: Range<usize>) -> S::Slice<'s> {
        self.0
            .slice(span)
            .expect("a token starts and ends at boundaries of the source")
    }

    #[inline]
    fn may_end_at(self, offset: usize) -> bool {
        self.0.is_boundary(offset)
    }
}

/// A slice whose bytes lie in one piece.
#[diagnostic::on_unimplemented(
    message = "a source whose slices are `{Self}` cannot be lexed",
    note = "the text must lie in one piece: make the source's `Slice<'a>` a `&'a str` or a `&'a [u8]`"
)]
pub trait Contiguous<'s> {
    fn bytes(self) -> &'s [u8];
}

impl<'s, T: AsRef<[u8]> + ?Sized> Contiguous<'s> for &'s T {
    #[inline]
    fn bytes(self) -> &'s [u8] {
        T::as_ref(self)
    }
}
