//! The `Lexer` derive of lexgen. Use it through `lexgen-runtime`, which re-exports it.

#![forbid(unsafe_code)]

use proc_macro::TokenStream;

#[doc = include_str!("derive.md")]
#[proc_macro_derive(Lexer, attributes(lexer, token, regex))]
pub fn derive_lexer(input: TokenStream) -> TokenStream {
    lexgen_codegen::__private::derive_lexer(input.into()).into()
}

/// Defines subpatterns that enums in other modules and crates can share.
///
/// `subpatterns! { common { digit = "[0-9]", number = "(?&digit)+" } }` defines the item `common`,
/// which an enum takes with `#[lexer(subpatterns = path::to::common)]`. It is public, unless it is
/// given a visibility such as `pub(crate)`.
#[proc_macro]
pub fn subpatterns(input: TokenStream) -> TokenStream {
    lexgen_codegen::__private::define_subpatterns(input.into()).into()
}

/// The rest of the derive, for an enum with `subpatterns = path`.
#[doc(hidden)]
#[proc_macro]
pub fn with_subpatterns(input: TokenStream) -> TokenStream {
    lexgen_codegen::__private::derive_with_subpatterns(input.into()).into()
}
