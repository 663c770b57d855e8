//! Comma-separated options, read so that a mistake in one does not hide those in the next.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, Meta, Result, Token, parenthesized};

use super::{depth, names};
use crate::errors::Errors;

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
    if let Err(error) = depth::check_depth(&list.tokens) {
        errors.push(error);
        return None;
    }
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

/// Goes past the next comma that is not among a type's arguments.
fn skip_item(input: ParseStream) {
    let mut open_angles = 0_usize;
    while let Ok(tree) = input.parse::<TokenTree>() {
        let TokenTree::Punct(punct) = tree else {
            continue;
        };
        open_angles = depth::angles_after(punct.as_char(), open_angles);
        if punct.as_char() == ',' && open_angles == 0 {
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
    content.parse::<TokenStream>()?;
    value
}

/// Reads an option's name and lets `read` take the rest.
///
/// A misspelt option is reported, and then read as the one that was meant, so that its absence
/// causes no further errors.
pub(super) fn option(
    input: ParseStream,
    known: &[&'static str],
    errors: &mut Errors,
    read: impl FnOnce(&Ident, &mut Errors) -> Result<()>,
) -> Result<()> {
    let name = input.call(Ident::parse_any).map_err(|error| {
        let message = format!("expected an option: one of `{}`", known.join("`, `"));
        Error::new(error.span(), message)
    })?;
    if known.iter().any(|option| name == option) {
        return read(&name, errors);
    }
    if let Some(meant) = names::meant(&name, known) {
        // Whatever else is wrong with it may come of a wrong guess.
        let _ = read(&Ident::new(meant, name.span()), &mut Errors::default());
    }
    Err(names::unknown(&name, known))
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
