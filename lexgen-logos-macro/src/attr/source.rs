//! The type of the source, where the enum does not name it.
//!
//! Up to logos 0.15, one pattern that is a byte string makes it `[u8]`. In 0.16 it stays `str`. A
//! program does not say which version it was written for, so this goes by what else is in the enum.

use proc_macro2::{Ident, Span};
use quote::{ToTokens, quote};
use syn::Type;

use crate::ast::{Callback, Effect, Form, Options, Rule, Source};

pub(super) fn of(options: &Options, rules: &[Rule]) -> Source {
    options.source.clone().unwrap_or_else(|| {
        let has_byte_strings = rules.iter().any(|rule| rule.pattern.is_byte_string());
        let is_recent =
            options.lifetime.is_some() || rules.iter().any(|rule| rule.options.mentions_greed);
        if has_byte_strings && !is_recent && !rules.iter().any(takes_str) {
            Source::Bytes
        } else {
            Source::Str
        }
    })
}

/// Whether the token's text goes into a `&str` as it is.
fn takes_str(rule: &Rule) -> bool {
    let takes_slice = rule
        .options
        .callback
        .as_ref()
        .is_none_or(|callback| callback.effect == Effect::Slices);
    takes_slice && rule.field().is_some_and(is_str_reference)
}

fn is_str_reference(field: &Type) -> bool {
    match field {
        Type::Group(group) => is_str_reference(&group.elem),
        Type::Reference(reference) => reference.elem.to_token_stream().to_string() == "str",
        _ => false,
    }
}

/// lexgen sees only the bytes of a source of the user's own, so there a callback cuts each slice.
pub(super) fn fill_fields(source: &Source, rules: &mut [Rule]) {
    if !matches!(source, Source::Custom(_)) {
        return;
    }
    for rule in rules.iter_mut().filter(|rule| rule.field().is_some()) {
        let parameter = Ident::new("__slicer", Span::call_site());
        let tokens = rule.field().to_token_stream();
        rule.options.callback.get_or_insert(Callback {
            form: Form::Inline {
                body: quote!(#parameter.slice()),
                parameter,
            },
            effect: Effect::Slices,
            tokens,
        });
    }
}
