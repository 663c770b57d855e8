//! Filling in what a closure leaves open in its return type.
//!
//! `|s| s.slice().parse()` returns a `Result` of something unknown. Several types may stand there,
//! so trait selection will not choose. Method lookup does: it takes the first `infer` along the
//! chain of `Deref`s whose bounds *can* hold, and that fixes the unknown type. If the type is known
//! and is another, lookup ends at an `infer` that asks for nothing. None of this code ever runs.

use core::marker::PhantomData;
use core::ops::Deref;

use super::verdicts::{Filter, FilterResult};
use crate::{Lexer, Scanner};

/// Suggests that the returned type `R` holds a `Wanted` at `Place`.
pub struct Hint<R, Wanted, Place>(PhantomData<(*const R, *const Wanted, Place)>);

pub struct Itself;
pub struct Inside;
pub struct TwiceInside;
pub struct AsError;
pub struct Nowhere;

/// Suggests the field of `variant`.
pub fn hint_field<R, F, T>(_returned: &R, _variant: fn(F) -> T) -> Hint<R, F, Itself> {
    Hint(PhantomData)
}

/// Suggests `()`.
pub fn hint_unit<R>(_returned: &R) -> Hint<R, (), Itself> {
    Hint(PhantomData)
}

/// Suggests the lexer's error type, as for `|s| Ok(parse(s)?)`.
pub fn hint_error<'s, R, T: Lexer<'s>>(_: &R, _: &Scanner<'s, T>) -> Hint<R, T::Error, AsError> {
    Hint(PhantomData)
}

impl<Wanted> Hint<Wanted, Wanted, Itself> {
    pub fn infer(&self) {}
}

impl<R: Wrapper<Inner = Wanted>, Wanted> Hint<R, Wanted, Inside> {
    pub fn infer(&self) {}
}

impl<R: Wrapper<Inner: Wrapper<Inner = Wanted>>, Wanted> Hint<R, Wanted, TwiceInside> {
    pub fn infer(&self) {}
}

impl<R: Fallible<Error = Wanted>, Wanted> Hint<R, Wanted, AsError> {
    pub fn infer(&self) {}
}

impl<R, Wanted> Hint<R, Wanted, Nowhere> {
    pub fn infer(&self) {}
}

macro_rules! try_next {
    ($($place:ident => $next:ident),*) => {$(
        impl<R, Wanted> Deref for Hint<R, Wanted, $place> {
            type Target = Hint<R, Wanted, $next>;

            fn deref(&self) -> &Self::Target {
                &Hint(PhantomData)
            }
        }
    )*};
}

try_next!(Itself => Inside, Inside => TwiceInside, TwiceInside => Nowhere, AsError => Nowhere);

pub trait Wrapper {
    type Inner;
}

impl<R> Wrapper for Option<R> {
    type Inner = R;
}

impl<R> Wrapper for Filter<R> {
    type Inner = R;
}

impl<R, X> Wrapper for Result<R, X> {
    type Inner = R;
}

impl<R, X> Wrapper for FilterResult<R, X> {
    type Inner = R;
}

pub trait Fallible {
    type Error;
}

impl<R, X> Fallible for Result<R, X> {
    type Error = X;
}

impl<R, X> Fallible for FilterResult<R, X> {
    type Error = X;
}
