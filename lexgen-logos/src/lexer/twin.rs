//! A [`Lexer`] is a [`Scanner`] under another name. This file alone converts between the two.
//!
//! A wrapper would not do: programs use `lexer.extras` as a field, which they move out of and
//! borrow beside other things, and a callback gets a `&mut Lexer` where the driver holds a
//! `&mut Scanner`. So the two have the same layout:
//!
//! ```text
//! Lexer   {                   view, extras,    core }
//! Scanner { extras: Carried { view, extras },  core }
//! ```

use core::mem::{ManuallyDrop, offset_of};
use core::ptr;

use lexgen_runtime::Scanner;

use super::definition::{Carried, Lexer, Logos};

/// The scanner that a lexer of `T` is.
pub(super) type Twin<'s, T> = Scanner<'s, <T as Logos<'s>>::__Native>;

impl<'s, T: Logos<'s>> Lexer<'s, T> {
    /// All three types are `repr(C)`, so they can differ only by padding at the end of `Carried`.
    /// Extras with a large alignment leave none, and `core` needs any lesser alignment anyway.
    const IS_TWIN: () = assert!(
        size_of::<Self>() == size_of::<Twin<'s, T>>()
            && align_of::<Self>() == align_of::<Twin<'s, T>>()
            && offset_of!(Twin<'s, T>, extras) == 0
            && size_of::<Carried<T::__View, T::Extras>>() <= offset_of!(Self, core)
    );

    #[inline(always)]
    pub(super) fn from_scanner(scanner: Twin<'s, T>) -> Self {
        let mut scanner = ManuallyDrop::new(scanner);
        // SAFETY: the value is moved, since the original is neither used again nor dropped.
        unsafe { ptr::read(lexer_of(&mut scanner)) }
    }

    #[inline(always)]
    pub(super) fn scanner(&self) -> &Twin<'s, T> {
        let () = Self::IS_TWIN;
        // SAFETY: the two types have fields of the same types at the same offsets.
        unsafe { &*ptr::from_ref(self).cast() }
    }

    #[inline(always)]
    pub(super) fn scanner_mut(&mut self) -> &mut Twin<'s, T> {
        let () = Self::IS_TWIN;
        // SAFETY: as in `scanner`. Neither type asks more of its fields than their own types do.
        unsafe { &mut *ptr::from_mut(self).cast() }
    }
}

/// The lexer that a callback gets.
#[inline(always)]
pub fn lexer_of<'a, 's, T: Logos<'s>>(scanner: &'a mut Twin<'s, T>) -> &'a mut Lexer<'s, T> {
    let () = Lexer::<T>::IS_TWIN;
    // SAFETY: as in `Lexer::scanner_mut`.
    unsafe { &mut *ptr::from_mut(scanner).cast() }
}
