//! What a callback of logos may return, turned into one form that lexgen's derive takes.
//!
//! The implementations are exactly those that logos has. With more of them, a closure such as
//! `|lexer| lexer.slice().parse()` would no longer get its type from the variant's field.

use lexgen_runtime::FilterResult::{self, Emit};
use lexgen_runtime::{Filter, Skip};

use crate::lexer::Logos;

/// A value, a skip or an error; or `None` for the lexer's default error.
pub type Verdict<V, E> = Option<FilterResult<V, E>>;

/// What the callback of a variant with a field of type `F` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant's field is `{F}`",
    label = "returns `{Self}`",
    note = "return the field, alone or in an `Option`, `Result`, `Filter` or `FilterResult`; an error must convert into `{E}`"
)]
pub trait FieldReturn<F, E> {
    /// The field, or why there is none.
    fn verdict(self) -> Verdict<F, E>;
}

/// What the callback of a variant of `T` without a field may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its variant has no field to fill",
    label = "returns `{Self}`",
    note = "return `bool` or `Skip`, or `()` or a whole `{T}`, which may be in a `Result`, `Filter` or `FilterResult`; an error must convert into `{E}`"
)]
pub trait UnitReturn<T, E> {
    /// The token, or why there is none. `usual` is the rule's own variant.
    fn verdict(self, usual: impl FnOnce() -> T) -> Verdict<T, E>;
}

/// What the callback of a skip may return.
#[diagnostic::on_unimplemented(
    message = "the callback of a skip cannot return `{Self}`",
    label = "returns `{Self}`",
    note = "return `()` or `Skip`, alone or in a `Result` whose error converts into `{E}`"
)]
pub trait SkipReturn<E> {
    /// A skip, or an error.
    fn verdict(self) -> Verdict<(), E>;
}

/// Implements a trait for each form, from its generics, its type and the body of `verdict`.
macro_rules! forms {
    ($trait:ty, fn $parameters:tt -> $value:ty; $([$($generics:tt)*] $form:ty => $body:expr,)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> $trait for $form {
            #[inline(always)]
            fn verdict $parameters -> Verdict<$value, E> {
                $body
            }
        }
    )*};
}

forms! {
    FieldReturn<F, E>, fn(self) -> F;
    [F, E] F => Some(Emit(self)),
    [F, E] Option<F> => self.map(Emit),
    [F, E] Filter<F> => filter(self, |field| field),
    [F, E, X: Into<E>] Result<F, X> => result(self, Emit),
    [F, E, X: Into<E>] FilterResult<F, X> => filter_result(self, |field| field),
}

// A field of type `()` may be treated as no field.
forms! {
    FieldReturn<(), E>, fn(self) -> ();
    [E] bool => self.then_some(Emit(())),
    [E] Skip => Some(FilterResult::Skip),
    [E, X: Into<E>] Result<Skip, X> => result(self, |Skip| FilterResult::Skip),
}

forms! {
    UnitReturn<T, E>, fn(self, _usual: impl FnOnce() -> T) -> T;
    [T, E] () => Some(Emit(_usual())),
    [T, E] bool => self.then(|| Emit(_usual())),
    [T, E] Skip => Some(FilterResult::Skip),
    [T, E] Option<()> => self.map(|()| Emit(_usual())),
    [T, E] Filter<()> => filter(self, |()| _usual()),
    [T, E, X: Into<E>] Result<(), X> => result(self, |()| Emit(_usual())),
    [T, E, X: Into<E>] Result<Skip, X> => result(self, |Skip| FilterResult::Skip),
    [T, E, X: Into<E>] FilterResult<(), X> => filter_result(self, |()| _usual()),
    ['s, T: Logos<'s>, E] T => Some(Emit(self)),
    ['s, T: Logos<'s>, E] Filter<T> => filter(self, |token| token),
    ['s, T: Logos<'s>, E, X: Into<E>] Result<T, X> => result(self, Emit),
    ['s, T: Logos<'s>, E, X: Into<E>] FilterResult<T, X> => filter_result(self, |token| token),
}

forms! {
    SkipReturn<E>, fn(self) -> ();
    [E] () => Some(FilterResult::Skip),
    [E] Skip => Some(FilterResult::Skip),
    [E, X: Into<E>] Result<(), X> => result(self, |()| FilterResult::Skip),
    [E, X: Into<E>] Result<Skip, X> => result(self, |Skip| FilterResult::Skip),
}

#[inline(always)]
fn filter<A, V, E>(returned: Filter<A>, value: impl FnOnce(A) -> V) -> Verdict<V, E> {
    Some(match returned {
        Filter::Emit(inner) => Emit(value(inner)),
        Filter::Skip => FilterResult::Skip,
    })
}

#[inline(always)]
fn result<A, V, E>(
    returned: Result<A, impl Into<E>>,
    success: impl FnOnce(A) -> FilterResult<V, E>,
) -> Verdict<V, E> {
    Some(match returned {
        Ok(inner) => success(inner),
        Err(error) => FilterResult::Error(error.into()),
    })
}

#[inline(always)]
fn filter_result<A, V, E>(
    returned: FilterResult<A, impl Into<E>>,
    value: impl FnOnce(A) -> V,
) -> Verdict<V, E> {
    Some(match returned {
        Emit(inner) => Emit(value(inner)),
        FilterResult::Skip => FilterResult::Skip,
        FilterResult::Error(error) => FilterResult::Error(error.into()),
    })
}

/// Runs the body of a callback, so that `return` and `?` leave only it.
#[inline(always)]
pub fn run<R>(body: impl FnOnce() -> R) -> R {
    body()
}

/// Calls a closure. Passing through here gives it the type of its parameter.
#[inline(always)]
pub fn call<A, R>(argument: A, callback: impl FnOnce(A) -> R) -> R {
    callback(argument)
}

/// Stands for a value in code that guides type inference and never runs.
pub fn absent<'a, T>() -> &'a T {
    unreachable!()
}

/// Applies `convert` to the token of a verdict.
#[inline(always)]
pub fn map_token<A, B, E>(verdict: Verdict<A, E>, convert: impl FnOnce(A) -> B) -> Verdict<B, E> {
    filter_result(verdict?, convert)
}
