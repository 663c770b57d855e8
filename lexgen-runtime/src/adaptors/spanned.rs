//! Tokens paired with their spans.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use crate::{Lexer, Scanner};

/// An iterator over tokens and their spans. It dereferences to its [`Scanner`].
pub struct Spanned<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Yields each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned(self)
    }
}

impl<'s, T: Lexer<'s>> Spanned<'s, T> {
    /// The user state.
    #[inline]
    pub fn extras(&self) -> &T::Extras {
        &self.0.extras
    }

    /// The user state, to change.
    #[inline]
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.0.extras
    }
}

impl<'s, T: Lexer<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.step()?, self.0.span()))
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for Spanned<'s, T> {}

impl<'s, T: Lexer<'s, Extras: Clone>> Clone for Spanned<'s, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Spanned<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Spanned").field(&self.0).finish()
    }
}

impl<'s, T: Lexer<'s>> Deref for Spanned<'s, T> {
    type Target = Scanner<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
