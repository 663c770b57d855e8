//! The inside of `#[lexer(...)]` on the enum.

use lexgen_core::Encoding;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Error, Ident, LitBool, Path, Result, Token, token};

use super::list::{self, Given};
use super::names::ENUM_OPTIONS;
use super::pattern::{self, Syntax};
use super::{otherwise, rule, value};
use crate::ast::{Backend, Options, Rule, RuleOptions, Subpattern};
use crate::errors::{Errors, suggest};

#[derive(Default)]
pub(super) struct EnumReader {
    pub(super) options: Options,
    pub(super) skips: Vec<Rule>,
    pub(super) otherwise: Vec<Rule>,
    /// Whether something could not be read. It may have been a skip.
    pub(super) failed: bool,
    given: Given,
}

impl EnumReader {
    pub(super) fn read(&mut self, attribute: &Attribute, errors: &mut Errors) {
        let errors_before = errors.count();
        list::arguments(attribute, errors, |input, errors| {
            list::each(input, errors, |input, errors| self.option(input, errors));
            Ok(())
        });
        self.failed |= errors.count() > errors_before;
    }

    fn option(&mut self, input: ParseStream, errors: &mut Errors) -> Result<()> {
        list::option(input, ENUM_OPTIONS, errors, |name, errors| {
            self.value(input, name, errors)
                .inspect_err(|_| self.options.lost.push(name.to_string()))
        })
    }

    fn value(&mut self, input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<()> {
        let options = &mut self.options;
        match name.to_string().as_str() {
            "skip" => return self.skip(input, name, errors),
            "otherwise" => {
                return otherwise::read(input, name, errors).map(|rule| self.otherwise.push(rule));
            }
            "subpattern" => return self.subpattern(input, name),
            "subpatterns" => {
                let ModulePath(path) = value::assigned(input, name, "path::to::name", errors)?;
                options.shared_subpatterns.push(path);
                return Ok(());
            }
            "ignore" => return value::ignore(input, name, &mut options.case),
            "display" => options.display = value::flag(input, name).map(|()| true)?,
            "extras" => options.extras = Some(value::assigned(input, name, "Type", errors)?),
            "error" => self.error(input, name, errors)?,
            "utf8" => {
                // Even if the value is wrong, nobody writes this option to ask for the default.
                options.encoding = Encoding::Bytes;
                if value::assigned::<LitBool>(input, name, "false", errors)?.value {
                    options.encoding = Encoding::Utf8;
                }
            }
            "keep_bom" => options.keep_bom = value::flag(input, name).map(|()| true)?,
            "crate" => {
                let ModulePath(path) =
                    value::assigned(input, name, "path::to::lexgen_runtime", errors)?;
                options.runtime = Some(path);
            }
            "modes" => options.modes.extend(value::names(input, name, errors)?),
            _ => options.backend = backend(input, name, errors)?,
        }
        self.given.once(name)
    }

    fn skip(&mut self, input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<()> {
        let usage = "write `skip \"...\"` or `skip(\"...\", options)`";
        if input.parse::<Option<Token![=]>>()?.is_some() {
            errors.at(name, format!("`skip` takes no `=`: {usage}"));
        } else if input.is_empty() || input.peek(Token![,]) {
            return Err(Error::new(
                name.span(),
                format!("`skip` needs a pattern: {usage}"),
            ));
        }
        self.skips.push(if input.peek(token::Paren) {
            list::inside(input, |content| {
                rule::read(content, Syntax::Regex, None, errors)
            })?
        } else {
            Rule {
                variant: None,
                pattern: pattern::read(input, Syntax::Regex)?,
                options: RuleOptions::default(),
                is_damaged: false,
            }
        });
        Ok(())
    }

    fn subpattern(&mut self, input: ParseStream, option: &Ident) -> Result<()> {
        let usage = |_| Error::new(option.span(), "write `subpattern name = \"...\"`");
        let name = input.call(Ident::parse_any).map_err(usage)?;
        input.parse::<Token![=]>().map_err(usage)?;
        self.options.subpatterns.push(Subpattern {
            name,
            pattern: pattern::read(input, Syntax::Regex)?,
        });
        Ok(())
    }

    fn error(&mut self, input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<()> {
        if !input.peek(token::Paren) {
            self.options.error = Some(value::assigned(input, name, "Type", errors)?);
            return Ok(());
        }
        list::inside(input, |content| {
            self.options.error = Some(content.parse()?);
            list::separator(content)?;
            if content.peek(Ident) && content.peek2(Token![=]) {
                list::option(content, &["callback"], errors, |name, errors| {
                    let callback = value::assigned(content, name, "function", errors)?;
                    self.options.error_callback = Some(rule::checked_callback(callback)?);
                    Ok(())
                })?;
            } else if !content.is_empty() {
                self.options.error_callback = Some(rule::checked_callback(content.parse()?)?);
            }
            list::separator(content)
        })
    }
}

/// A path without generic arguments, as `use` needs it.
struct ModulePath(Path);

impl Parse for ModulePath {
    fn parse(input: ParseStream) -> Result<Self> {
        input.call(Path::parse_mod_style).map(Self)
    }
}

/// A name that may be a keyword, as `match` is.
struct Word(Ident);

impl Parse for Word {
    fn parse(input: ParseStream) -> Result<Self> {
        input.call(Ident::parse_any).map(Self)
    }
}

fn backend(input: ParseStream, option: &Ident, errors: &mut Errors) -> Result<Backend> {
    let Word(name) = value::assigned(input, option, "table", errors)?;
    match name.to_string().as_str() {
        "match" => Ok(Backend::Match),
        "table" => Ok(Backend::Table),
        other => Err(Error::new(
            name.span(),
            format!(
                "unknown back end `{other}`\nhelp: {}",
                suggest(other, &["match", "table"])
            ),
        )),
    }
}
