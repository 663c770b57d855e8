//! Warnings, on a stable compiler.
//!
//! A macro has no way to warn, but it can use a deprecated item. So each warning becomes a constant
//! that is deprecated with the warning's text, and a use of it that carries the span of the pattern.

use lexgen_core::__private::Automaton;
use lexgen_core::{Diagnostic, Problem, Site};
use proc_macro2::TokenStream;
use quote::quote;
use syn::{Attribute, Ident};

use crate::ast::{Lexer, Rule, WARNINGS};
use crate::compile::{Compiled, literal};

pub(crate) fn expand(lexer: &Lexer, compiled: &Compiled) -> TokenStream {
    // Rules that another generator takes in silence must not break a build that denies warnings.
    if lexer.options.front_end.is_some() {
        return TokenStream::new();
    }
    let warnings = compiled.automaton.warnings().iter();
    warnings
        .filter_map(|warning| item(lexer, &compiled.automaton, warning))
        .collect()
}

fn item(lexer: &Lexer, automaton: &Automaton, warning: &Diagnostic) -> Option<TokenStream> {
    let site = warning.site();
    let rule = site.rule().and_then(|rule| lexer.rules.get(rule.index()));
    let (name, _) = WARNINGS
        .iter()
        .find(|(_, problems)| problems.contains(&warning.problem()))?;
    if rule.is_some_and(|rule| is_silenced(rule, name) || is_harmless(rule, warning, automaton)) {
        return None;
    }
    let note = match site {
        Site::Subpattern(_) => warning.to_string(),
        _ => {
            format!("{warning}\nhelp: if this is meant, add `allow({name})` to the rule's options")
        }
    };
    let span = literal(lexer, site, rule)?.span();
    let variant = rule.and_then(|rule| rule.variant);
    let attributes = variant
        .iter()
        .flat_map(|&variant| &lexer.variants[variant].syntax.attrs);
    let allowances = attributes
        .chain(&lexer.input.attrs)
        .filter(|attribute| allows_warnings(attribute));
    let name = Ident::new(&name.to_uppercase(), span);
    Some(quote! {
        #(#allowances)*
        const _: () = {
            #[deprecated(note = #note)]
            const #name: () = ();
            #name
        };
    })
}

fn is_silenced(rule: &Rule, name: &str) -> bool {
    rule.options.allowed.iter().any(|allowed| allowed == name)
}

/// A skip that would only drop the byte-order mark asks for what the lexer does anyway.
fn is_harmless(rule: &Rule, warning: &Diagnostic, automaton: &Automaton) -> bool {
    let only_drops =
        rule.variant.is_none() && rule.options.callback.is_none() && rule.options.change.is_none();
    let length = warning
        .site()
        .rule()
        .and_then(|id| automaton.longest_match(id));
    warning.problem() == Problem::LeadingBom && only_drops && length == Some('\u{FEFF}'.len_utf8())
}

/// Whether it is `#[allow(deprecated)]` or `#[allow(warnings)]`, which the compiler's message
/// leads one to try. On the enum or a variant it would not reach the generated code by itself.
fn allows_warnings(attribute: &Attribute) -> bool {
    let Ok(list) = attribute.meta.require_list() else {
        return false;
    };
    let mut words = list.tokens.clone().into_iter().map(|word| word.to_string());
    list.path.is_ident("allow") && words.any(|word| word == "deprecated" || word == "warnings")
}
