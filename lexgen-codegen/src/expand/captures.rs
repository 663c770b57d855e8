//! Printing a variant with named fields, each filled from the group of its name.

use lexgen_core::__private::{BODY, GroupFinder};
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::callback::Extent;
use super::{group_finder, text};
use crate::ast::{Capture, Variant};

/// Statements that find the groups. They come before the callback, which may change the token.
/// With `until`, `__body` holds the offsets of the body.
pub(super) fn preamble(group_finder: &GroupFinder, has_until: bool) -> TokenStream {
    let length = if has_until {
        quote!(__body.start)
    } else {
        quote!(__scanner.span().end - __scanner.span().start)
    };
    let search = text::parse(&group_finder::preamble(group_finder));
    quote! {
        let __token = __rt::TokenText::of(__scanner);
        let __t = __rt::token_reader(__scanner, #length);
        #search
    }
}

/// The outcome that is the token, unless a field cannot be parsed.
pub(super) fn outcome(
    variant: &Variant,
    group_finder: &GroupFinder,
    has_until: bool,
) -> TokenStream {
    let name = &variant.syntax.ident;
    let fields = variant.captures.iter().map(|capture| {
        let (field, value) = (capture.field, field(capture, group_finder, has_until));
        quote!(#field: #value)
    });
    let token = quote!(__rt::Outcome::Token(Self::#name { #(#fields),* }));
    if variant.captures.iter().any(|capture| capture.is_parsed) {
        quote!(('fields: { #token }))
    } else {
        token
    }
}

fn field(capture: &Capture, group_finder: &GroupFinder, has_until: bool) -> TokenStream {
    let name = capture.group_name();
    let (span, absence) = match group_finder.group(&name) {
        Some(group) => (
            text::parse(&group_finder::span(group)),
            group_finder::absence(group),
        ),
        None if has_until && name == BODY => (quote!(__body.start..__body.end), None),
        None => return quote!(__rt::None),
    };
    let value = convert(capture, &quote!(__token.cut(#span)));
    match absence.map(|absence| text::parse(&absence)) {
        Some(absence) => quote!(if #absence { __rt::None } else { __rt::Some(#value) }),
        None if capture.is_optional => quote!(__rt::Some(#value)),
        None => value,
    }
}

fn convert(capture: &Capture, text: &TokenStream) -> TokenStream {
    let (value, span) = (capture.value, Extent::of(capture.value).first);
    if !capture.is_parsed {
        return quote_spanned!(span=> <#value as __rt::FromGroup<_>>::from_group(#text));
    }
    let parsed = quote_spanned!(span=> <#value as __rt::ParseGroup>::parse_group(#text));
    quote!(match #parsed {
        __rt::Some(__value) => __value,
        __rt::None => break 'fields __rt::Outcome::Fault(__rt::LexError::Rejected),
    })
}
