//! What callbacks may return.

use crate::{LexError, Lexer, Scanner};

/// Returned by a callback to drop the token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Skip;

/// A callback that drops its token: `#[regex("#.*", lexgen_runtime::skip)]`.
#[inline]
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// Returned by a callback to choose between yielding the token and dropping it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// Yields the token, with this field.
    Emit(T),
    /// Drops the token.
    Skip,
}

/// A [`Filter`] that can also fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// Yields the token, with this field.
    Emit(T),
    /// Drops the token.
    Skip,
    /// Yields this error.
    Error(E),
}

/// What an action comes to.
pub enum Outcome<T, E> {
    /// A token.
    Token(T),
    /// Nothing; lexing goes on.
    Skip,
    /// The user's error.
    Error(E),
    /// An error that has yet to become the user's.
    Fault(LexError),
    /// The input is used up.
    Finished,
}

/// Calls a callback. Passing through here gives a closure the type of its parameter.
#[inline(always)]
pub fn call<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    callback(scanner)
}

/// Calls a closure that fails only through `?`, and so names no error type of its own.
#[inline(always)]
pub fn call_fallible<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> Result<R, T::Error>,
) -> Result<R, T::Error> {
    callback(scanner)
}

/// What the callback of a skip, or of a variant without a field, may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no field to fill",
    label = "returns `{Self}`",
    note = "return `()`, `bool`, `Skip` or a `{T}`, alone or in an `Option`, `Result` or `Filter`",
    note = "the error in a `Result` must convert into `{E}`; set that type with `#[lexer(error = ...)]`"
)]
pub trait UnitReturn<T, E, Form> {
    /// `usual` is the outcome when the callback has no objection.
    fn outcome(self, usual: Outcome<T, E>) -> Outcome<T, E>;
}

/// What the callback of a variant with a field of type `F` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant's field is `{F}`",
    label = "returns `{Self}`",
    note = "return the field, alone or in an `Option`, `Result` or `Filter`; or `Skip`, or a whole `{T}`",
    note = "the error in a `Result` must convert into `{E}`; set that type with `#[lexer(error = ...)]`"
)]
pub trait FieldReturn<F, T, E, Form> {
    /// `variant` builds the token from its field.
    fn outcome(self, variant: fn(F) -> T) -> Outcome<T, E>;
}

/// Implements a return form. `Form` keeps the implementations apart, and is always inferred.
macro_rules! form {
    (<$($generic:ident),*> $trait:ident<$($argument:ty),*> for $type:ty $(where [$($bound:tt)*])?,
     |$value:ident, $second:ident: $second_type:ty| $body:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($generic),*> $trait<$($argument),*> for $type $(where $($bound)*)? {
            #[inline(always)]
            fn outcome(self, $second: $second_type) -> Outcome<T, E> {
                let $value = self;
                $body
            }
        }
    };
}

/// The `Form` of a callback that returns a whole token.
pub struct Whole;

const fn rejected<T, E>() -> Outcome<T, E> {
    Outcome::Fault(LexError::Rejected)
}

form!(<T, E> UnitReturn<T, E, ()> for (), |_value, usual: Outcome<T, E>| usual);
form!(<T, E> UnitReturn<T, E, ()> for bool, |value, usual: Outcome<T, E>| if value { usual } else { rejected() });
form!(<T, E> UnitReturn<T, E, ()> for Skip, |_value, _usual: Outcome<T, E>| Outcome::Skip);
form!(<T, E> UnitReturn<T, E, Whole> for T, |value, _usual: Outcome<T, E>| Outcome::Token(value));
form!(<T, E, R, M> UnitReturn<T, E, Option<M>> for Option<R> where [R: UnitReturn<T, E, M>],
    |value, usual: Outcome<T, E>| value.map_or(rejected(), |inner| inner.outcome(usual)));
form!(<T, E, R, M, X> UnitReturn<T, E, Option<M>> for Result<R, X> where [R: UnitReturn<T, E, M>, X: Into<E>],
    |value, usual: Outcome<T, E>| value.map_or_else(|error| Outcome::Error(error.into()), |inner| inner.outcome(usual)));
form!(<T, E, R, M> UnitReturn<T, E, Option<M>> for Filter<R> where [R: UnitReturn<T, E, M>],
|value, usual: Outcome<T, E>| match value {
    Filter::Emit(inner) => inner.outcome(usual),
    Filter::Skip => Outcome::Skip,
});
form!(<T, E, R, M, X> UnitReturn<T, E, Option<M>> for FilterResult<R, X> where [R: UnitReturn<T, E, M>, X: Into<E>],
|value, usual: Outcome<T, E>| match value {
    FilterResult::Emit(inner) => inner.outcome(usual),
    FilterResult::Skip => Outcome::Skip,
    FilterResult::Error(error) => Outcome::Error(error.into()),
});

// These do not nest: with one meaning for `Option<_>`, `parse().ok()` infers the field's type.
form!(<F, T, E> FieldReturn<F, T, E, ()> for F, |value, variant: fn(F) -> T| Outcome::Token(variant(value)));
form!(<F, T, E> FieldReturn<F, T, E, Skip> for Skip, |_value, _variant: fn(F) -> T| Outcome::Skip);
form!(<F, T, E> FieldReturn<F, T, E, Whole> for T, |value, _variant: fn(F) -> T| Outcome::Token(value));
form!(<F, T, E> FieldReturn<F, T, E, ()> for Option<F>,
    |value, variant: fn(F) -> T| value.map(variant).map_or(rejected(), Outcome::Token));
form!(<F, T, E, X> FieldReturn<F, T, E, ()> for Result<F, X> where [X: Into<E>],
    |value, variant: fn(F) -> T| value.map(variant).map_or_else(|error| Outcome::Error(error.into()), Outcome::Token));
form!(<F, T, E> FieldReturn<F, T, E, ()> for Filter<F>, |value, variant: fn(F) -> T| match value {
    Filter::Emit(field) => Outcome::Token(variant(field)),
    Filter::Skip => Outcome::Skip,
});
form!(<F, T, E, X> FieldReturn<F, T, E, ()> for FilterResult<F, X> where [X: Into<E>],
|value, variant: fn(F) -> T| match value {
    FilterResult::Emit(field) => Outcome::Token(variant(field)),
    FilterResult::Skip => Outcome::Skip,
    FilterResult::Error(error) => Outcome::Error(error.into()),
});

/// A field that needs no callback.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be built from the token's text",
    label = "this field needs a callback",
    note = "without a callback a field gets `From::from` of the `{S}`; add one to the rule, such as `|s| s.slice().parse().ok()`"
)]
pub trait FromSlice<S> {
    /// The conversion.
    fn from_slice(slice: S) -> Self;
}

#[diagnostic::do_not_recommend]
impl<S, F: From<S>> FromSlice<S> for F {
    #[inline(always)]
    fn from_slice(slice: S) -> Self {
        slice.into()
    }
}
