//! From an action to a token.

use lexgen_core::__private::{Action, MAX_MODES};
use lexgen_core::RuleId;
use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};
use syn::Ident;

use super::callback::{self, Extent};
use super::{captures, extension};
use crate::actions::PlainVariants;
use crate::ast::{Lexer, ModeChange, Rule, RuleKind, Shape, Variant};
use crate::compile::Compiled;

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
pub(super) fn body(lexer: &Lexer, actions: &[Action], compiled: Option<&Compiled>) -> TokenStream {
    let mut custom = Vec::new();
    let mut unreached = Vec::new();
    for (index, (rule, action)) in lexer.rules.iter().zip(actions).enumerate() {
        let finish = || {
            let outcome = action_outcome(lexer, compiled, RuleId::new(index), action.code());
            quote!(return __finish(#outcome, __scanner))
        };
        match action {
            Action::Custom(_) => custom.push(finish()),
            // The callback of a plain action is never reached. It is printed all the same, so that
            // the compiler checks it and an editor finds its names.
            _ if rule.options.callback.is_some() => unreached.push(finish()),
            _ => {}
        }
    }
    let first = actions.iter().find_map(|action| match action {
        Action::Custom(code) => Some(*code),
        _ => None,
    });
    let custom = first.map(|first| {
        let (last, choice) = (first + (custom.len() - 1) as u16, bisect(&custom));
        let index = (custom.len() > 1).then(|| quote!(let __index = __action - #first;));
        quote!(#first..=#last => { #index #choice })
    });
    let otherwise = lexer.rules.iter().filter(|rule| rule.options.kind == RuleKind::Otherwise).filter_map(|rule| {
        let (applies, change) = (is_in_modes(lexer, &rule.options.modes), mode_change(lexer, rule)?);
        Some(quote!(__rt::END if #applies && __rt::otherwise_at_end(__scanner, #change) => __rt::Outcome::Skip,))
    });
    let unmatched = lexer
        .variants
        .iter()
        .filter(|variant| variant.unmatched.is_some())
        .take(1)
        .map(usual_outcome);
    let eofs = lexer.variants.iter().filter_map(|variant| {
        let (applies, outcome) = (
            is_in_modes(lexer, &variant.eof.as_ref()?.modes),
            usual_outcome(variant),
        );
        Some(quote!(__rt::END if #applies => #outcome,))
    });
    quote! {
        match __action {
            #custom
            #(_ if false => #unreached,)*
            #(__rt::UNEXPECTED_TEXT | __rt::UNEXPECTED_END => #unmatched,)*
            #(#otherwise)*
            #(#eofs)*
            _ => __rt::built_in(__action, __scanner),
        }
    }
}

/// Picks among `arms` by the bits of `__index`. A `match` would be an indirect jump, which is
/// predicted worse.
fn bisect(arms: &[TokenStream]) -> TokenStream {
    if let [only] = arms {
        return only.clone();
    }
    let bit = arms.len().next_power_of_two() / 2;
    let (low, high) = arms.split_at(bit);
    let (low, high, bit) = (bisect(low), bisect(high), Literal::usize_unsuffixed(bit));
    quote!(if __index & #bit == 0 { #low } else { #high })
}

/// The body of `Lexer::__error`.
pub(super) fn error(lexer: &Lexer) -> TokenStream {
    match (&lexer.options.error, &lexer.options.error_callback) {
        (_, Some(callback)) => callback::call(callback),
        // The callback may be what could not be read.
        _ if lexer.options.is_lost("error") => quote!(loop {}),
        _ if lexer.options.front_end.is_some() => quote!(__rt::Default::default()),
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

fn is_in_modes(lexer: &Lexer, names: &[Ident]) -> TokenStream {
    let modes = lexer.mode_numbers(names).into_iter().map(mode_literal);
    quote!([#(#modes),*].contains(&__rt::mode_number(__scanner)))
}

fn mode_change(lexer: &Lexer, rule: &Rule) -> Option<TokenStream> {
    let number = |name| mode_literal(lexer.mode_number(name).unwrap_or(0));
    Some(match rule.options.change.as_ref()? {
        ModeChange::Pop(_) => quote!(__rt::ModeChange::Pop),
        ModeChange::Push(name) => {
            let mode = number(name);
            quote!(__rt::ModeChange::Push(#mode))
        }
        ModeChange::Switch(name) => {
            let mode = number(name);
            quote!(__rt::ModeChange::Switch(#mode))
        }
    })
}

/// All that happens once a rule has won, in order: reading on, finding groups, the callback and
/// the change of mode.
fn action_outcome(
    lexer: &Lexer,
    compiled: Option<&Compiled>,
    id: RuleId,
    action: u16,
) -> TokenStream {
    let rule = &lexer.rules[id.index()];
    let change = mode_change(lexer, rule);
    if let (RuleKind::Otherwise, Some(change)) = (rule.options.kind, &change) {
        return quote!(__rt::otherwise(__scanner, #change));
    }
    let variant = rule.variant.map(|index| &lexer.variants[index]);
    let mut outcome = match (
        variant,
        compiled.and_then(|compiled| compiled.automaton.group_finder(id)),
    ) {
        (Some(variant), Some(group_finder)) => {
            let has_until = rule.options.until.is_some();
            let preamble = captures::preamble(group_finder, has_until);
            let outcome = callback_outcome(
                rule,
                Some(variant),
                captures::outcome(variant, group_finder, has_until),
            );
            quote!({ #preamble #outcome })
        }
        _ => callback_outcome(
            rule,
            variant,
            variant.map_or_else(|| quote!(__rt::Outcome::Skip), usual_outcome),
        ),
    };
    if let Some(change) = change {
        outcome = quote!(__rt::change_mode(#outcome, #change, __scanner));
    }
    match compiled.and_then(|compiled| extension::call(lexer, compiled, id, action)) {
        Some(call) => {
            quote!(match #call { __rt::Ok(__body) => #outcome, __rt::Err(__outcome) => __outcome })
        }
        None => outcome,
    }
}

/// `usual` is the outcome if there is no callback, or if it has no objection.
fn callback_outcome(rule: &Rule, variant: Option<&Variant>, usual: TokenStream) -> TokenStream {
    match (
        &rule.options.callback,
        variant.map(|variant| (variant.shape(), &variant.syntax.ident)),
    ) {
        // The callback may be what could not be read.
        (None, _) if rule.is_damaged => quote!(__rt::Outcome::Skip),
        (None, _) | (_, Some((Shape::Unsupported, _))) => usual,
        (Some(callback), Some((Shape::Field(field), name))) => {
            callback::field(callback, name, field)
        }
        (Some(callback), _) => callback::unit(callback, &usual),
    }
}

/// The token of a variant that no callback builds.
fn usual_outcome(variant: &Variant) -> TokenStream {
    let token = token(variant, &quote!(__scanner.slice()));
    token.map_or_else(
        || quote!(__rt::Outcome::Skip),
        |token| quote!(__rt::Outcome::Token(#token)),
    )
}

/// The variant with `text` as its field, if it has one. `None` for any other shape.
fn token(variant: &Variant, text: &TokenStream) -> Option<TokenStream> {
    let name = &variant.syntax.ident;
    match variant.shape() {
        Shape::Unit => Some(quote!(Self::#name)),
        Shape::Field(field) => {
            let field = quote!(<#field as __rt::FromSlice<_>>::from_slice(#text));
            Some(quote!(Self::#name(#field)))
        }
        Shape::Captures | Shape::Unsupported => None,
    }
}
