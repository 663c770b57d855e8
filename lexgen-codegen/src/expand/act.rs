//! From an action to a token.

use lexgen_core::__private::{Action, MAX_MODES};
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::callback::{self, Extent};
use crate::actions::PlainVariants;
use crate::ast::{Lexer, ModeChange, Rule, Shape, Variant};

/// The body of `Lexable::unit`.
pub(super) fn unit(lexer: &Lexer) -> TokenStream {
    plain(
        lexer,
        &PlainVariants::of(lexer).units,
        0,
        &TokenStream::new(),
    )
}

/// The body of `Lexer::__borrow`.
pub(super) fn borrow(lexer: &Lexer) -> TokenStream {
    let PlainVariants { units, borrowers } = PlainVariants::of(lexer);
    plain(
        lexer,
        &borrowers,
        units.len(),
        &quote!(let __text = __rt::text(__source, __span);),
    )
}

/// Picks among `variants`, whose actions start at `first`. The arms differ in nothing but the
/// discriminant and leave no gap, and none is the default, so that the `match` compiles to a table
/// and not to a jump.
fn plain(lexer: &Lexer, variants: &[usize], first: usize, preamble: &TokenStream) -> TokenStream {
    let tokens: Vec<_> = variants
        .iter()
        .map(|&index| token(&lexer.variants[index], &quote!(__text)))
        .collect();
    if tokens.is_empty() {
        return quote!(__rt::None);
    }
    let codes = (first..first + tokens.len()).map(Literal::usize_unsuffixed);
    let [first, count] = [first, tokens.len()].map(Literal::usize_unsuffixed);
    quote! {
        if __action.wrapping_sub(#first) >= #count {
            return __rt::None;
        }
        #preamble
        __rt::Some(match __action { #(#codes => #tokens,)* _ => return __rt::None })
    }
}

/// The body of `Lexer::__act`.
pub(super) fn body(lexer: &Lexer, actions: &[Action]) -> TokenStream {
    let custom = lexer
        .rules
        .iter()
        .zip(actions)
        .filter(|(_, action)| matches!(action, Action::Custom(_)));
    let rules = custom.map(|(rule, action)| {
        let (code, outcome) = (
            Literal::u16_unsuffixed(action.code()),
            rule_outcome(lexer, rule),
        );
        quote!(#code => return __finish(#outcome, __scanner),)
    });
    let unmatched = lexer
        .variants
        .iter()
        .filter(|variant| variant.unmatched.is_some())
        .take(1)
        .map(usual_outcome);
    let eofs = lexer.variants.iter().filter_map(|variant| {
        let modes = lexer
            .mode_numbers(&variant.eof.as_ref()?.modes)
            .into_iter()
            .map(mode_literal);
        let outcome = usual_outcome(variant);
        Some(
            quote!(__rt::END if [#(#modes),*].contains(&__rt::mode_number(__scanner)) => #outcome,),
        )
    });
    quote! {
        match __action {
            #(#rules)*
            #(__rt::UNEXPECTED_TEXT | __rt::UNEXPECTED_END => #unmatched,)*
            #(#eofs)*
            _ => __rt::built_in(__action, __scanner),
        }
    }
}

/// The body of `Lexer::__error`.
pub(super) fn error(lexer: &Lexer) -> TokenStream {
    match (&lexer.options.error, &lexer.options.error_callback) {
        (_, Some(callback)) => callback::call(callback),
        // The callback may be what could not be read.
        _ if lexer.options.is_lost("error") => quote!(loop {}),
        _ if lexer.options.host.is_some() => quote!(__rt::Default::default()),
        (Some(error), None) => {
            let span = Extent::of(error).first;
            quote_spanned!(span=> <#error as __rt::FromLexError>::from_lex_error(__error))
        }
        (None, None) => quote!(__error),
    }
}

fn mode_literal(number: usize) -> Literal {
    Literal::usize_unsuffixed(number.min(MAX_MODES - 1))
}

fn rule_outcome(lexer: &Lexer, rule: &Rule) -> TokenStream {
    let variant = rule.variant.map(|index| &lexer.variants[index]);
    let usual = || variant.map_or_else(|| quote!(__rt::Outcome::Skip), usual_outcome);
    let outcome = match (
        &rule.options.callback,
        variant.map(|variant| (variant.shape(), &variant.syntax.ident)),
    ) {
        // The callback may be what could not be read.
        (None, _) if rule.is_damaged => quote!(__rt::Outcome::Skip),
        (None, _) | (_, Some((Shape::Unsupported, _))) => usual(),
        (Some(callback), Some((Shape::Field(field), name))) => {
            callback::field(callback, name, field)
        }
        (Some(callback), _) => callback::unit(callback, &usual()),
    };
    let enter = |how: TokenStream, name| {
        let mode = mode_literal(lexer.mode_number(name).unwrap_or(0));
        quote!(#how(#mode))
    };
    let change = match &rule.options.change {
        None => return outcome,
        Some(ModeChange::Pop(_)) => quote!(Pop),
        Some(ModeChange::Push(name)) => enter(quote!(Push), name),
        Some(ModeChange::Switch(name)) => enter(quote!(Switch), name),
    };
    quote!(__rt::change_mode(#outcome, __rt::ModeChange::#change, __scanner))
}

/// The token of a variant that no callback builds.
fn usual_outcome(variant: &Variant) -> TokenStream {
    let token = token(variant, &quote!(__scanner.slice()));
    token.map_or_else(
        || quote!(__rt::Outcome::Skip),
        |token| quote!(__rt::Outcome::Token(#token)),
    )
}

/// The variant with `text` as its field, if it has one. `None` if its shape is a mistake.
fn token(variant: &Variant, text: &TokenStream) -> Option<TokenStream> {
    let name = &variant.syntax.ident;
    match variant.shape() {
        Shape::Unit => Some(quote!(Self::#name)),
        Shape::Field(field) => {
            let field = quote!(<#field as __rt::FromSlice<_>>::from_slice(#text));
            Some(quote!(Self::#name(#field)))
        }
        Shape::Unsupported => None,
    }
}
