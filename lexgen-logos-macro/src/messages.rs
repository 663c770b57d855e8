//! Collecting errors and warnings, so that one run reports them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};

#[derive(Default)]
pub(crate) struct Messages(TokenStream);

impl Messages {
    pub(crate) fn error(&mut self, place: impl ToTokens, message: impl Display) {
        self.push(syn::Error::new_spanned(place, message));
    }

    pub(crate) fn push(&mut self, error: syn::Error) {
        self.0.extend(error.into_compile_error());
    }

    /// A derive has no way to warn but to use something deprecated.
    pub(crate) fn warn(&mut self, place: Span, message: &str) {
        let use_of_it = quote_spanned!(place=> logos_warning);
        self.0.extend(quote! {
            const _: () = {
                #[deprecated = #message]
                const fn logos_warning() {}
                #use_of_it()
            };
        });
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        self.0
    }
}
