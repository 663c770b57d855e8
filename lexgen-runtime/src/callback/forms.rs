//! From what a callback returns to the outcome of its rule.

use core::convert::identity;

use super::verdicts::{Filter, FilterResult, Skip};
use crate::LexError;
use crate::scanner::Outcome;

/// What the callback of a skip, or of a variant without a field, may return.
///
/// `Form` keeps the implementations apart, and `X` is the error as the callback returns it. Both are
/// inferred. The caller converts `X`, because a missing conversion needs a message of its own.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no field to fill",
    label = "returns `{Self}`",
    note = "give the variant a field, or return `()`, `bool`, `Skip` or a whole `{T}`, alone or in an `Option`, `Result` or `Filter`"
)]
pub trait UnitReturn<T, E, X, Form> {
    /// `usual` is the outcome when the callback has no objection.
    fn outcome(self, usual: Outcome<T, E>, convert: fn(X) -> E) -> Outcome<T, E>;
}

/// What the callback of a variant with a field of type `F` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant's field is `{F}`",
    label = "returns `{Self}`",
    note = "return the field, `Skip` or a whole `{T}`, alone or in an `Option`, `Result` or `Filter`"
)]
pub trait FieldReturn<F, T, E, X, Form> {
    /// `variant` builds the token from its field.
    fn outcome(self, variant: fn(F) -> T, convert: fn(X) -> E) -> Outcome<T, E>;
}

/// `Into<E>`, with a message for when it is missing.
#[diagnostic::on_unimplemented(
    message = "this callback fails with `{Self}`, which does not convert into the lexer's error type `{E}`",
    label = "fails with `{Self}`",
    note = "drop the error with `.ok()`, or name an error type that has `From<{Self}>` in `#[lexer(error = ...)]`"
)]
pub trait IntoError<E> {
    /// The conversion.
    fn into_error(self) -> E;
}

#[diagnostic::do_not_recommend]
impl<X: Into<E>, E> IntoError<E> for X {
    #[inline(always)]
    fn into_error(self) -> E {
        self.into()
    }
}

#[diagnostic::do_not_recommend]
impl<T, E, X, Form, R: Return<Outcome<T, E>, T, E, X, Form>> UnitReturn<T, E, X, Form> for R {
    #[inline(always)]
    fn outcome(self, usual: Outcome<T, E>, convert: fn(X) -> E) -> Outcome<T, E> {
        self.decide(usual, convert)
    }
}

#[diagnostic::do_not_recommend]
impl<F, T, E, X, Form, R: Return<fn(F) -> T, T, E, X, Form>> FieldReturn<F, T, E, X, Form> for R {
    #[inline(always)]
    fn outcome(self, variant: fn(F) -> T, convert: fn(X) -> E) -> Outcome<T, E> {
        self.decide(variant, convert)
    }
}

/// The forms themselves. `Rule` is the usual outcome, or the variant that takes a field.
pub trait Return<Rule, T, E, X, Form> {
    fn decide(self, rule: Rule, convert: fn(X) -> E) -> Outcome<T, E>;
}

/// The `Form` of a field.
pub struct Field;

/// The `Form` of a whole token.
pub struct Whole;

/// The `Form` of an `Option`, `Result` or filter.
pub struct Wrapped<Form>(Form);

impl<T, E> Return<Outcome<T, E>, T, E, E, ()> for () {
    #[inline(always)]
    fn decide(self, usual: Outcome<T, E>, _: fn(E) -> E) -> Outcome<T, E> {
        usual
    }
}

impl<T, E> Return<Outcome<T, E>, T, E, E, ()> for bool {
    #[inline(always)]
    fn decide(self, usual: Outcome<T, E>, _: fn(E) -> E) -> Outcome<T, E> {
        if self {
            usual
        } else {
            Outcome::Fault(LexError::Rejected)
        }
    }
}

impl<F, T, E> Return<fn(F) -> T, T, E, E, Field> for F {
    #[inline(always)]
    fn decide(self, variant: fn(F) -> T, _: fn(E) -> E) -> Outcome<T, E> {
        Outcome::Token(variant(self))
    }
}

impl<Rule, T, E> Return<Rule, T, E, E, Whole> for T {
    #[inline(always)]
    fn decide(self, _: Rule, _: fn(E) -> E) -> Outcome<T, E> {
        Outcome::Token(self)
    }
}

impl<Rule, T, E> Return<Rule, T, E, E, ()> for Skip {
    #[inline(always)]
    fn decide(self, _: Rule, _: fn(E) -> E) -> Outcome<T, E> {
        Outcome::Skip
    }
}

impl<Rule, T, E, X, Form, R> Return<Rule, T, E, X, Wrapped<Form>> for Option<R>
where
    R: Return<Rule, T, E, X, Form>,
{
    #[inline(always)]
    fn decide(self, rule: Rule, convert: fn(X) -> E) -> Outcome<T, E> {
        match self {
            Some(inner) => inner.decide(rule, convert),
            None => Outcome::Fault(LexError::Rejected),
        }
    }
}

impl<Rule, T, E, X, Form, R> Return<Rule, T, E, X, Wrapped<Form>> for Filter<R>
where
    R: Return<Rule, T, E, X, Form>,
{
    #[inline(always)]
    fn decide(self, rule: Rule, convert: fn(X) -> E) -> Outcome<T, E> {
        match self {
            Filter::Emit(inner) => inner.decide(rule, convert),
            Filter::Skip => Outcome::Skip,
        }
    }
}

impl<Rule, T, E, X, Form, R> Return<Rule, T, E, X, Wrapped<Form>> for Result<R, X>
where
    R: Return<Rule, T, E, E, Form>,
{
    #[inline(always)]
    fn decide(self, rule: Rule, convert: fn(X) -> E) -> Outcome<T, E> {
        match self {
            Ok(inner) => inner.decide(rule, identity),
            Err(error) => Outcome::Error(convert(error)),
        }
    }
}

impl<Rule, T, E, X, Form, R> Return<Rule, T, E, X, Wrapped<Form>> for FilterResult<R, X>
where
    R: Return<Rule, T, E, E, Form>,
{
    #[inline(always)]
    fn decide(self, rule: Rule, convert: fn(X) -> E) -> Outcome<T, E> {
        match self {
            FilterResult::Emit(inner) => inner.decide(rule, identity),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Error(convert(error)),
        }
    }
}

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
