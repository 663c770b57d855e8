//! Calling the user's callbacks, so that type errors point at them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Ident};

/// The two ends of the user's text. Generated code with these spans is shown there, yet stays the
/// macro's as far as hygiene and lints go.
pub(super) struct Extent {
    pub(super) first: Span,
    last: Span,
}

impl Extent {
    pub(super) fn of(text: &impl ToTokens) -> Self {
        let mut spans = text
            .to_token_stream()
            .into_iter()
            .map(|tree| Span::call_site().located_at(tree.span()));
        let first = spans.next().unwrap_or_else(Span::call_site);
        Self {
            first,
            last: spans.last().unwrap_or(first),
        }
    }

    /// `function(arguments)`, stretched over the user's text.
    pub(super) fn call(&self, function: &TokenStream, arguments: &TokenStream) -> TokenStream {
        let function = function.clone().into_iter().map(|mut tree| {
            tree.set_span(self.first);
            tree
        });
        quote_spanned!(self.last=> #(#function)*(#arguments))
    }
}

/// The outcome of a rule whose variant has a field.
pub(super) fn field(callback: &Expr, variant: &Ident) -> TokenStream {
    let variant = quote!(Self::#variant);
    let hint = quote!(__rt::hint_field(&__returned, #variant));
    outcome(callback, &hint, &quote!(FieldReturn), &variant)
}

/// The outcome of a skip, or of a rule whose variant has no field.
pub(super) fn unit(callback: &Expr, usual: &TokenStream) -> TokenStream {
    let hint = quote!(__rt::hint_unit(&__returned));
    outcome(callback, &hint, &quote!(UnitReturn), usual)
}

fn outcome(
    callback: &Expr,
    hint: &TokenStream,
    form: &TokenStream,
    rule: &TokenStream,
) -> TokenStream {
    let (extent, call) = (Extent::of(callback), call(callback));
    let returned = extent.call(&quote!(__rt::identity), &quote!(__returned));
    let convert = extent.call(
        &quote!(__rt::IntoError::into_error),
        &extent.call(&quote!(__rt::identity), &quote!(__error)),
    );
    let outcome = extent.call(
        &quote!(__rt::#form::outcome),
        &quote!(#returned, #rule, |__error| #convert),
    );
    quote!({
        let __returned = #call;
        if false {
            #hint.infer();
            __rt::hint_error(&__returned, __scanner).infer();
        }
        #outcome
    })
}

/// What the callback returns.
pub(super) fn call(callback: &Expr) -> TokenStream {
    let function = if is_path(callback) {
        quote!(__rt::Callback::call_with)
    } else {
        quote!(__rt::call)
    };
    Extent::of(callback).call(&function, &quote!(#callback, __scanner))
}

fn is_path(callback: &Expr) -> bool {
    match callback {
        Expr::Group(group) => is_path(&group.expr),
        other => matches!(other, Expr::Path(_)),
    }
}
