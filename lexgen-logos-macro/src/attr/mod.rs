//! Reading logos's attributes into the `ast`. Those that logos passes over in silence, such as
//! `#[logos]` on a variant, are passed over here too.

mod callback;
mod enum_options;
mod item;
mod rule;
mod source;

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput, Error, Meta, Result, Variant};

use crate::ast::{Lexer, Options, Rule};
use crate::messages::Messages;
use crate::pattern::Syntax;
use item::{Angles, Item};
use rule::RuleReader;

const ERROR_VARIANT: &str = "`#[error]` is from logos 0.12, and since 0.13 a lexer yields `Result<Token, Error>`\n\
    help: remove the attribute, and match `Err(_)` where you matched this variant; \
    if the variant has rules with `logos::skip`, they can stay";

/// `None` if there is nothing to implement the trait for.
pub(crate) fn read<'a>(input: &'a DeriveInput, messages: &mut Messages) -> Option<Lexer<'a>> {
    let Data::Enum(data) = &input.data else {
        messages.error(
            &input.ident,
            "`Logos` can be derived only for an enum, with a variant for each kind of token",
        );
        return None;
    };
    let (options, skips) = read_options(&input.attrs, messages);
    let reader = RuleReader {
        options: &options,
        skip_is_variant: data.variants.iter().any(|variant| variant.ident == "Skip"),
    };
    let mut results: Vec<_> = skips
        .iter()
        .map(|skip| read_skip(skip, &reader, messages))
        .collect();
    for variant in &data.variants {
        let attributes = variant.attrs.iter();
        results.extend(
            attributes.filter_map(|attribute| read_rule(attribute, variant, &reader, messages)),
        );
    }
    let mut rules: Vec<_> = results
        .into_iter()
        .filter_map(|rule| rule.map_err(|error| messages.push(error)).ok())
        .collect();
    let source = source::of(&options, &rules);
    source::fill_fields(&source, &mut rules);
    Some(Lexer {
        input,
        data,
        options,
        source,
        rules,
    })
}

/// The skips are left for later, since they may use subpatterns that are defined below them.
fn read_options(attributes: &[Attribute], messages: &mut Messages) -> (Options, Vec<Item>) {
    let (mut options, mut skips) = (Options::default(), Vec::new());
    for attribute in attributes
        .iter()
        .filter(|attribute| attribute.path().is_ident("logos"))
    {
        let tokens =
            arguments(attribute, "#[logos(skip \"...\")]").map_err(|error| messages.push(error));
        for item in item::split(tokens.unwrap_or_default(), Angles::Nest) {
            if item.name().is_some_and(|name| name == "skip") {
                skips.push(item);
            } else {
                enum_options::read(&item, &mut options, messages)
                    .unwrap_or_else(|error| messages.push(error));
            }
        }
    }
    (options, skips)
}

fn read_skip<'a>(skip: &Item, reader: &RuleReader, messages: &mut Messages) -> Result<Rule<'a>> {
    let tokens = match (skip.arguments(), skip.trees()) {
        (Some(arguments), _) => arguments,
        (None, [_, pattern, rest @ ..]) if skip.assigned().is_none() => {
            if let Some(ignored) = rest.first() {
                messages.warn(
                    ignored.span(),
                    "as in logos, this is ignored; put a comma after the pattern",
                );
            }
            pattern.to_token_stream()
        }
        _ => return Err(skip.misuse("skip \"...\"` or `skip(\"...\", options)")),
    };
    reader.read(skip, tokens, Syntax::Regex, None, messages)
}

/// `None` if the attribute is no rule.
fn read_rule<'a>(
    attribute: &Attribute,
    variant: &'a Variant,
    reader: &RuleReader,
    messages: &mut Messages,
) -> Option<Result<Rule<'a>>> {
    let name = attribute.path().get_ident()?.to_string();
    let syntax = match (name.as_str(), &attribute.meta) {
        ("token", _) => Syntax::Literal,
        ("regex", _) => Syntax::Regex,
        ("error", Meta::Path(_)) => return Some(Err(Error::new_spanned(attribute, ERROR_VARIANT))),
        _ => return None,
    };
    let tokens = arguments(attribute, &format!("#[{name}(\"...\")]"));
    Some(tokens.and_then(|tokens| reader.read(attribute, tokens, syntax, Some(variant), messages)))
}

fn arguments(attribute: &Attribute, example: &str) -> Result<TokenStream> {
    let Meta::List(list) = &attribute.meta else {
        return Err(Error::new_spanned(
            &attribute.meta,
            format!("expected parentheses, as in `{example}`"),
        ));
    };
    lexgen_codegen::__private::check_depth(&list.tokens)?;
    Ok(list.tokens.clone())
}
