//! The fields of a variant, and `#[lexer(parse)]` on them.

use syn::{Field, GenericArgument, PathArguments, Type};

use super::list::{self, Given};
use super::names::FIELD_OPTIONS;
use super::value;
use crate::ast::Capture;
use crate::errors::Errors;

/// `None` for a field without a name.
pub(super) fn read<'a>(field: &'a Field, errors: &mut Errors) -> Option<Capture<'a>> {
    let name = field.ident.as_ref()?;
    let (mut is_parsed, mut given) = (false, Given::default());
    for attribute in field
        .attrs
        .iter()
        .filter(|attribute| attribute.path().is_ident("lexer"))
    {
        list::arguments(attribute, errors, |input, errors| {
            list::each(input, errors, |input, errors| {
                list::option(input, FIELD_OPTIONS, errors, |name, _| {
                    is_parsed = true;
                    value::flag(input, name).and_then(|()| given.once(name))
                })
            });
            Ok(())
        });
    }
    let inner = inside_option(&field.ty);
    Some(Capture {
        field: name,
        value: inner.unwrap_or(&field.ty),
        is_optional: inner.is_some(),
        is_parsed,
    })
}

/// The `T` of a type that is written like `Option<T>`.
fn inside_option(written: &Type) -> Option<&Type> {
    let last = match written {
        Type::Group(group) => return inside_option(&group.elem),
        Type::Paren(parenthesized) => return inside_option(&parenthesized.elem),
        Type::Path(name) => name
            .path
            .segments
            .last()
            .filter(|last| last.ident == "Option")?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(list) = &last.arguments else {
        return None;
    };
    match list.args.first() {
        Some(GenericArgument::Type(inner)) => Some(inner),
        _ => None,
    }
}
