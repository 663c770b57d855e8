//! Writes the enum that says the same in the attributes of lexgen's own derive.

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::{Field, Fields, Variant};

use crate::ast::{Lexer, Rule, Source};
use crate::expand;
use crate::header::Header;
use crate::pattern::Syntax;
use crate::rank::Ranking;

pub(crate) fn translate(lexer: &Lexer, header: &Header, ranking: &Ranking) -> TokenStream {
    let rules: Vec<_> = ranking
        .rules()
        .enumerate()
        .map(|(place, (index, rule))| (rule, attribute(lexer, rule, index, place)))
        .collect();
    let skips = rules
        .iter()
        .filter(|(rule, _)| is_skip(rule))
        .map(|(_, attribute)| attribute);
    let variants = lexer.data.variants.iter().map(|variant| {
        let is_own = |rule: &Rule| {
            !is_skip(rule) && rule.variant.is_some_and(|own| std::ptr::eq(own, variant))
        };
        let attributes = rules
            .iter()
            .filter(|(rule, _)| is_own(rule))
            .map(|(_, attribute)| attribute);
        let definition = definition(variant, header);
        quote!(#(#attributes)* #definition)
    });
    // logos takes an enum with no rules, for which every character is an error.
    let filler = rules.is_empty().then(|| quote!(#[lexer(skip r"[^\s\S]")]));
    let deprecation = lexer
        .input
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("deprecated"));
    let (options, visibility, name) =
        (options(lexer, header), &lexer.input.vis, &lexer.input.ident);
    let (generics, bounds) = (
        &header.native_generics,
        &header.native_generics.where_clause,
    );
    quote! {
        #(#deprecation)*
        #[lexer(#(#options),*)]
        #(#skips)*
        #filler
        #visibility enum #name #generics #bounds { #(#variants),* }
    }
}

fn options(lexer: &Lexer, header: &Header) -> Vec<TokenStream> {
    let (logos, error) = (expand::crate_path(lexer), &header.error);
    let (view, extras) = (
        expand::view(lexer, header),
        header.resolve_or_unit(lexer.options.extras.as_ref()),
    );
    let is_text = matches!(lexer.source, Source::Str);
    let mut options = vec![
        quote!(crate = #logos::__private::runtime),
        quote!(extras = __logos::__private::Carried<#view, #extras>),
        quote!(utf8 = #is_text),
        quote!(keep_bom),
        match expand::error_function_name(lexer) {
            Some(function) => quote!(error(#error, #function)),
            None => quote!(error = #error),
        },
    ];
    options.extend(lexer.options.native.iter().cloned());
    // The rules' own patterns have them written out, but an option such as `followed_by` has not.
    let mut passed_on = lexer.rules.iter().flat_map(|rule| &rule.options.native);
    if passed_on.any(|option| option.to_string().contains("(?&")) {
        let subpatterns = lexer.options.subpatterns.iter();
        options.extend(subpatterns.map(|(name, pattern)| quote!(subpattern #name = #pattern)));
    }
    options
}

fn is_skip(rule: &Rule) -> bool {
    rule.variant.is_none() || rule.is_plain_skip()
}

/// `index` is the rule's among those written, and `place` its place in the ranking.
fn attribute(lexer: &Lexer, rule: &Rule, index: usize, place: usize) -> TokenStream {
    let callback = rule
        .needed_callback(&lexer.source)
        .map(|_| expand::callback_name(index));
    let (callback, order) = (callback.iter(), Literal::usize_unsuffixed(place));
    let (pattern, others) = (&rule.pattern, &rule.options.native);
    let options = quote!(order = #order #(, callback = #callback)* #(, #others)*);
    match (is_skip(rule), pattern.syntax) {
        (false, Syntax::Literal) => quote!(#[token(#pattern, #options)]),
        (false, Syntax::Regex) => quote!(#[regex(#pattern, #options)]),
        (true, Syntax::Regex) => quote!(#[lexer(skip(#pattern, #options))]),
        (true, Syntax::Literal) => {
            let escaped = syn::LitStr::new(&pattern.regex, pattern.literal.span());
            quote!(#[lexer(skip(#escaped, #options))])
        }
    }
}

/// The variant without its attributes, and with the types that its fields have in the `impl`.
fn definition(variant: &Variant, header: &Header) -> TokenStream {
    let field = |field: &Field| {
        let options = field
            .attrs
            .iter()
            .filter(|attribute| attribute.path().is_ident("logos"));
        let options =
            options.filter_map(|attribute| Some(&attribute.meta.require_list().ok()?.tokens));
        let (name, resolved) = (field.ident.iter(), header.resolve(&field.ty));
        quote!(#(#[lexer(#options)])* #(#name:)* #resolved)
    };
    let (name, fields) = (&variant.ident, variant.fields.iter().map(field));
    match &variant.fields {
        Fields::Unit => quote!(#name),
        Fields::Unnamed(written) => {
            quote::quote_spanned!(written.paren_token.span.join()=> #name(#(#fields),*))
        }
        Fields::Named(written) => {
            quote::quote_spanned!(written.brace_token.span.join()=> #name { #(#fields),* })
        }
    }
}
