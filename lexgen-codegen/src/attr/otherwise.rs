//! The inside of `otherwise(...)`.

use syn::parse::ParseStream;
use syn::{Error, Ident, Result, token};

use super::list::{self, Given};
use super::value;
use crate::ast::{ModeChange, Rule, RuleKind, RuleOptions};
use crate::errors::Errors;

const USAGE: &str = "write `otherwise(mode = A, pop)` or `otherwise(mode = A, switch = B)`";

pub(super) fn read(input: ParseStream, word: &Ident, errors: &mut Errors) -> Result<Rule> {
    if !input.peek(token::Paren) {
        return Err(Error::new(word.span(), USAGE));
    }
    let mut options = RuleOptions {
        kind: RuleKind::Otherwise,
        ..RuleOptions::default()
    };
    let (mut given, errors_before) = (Given::default(), errors.count());
    list::inside(input, |content| {
        list::each(content, errors, |input, errors| {
            list::option(
                input,
                &["mode", "pop", "switch", "push"],
                errors,
                |name, errors| {
                    given.once(name)?;
                    option(input, name, &mut options, errors)
                },
            )
        });
        Ok(())
    })?;
    let is_damaged = errors.count() > errors_before;
    if options.change.is_none() && !is_damaged {
        return Err(Error::new(
            word.span(),
            format!("`otherwise` needs a change of mode: {USAGE}"),
        ));
    }
    Ok(Rule {
        is_damaged,
        ..Rule::catch_all(word, None, options)
    })
}

fn option(
    input: ParseStream,
    name: &Ident,
    options: &mut RuleOptions,
    errors: &mut Errors,
) -> Result<()> {
    let refuse = |fault| {
        Err(Error::new(
            name.span(),
            format!("`otherwise` {fault}: {USAGE}"),
        ))
    };
    let change = match name.to_string().as_str() {
        "mode" => return value::modes(input, name, errors).map(|modes| options.modes = modes),
        "pop" => value::flag(input, name).map(|()| ModeChange::Pop(name.clone()))?,
        "switch" => ModeChange::Switch(value::mode(input, name, errors)?),
        _ => return refuse("cannot push, because it takes no text and could do so for ever"),
    };
    match options.change.replace(change) {
        Some(_) => refuse("takes one change of mode"),
        None => Ok(()),
    }
}
