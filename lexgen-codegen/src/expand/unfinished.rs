//! Keeps completion working in a closure that is still being typed.
//!
//! rust-analyzer completes `|s| s.` only if those tokens appear in the expansion, but they are no
//! expression, so the rule has lost its callback. They are printed here all the same, inside a
//! macro call that only rust-analyzer expands. Its parser recovers, and the compiler's never sees them.
//!
//! To complete, it expands a second time with a marker at the cursor, and looks for the closure at
//! the same offset in both expansions. So this item comes first, and the marker makes no difference to it.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{Expr, Meta, Token};

use super::generics;
use crate::ast::Lexer;
use crate::attr::check_depth;

/// What rust-analyzer types at the cursor, in its newer and its older versions.
const MARKERS: [&str; 2] = ["raCompletionMarker", "intellijRulezz"];

pub(crate) fn item(lexer: &Lexer) -> Option<TokenStream> {
    let variants = lexer
        .variants
        .iter()
        .flat_map(|variant| &variant.syntax.attrs);
    let mut closures = Vec::new();
    for attribute in lexer.input.attrs.iter().chain(variants) {
        if let Meta::List(list) = &attribute.meta
            && ["lexer", "token", "regex"]
                .iter()
                .any(|name| list.path.is_ident(name))
            && check_depth(&list.tokens).is_ok()
        {
            find_unfinished(list.tokens.clone(), &mut closures);
        }
    }
    closures.first()?;
    let (token, lifetime) = (
        generics::token_type(lexer),
        generics::source_lifetime(lexer),
    );
    let generics = generics::with_lifetime(lexer, &lifetime);
    let (parameters, _, bounds) = generics.split_for_impl();
    let runtime = lexer.options.runtime_path();
    Some(quote! {
        #[allow(unexpected_cfgs)]
        const _: () = {
            #[cfg(rust_analyzer)]
            fn __unfinished #parameters (__scanner: &mut __rt::Scanner<#lifetime, #token>) #bounds {
                use #runtime::__private as __rt;
                macro_rules! __verbatim { ($($tokens:tt)*) => { $($tokens)* } }
                #(__verbatim!(__rt::call::<#token, _>(#closures, __scanner));)*
            }
        };
    })
}

/// Adds the rest of each list of options from where a closure starts that does not parse.
fn find_unfinished(options: TokenStream, closures: &mut Vec<TokenStream>) {
    let (mut tokens, mut starts_value) = (options.into_iter(), false);
    while let Some(token) = tokens.next() {
        match &token {
            TokenTree::Group(inner) if inner.delimiter() == Delimiter::Parenthesis => {
                find_unfinished(inner.stream(), closures)
            }
            TokenTree::Punct(bar) if bar.as_char() == '|' && starts_value => {
                let rest = TokenStream::from_iter([token].into_iter().chain(tokens));
                if whole_option.parse2(without_marker(rest.clone())).is_err() {
                    closures.push(rest);
                }
                return;
            }
            _ => {}
        }
        starts_value =
            matches!(&token, TokenTree::Punct(sign) if matches!(sign.as_char(), ',' | '='));
    }
}

fn without_marker(tokens: TokenStream) -> TokenStream {
    let keep = |token| match token {
        TokenTree::Ident(word) if MARKERS.iter().any(|marker| word == marker) => None,
        TokenTree::Group(group) => {
            Some(Group::new(group.delimiter(), without_marker(group.stream())).into())
        }
        other => Some(other),
    };
    tokens
        .into_iter()
        .filter_map::<TokenTree, _>(keep)
        .collect()
}

/// An expression, and then nothing or further options.
fn whole_option(input: ParseStream) -> syn::Result<TokenStream> {
    input.parse::<Expr>()?;
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    input.parse()
}
