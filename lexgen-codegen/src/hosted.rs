//! The derive as a part of another, such as that of `lexgen-logos`.
//!
//! The other derive, the *host*, writes an enum with lexgen's attributes. That enum is never
//! declared: the traits are implemented for the type that the host names.

use proc_macro2::TokenStream;

use crate::ast::Host;
use crate::errors::Errors;

/// The result of [`derive_hosted`].
pub struct Expansion {
    /// The code, with a `compile_error!` for each mistake.
    pub tokens: TokenStream,
    /// Each set of several rules that match one text, by their places in the order of rules.
    pub rivals: Vec<Vec<usize>>,
}

/// Runs the derive on `input`, with what [`Host`] says done differently.
pub fn derive_hosted(input: TokenStream, host: &Host) -> Expansion {
    let input = match syn::parse2(input) {
        Ok(input) => input,
        Err(error) => {
            return Expansion {
                tokens: error.into_compile_error(),
                rivals: Vec::new(),
            };
        }
    };
    let mut errors = Errors::default();
    let mut lexer = crate::attr::read(&input, &mut errors);
    lexer.options.host = Some(host.clone());
    let (tokens, compiled) = crate::compile_and_print(&lexer, errors);
    let sets = compiled
        .iter()
        .flat_map(|compiled| compiled.automaton.rivals());
    let rivals = sets.map(|rules| rules.iter().map(|rule| rule.index()).collect());
    Expansion {
        tokens,
        rivals: rivals.collect(),
    }
}
