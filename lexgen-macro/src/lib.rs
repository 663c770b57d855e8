//! The `Lexer` derive of lexgen. Use it through `lexgen-runtime`, which re-exports it.

#![forbid(unsafe_code)]

mod actions;
mod ast;
mod attr;
mod compile;
mod dump;
mod errors;
mod expand;
#[cfg(test)]
mod tests;
mod valid;

use errors::Errors;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match syn::parse(input) {
        Ok(input) => derive(&input).into(),
        Err(error) => error.into_compile_error().into(),
    }
}

/// Each stage goes on after a mistake. So all of them are reported at once, and the traits are
/// implemented all the same, which spares the user errors wherever the lexer is used.
fn derive(input: &syn::DeriveInput) -> proc_macro2::TokenStream {
    let mut errors = Errors::default();
    let lexer = attr::read(input, &mut errors);
    valid::check(&lexer, &mut errors);
    let actions = actions::assign(&lexer);
    let compiled = compile::compile(&lexer, &actions, &mut errors);
    let expansion = expand::expand(&lexer, &actions, compiled.as_ref());
    if let Some(compiled) = &compiled {
        dump::write(&lexer, compiled, &expansion, &mut errors);
    }
    let mut tokens = errors.into_compile_errors();
    tokens.extend(expansion);
    tokens
}
