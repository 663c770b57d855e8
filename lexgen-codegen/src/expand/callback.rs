//! Calling the user's callbacks, so that type errors point at them.

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Expr, Ident, Type};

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

    /// `function(arguments)`, stretched over the user's text. `function` is spanned `self.first`.
    fn call(&self, function: &TokenStream, arguments: &TokenStream) -> TokenStream {
        quote_spanned!(self.last=> #function(#arguments))
    }
}

/// The outcome of a rule whose variant has a field.
pub(super) fn field(callback: &Expr, variant: &Ident, field: &Type) -> TokenStream {
    let variant = quote!(Self::#variant);
    let hint = quote!(__rt::hint_field(&__returned, #variant));
    let span = Extent::of(callback).first;
    let decide = quote_spanned!(span=> __rt::FieldReturn::<#field, Self, _, _, _>::outcome);
    outcome(callback, &hint, &decide, &variant)
}

/// The outcome of a skip, or of a rule whose variant has no field.
pub(super) fn unit(callback: &Expr, usual: &TokenStream) -> TokenStream {
    let hint = quote!(__rt::hint_unit(&__returned));
    let span = Extent::of(callback).first;
    let decide = quote_spanned!(span=> __rt::UnitReturn::<Self, _, _, _>::outcome);
    outcome(callback, &hint, &decide, usual)
}

fn outcome(
    callback: &Expr,
    hint: &TokenStream,
    decide: &TokenStream,
    rule: &TokenStream,
) -> TokenStream {
    let (extent, call) = (Extent::of(callback), call(callback));
    // The compiler blames an argument, and only a call can be stretched over the whole callback.
    let identity = quote_spanned!(extent.first=> __rt::identity);
    let returned = extent.call(&identity, &quote!(__returned));
    let error = extent.call(&identity, &quote!(__error));
    let error = extent.call(
        &quote_spanned!(extent.first=> __rt::IntoError::into_error),
        &error,
    );
    let outcome = extent.call(decide, &quote!(#returned, #rule, |__error| #error));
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
    let extent = Extent::of(callback);
    let function = if is_path(callback) {
        quote_spanned!(extent.first=> __rt::Callback::<Self, _, _>::call_with)
    } else {
        quote_spanned!(extent.first=> __rt::call)
    };
    extent.call(&function, &quote!(#callback, __scanner))
}

fn is_path(callback: &Expr) -> bool {
    match callback {
        Expr::Group(group) => is_path(&group.expr),
        other => matches!(other, Expr::Path(_)),
    }
}
