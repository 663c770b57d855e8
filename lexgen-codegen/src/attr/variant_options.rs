//! The inside of `#[lexer(...)]` on a variant.

use syn::parse::ParseStream;
use syn::{Ident, LitStr, Result, token};

use super::list::{self, Given};
use super::names::VARIANT_OPTIONS;
use super::{fields, value};
use crate::ast::{ModalWord, Variant};
use crate::errors::Errors;

pub(super) fn read<'a>(syntax: &'a syn::Variant, errors: &mut Errors) -> Variant<'a> {
    let mut reader = VariantReader::default();
    let errors_before = errors.count();
    for attribute in syntax
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("lexer"))
    {
        list::arguments(attribute, errors, |input, errors| {
            list::each(input, errors, |input, errors| reader.option(input, errors));
            Ok(())
        });
    }
    if let (None, None, Some(mode)) = (&reader.eof, &reader.fallback, reader.modes.first())
        && errors.count() == errors_before
    {
        errors.at(mode, "here `mode` applies only to `eof` and `fallback`; for a rule, move it into the `#[token(...)]` or `#[regex(...)]`");
    }
    let with_modes = |word| ModalWord {
        word,
        modes: reader.modes.clone(),
    };
    Variant {
        name: reader.name,
        unmatched: reader.unmatched,
        eof: reader.eof.map(with_modes),
        fallback: reader.fallback.map(with_modes),
        captures: syntax
            .fields
            .iter()
            .filter_map(|field| fields::read(field, errors))
            .collect(),
        ..Variant::new(syntax)
    }
}

#[derive(Default)]
struct VariantReader {
    unmatched: Option<Ident>,
    eof: Option<Ident>,
    fallback: Option<Ident>,
    modes: Vec<Ident>,
    name: Option<LitStr>,
    given: Given,
}

impl VariantReader {
    fn option(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        list::option(input, VARIANT_OPTIONS, errors, |name, errors| {
            self.given.once(name)?;
            if name == "mode" {
                self.modes.extend(value::modes(input, name, errors)?);
                return Ok(());
            }
            if name == "name" {
                self.name = Some(value::assigned(input, name, "\"a number\"", errors)?);
                return Ok(());
            }
            if name == "unmatched" {
                self.unmatched = Some(name.clone());
                return value::flag(input, name);
            }
            let word = if name == "eof" {
                &mut self.eof
            } else {
                &mut self.fallback
            };
            *word = Some(name.clone());
            if !input.peek(token::Paren) {
                return value::flag(input, name);
            }
            list::inside(input, |content| {
                list::each(content, errors, |input, errors| self.option(input, errors));
                Ok(())
            })
        })
    }
}
