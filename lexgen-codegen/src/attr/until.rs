//! The inside of `until(...)`.

use syn::parse::ParseStream;
use syn::{Error, Ident, Result, token};

use super::list::{self, Given};
use super::names::UNTIL_OPTIONS;
use super::pattern::{self, Syntax};
use super::value;
use crate::ast::Until;
use crate::errors::Errors;

pub(super) fn read(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<Until> {
    if !input.peek(token::Paren) {
        let message = r#"`until` takes its closer in parentheses: write `until("...")`"#;
        return Err(Error::new(name.span(), message));
    }
    list::inside(input, |content| {
        let closer = pattern::read(content, Syntax::Regex)?;
        let (mut until, mut given) = (
            Until {
                closer,
                escape: None,
                is_nested: false,
            },
            Given::default(),
        );
        list::separator(content)?;
        list::each(content, errors, |input, errors| {
            list::option(input, UNTIL_OPTIONS, errors, |name, errors| {
                if name == "nested" {
                    until.is_nested = value::flag(input, name).map(|()| true)?;
                } else {
                    until.escape = Some(pattern::assigned(input, name, errors)?);
                }
                given.once(name)
            })
        });
        Ok(until)
    })
}
