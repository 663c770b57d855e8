//! The source's lifetime among the enum's generics.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{
    GenericParam, Generics, Lifetime, LifetimeParam, TypeParamBound, WherePredicate, parse_quote,
};

use crate::ast::Lexer;

/// The type for which the traits are implemented.
pub(super) fn token_type(lexer: &Lexer) -> TokenStream {
    let (name, arguments) = (&lexer.input.ident, lexer.input.generics.split_for_impl().1);
    match &lexer.options.front_end {
        Some(front_end) => front_end.token.clone(),
        None => quote!(#name #arguments),
    }
}

/// The enum's `'s`; or else its first lifetime; or else a new `'s`, which `extras` may name.
pub(super) fn source_lifetime(lexer: &Lexer) -> Lifetime {
    if let Some(front_end) = &lexer.options.front_end {
        return front_end.lifetime.clone();
    }
    let lifetimes = || {
        lexer
            .input
            .generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime)
    };
    let own = lifetimes()
        .find(|lifetime| lifetime.ident == "s")
        .or_else(|| lifetimes().next());
    own.cloned()
        .unwrap_or_else(|| Lifetime::new("'s", Span::call_site()))
}

/// The enum's generics, with `lifetime` among them.
pub(super) fn with_lifetime(lexer: &Lexer, lifetime: &Lifetime) -> Generics {
    let mut generics = lexer.input.generics.clone();
    if generics
        .lifetimes()
        .all(|parameter| parameter.lifetime != *lifetime)
    {
        generics.params.insert(
            0,
            GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())),
        );
    }
    generics
}

/// Lets a stream lend its buffer to each token in turn. Left out if the enum's bounds might not
/// hold for another lifetime, or if the extras could keep a borrow of the buffer.
pub(super) fn rebind_impl(lexer: &Lexer) -> Option<TokenStream> {
    if lexer.options.front_end.is_some() {
        return None;
    }
    let own = &lexer.input.generics;
    let lifetime = source_lifetime(lexer);
    let extras_borrow = names(lexer.options.extras.to_token_stream(), &lifetime);
    if own.lifetimes().count() > 1 || constrains(own, &lifetime) || extras_borrow {
        return None;
    }
    let borrow = Lifetime::new("'__borrow", Span::call_site());
    let mut generics = with_lifetime(lexer, &borrow);
    for name in own.type_params().map(|parameter| &parameter.ident) {
        generics
            .make_where_clause()
            .predicates
            .push(parse_quote!(#name: 'static));
    }
    let rebound = own.params.iter().map(|parameter| match parameter {
        GenericParam::Lifetime(_) => borrow.to_token_stream(),
        GenericParam::Type(parameter) => parameter.ident.to_token_stream(),
        GenericParam::Const(parameter) => parameter.ident.to_token_stream(),
    });
    let name = &lexer.input.ident;
    let ((parameters, _, bounds), (_, arguments, _)) =
        (generics.split_for_impl(), own.split_for_impl());
    Some(quote! {
        #[automatically_derived]
        impl #parameters __rt::Rebind<#borrow> for #name #arguments #bounds {
            type Token = #name<#(#rebound),*>;
        }
    })
}

/// Whether a bound says more about `lifetime` than that a type outlives it.
fn constrains(generics: &Generics, lifetime: &Lifetime) -> bool {
    let in_trait = |bound: &TypeParamBound| {
        !matches!(bound, TypeParamBound::Lifetime(_)) && mentions(bound.to_token_stream(), lifetime)
    };
    let mut predicates = generics
        .where_clause
        .iter()
        .flat_map(|clause| &clause.predicates);
    generics
        .lifetimes()
        .any(|parameter| !parameter.bounds.is_empty())
        || generics
            .type_params()
            .flat_map(|parameter| &parameter.bounds)
            .any(in_trait)
        || predicates.any(|predicate| match predicate {
            WherePredicate::Type(predicate) => {
                mentions(predicate.bounded_ty.to_token_stream(), lifetime)
                    || predicate.bounds.iter().any(in_trait)
            }
            _ => true,
        })
}

fn mentions(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    tokens.into_iter().any(|tree| match tree {
        TokenTree::Group(group) => mentions(group.stream(), lifetime),
        TokenTree::Ident(name) => name == lifetime.ident || name == "Self",
        _ => false,
    })
}

/// Whether the lifetime itself is written in `tokens`.
fn names(tokens: TokenStream, lifetime: &Lifetime) -> bool {
    let mut after_apostrophe = false;
    tokens.into_iter().any(|tree| {
        let found = match &tree {
            TokenTree::Group(group) => names(group.stream(), lifetime),
            TokenTree::Ident(name) => after_apostrophe && *name == lifetime.ident,
            _ => false,
        };
        after_apostrophe = matches!(&tree, TokenTree::Punct(punct) if punct.as_char() == '\'');
        found
    })
}
