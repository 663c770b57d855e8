//! `Display` under `#[lexer(display)]`: what a parser calls each token in its messages.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Lit;
use syn::ext::IdentExt;

use crate::ast::{Lexer, Rule, Variant};

pub(super) fn display_impl(lexer: &Lexer) -> Option<TokenStream> {
    if !lexer.options.display {
        return None;
    }
    let mut rules = vec![Vec::new(); lexer.variants.len()];
    for rule in &lexer.rules {
        if let Some(variant) = rule.variant {
            rules[variant].push(rule);
        }
    }
    let arms = lexer.variants.iter().zip(&rules).map(|(variant, rules)| {
        let (name, text) = (&variant.syntax.ident, text(variant, rules));
        quote!(Self::#name { .. } => __formatter.pad(#text),)
    });
    let name = &lexer.input.ident;
    let (parameters, arguments, bounds) = lexer.input.generics.split_for_impl();
    Some(quote! {
        #[automatically_derived]
        impl #parameters __rt::fmt::Display for #name #arguments #bounds {
            fn fmt(&self, __formatter: &mut __rt::fmt::Formatter<'_>) -> __rt::fmt::Result {
                match *self { #(#arms)* }
            }
        }
    })
}

fn text(variant: &Variant, rules: &[&Rule]) -> String {
    if let Some(name) = &variant.name {
        return name.value();
    }
    let mut literals = rules.iter().map(|rule| literal(rule));
    match literals.next().flatten() {
        Some(first) if literals.all(|other| other.as_ref() == Some(&first)) => format!("`{first}`"),
        _ => variant.syntax.ident.unraw().to_string(),
    }
}

/// The text of a `#[token]`, with escapes for what would not show in a message.
fn literal(rule: &Rule) -> Option<String> {
    let bytes = match &rule.pattern.literal {
        Lit::Str(text) if rule.pattern.is_verbatim => text.value().into_bytes(),
        Lit::ByteStr(bytes) if rule.pattern.is_verbatim => bytes.value(),
        _ => return None,
    };
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            if character.is_control() {
                text.extend(character.escape_default());
            } else {
                text.push(character);
            }
        }
        text += &chunk.invalid().escape_ascii().to_string();
    }
    Some(text)
}
