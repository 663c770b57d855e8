//! The `Logos` derive of lexgen. Use it through `lexgen-logos`, which re-exports it.
//!
//! It builds no automaton and prints no scanner. It reads logos's attributes, writes the enum that
//! says the same in lexgen's, and hands that to lexgen's own derive:
//!
//! ```text
//! #[regex("[0-9]+", |lex| lex.slice().parse(), priority = 3)]
//! #[regex("[0-9]+", callback = __callback_0, order = 7)]
//! ```
//!
//! An option that logos lacks is passed on as it is, so a rule can have every option of lexgen.

#![forbid(unsafe_code)]

mod ast;
mod attr;
mod expand;
mod header;
mod messages;
mod native;
mod pattern;
mod priority;
mod rank;
mod rewrite;
#[cfg(test)]
mod tests;

use lexgen_codegen::__private::{FrontEnd, derive_for};
use proc_macro2::TokenStream;

use header::Header;
use messages::Messages;
use rank::Ranking;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Logos, attributes(logos, token, regex, error, extras, end))]
pub fn derive_logos(input: proc_macro::TokenStream) -> proc_macro::TokenStream {
    match syn::parse(input) {
        Ok(input) => derive(&input).into(),
        Err(error) => error.into_compile_error().into(),
    }
}

/// Each stage goes on after a mistake, so the trait is implemented all the same.
fn derive(input: &syn::DeriveInput) -> TokenStream {
    let mut messages = Messages::default();
    let Some(lexer) = attr::read(input, &mut messages) else {
        return messages.into_tokens();
    };
    let header = Header::of(&lexer, &mut messages);
    let front_end = FrontEnd {
        token: header.native.clone(),
        lifetime: header.lifetime.clone(),
        items: expand::items(&lexer, &header),
        rewrite: if lexer.has_older_byte_source() {
            rewrite::as_older_logos_reads_bytes
        } else {
            rewrite::as_logos_reads_it
        },
    };
    let translate =
        |ranking: &Ranking| derive_for(native::translate(&lexer, &header, ranking), &front_end);
    let mut ranking = Ranking::current(&lexer.rules);
    let mut expansion = translate(&ranking);
    if let Some(older) = ranking.review(&expansion.rivals, &mut messages) {
        ranking = older;
        expansion = translate(&ranking);
    }
    let mut tokens = messages.into_tokens();
    tokens.extend(expansion.tokens);
    tokens
}
