//! The code generator of lexgen: an enum in, its lexer out.
//!
//! It is an ordinary library, so it runs in a build script or a command as well as in the derive.
//! In a `build.rs`, call `generate` to expand the derives of a file ahead of time.

#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate proc_macro;

mod actions;
#[cfg(feature = "ahead-of-time")]
mod ahead_of_time;
mod ast;
mod attr;
mod compile;
mod dump;
mod errors;
mod expand;
mod front_end;
mod shared_subpatterns;
#[cfg(test)]
mod tests;
mod valid;
mod warnings;

/// *Feature `ahead-of-time`:*
#[cfg(feature = "ahead-of-time")]
pub use ahead_of_time::{Error, Generator, generate};
use errors::Errors;
use shared_subpatterns::Definitions;

/// What only lexgen's own macros need. It changes without notice.
#[doc(hidden)]
pub mod __private {
    use proc_macro2::TokenStream;

    #[cfg(feature = "ahead-of-time")]
    pub use crate::ahead_of_time::describe::{Change, Description, Effect, describe};
    pub use crate::ast::FrontEnd;
    pub use crate::attr::check_depth;
    pub use crate::front_end::{Expansion, derive_for};

    /// The expansion of `#[derive(Lexer)]`, with a `compile_error!` for each mistake.
    pub fn derive_lexer(input: TokenStream) -> TokenStream {
        match syn::parse2(input) {
            Ok(input) => crate::derive(&input, Vec::new()),
            Err(error) => error.into_compile_error(),
        }
    }

    /// The expansion of `subpatterns!`.
    pub fn define_subpatterns(input: TokenStream) -> TokenStream {
        syn::parse::Parser::parse2(crate::shared_subpatterns::define, input)
            .unwrap_or_else(syn::Error::into_compile_error)
    }

    /// The expansion of the derive, once definitions of `subpatterns!` have been added to its enum.
    pub fn derive_with_subpatterns(input: TokenStream) -> TokenStream {
        match syn::parse2::<crate::shared_subpatterns::Delivery>(input) {
            Ok(delivery) => crate::derive(&delivery.input, delivery.definitions),
            Err(error) => error.into_compile_error(),
        }
    }
}

/// Each stage goes on after a mistake. So all of them are reported at once, and the traits are
/// implemented all the same, which spares the user errors wherever the lexer is used.
fn derive(input: &syn::DeriveInput, shared: Vec<Definitions>) -> proc_macro2::TokenStream {
    let mut errors = Errors::default();
    let mut lexer = attr::read(input, &mut errors);
    if let Some(request) = shared_subpatterns::request(&lexer, &shared) {
        return request;
    }
    let shared = shared.into_iter().flat_map(|definitions| definitions.0);
    lexer.options.subpatterns.splice(..0, shared);
    compile_and_print(&lexer, errors).0
}

/// The stages after reading: the code, and the automaton if there is no mistake.
fn compile_and_print(
    lexer: &ast::Lexer,
    mut errors: Errors,
) -> (proc_macro2::TokenStream, Option<compile::Compiled>) {
    valid::check(lexer, &mut errors);
    let actions = actions::assign(lexer);
    let compiled = compile::compile(lexer, &actions, &mut errors);
    let expansion = expand::expand(lexer, &actions, compiled.as_ref());
    if let Some(compiled) = &compiled {
        dump::write(lexer, compiled, &expansion, &mut errors);
    }
    let mut tokens = expand::unfinished::item(lexer).unwrap_or_default();
    tokens.extend(errors.into_compile_errors());
    tokens.extend(
        compiled
            .iter()
            .map(|compiled| warnings::expand(lexer, compiled)),
    );
    tokens.extend(expansion);
    (tokens, compiled)
}
