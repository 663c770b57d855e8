//! From what a callback returns to the outcome of its rule.

use core::convert::identity;

use super::{Filter, FilterResult, Outcome, Skip};
use crate::LexError;

/// What the callback of a skip, or of a variant without a field, may return.
///
/// `Form` keeps the implementations apart, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but its rule has no field to fill",
    label = "returns `{Self}`",
    note = "give the variant a field, or return `()`, `bool`, `Skip` or a whole `{T}`, alone or in an `Option`, `Result` or `Filter`"
)]
pub trait UnitReturn<T, E, Form> {
    /// The error as the callback returns it. That it converts into `E` is left to the caller,
    /// because a missing conversion needs a message of its own.
    type Error;

    /// `usual` is the outcome when the callback has no objection.
    fn outcome(self, usual: Outcome<T, E>, convert: fn(Self::Error) -> E) -> Outcome<T, E>;
}

/// What the callback of a variant with a field of type `F` may return.
#[diagnostic::on_unimplemented(
    message = "this callback returns `{Self}`, but the variant's field is `{F}`",
    label = "returns `{Self}`",
    note = "return the field, `Skip` or a whole `{T}`, alone or in an `Option`, `Result` or `Filter`"
)]
pub trait FieldReturn<F, T, E, Form> {
    /// As in [`UnitReturn`].
    type Error;

    /// `variant` builds the token from its field.
    fn outcome(self, variant: fn(F) -> T, convert: fn(Self::Error) -> E) -> Outcome<T, E>;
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

/// The `Form` of a callback that returns a whole token.
pub struct Whole;

const fn rejected<T, E>() -> Outcome<T, E> {
    Outcome::Fault(LexError::Rejected)
}

/// Implements a form that holds no other.
macro_rules! simple_form {
    ($trait:ident$(<$field:ident>)?, $form:ty, |$value:tt: $type:ty, $rule:tt: $rule_type:ty| $body:expr) => {
        #[diagnostic::do_not_recommend]
        impl<$($field,)? T, E> $trait<$($field,)? T, E, $form> for $type {
            type Error = E;

            #[inline(always)]
            fn outcome(self, $rule: $rule_type, _: fn(E) -> E) -> Outcome<T, E> {
                let outcome = |$value: Self| $body;
                outcome(self)
            }
        }
    };
}

simple_form!(UnitReturn, (), |_: (), usual: Outcome<T, E>| usual);
simple_form!(UnitReturn, (), |keep: bool, usual: Outcome<T, E>| if keep {
    usual
} else {
    rejected()
});
simple_form!(UnitReturn, Skip, |_: Skip, _: Outcome<T, E>| Outcome::Skip);
simple_form!(UnitReturn, Whole, |token: T, _: Outcome<T, E>| {
    Outcome::Token(token)
});
simple_form!(FieldReturn<F>, (), |field: F, variant: fn(F) -> T| {
    Outcome::Token(variant(field))
});
simple_form!(FieldReturn<F>, Skip, |_: Skip, _: fn(F) -> T| Outcome::Skip);
simple_form!(FieldReturn<F>, Whole, |token: T, _: fn(F) -> T| {
    Outcome::Token(token)
});

/// Implements the forms that hold another. They mean the same with a field as without.
macro_rules! wrapping_forms {
    ($trait:ident$(<$field:ident>)?, $rule:ty) => {
        #[diagnostic::do_not_recommend]
        impl<$($field,)? T, E, Form, R> $trait<$($field,)? T, E, [Form; 1]> for Option<R>
        where
            R: $trait<$($field,)? T, E, Form>,
        {
            type Error = R::Error;

            #[inline(always)]
            fn outcome(self, rule: $rule, convert: fn(R::Error) -> E) -> Outcome<T, E> {
                match self {
                    Some(inner) => inner.outcome(rule, convert),
                    None => rejected(),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($field,)? T, E, Form, R> $trait<$($field,)? T, E, [Form; 1]> for Filter<R>
        where
            R: $trait<$($field,)? T, E, Form>,
        {
            type Error = R::Error;

            #[inline(always)]
            fn outcome(self, rule: $rule, convert: fn(R::Error) -> E) -> Outcome<T, E> {
                match self {
                    Filter::Emit(inner) => inner.outcome(rule, convert),
                    Filter::Skip => Outcome::Skip,
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($field,)? T, E, Form, R, X> $trait<$($field,)? T, E, [Form; 1]> for Result<R, X>
        where
            R: $trait<$($field,)? T, E, Form, Error = E>,
        {
            type Error = X;

            #[inline(always)]
            fn outcome(self, rule: $rule, convert: fn(X) -> E) -> Outcome<T, E> {
                match self {
                    Ok(inner) => inner.outcome(rule, identity),
                    Err(error) => Outcome::Error(convert(error)),
                }
            }
        }

        #[diagnostic::do_not_recommend]
        impl<$($field,)? T, E, Form, R, X> $trait<$($field,)? T, E, [Form; 1]> for FilterResult<R, X>
        where
            R: $trait<$($field,)? T, E, Form, Error = E>,
        {
            type Error = X;

            #[inline(always)]
            fn outcome(self, rule: $rule, convert: fn(X) -> E) -> Outcome<T, E> {
                match self {
                    FilterResult::Emit(inner) => inner.outcome(rule, identity),
                    FilterResult::Skip => Outcome::Skip,
                    FilterResult::Error(error) => Outcome::Error(convert(error)),
                }
            }
        }
    };
}

wrapping_forms!(UnitReturn, Outcome<T, E>);
wrapping_forms!(FieldReturn<F>, fn(F) -> T);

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
