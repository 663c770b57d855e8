//! The inside of `#[token(...)]`, `#[regex(...)]` and `skip(...)`.

use lexgen_core::Case;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, Lit, Result, Token, token};

use super::list::{self, Given, RULE_OPTIONS};
use crate::ast::{ModeChange, Pattern, Rule, RuleOptions};
use crate::errors::{Errors, suggest};

#[derive(Clone, Copy)]
pub(super) enum Syntax {
    Literal,
    Regex,
}

pub(super) fn read(
    input: ParseStream,
    syntax: Syntax,
    variant: Option<usize>,
    errors: &mut Errors,
) -> Result<Rule> {
    let pattern = pattern(input, syntax)?;
    list::separator(input)?;
    let errors_before = errors.count();
    let mut reader = RuleReader::default();
    list::each(input, errors, |input, _| reader.option(input));
    Ok(Rule {
        variant,
        pattern,
        options: reader.options,
        is_damaged: errors.count() > errors_before,
    })
}

pub(super) fn pattern(input: ParseStream, syntax: Syntax) -> Result<Pattern> {
    let expected = "expected a string literal, such as \"let\" or r\"\\d+\"";
    let literal: Lit = input
        .parse()
        .map_err(|error| Error::new(error.span(), expected))?;
    let value = match (&literal, syntax) {
        _ if !literal.suffix().is_empty() => return Err(Error::new(literal.span(), expected)),
        (Lit::Str(text), Syntax::Literal) => lexgen_core::Pattern::literal(&text.value()),
        (Lit::Str(text), Syntax::Regex) => lexgen_core::Pattern::regex(&text.value()),
        (Lit::ByteStr(bytes), Syntax::Literal) => {
            lexgen_core::Pattern::byte_literal(&bytes.value())
        }
        (Lit::ByteStr(bytes), Syntax::Regex) => lexgen_core::Pattern::byte_regex(&bytes.value()),
        _ => return Err(Error::new(literal.span(), expected)),
    };
    Ok(Pattern { literal, value })
}

#[derive(Default)]
struct RuleReader {
    options: RuleOptions,
    given: Given,
}

impl RuleReader {
    fn option(&mut self, input: ParseStream) -> Result<()> {
        if !starts_with_option(input) {
            return self.set_callback(bare_callback(input)?);
        }
        let name = list::name(input)?;
        match name.to_string().as_str() {
            "callback" => return self.set_callback(list::value(input, &name, "function")?),
            "ignore" => return self.ignore(input, &name),
            "push" => {
                return self.set_change(ModeChange::Push(list::value(input, &name, "A")?), &name);
            }
            "switch" => {
                return self.set_change(ModeChange::Switch(list::value(input, &name, "A")?), &name);
            }
            "pop" => {
                return list::flag(input, &name)
                    .and_then(|()| self.set_change(ModeChange::Pop(name.clone()), &name));
            }
            "mode" => self.options.modes.extend(list::modes(input, &name)?),
            "followed_by" => self.options.followed_by = Some(context(input, &name)?),
            "not_followed_by" => self.options.not_followed_by = Some(context(input, &name)?),
            _ => return Err(list::unknown(&name, RULE_OPTIONS)),
        }
        self.given.once(&name)
    }

    fn set_callback(&mut self, callback: Expr) -> Result<()> {
        if self.options.callback.is_some() {
            return Err(Error::new_spanned(
                callback,
                "a rule takes one callback; call this one from the other",
            ));
        }
        self.options.callback = Some(callback);
        Ok(())
    }

    fn set_change(&mut self, change: ModeChange, name: &Ident) -> Result<()> {
        if self.options.change.is_some() {
            let message = "a rule takes only one of `push`, `pop` and `switch`; make further changes in a callback";
            return Err(Error::new(name.span(), message));
        }
        self.options.change = Some(change);
        Ok(())
    }

    fn ignore(&mut self, input: ParseStream, name: &Ident) -> Result<()> {
        let usage = |_| Error::new(name.span(), "write `ignore(case)` or `ignore(ascii_case)`");
        for flag in list::names(input, name).map_err(usage)? {
            let refuse = |message: String| Err(Error::new(flag.span(), message));
            let case = match flag.to_string().as_str() {
                "case" => Case::Ignore,
                "ascii_case" => Case::IgnoreAscii,
                other => {
                    return refuse(format!(
                        "cannot ignore `{other}`\nhelp: {}",
                        suggest(other, &["case", "ascii_case"])
                    ));
                }
            };
            match std::mem::replace(&mut self.options.case, case) {
                Case::Exact => {}
                before if before == case => return refuse(format!("`ignore({flag})` is given twice; remove one")),
                _ => return refuse("`case` and `ascii_case` conflict; keep `case` to fold all of Unicode, or `ascii_case` for A to Z only".to_owned()),
            }
        }
        Ok(())
    }
}

/// A name with a value is an option. A name alone is the path of a callback, unless it is an option's.
fn starts_with_option(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.call(Ident::parse_any).is_ok_and(|name| {
        let is_reserved = RULE_OPTIONS
            .iter()
            .chain(&["priority"])
            .any(|option| name == option)
            && name != "callback";
        ahead.peek(Token![=]) || ahead.peek(token::Paren) || is_reserved && !ahead.peek(Token![::])
    })
}

fn bare_callback(input: ParseStream) -> Result<Expr> {
    match input.parse()? {
        Expr::Lit(literal) => Err(Error::new_spanned(
            literal,
            "expected a callback or an option; give each pattern an attribute of its own",
        )),
        callback => Ok(callback),
    }
}

fn context(input: ParseStream, name: &Ident) -> Result<Pattern> {
    list::equals(input, name, "\"...\"")?;
    pattern(input, Syntax::Regex)
}
