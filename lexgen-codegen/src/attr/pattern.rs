//! A pattern as it is written: a string, a byte string, or `concat!` of literals.

use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, Lit, LitStr, Macro, Result, Token};

use super::value;
use crate::ast::Pattern;
use crate::errors::Errors;

const EXPECTED_STRING: &str = r#"expected a string literal, such as "let" or r"\d+""#;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Syntax {
    Literal,
    Regex,
}

pub(crate) fn read(input: ParseStream, syntax: Syntax) -> Result<Pattern> {
    from_literal(input.parse::<Text>()?.0, syntax)
}

/// The regular expression in `name = "..."`.
pub(crate) fn assigned(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<Pattern> {
    let Text(literal) = value::assigned(input, name, "\"...\"", errors)?;
    from_literal(literal, Syntax::Regex)
}

fn from_literal(literal: Lit, syntax: Syntax) -> Result<Pattern> {
    let value = match (&literal, syntax) {
        _ if !literal.suffix().is_empty() => {
            return Err(Error::new(literal.span(), EXPECTED_STRING));
        }
        (Lit::Str(text), Syntax::Literal) => lexgen_core::Pattern::literal(&text.value()),
        (Lit::Str(text), Syntax::Regex) => lexgen_core::Pattern::regex(&text.value()),
        (Lit::ByteStr(bytes), Syntax::Literal) => {
            lexgen_core::Pattern::byte_literal(&bytes.value())
        }
        (Lit::ByteStr(bytes), Syntax::Regex) => lexgen_core::Pattern::byte_regex(&bytes.value()),
        (Lit::Char(character), _) => {
            let text = character.value().to_string();
            let message = format!("a pattern is a string: write {text:?}");
            return Err(Error::new(literal.span(), message));
        }
        _ => return Err(Error::new(literal.span(), EXPECTED_STRING)),
    };
    Ok(Pattern {
        literal,
        value,
        is_verbatim: syntax == Syntax::Literal,
    })
}

/// A literal, or the string that a `concat!` stands for. A derive sees macros unexpanded.
struct Text(Lit);

impl Parse for Text {
    fn parse(input: ParseStream) -> Result<Self> {
        if input.fork().parse().is_ok_and(|call| is_concat(&call)) {
            return concatenate(&input.parse()?).map(|text| Self(Lit::Str(text)));
        }
        input.parse().map(Self).map_err(|error| {
            let help = "\nhelp: a derive cannot see the value of a constant or of a macro other than `concat!`; to share a pattern, use `subpattern` or `subpatterns!`";
            let help = if input.peek(Ident::peek_any) { help } else { "" };
            Error::new(error.span(), format!("{EXPECTED_STRING}{help}"))
        })
    }
}

fn is_concat(call: &Macro) -> bool {
    let name = call.path.segments.last();
    name.is_some_and(|name| name.ident == "concat")
}

fn concatenate(call: &Macro) -> Result<LitStr> {
    let parts =
        call.parse_body_with(|input: ParseStream| input.parse_terminated(Text::parse, Token![,]))?;
    let mut text = String::new();
    for Text(part) in parts {
        match part {
            Lit::Str(part) if part.suffix().is_empty() => text += &part.value(),
            Lit::Char(part) => text.push(part.value()),
            Lit::Int(part) => text += part.base10_digits(),
            other => return Err(Error::new(other.span(), EXPECTED_STRING)),
        }
    }
    Ok(LitStr::new(&text, call.delimiter.span().join()))
}
