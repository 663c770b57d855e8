//! Comma-separated options, read so that a mistake in one does not hide those in the next.

use proc_macro2::TokenTree;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, Meta, Result, Token, parenthesized, token};

use crate::errors::{Errors, suggest};

/// Runs `read` on what is inside the attribute's parentheses.
pub(super) fn arguments<T>(
    attribute: &Attribute,
    errors: &mut Errors,
    read: impl FnOnce(ParseStream, &mut Errors) -> Result<T>,
) -> Option<T> {
    let Meta::List(list) = &attribute.meta else {
        let name = attribute.path().get_ident()?;
        let example = if name == "lexer" {
            "skip \"...\""
        } else {
            "\"...\""
        };
        errors.at(
            &attribute.meta,
            format!("expected parentheses, as in `#[{name}({example})]`"),
        );
        return None;
    };
    let mut value = None;
    let outcome = list.parse_args_with(|input: ParseStream| {
        value = Some(read(input, errors)?);
        Ok(())
    });
    outcome.unwrap_or_else(|error| errors.push(error));
    value
}

/// Runs `read` on each item. After a mistake it goes on at the next comma.
pub(super) fn each(
    input: ParseStream,
    errors: &mut Errors,
    mut read: impl FnMut(ParseStream, &mut Errors) -> Result<()>,
) {
    while !input.is_empty() {
        if let Err(error) = read(input, errors).and_then(|()| separator(input)) {
            errors.push(error);
            skip_item(input);
        }
    }
}

/// The comma after an item, unless it is the last.
pub(super) fn separator(input: ParseStream) -> Result<()> {
    if input.is_empty() {
        Ok(())
    } else {
        input.parse::<Token![,]>().map(drop)
    }
}

fn skip_item(input: ParseStream) {
    while let Ok(tree) = input.parse::<TokenTree>() {
        if matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ',') {
            break;
        }
    }
}

/// Runs `read` inside parentheses, and leaves nothing there for `syn` to complain of a second time.
pub(super) fn inside<T>(
    input: ParseStream,
    read: impl FnOnce(ParseStream) -> Result<T>,
) -> Result<T> {
    let content;
    parenthesized!(content in input);
    let value = read(&content).and_then(|value| {
        if content.is_empty() {
            Ok(value)
        } else {
            Err(content.error("expected `)`"))
        }
    });
    content.parse::<proc_macro2::TokenStream>()?;
    value
}

pub(super) fn name(input: ParseStream) -> Result<Ident> {
    input
        .call(Ident::parse_any)
        .map_err(|error| Error::new(error.span(), "expected the name of an option"))
}

/// The value in `name = value`. `example` shows the whole option.
pub(super) fn value<T: Parse>(input: ParseStream, name: &Ident, example: &str) -> Result<T> {
    equals(input, name, example)?;
    input.parse().map_err(|error| {
        Error::new(
            error.span(),
            format!("{error}\nhelp: write `{name} = {example}`"),
        )
    })
}

pub(super) fn equals(input: ParseStream, name: &Ident, example: &str) -> Result<()> {
    let missing = |_| {
        Error::new(
            name.span(),
            format!("`{name}` needs a value: write `{name} = {example}`"),
        )
    };
    input.parse::<Token![=]>().map(drop).map_err(missing)
}

/// Refuses a value after an option that takes none.
pub(super) fn flag(input: ParseStream, name: &Ident) -> Result<()> {
    if input.peek(Token![=]) || input.peek(token::Paren) {
        return Err(Error::new(
            name.span(),
            format!("`{name}` takes no value: write just `{name}`"),
        ));
    }
    Ok(())
}

/// The names in `name(A, B)`.
pub(super) fn names(input: ParseStream, name: &Ident) -> Result<Vec<Ident>> {
    let misuse = || {
        Error::new(
            name.span(),
            format!("`{name}` needs a list of names: write `{name}(A, B)`"),
        )
    };
    if !input.peek(token::Paren) {
        return Err(misuse());
    }
    let names = inside(input, |content| {
        content.parse_terminated(Ident::parse, Token![,])
    })?;
    if names.is_empty() {
        Err(misuse())
    } else {
        Ok(names.into_iter().collect())
    }
}

/// The names in `mode = A` or `mode(A, B)`.
pub(super) fn modes(input: ParseStream, name: &Ident) -> Result<Vec<Ident>> {
    if input.peek(token::Paren) {
        names(input, name)
    } else {
        Ok(vec![value(input, name, "A")?])
    }
}

/// The options that have been given, to catch one that is given again.
#[derive(Default)]
pub(super) struct Given(Vec<String>);

impl Given {
    pub(super) fn once(&mut self, name: &Ident) -> Result<()> {
        let text = name.to_string();
        if self.0.contains(&text) {
            let advice = if text.starts_with("mode") {
                format!("list all in one `{text}(A, B)`")
            } else {
                "remove one".to_owned()
            };
            return Err(Error::new(
                name.span(),
                format!("`{name}` is given twice; {advice}"),
            ));
        }
        self.0.push(text);
        Ok(())
    }
}

pub(super) const ENUM_OPTIONS: &[&str] = &[
    "skip",
    "subpattern",
    "extras",
    "error",
    "utf8",
    "keep_bom",
    "crate",
    "modes",
    "backend",
];
pub(super) const RULE_OPTIONS: &[&str] = &[
    "callback",
    "ignore",
    "followed_by",
    "not_followed_by",
    "mode",
    "push",
    "pop",
    "switch",
];
pub(super) const VARIANT_OPTIONS: &[&str] = &["unmatched", "eof", "mode"];

/// The error for an option that is not among `known`.
pub(super) fn unknown(name: &Ident, known: &[&str]) -> Error {
    let text = name.to_string();
    let is_in = |options: &[&str]| options.contains(&text.as_str());
    let is_slip = known
        .iter()
        .any(|known| known.trim_end_matches('s') == text.trim_end_matches('s'));
    let message = match text.as_str() {
        "priority" => "there is no `priority`: the longest match wins, then the first rule\nhelp: remove it, and reorder the variants so that the rule that should win comes first".to_owned(),
        "allow_greedy" => "`allow_greedy` is not needed: lexing takes linear time with any pattern\nhelp: remove it".to_owned(),
        _ if !is_slip && is_in(ENUM_OPTIONS) => format!("`{name}` is an option of the enum\nhelp: move it to a `#[lexer(...)]` above the enum"),
        _ if !is_slip && is_in(RULE_OPTIONS) => format!("`{name}` is an option of a rule\nhelp: move it into a `#[token(...)]`, `#[regex(...)]` or `skip(...)`"),
        _ if !is_slip && is_in(VARIANT_OPTIONS) => format!("`{name}` is an option of a variant\nhelp: write `#[lexer({name})]` above a variant"),
        _ => format!("unknown option `{name}`\nhelp: {}", suggest(&text, known)),
    };
    Error::new(name.span(), message)
}
