//! Turns an expansion into text that can stand in the user's file.
//!
//! The layout comes from a library and not from `rustfmt`, so it does not depend on what is
//! installed. `#[rustfmt::skip]` then keeps `cargo fmt` from making the file stale.

use proc_macro2::{Group, Literal, TokenStream, TokenTree};
use quote::quote;
use syn::{Item, Lit};

use super::expand::Expansion;
use super::find::Derive;

/// Tables are byte strings. They are cut into lines of about this many characters.
const TABLE_WIDTH: usize = 88;

/// The items of `expansion`, each line indented `depth` times and ended by a line break.
pub(super) fn print(derive: &Derive, expansion: &Expansion, depth: usize) -> syn::Result<String> {
    let attributes = derive.input.attrs.iter();
    let conditions =
        Vec::from_iter(attributes.filter(|attribute| attribute.path().is_ident("cfg")));
    let preamble = preamble(derive, expansion);
    let mut code = TokenStream::new();
    for item in [&preamble].into_iter().chain(&expansion.items) {
        // Lints spare the code of a macro, but not the same code in a file.
        code.extend(quote! {
            #(#conditions)*
            #[rustfmt::skip]
            #[allow(
                unused, unreachable_pub, unused_qualifications, unused_results, single_use_lifetimes,
                clippy::all, clippy::nursery, clippy::pedantic, clippy::restriction
            )]
            #item
        });
    }
    // Indenting the finished text would change string literals that span lines. So the printer is
    // made to indent, by modules that are then cut off again.
    let code = (0..depth).fold(
        wrap_tables(code, depth),
        |code, _| quote!(mod outer { #code }),
    );
    let text = prettyplease::unparse(&syn::parse2(code)?);
    let lines = Vec::from_iter(text.split_inclusive('\n'));
    Ok(lines[depth..lines.len() - depth].concat())
}

/// Refuses a runtime of another version, whose tables would have another layout.
fn preamble(derive: &Derive, expansion: &Expansion) -> Item {
    let lexer = crate::attr::read(&derive.input, &mut Default::default());
    let (runtime, mentions) = (lexer.options.runtime_path(), &expansion.mentions);
    let version = env!("CARGO_PKG_VERSION");
    Item::Verbatim(quote! {
        const _: () = {
            #(use #mentions as _;)*
            #runtime::__private::require_version(#version)
        };
    })
}

fn wrap_tables(tokens: TokenStream, depth: usize) -> TokenStream {
    let wrap = |token| match token {
        TokenTree::Group(group) => {
            Group::new(group.delimiter(), wrap_tables(group.stream(), depth)).into()
        }
        TokenTree::Literal(literal) => match Lit::new(literal.clone()) {
            Lit::ByteStr(table) if literal.to_string().len() > TABLE_WIDTH => {
                wrapped(&table.value(), depth).unwrap_or(literal).into()
            }
            _ => literal.into(),
        },
        other => other,
    };
    tokens.into_iter().map::<TokenTree, _>(wrap).collect()
}

/// A byte string whose lines each end in a backslash.
fn wrapped(bytes: &[u8], depth: usize) -> Option<Literal> {
    let line_break = format!("\\\n{}", "    ".repeat(depth + 2));
    let (mut text, mut width) = (String::from("b\""), TABLE_WIDTH);
    for &byte in bytes {
        if width >= TABLE_WIDTH {
            text += &line_break;
            width = 0;
        }
        let escaped = match byte {
            // The compiler drops spaces at the start of such a line, and lints read `\01` as octal.
            b' ' | b'0'..=b'9' => format!("\\x{byte:02x}"),
            0 => "\\0".to_owned(),
            _ => byte.escape_ascii().to_string(),
        };
        width += escaped.len();
        text += &escaped;
    }
    (text + "\"").parse().ok()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_wrapped_table_keeps_its_bytes() {
        let bytes = Vec::from_iter((0..=255).chain([b' '; 200]).chain(*b"\x001"));
        let text = super::wrapped(&bytes, 0).unwrap().to_string();
        assert!(text.lines().all(|line| line.len() <= 101), "{text}");
        assert_eq!(
            syn::parse_str::<syn::LitByteStr>(&text).unwrap().value(),
            bytes
        );
    }
}
