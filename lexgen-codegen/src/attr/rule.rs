//! The inside of `#[token(...)]`, `#[regex(...)]` and `skip(...)`.

use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, Result, Token, token};

use super::list::{self, Given};
use super::names::{self, RESERVED_WORDS, RULE_OPTIONS};
use super::pattern::{self, Syntax};
use super::{until, value};
use crate::ast::{ModeChange, Rule, RuleOptions, WARNINGS};
use crate::errors::{Errors, suggest};

pub(super) fn read(
    input: ParseStream,
    syntax: Syntax,
    variant: Option<usize>,
    errors: &mut Errors,
) -> Result<Rule> {
    let pattern = pattern::read(input, syntax)?;
    let mut reader = RuleReader::default();
    if let Err(error) = list::separator(input) {
        errors.push(Error::new(error.span(), "expected `,` after the pattern"));
        input.parse::<TokenStream>()?;
        reader.is_damaged = true;
    }
    list::each(input, errors, |input, errors| reader.item(input, errors));
    Ok(Rule {
        variant,
        pattern,
        options: reader.options,
        is_damaged: reader.is_damaged,
    })
}

#[derive(Default)]
struct RuleReader {
    options: RuleOptions,
    given: Given,
    is_damaged: bool,
}

impl RuleReader {
    fn item(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        let Some(name) = option_ahead(input) else {
            let outcome = bare_callback(input).and_then(|callback| self.set_callback(callback));
            return outcome.inspect_err(|_| self.is_damaged = true);
        };
        if name == "allow" {
            return self.allow(input, errors);
        }
        // Dropping an option of logos changes nothing, so the rule can still be judged.
        let matters = names::from_logos(&name.to_string()).is_none();
        list::option(input, RULE_OPTIONS, errors, |name, errors| {
            self.value(input, name, errors)
        })
        .inspect_err(|_| self.is_damaged |= matters)
    }

    fn value(&mut self, input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<()> {
        let mut mode = || value::mode(input, name, errors);
        match name.to_string().as_str() {
            "push" => return self.set_change(ModeChange::Push(mode()?), name),
            "switch" => return self.set_change(ModeChange::Switch(mode()?), name),
            "pop" => {
                value::flag(input, name)?;
                return self.set_change(ModeChange::Pop(name.clone()), name);
            }
            "callback" => {
                let callback = value::assigned(input, name, "function", errors)?;
                return self.set_callback(checked_callback(callback)?);
            }
            "ignore" => return value::ignore(input, name, &mut self.options.case),
            "order" => self.options.order = value::signed(input, name, errors)?,
            "mode" => self
                .options
                .modes
                .extend(value::modes(input, name, errors)?),
            "until" => self.options.until = Some(until::read(input, name, errors)?),
            "except" => self.options.except = Some(pattern::assigned(input, name, errors)?),
            "preceded_by" => {
                self.options.preceded_by = Some(pattern::assigned(input, name, errors)?)
            }
            "not_preceded_by" => {
                self.options.not_preceded_by = Some(pattern::assigned(input, name, errors)?)
            }
            "followed_by" => {
                self.options.followed_by = Some(pattern::assigned(input, name, errors)?)
            }
            _ => self.options.not_followed_by = Some(pattern::assigned(input, name, errors)?),
        }
        self.given.once(name)
    }

    /// `allow(...)`. The word alone is no option, because it may be the name of a callback.
    fn allow(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        let name: Ident = input.parse()?;
        let known = WARNINGS.map(|(name, _)| name);
        let usage = || {
            Error::new(
                name.span(),
                format!(
                    "write the names of warnings in parentheses, as in `allow({})`",
                    known[0]
                ),
            )
        };
        if !input.peek(token::Paren) {
            return Err(usage());
        }
        for warning in value::names(input, &name, &mut Errors::default()).map_err(|_| usage())? {
            if known.iter().any(|known| warning == known) {
                self.options.allowed.push(warning);
            } else {
                let help = suggest(&warning.to_string(), &known);
                errors.at(
                    &warning,
                    format!("unknown warning `{warning}`\nhelp: {help}"),
                );
            }
        }
        Ok(())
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
}

/// A name with a value is an option. A name alone is the path of a callback, unless it is reserved.
fn option_ahead(input: ParseStream) -> Option<Ident> {
    let ahead = input.fork();
    let name = ahead.call(Ident::parse_any).ok()?;
    let is_reserved = RESERVED_WORDS.iter().any(|word| name == word);
    let has_value = ahead.peek(Token![=]) || ahead.peek(token::Paren) || ahead.peek(Token![:]);
    ((has_value || is_reserved) && !ahead.peek(Token![::])).then_some(name)
}

fn bare_callback(input: ParseStream) -> Result<Expr> {
    if input.peek(syn::LitStr) || input.peek(syn::LitByteStr) {
        let message = "expected a callback or an option; give each pattern an attribute of its own";
        return Err(input.error(message));
    }
    checked_callback(input.parse()?)
}

/// Refuses what cannot be a callback, in plainer words than the compiler would.
pub(super) fn checked_callback(callback: Expr) -> Result<Expr> {
    match &callback {
        Expr::Lit(_) => Err(Error::new_spanned(
            callback,
            "expected a callback: the path of a function, or a closure such as `|s| s.slice().len()`",
        )),
        Expr::Closure(closure) if closure.inputs.len() != 1 => Err(Error::new_spanned(
            callback,
            "a callback takes one parameter, the scanner: write `|s| ...` or `|_| ...`",
        )),
        _ => Ok(callback),
    }
}
