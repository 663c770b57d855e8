//! The `Lexer` derive of lexgen. Use it through `lexgen-runtime`, which re-exports it.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::__private::derive_lexer(input.into()).into()
}
