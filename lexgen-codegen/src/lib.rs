//! The code generator of lexgen: an enum in, its lexer out.
//!
//! It is an ordinary library, so it runs in a build script or a command as well as in the derive.

#![forbid(unsafe_code)]

extern crate proc_macro;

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

/// What only lexgen's own macros need. It changes without notice.
#[doc(hidden)]
pub mod __private {
    use proc_macro2::TokenStream;

    /// The expansion of `#[derive(Lexer)]`, with a `compile_error!` for each mistake.
    pub fn derive_lexer(input: TokenStream) -> TokenStream {
        match syn::parse2(input) {
            Ok(input) => crate::derive(&input),
            Err(error) => error.into_compile_error(),
        }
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
