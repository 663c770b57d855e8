//! The enum of modes.

use lexgen_core::__private::MAX_MODES;
use proc_macro2::{Literal, Span, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use crate::ast::Lexer;

/// `TokenMode` for `Token`.
fn enum_name(lexer: &Lexer) -> Ident {
    format_ident!(
        "{}Mode",
        lexer.input.ident,
        span = Span::call_site().located_at(lexer.input.ident.span())
    )
}

/// Each mode once, even if the user repeated it, with its number.
fn numbered<'a>(lexer: &'a Lexer) -> impl Iterator<Item = (Literal, &'a Ident)> {
    let modes = lexer.options.modes.iter().enumerate().take(MAX_MODES);
    modes
        .filter(|&(number, name)| lexer.mode_number(name) == Some(number))
        .map(|(number, name)| (Literal::usize_unsuffixed(number), name))
}

pub(super) fn declaration(lexer: &Lexer) -> Option<TokenStream> {
    lexer.options.modes.first()?;
    let (visibility, name) = (&lexer.input.vis, enum_name(lexer));
    let doc = format!("The modes of the lexer `{}`.", lexer.input.ident);
    let variants = numbered(lexer).map(|(_, mode)| {
        let doc = format!("The mode `{mode}`.");
        quote!(#[doc = #doc] #mode)
    });
    Some(quote! {
        #[doc = #doc]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #visibility enum #name { #(#variants),* }
    })
}

pub(super) fn modal_impl(lexer: &Lexer) -> Option<TokenStream> {
    let initial = lexer.options.modes.first()?;
    let (token, mode) = (super::generics::token_type(lexer), enum_name(lexer));
    let (parameters, _, bounds) = lexer.input.generics.split_for_impl();
    let arms = numbered(lexer)
        .skip(1)
        .map(|(number, variant)| quote!(#number => #mode::#variant,));
    Some(quote! {
        #[automatically_derived]
        impl #parameters __rt::Modal for #token #bounds {
            type Mode = #mode;

            #[inline]
            fn __number(__mode: #mode) -> __rt::u8 {
                __mode as __rt::u8
            }

            #[inline]
            fn __mode(__number: __rt::u8) -> #mode {
                match __number {
                    #(#arms)*
                    _ => #mode::#initial,
                }
            }
        }
    })
}
