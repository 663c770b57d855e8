//! `subpatterns!`: definitions that enums in other modules and crates share.
//!
//! A derive sees only its own enum, so the definitions have to come to it. `subpatterns!` defines a
//! macro that appends them to whatever it is given and passes that on. For `subpatterns = path` the
//! derive expands to a call of that macro, which calls the derive again:
//!
//! ```text
//! path! { [with_subpatterns] { enum ... } }  ▶  with_subpatterns! { { enum ... } { digit = "[0-9]" } }
//! ```

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, DeriveInput, Error, Ident, Result, Token, Visibility, braced, token};

use crate::ast::{Lexer, Subpattern};
use crate::attr::pattern::{self, Syntax};

const USAGE: &str = r#"write `subpatterns! { name { digit = "[0-9]", ... } }`"#;

/// The expansion of `subpatterns!`.
pub(crate) fn define(input: ParseStream) -> Result<TokenStream> {
    let mut macros = TokenStream::new();
    while !input.is_empty() {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility: Visibility = input.parse()?;
        let name = input
            .parse()
            .map_err(|error| Error::new(error.span(), USAGE))?;
        let definitions = input.parse()?;
        input.parse::<Option<Token![,]>>()?;
        macros.extend(carrier(&attributes, &visibility, &name, &definitions));
    }
    Ok(macros)
}

/// The macro that carries `definitions`. Unless the user says otherwise, it is public.
fn carrier(
    attributes: &[Attribute],
    visibility: &Visibility,
    name: &Ident,
    definitions: &Definitions,
) -> TokenStream {
    let (export, visibility) = match visibility {
        Visibility::Restricted(_) => (None, quote!(#visibility)),
        _ => (Some(quote!(#[macro_export])), quote!(pub)),
    };
    // Exported macros all land in the crate's root, so each needs a name of its own there.
    let mut hasher = DefaultHasher::new();
    format!("{name} {:?} {:?}", name.span(), Span::call_site()).hash(&mut hasher);
    let unique = format_ident!("__lexgen_subpatterns_{:016x}", hasher.finish());
    let definitions = definitions.tokens();
    quote! {
        #[doc(hidden)]
        #[allow(non_local_definitions)]
        #export
        macro_rules! #unique {
            ([$($next:tt)*] $($given:tt)*) => { $($next)*! { $($given)* #definitions } };
        }
        #(#attributes)*
        #visibility use #unique as #name;
    }
}

/// `{ name = "...", ... }`.
pub(crate) struct Definitions(pub(crate) Vec<Subpattern>);

impl Definitions {
    fn tokens(&self) -> TokenStream {
        let names = self.0.iter().map(|subpattern| &subpattern.name);
        let literals = self.0.iter().map(|subpattern| &subpattern.pattern.literal);
        quote!({ #(#names = #literals),* })
    }
}

impl Parse for Definitions {
    fn parse(input: ParseStream) -> Result<Self> {
        if !input.peek(token::Brace) {
            return Err(Error::new(input.span(), USAGE));
        }
        let content;
        braced!(content in input);
        let list = content.parse_terminated(definition, Token![,])?;
        Ok(Self(list.into_iter().collect()))
    }
}

fn definition(input: ParseStream) -> Result<Subpattern> {
    let usage = |error: Error| Error::new(error.span(), USAGE);
    let name = input.call(Ident::parse_any).map_err(usage)?;
    input.parse::<Token![=]>().map_err(usage)?;
    let pattern = pattern::read(input, Syntax::Regex)?;
    Ok(Subpattern { name, pattern })
}

/// An enum, and the definitions that have come to it so far.
pub(crate) struct Delivery {
    pub(crate) input: DeriveInput,
    pub(crate) definitions: Vec<Definitions>,
}

impl Parse for Delivery {
    fn parse(input: ParseStream) -> Result<Self> {
        let content;
        braced!(content in input);
        let mut delivery = Self {
            input: content.parse()?,
            definitions: Vec::new(),
        };
        while !input.is_empty() {
            delivery.definitions.push(input.parse()?);
        }
        Ok(delivery)
    }
}

/// The call that fetches the next definitions, unless `lexer` has all that it asks for.
pub(crate) fn request(lexer: &Lexer, delivered: &[Definitions]) -> Option<TokenStream> {
    let path = lexer.options.shared_subpatterns.get(delivered.len())?;
    let (runtime, input) = (lexer.options.runtime_path(), lexer.input);
    let delivered = delivered.iter().map(Definitions::tokens);
    Some(quote!(#path! { [#runtime::__private::with_subpatterns] { #input } #(#delivered)* }))
}
