//! The inside of `#[token(...)]`, `#[regex(...)]` and `skip(...)`.

use lexgen_core::Case;
use proc_macro2::TokenStream;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Expr, Ident, Lit, Result, Token, token};

use super::list::{self, Given};
use super::names::{self, RULE_OPTIONS};
use super::value;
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

pub(super) fn pattern(input: ParseStream, syntax: Syntax) -> Result<Pattern> {
    let literal = input.parse().map_err(|error| {
        let help = "\nhelp: a derive cannot see the value of a constant or a macro; to share a pattern, use `subpattern`";
        let help = if input.peek(Ident) { help } else { "" };
        Error::new(error.span(), format!("{EXPECTED_STRING}{help}"))
    })?;
    from_literal(literal, syntax)
}

const EXPECTED_STRING: &str = r#"expected a string literal, such as "let" or r"\d+""#;

fn from_literal(literal: Lit, syntax: Syntax) -> Result<Pattern> {
    let value = match (&literal, syntax) {
        _ if !literal.suffix().is_empty() => {
            return Err(Error::new(literal.span(), EXPECTED_STRING));
        }
        (Lit::Str(text), Syntax::Literal) => lexgen_core::Pattern::literal(&text.value()),
        (Lit::Str(text), Syntax::Regex) => lexgen_core::Pattern::regex(&text.value()),
        (Lit::ByteStr(bytes), Syntax::Literal) => {
            lexgen_core::Pattern::byte_literal(&bytes.value())
        }
        (Lit::ByteStr(bytes), Syntax::Regex) => lexgen_core::Pattern::byte_regex(&bytes.value()),
        (Lit::Char(character), _) => {
            let text = character.value().to_string();
            let message = format!("a pattern is a string: write {text:?}");
            return Err(Error::new(literal.span(), message));
        }
        _ => return Err(Error::new(literal.span(), EXPECTED_STRING)),
    };
    Ok(Pattern { literal, value })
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
            "ignore" => return self.ignore(input, name),
            "mode" => self
                .options
                .modes
                .extend(value::modes(input, name, errors)?),
            "followed_by" => self.options.followed_by = Some(context(input, name, errors)?),
            _ => self.options.not_followed_by = Some(context(input, name, errors)?),
        }
        self.given.once(name)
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
        let usage = || Error::new(name.span(), "write `ignore(case)` or `ignore(ascii_case)`");
        if !input.peek(token::Paren) {
            return Err(usage());
        }
        for flag in value::names(input, name, &mut Errors::default()).map_err(|_| usage())? {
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
fn option_ahead(input: ParseStream) -> Option<Ident> {
    let ahead = input.fork();
    let name = ahead.call(Ident::parse_any).ok()?;
    let is_reserved = name != "callback" && RULE_OPTIONS.iter().any(|option| name == option)
        || name == "priority"
        || name == "allow_greedy";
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

fn context(input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<Pattern> {
    from_literal(
        value::assigned(input, name, "\"...\"", errors)?,
        Syntax::Regex,
    )
}
