//! The inside of `#[lexer(...)]` on a variant.

use syn::parse::ParseStream;
use syn::{Ident, Result, token};

use super::list::{self, Given, VARIANT_OPTIONS};
use crate::ast::{Eof, Variant};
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
    if let (None, Some(mode)) = (&reader.eof, reader.modes.first())
        && errors.count() == errors_before
    {
        errors.at(mode, "here `mode` applies only to `eof`; for a rule, move it into the `#[token(...)]` or `#[regex(...)]`");
    }
    Variant {
        syntax,
        unmatched: reader.unmatched,
        eof: reader.eof.map(|word| Eof {
            word,
            modes: reader.modes,
        }),
    }
}

#[derive(Default)]
struct VariantReader {
    unmatched: Option<Ident>,
    eof: Option<Ident>,
    modes: Vec<Ident>,
    given: Given,
}

impl VariantReader {
    fn option(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        let name = list::name(input)?;
        match name.to_string().as_str() {
            "unmatched" => self.unmatched = Some(list::flag(input, &name).map(|()| name.clone())?),
            "eof" if input.peek(token::Paren) => {
                self.eof = Some(name.clone());
                list::inside(input, |content| {
                    list::each(content, errors, |input, errors| self.option(input, errors));
                    Ok(())
                })?;
            }
            "eof" => self.eof = Some(list::flag(input, &name).map(|()| name.clone())?),
            "mode" => self.modes.extend(list::modes(input, &name)?),
            _ => return Err(list::unknown(&name, VARIANT_OPTIONS)),
        }
        self.given.once(&name)
    }
}
