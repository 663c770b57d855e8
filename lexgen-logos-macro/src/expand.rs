//! Printing what lexgen's derive does not: the `impl` of `Logos`, and a function for each callback.
//!
//! Those functions take lexgen's scanner, and hand the user's code a `Lexer`. They stand outside
//! every `impl`, since inside one of lexgen's, `Other::lexer` would be ambiguous. The code here
//! shares a block with lexgen's, and so can name `__rt`, the runtime's hidden module.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Fields;

use crate::ast::{Callback, Form, Lexer, Rule, Source};
use crate::header::Header;

pub(crate) fn items(lexer: &Lexer, header: &Header) -> TokenStream {
    let logos = crate_path(lexer);
    // Callbacks that lexgen need not call are printed too: their types are checked, and their
    // imports stay used.
    let callbacks = lexer.rules.iter().enumerate().filter_map(|(index, rule)| {
        Some(rule_function(
            &callback_name(index),
            rule,
            rule.options.callback.as_ref()?,
            header,
        ))
    });
    let error = error_function_name(lexer).map(|name| error_function(&name, lexer, header));
    let wrapper = header.is_wrapped.then(|| wrapper(lexer, header));
    let implementation = logos_impl(lexer, header);
    quote! {
        use #logos::{self as __logos, Logos as _, internal::LexerInternal as _};
        #(#callbacks)*
        #error
        #wrapper
        #implementation
    }
}

pub(crate) fn crate_path(lexer: &Lexer) -> TokenStream {
    lexer
        .options
        .path
        .as_ref()
        .map_or_else(|| quote!(::logos), ToTokens::to_token_stream)
}

pub(crate) fn callback_name(index: usize) -> Ident {
    format_ident!("__callback_{index}")
}

/// `None` if `Default` is all it takes to build an error.
pub(crate) fn error_function_name(lexer: &Lexer) -> Option<Ident> {
    let is_needed =
        lexer.options.error_callback.is_some() || matches!(lexer.source, Source::Custom(_));
    is_needed.then(|| format_ident!("__build_error"))
}

pub(crate) fn view(lexer: &Lexer, header: &Header) -> TokenStream {
    let (lifetime, source) = (&header.lifetime, source(lexer, header));
    match lexer.source {
        Source::Custom(_) => quote!(__logos::__private::Indirect<#lifetime, #source>),
        _ => quote!(__logos::__private::Direct),
    }
}

fn source(lexer: &Lexer, header: &Header) -> TokenStream {
    match &lexer.source {
        Source::Str => quote!(__rt::str),
        Source::Bytes => quote!([__rt::u8]),
        Source::Custom(written) => header.resolve(written),
    }
}

fn logos_impl(lexer: &Lexer, header: &Header) -> TokenStream {
    let Header {
        lifetime,
        token,
        native,
        error,
        ..
    } = header;
    let (parameters, _, bounds) = header.generics.split_for_impl();
    let extras = header.resolve_or_unit(lexer.options.extras.as_ref());
    let (source, view) = (source(lexer, header), view(lexer, header));
    let unwrap = header
        .is_wrapped
        .then(|| quote!(.map(|__item| __item.map(|__wrapped| __wrapped.0))));
    quote! {
        #[automatically_derived]
        impl #parameters __logos::Logos<#lifetime> for #token #bounds {
            type Extras = #extras;
            type Source = #source;
            type Error = #error;
            type __View = #view;
            type __Native = #native;

            #[inline(always)]
            fn lex(__lexer: &mut __logos::Lexer<#lifetime, Self>) -> __rt::Option<__logos::__private::Result<Self, #error>> {
                __logos::__private::next(__lexer) #unwrap
            }
        }
    }
}

/// A function that lexgen can call, in whose `body` the lexer is `__lexer`.
fn function(
    name: &Ident,
    output: &TokenStream,
    body: &TokenStream,
    header: &Header,
) -> TokenStream {
    let Header {
        lifetime,
        token,
        native,
        ..
    } = header;
    let (parameters, _, bounds) = header.generics.split_for_impl();
    quote! {
        #[inline(always)]
        fn #name #parameters(__scanner: &mut __rt::Scanner<#lifetime, #native>) -> #output #bounds {
            let __lexer = __logos::__private::lexer_of::<#token>(__scanner);
            #body
        }
    }
}

