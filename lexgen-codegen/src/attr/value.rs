//! What follows the name of an option.

use lexgen_core::Case;
use proc_macro2::{Delimiter, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitInt, LitStr, Result, Token, token};

use super::list;
use crate::errors::{Errors, suggest};

/// The value in `name = value`. `example` stands for the value in messages.
///
/// `name(value)`, `name: value` and `name = "value"` are reported but understood, so that the rest
/// of the program is checked against what the user meant.
pub(super) fn assigned<T: Parse>(
    input: ParseStream,
    name: &Ident,
    example: &str,
    errors: &mut Errors,
) -> Result<T> {
    let usage = format!("write `{name} = {example}`");
    if input.parse::<Option<Token![=]>>()?.is_none() {
        let missing = Error::new(
            name.span(),
            format!("`{name}` needs `=` and a value: {usage}"),
        );
        let value = without_equals(input).map_err(|_| missing.clone())?;
        errors.push(missing);
        return Ok(value);
    }
    if input.peek(LitStr) && !example.starts_with('"') {
        let text: LitStr = input.parse()?;
        let quoted = Error::new(text.span(), format!("{usage}, without quotes"));
        let value = text.parse().map_err(|_| quoted.clone())?;
        errors.push(quoted);
        return Ok(value);
    }
    if input.is_empty() || input.peek(Token![,]) {
        return Err(Error::new(
            name.span(),
            format!("`{name}` needs a value: {usage}"),
        ));
    }
    input
        .parse()
        .map_err(|error| Error::new(error.span(), format!("{error}\nhelp: {usage}")))
}

fn without_equals<T: Parse>(input: ParseStream) -> Result<T> {
    if input.peek(token::Paren) {
        return list::inside(input, T::parse);
    }
    input.parse::<Option<Token![:]>>()?;
    input.parse()
}

/// Refuses a value after an option that takes none.
pub(super) fn flag(input: ParseStream, name: &Ident) -> Result<()> {
    if input.peek(Token![=]) || input.peek(token::Paren) {
        let message = format!("`{name}` takes no value: write just `{name}`");
        return Err(Error::new(name.span(), message));
    }
    Ok(())
}

/// The names in `name(A, B)`. `name = [A, B]` and the like are reported but understood.
pub(super) fn names(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<Vec<Ident>> {
    let misuse = || {
        let message = format!("`{name}` needs a list of names: write `{name}(A, B)`");
        Error::new(name.span(), message)
    };
    let has_equals = input.parse::<Option<Token![=]>>()?.is_some();
    let Ok(TokenTree::Group(group)) = input.fork().parse() else {
        return Err(misuse());
    };
    input.parse::<TokenTree>()?;
    let parse = |content: ParseStream| content.parse_terminated(Ident::parse, Token![,]);
    let names = syn::parse::Parser::parse2(parse, group.stream()).map_err(|_| misuse())?;
    if names.is_empty() {
        return Err(misuse());
    }
    if has_equals || group.delimiter() != Delimiter::Parenthesis {
        errors.push(misuse());
    }
    Ok(names.into_iter().collect())
}

/// The names in `mode = A` or `mode(A, B)`.
pub(super) fn modes(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<Vec<Ident>> {
    if input.peek(token::Paren) || input.peek2(token::Paren) || input.peek2(token::Bracket) {
        names(input, name, errors)
    } else {
        Ok(vec![mode(input, name, errors)?])
    }
}

/// The name in `push = A` and the like. `TokenMode::A` is reported but understood.
pub(super) fn mode(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<Ident> {
    let mut mode: Ident = assigned(input, name, "A", errors)?;
    let first = mode.clone();
    let is_path = input.peek(Token![::]);
    while input.parse::<Option<Token![::]>>()?.is_some() {
        mode = input.parse()?;
    }
    if is_path {
        errors.at(
            first,
            format!("a mode takes no path here: write `{name} = {mode}`"),
        );
    }
    Ok(mode)
}

/// The number in `name = -1`.
pub(super) fn signed(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<i64> {
    let number: LitInt = assigned(input, name, "-1", errors)?;
    number.base10_parse().map_err(|_| {
        let message = format!("`{name}` is too large: it must fit an `i64`");
        Error::new(number.span(), message)
    })
}

/// Sets `case` from `ignore(case)` or `ignore(ascii_case)`.
pub(super) fn ignore(input: ParseStream, name: &Ident, case: &mut Case) -> Result<()> {
    let usage = || Error::new(name.span(), "write `ignore(case)` or `ignore(ascii_case)`");
    if !input.peek(token::Paren) {
        return Err(usage());
    }
    for flag in names(input, name, &mut Errors::default()).map_err(|_| usage())? {
        let refuse = |message: String| Err(Error::new(flag.span(), message));
        let given = match flag.to_string().as_str() {
            "case" => Case::Ignore,
            "ascii_case" => Case::IgnoreAscii,
            other => {
                let help = suggest(other, &["case", "ascii_case"]);
                return refuse(format!("cannot ignore `{other}`\nhelp: {help}"));
            }
        };
        match std::mem::replace(case, given) {
            Case::Exact => {}
            before if before == given => return refuse(format!("`ignore({flag})` is given twice; remove one")),
            _ => return refuse("`case` and `ascii_case` conflict; keep `case` to fold all of Unicode, or `ascii_case` for A to Z only".to_owned()),
        }
    }
    Ok(())
}
