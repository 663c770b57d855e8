//! Printing the implementation. Nothing here can fail.
//!
//! Generated code names only `__rt`, the runtime's hidden module, and its own `__` variables, so
//! it does not care what the user has defined or shadowed.

mod act;
mod callback;
mod captures;
mod display;
mod extension;
mod generics;
mod group_finder;
mod lanes;
mod modes;
mod scan;
mod tables;
mod text;
pub(crate) mod unfinished;

use lexgen_core::__private::{Action, Plan};
use lexgen_core::Encoding;
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

use crate::actions::PlainVariants;
use crate::ast::Lexer;
use crate::compile::Compiled;

/// Without `compiled`, the lexer has all its types and callbacks, but matches nothing.
pub(crate) fn expand(
    lexer: &Lexer,
    actions: &[Action],
    compiled: Option<&Compiled>,
) -> TokenStream {
    let runtime = lexer.options.runtime_path();
    let display = display::display_impl(lexer);
    let mode_enum = modes::declaration(lexer);
    let allowance = deprecation_allowance(lexer);
    let watch = crate::dump::watch();
    let tables = tables::items(compiled);
    let lanes = lanes::item(plan(compiled).map(|plan| &plan.lanes));
    let (machine, lexer_impl) = (
        machine_impl(lexer, compiled),
        lexer_impl(lexer, actions, compiled),
    );
    let (modal, rebind) = (modes::modal_impl(lexer), generics::rebind_impl(lexer));
    let front_end_items = lexer
        .options
        .front_end
        .as_ref()
        .map(|front_end| &front_end.items);
    quote! {
        #mode_enum
        #allowance
        const _: () = {
            use #runtime::__private as __rt;
            #front_end_items
            #watch
            #tables
            #lanes
            #machine
            #lexer_impl
            #modal
            #rebind
            #display
        };
    }
}

fn plan(compiled: Option<&Compiled>) -> Option<&Plan> {
    compiled?.plan.as_ref()
}

/// Implementing traits for a deprecated enum is no use of it.
///
/// Other enums get no `allow`, because a `forbid` in the crate would refuse it.
fn deprecation_allowance(lexer: &Lexer) -> Option<TokenStream> {
    let mut attributes = lexer.input.attrs.iter();
    attributes
        .any(|attribute| attribute.path().is_ident("deprecated"))
        .then(|| quote!(#[allow(deprecated)]))
}

fn error_type(lexer: &Lexer) -> TokenStream {
    lexer
        .options
        .error
        .as_ref()
        .map_or_else(|| quote!(__rt::LexError), ToTokens::to_token_stream)
}

fn machine_impl(lexer: &Lexer, compiled: Option<&Compiled>) -> TokenStream {
    let token = generics::token_type(lexer);
    let (parameters, _, bounds) = lexer.input.generics.split_for_impl();
    let error = error_type(lexer);
    let modes = if lexer.options.modes.is_empty() {
        quote!(NoModes)
    } else {
        quote!(ModeStack)
    };
    let memo_capacity = compiled.map_or(0, |compiled| compiled.tables.memo_capacity);
    let keeps_bom = lexer.options.keep_bom;
    let rounds_errors_up = lexer.options.front_end.is_some();
    let has_callbacks = lexer.options.error_callback.is_some()
        || lexer
            .rules
            .iter()
            .any(|rule| rule.options.callback.is_some() || rule.moves_end());
    let extension = extension::slot(lexer, compiled);
    let has_match_code = plan(compiled).is_some();
    let scan = plan(compiled).map_or_else(|| quote!(__rt::USE_TABLES), scan::body);
    let find_keyword = lanes::find_keyword(plan(compiled).map(|plan| &plan.lanes));
    let (units, unit) = (
        PlainVariants::of(lexer).units.len() as u16,
        act::unit(lexer),
    );
    quote! {
        #[automatically_derived]
        impl #parameters __rt::Lexable for #token #bounds {
            type ErrorType = #error;
            type Modes = __rt::#modes;
            type MemoSlots = __rt::Slots<#memo_capacity>;
            type Extension = #extension;
            const KEEPS_BOM: __rt::bool = #keeps_bom;
            const ROUNDS_ERRORS_UP: __rt::bool = #rounds_errors_up;
            const UNITS: __rt::u16 = #units;
            const HAS_MATCH_CODE: __rt::bool = #has_match_code;
            const HAS_CALLBACKS: __rt::bool = #has_callbacks;
            const TABLES: &'static __rt::Tables = &__TABLES;
            const LANES: &'static __rt::Lanes = __LANES;

            #[inline(always)]
            fn find_keyword(__mark: __rt::u8, __input: &[__rt::u8], __start: __rt::usize, __end: __rt::usize) -> __rt::u16 {
                #find_keyword
            }

            #[inline(always)]
            fn scan(__c: &mut __rt::Cursor<'_>) -> __rt::u16 {
                #scan
            }

            #[inline(always)]
            fn unit(__action: __rt::u16) -> __rt::Option<Self> {
                #unit
            }

        }
    }
}

fn lexer_impl(lexer: &Lexer, actions: &[Action], compiled: Option<&Compiled>) -> TokenStream {
    let token = generics::token_type(lexer);
    let lifetime = generics::source_lifetime(lexer);
    let generics = generics::with_lifetime(lexer, &lifetime);
    let (parameters, _, bounds) = generics.split_for_impl();
    let source = if lexer.options.encoding == Encoding::Utf8 {
        quote!(__rt::str)
    } else {
        quote!([__rt::u8])
    };
    let extras = lexer
        .options
        .extras
        .as_ref()
        .map_or_else(|| quote!(()), ToTokens::to_token_stream);
    let error = error_type(lexer);
    let (borrow, act, build_error) = (
        act::borrow(lexer),
        act::body(lexer, actions, compiled),
        act::error(lexer),
    );
    quote! {
        #[automatically_derived]
        impl #parameters __rt::Lexer<#lifetime> for #token #bounds {
            type Source = #source;
            type Extras = #extras;
            type Error = #error;

            #[inline(always)]
            fn __borrow(__action: __rt::u16, __source: &#lifetime #source, __span: __rt::Range<__rt::usize>) -> __rt::Option<Self> {
                #borrow
            }

            #[inline]
            fn __act<__Item>(
                __action: __rt::u16,
                __scanner: &mut __rt::Scanner<#lifetime, Self>,
                __finish: impl __rt::FnOnce(__rt::Outcome<Self, #error>, &mut __rt::Scanner<#lifetime, Self>) -> __Item,
            ) -> __Item {
                let __outcome = #act;
                __finish(__outcome, __scanner)
            }

            #[inline]
            fn __error(__error: __rt::LexError, __scanner: &mut __rt::Scanner<#lifetime, Self>) -> #error {
                #build_error
            }
        }
    }
}
