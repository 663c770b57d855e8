//! The entry point for another front end: a derive with attributes of its own, as in `lexgen-logos`.
//!
//! The front end translates its enum into one with lexgen's attributes. That enum is never
//! declared: the traits are implemented for the type that the front end names.

use proc_macro2::TokenStream;

use crate::ast::FrontEnd;
use crate::errors::Errors;

/// The result of [`derive_for`].
pub struct Expansion {
    /// The code, with a `compile_error!` for each mistake.
    pub tokens: TokenStream,
    /// Each set of several rules that match one text, by their places in the order of rules.
    pub rivals: Vec<Vec<usize>>,
}

/// Runs the derive on `input`, with what [`FrontEnd`] says done differently.
pub fn derive_for(input: TokenStream, front_end: &FrontEnd) -> Expansion {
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
    lexer.options.front_end = Some(front_end.clone());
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
