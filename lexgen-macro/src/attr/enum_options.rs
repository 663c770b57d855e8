//! The inside of `#[lexer(...)]` on the enum.

use lexgen_core::Encoding;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, LitBool, Result, Token, token};

use super::list::{self, ENUM_OPTIONS, Given};
use super::rule::{self, Syntax};
use crate::ast::{Backend, Options, Rule, RuleOptions, Subpattern};
use crate::errors::{Errors, suggest};

#[derive(Default)]
pub(super) struct EnumReader {
    pub(super) options: Options,
    pub(super) skips: Vec<Rule>,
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
        let name = list::name(input)?;
        match name.to_string().as_str() {
            "skip" => return self.skip(input, &name, errors),
            "subpattern" => return self.subpattern(input, &name),
            "extras" => self.options.extras = Some(list::value(input, &name, "Type")?),
            "error" => self.error(input, &name)?,
            "utf8" => {
                let is_text = list::value::<LitBool>(input, &name, "false")?.value;
                self.options.encoding = if is_text {
                    Encoding::Utf8
                } else {
                    Encoding::Bytes
                };
            }
            "keep_bom" => self.options.keep_bom = list::flag(input, &name).map(|()| true)?,
            "crate" => {
                self.options.runtime = Some(list::value(input, &name, "path::to::lexgen_runtime")?)
            }
            "modes" => self.options.modes.extend(list::names(input, &name)?),
            "backend" => self.options.backend = backend(input, &name)?,
            _ => return Err(list::unknown(&name, ENUM_OPTIONS)),
        }
        self.given.once(&name)
    }

    fn skip(&mut self, input: ParseStream, name: &Ident, errors: &mut Errors) -> Result<()> {
        if input.peek(Token![=]) {
            return Err(Error::new(
                name.span(),
                "`skip` takes no `=`: write `skip \"...\"` or `skip(\"...\", options)`",
            ));
        }
        self.skips.push(if input.peek(token::Paren) {
            list::inside(input, |content| {
                rule::read(content, Syntax::Regex, None, errors)
            })?
        } else {
            Rule {
                variant: None,
                pattern: rule::pattern(input, Syntax::Regex)?,
                options: RuleOptions::default(),
                is_damaged: false,
            }
        });
        Ok(())
    }

    fn subpattern(&mut self, input: ParseStream, option: &Ident) -> Result<()> {
        let usage = |_| Error::new(option.span(), "write `subpattern name = \"...\"`");
        let name = list::name(input).map_err(usage)?;
        input.parse::<Token![=]>().map_err(usage)?;
        self.options.subpatterns.push(Subpattern {
            name,
            pattern: rule::pattern(input, Syntax::Regex)?,
        });
        Ok(())
    }

    fn error(&mut self, input: ParseStream, name: &Ident) -> Result<()> {
        if !input.peek(token::Paren) {
            self.options.error = Some(list::value(input, name, "Type")?);
            return Ok(());
        }
        list::inside(input, |content| {
            self.options.error = Some(content.parse()?);
            list::separator(content)?;
            if content.peek(Ident) && content.peek2(Token![=]) {
                let name = list::name(content)?;
                (name == "callback")
                    .then_some(())
                    .ok_or_else(|| list::unknown(&name, &["callback"]))?;
                self.options.error_callback = Some(list::value(content, &name, "function")?);
            } else if !content.is_empty() {
                self.options.error_callback = Some(content.parse()?);
            }
            list::separator(content)
        })
    }
}

fn backend(input: ParseStream, option: &Ident) -> Result<Backend> {
    list::equals(input, option, "table")?;
    let usage = |error: Error| Error::new(error.span(), "write `backend = table`, without quotes");
    let name = input.call(Ident::parse_any).map_err(usage)?;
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