fn rule_function(name: &Ident, rule: &Rule, callback: &Callback, header: &Header) -> TokenStream {
    let Header {
        lifetime,
        token,
        native,
        error,
        ..
    } = header;
    let here = place_of(callback);
    let (value, hint, verdict) = match (rule.variant, rule.field()) {
        (_, Some(field)) => {
            let field = header.resolve(field);
            let hint = quote!(__rt::hint_field(&__returned, __rt::identity::<#field>));
            let verdict = quote_spanned!(here=> __logos::__private::FieldReturn::<#field, #error>::verdict(__returned));
            (field, hint, verdict)
        }
        (Some(variant), None) if rule.is_unit() => {
            let usual = &variant.ident;
            let mut verdict = quote_spanned!(here=> __logos::__private::UnitReturn::<#token, #error>::verdict(__returned, || <#token>::#usual));
            if header.is_wrapped {
                verdict = quote!(__logos::__private::map_token(#verdict, <#native>::__wrap));
            }
            (
                native.clone(),
                quote!(__rt::hint_unit(&__returned)),
                verdict,
            )
        }
        // lexgen reports a variant of another shape.
        _ => {
            let verdict = quote_spanned!(here=> __logos::__private::SkipReturn::<#error>::verdict(__returned));
            (quote!(()), quote!(__rt::hint_unit(&__returned)), verdict)
        }
    };
    let call = call(callback);
    // The versions of logos infer different things that a closure leaves open. The hints fill in all.
    let body = quote! {
        let __returned = #call;
        if false {
            #hint.infer();
            __rt::hint_error(&__returned, __logos::__private::absent::<__rt::Scanner<#lifetime, #native>>()).infer();
        }
        #verdict
    };
    function(
        name,
        &quote!(__logos::__private::Verdict<#value, #error>),
        &body,
        header,
    )
}

fn error_function(name: &Ident, lexer: &Lexer, header: &Header) -> TokenStream {
    let end = matches!(lexer.source, Source::Custom(_))
        .then(|| quote!(__logos::__private::end_error(__lexer);));
    let error = match &lexer.options.error_callback {
        Some(callback) => {
            let call = call(callback);
            quote_spanned!(place_of(callback)=> __logos::__private::Into::into(#call))
        }
        None => quote!(__rt::Default::default()),
    };
    function(name, &header.error, &quote!(#end #error), header)
}

/// What the callback returns.
fn call(callback: &Callback) -> TokenStream {
    let tokens = &callback.tokens;
    match &callback.form {
        Form::Inline { parameter, body } => quote!(__logos::__private::run(|| {
            let #parameter = __lexer;
            #body
        })),
        Form::Closure => quote!(__logos::__private::call(__lexer, #tokens)),
        // A plain call, so that a function may take `&Lexer`.
        Form::Function => quote_spanned!(place_of(callback)=> #tokens(__lexer)),
    }
}

/// Code with this span is shown at the callback, yet stays the macro's as far as lints go.
fn place_of(callback: &Callback) -> Span {
    let first = callback.tokens.clone().into_iter().next();
    first.map_or_else(Span::call_site, |tree| {
        Span::call_site().located_at(tree.span())
    })
}

/// The enum with the source's lifetime added. `Self::Variant` builds it as it would the enum.
fn wrapper(lexer: &Lexer, header: &Header) -> TokenStream {
    let Header {
        lifetime,
        token,
        native,
        generics,
        ..
    } = header;
    let (parameters, _, bounds) = generics.split_for_impl();
    let constructors = lexer.data.variants.iter().filter_map(|variant| {
        let name = &variant.ident;
        match &variant.fields {
            Fields::Unit => Some(quote!(const #name: Self = Self::__wrap(<#token>::#name);)),
            Fields::Unnamed(fields) if fields.unnamed.len() == 1 => {
                let field = header.resolve(&fields.unnamed[0].ty);
                Some(quote!(fn #name(__field: #field) -> Self { Self::__wrap(<#token>::#name(__field)) }))
            }
            _ => None,
        }
    });
    let visibility = &lexer.input.vis;
    quote! {
        #visibility struct __Borrowing #generics(#token, __logos::__private::PhantomData<&#lifetime ()>) #bounds;

        #[allow(non_snake_case, non_upper_case_globals, dead_code)]
        impl #parameters #native #bounds {
            const fn __wrap(__token: #token) -> Self {
                Self(__token, __logos::__private::PhantomData)
            }

            #(#constructors)*
        }
    }
}
