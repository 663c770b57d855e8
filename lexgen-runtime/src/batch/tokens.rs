//! The tokens of a whole input.

use alloc::vec::{self, Vec};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Index, Range};
use core::slice;

use super::spans::Spans;
use crate::scanner::Lexable;

type Kind<T> = Result<T, <T as Lexable>::ErrorType>;

/// Tokens and errors with their spans, as [`Scanner::tokenize`](crate::Scanner::tokenize) stores them.
///
/// Kinds and spans lie in separate arrays. A span takes 6 bytes, and the kind of an enum without
/// fields 2. `tokens[index]` is the token alone.
pub struct Tokens<T: Lexable> {
    /// Runs ahead of `spans` while tokens are added, and stays ahead if a callback panics.
    pub(super) kinds: Vec<Kind<T>>,
    pub(super) spans: Spans,
}

impl<T: Lexable> Tokens<T> {
    /// No tokens. It allocates nothing.
    pub const fn new() -> Self {
        Self {
            kinds: Vec::new(),
            spans: Spans::new(),
        }
    }

    /// The number of tokens and errors.
    #[inline]
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there are none.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Removes all tokens, and keeps the storage.
    #[inline]
    pub fn clear(&mut self) {
        self.spans.clear();
        self.kinds.clear();
    }

    /// The token at `index`, and its span.
    #[inline]
    pub fn get(&self, index: usize) -> Option<(&Kind<T>, Range<usize>)> {
        Some((self.kinds.get(index)?, self.spans.get(index)?))
    }

    /// The span of the token at `index`.
    ///
    /// # Panics
    ///
    /// If there is no such token.
    #[inline]
    #[track_caller]
    pub fn span(&self, index: usize) -> Range<usize> {
        self.spans.get(index).expect("token index out of bounds")
    }

    /// All the tokens, without their spans.
    #[inline]
    pub fn kinds(&self) -> &[Result<T, T::ErrorType>] {
        &self.kinds[..self.len()]
    }

    /// The index of the token that holds the byte at `offset`; `None` in skipped text.
    ///
    /// It is a binary search, so the tokens must be those of one source, in order.
    pub fn index_at(&self, offset: usize) -> Option<usize> {
        self.spans.index_at(offset)
    }

    /// The tokens with their spans.
    #[inline]
    pub fn iter(&self) -> TokensIter<'_, T> {
        TokensIter {
            kinds: self.kinds().iter(),
            spans: &self.spans,
            indices: 0..self.len(),
        }
    }

    #[inline(never)]
    pub(super) fn push(&mut self, kind: Kind<T>, span: Range<usize>) {
        self.kinds.push(kind);
        self.spans.push(span);
    }
}

impl<T: Lexable> Default for Tokens<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexable<ErrorType: Clone> + Clone> Clone for Tokens<T> {
    fn clone(&self) -> Self {
        Self {
            kinds: self.kinds().to_vec(),
            spans: self.spans.clone(),
        }
    }
}

impl<T: Lexable<ErrorType: PartialEq> + PartialEq> PartialEq for Tokens<T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other)
    }
}

impl<T: Lexable<ErrorType: Eq> + Eq> Eq for Tokens<T> {}

impl<T: Lexable<ErrorType: fmt::Debug> + fmt::Debug> fmt::Debug for Tokens<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<T: Lexable> Index<usize> for Tokens<T> {
    type Output = Result<T, T::ErrorType>;

    #[inline]
    fn index(&self, index: usize) -> &Self::Output {
        &self.kinds()[index]
    }
}

/// The iterator of [`Tokens::iter`].
pub struct TokensIter<'a, T: Lexable> {
    kinds: slice::Iter<'a, Kind<T>>,
    spans: &'a Spans,
    indices: Range<usize>,
}

/// The iterator that takes the tokens out of [`Tokens`].
pub struct TokensIntoIter<T: Lexable> {
    kinds: vec::IntoIter<Kind<T>>,
    spans: Spans,
    indices: Range<usize>,
}

impl<T: Lexable> Clone for TokensIter<'_, T> {
    fn clone(&self) -> Self {
        Self {
            kinds: self.kinds.clone(),
            spans: self.spans,
            indices: self.indices.clone(),
        }
    }
}

macro_rules! token_iterator {
    (<$($lifetime:lifetime)?> $iterator:ty => $kind:ty, $name:literal) => {
        impl<$($lifetime,)? T: Lexable> Iterator for $iterator {
            type Item = ($kind, Range<usize>);

            #[inline]
            fn next(&mut self) -> Option<Self::Item> {
                Some((self.kinds.next()?, self.spans.get(self.indices.next()?)?))
            }

            #[inline]
            fn nth(&mut self, n: usize) -> Option<Self::Item> {
                Some((self.kinds.nth(n)?, self.spans.get(self.indices.nth(n)?)?))
            }

            #[inline]
            fn size_hint(&self) -> (usize, Option<usize>) {
                self.kinds.size_hint()
            }
        }

        impl<$($lifetime,)? T: Lexable> DoubleEndedIterator for $iterator {
            #[inline]
            fn next_back(&mut self) -> Option<Self::Item> {
                Some((self.kinds.next_back()?, self.spans.get(self.indices.next_back()?)?))
            }
        }

        impl<$($lifetime,)? T: Lexable> fmt::Debug for $iterator {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct($name).field("len", &self.len()).finish_non_exhaustive()
            }
        }

        impl<$($lifetime,)? T: Lexable> ExactSizeIterator for $iterator {}
        impl<$($lifetime,)? T: Lexable> FusedIterator for $iterator {}
    };
}

token_iterator!(<'a> TokensIter<'a, T> => &'a Result<T, T::ErrorType>, "TokensIter");
token_iterator!(<> TokensIntoIter<T> => Result<T, T::ErrorType>, "TokensIntoIter");

impl<'a, T: Lexable> IntoIterator for &'a Tokens<T> {
    type Item = (&'a Result<T, T::ErrorType>, Range<usize>);
    type IntoIter = TokensIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T: Lexable> IntoIterator for Tokens<T> {
    type Item = (Result<T, T::ErrorType>, Range<usize>);
    type IntoIter = TokensIntoIter<T>;

    fn into_iter(mut self) -> Self::IntoIter {
        self.kinds.truncate(self.len());
        TokensIntoIter {
            indices: 0..self.len(),
            kinds: self.kinds.into_iter(),
            spans: self.spans,
        }
    }
}
