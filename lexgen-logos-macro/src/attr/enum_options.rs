//! The inside of `#[logos(...)]` on the enum, but for skips.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::parse::Parser;
use syn::{Error, Ident, LitBool, LitStr, Path, Result, Type};

use super::callback;
use super::item::{self, Angles, Item, set_once};
use crate::ast::{Options, Source, SourceLifetime};
use crate::messages::Messages;

const KNOWN: &str = "`skip`, `subpattern`, `extras`, `error`, `utf8`, `source`, `type`, `lifetime`, `crate`, `export_dir`, `modes`, `backend`";

pub(super) fn read(item: &Item, options: &mut Options, messages: &mut Messages) -> Result<()> {
    let name = item.name().map(ToString::to_string).unwrap_or_default();
    match name.as_str() {
        "extras" => set_once(
            &mut options.extras,
            item.value("extras = Type")?,
            item,
            "`extras`",
        ),
        "error" => error(item, options, messages),
        "utf8" => {
            let is_text = item.value::<LitBool>("utf8 = false")?.value;
            options.mentions_utf8 = true;
            let source = if is_text { Source::Str } else { Source::Bytes };
            set_once(&mut options.source, source, item, "the source")
        }
        "source" => set_once(
            &mut options.source,
            source(item.value("source = [u8]")?),
            item,
            "the source",
        ),
        "lifetime" => set_once(&mut options.lifetime, lifetime(item)?, item, "`lifetime`"),
        "crate" => set_once(&mut options.path, path(item)?, item, "`crate`"),
        "type" => {
            let (name, concrete) = definition(item, "type T = Concrete")?;
            if options.types.iter().any(|(earlier, _)| *earlier == name) {
                return Err(Error::new(
                    name.span(),
                    format!("`{name}` is given twice; remove one"),
                ));
            }
            options.types.push((name, concrete));
            Ok(())
        }
        "subpattern" => {
            let (name, literal) = definition(item, "subpattern name = \"...\"")?;
            options.subpatterns.define(&name, literal)
        }
        // `LEXGEN_DUMP` writes the graphs.
        "export_dir" => item.value::<LitStr>("export_dir = \"path\"").map(drop),
        "modes" | "backend" => {
            options.has_modes |= name == "modes";
            options.native.push(item.to_token_stream());
            Ok(())
        }
        _ => Err(Error::new_spanned(
            item,
            format!("unknown option\nhelp: expected one of {KNOWN}"),
        )),
    }
}

/// The two sides of `word name = value`.
fn definition<T: syn::parse::Parse>(item: &Item, usage: &str) -> Result<(Ident, T)> {
    let rest = item.rest().ok_or_else(|| item.misuse(usage))?;
    let name = rest.name().ok_or_else(|| item.misuse(usage))?;
    Ok((name.clone(), rest.value(usage)?))
}

fn error(item: &Item, options: &mut Options, messages: &mut Messages) -> Result<()> {
    let usage = "error = Type` or `error(Type, callback)";
    let Some(arguments) = item.arguments() else {
        return set_once(&mut options.error, item.value(usage)?, item, "`error`");
    };
    let type_and_rest = |input: syn::parse::ParseStream| {
        Ok((input.parse::<Type>()?, input.parse::<TokenStream>()?))
    };
    let (error, rest) = type_and_rest
        .parse2(arguments)
        .map_err(|_| item.misuse(usage))?;
    set_once(&mut options.error, error, item, "`error`")?;
    for option in item::split(rest, Angles::AreOperators) {
        let trees = match (option.name(), option.assigned()) {
            (Some(name), Some(value)) if name == "callback" => value,
            (_, None) => option.trees(),
            _ => return Err(option.misuse(usage)),
        };
        let callback = callback::read(trees, false, messages)?;
        set_once(&mut options.error_callback, callback, &option, "a callback")?;
    }
    Ok(())
}

fn source(written: Type) -> Source {
    match written
        .to_token_stream()
        .to_string()
        .replace(' ', "")
        .as_str()
    {
        "str" => Source::Str,
        "[u8]" => Source::Bytes,
        _ => Source::Custom(Box::new(written)),
    }
}

fn lifetime(item: &Item) -> Result<SourceLifetime> {
    let usage = "lifetime = 'a` or `lifetime = none";
    match item.value::<Ident>(usage) {
        Ok(word) if word == "none" => Ok(SourceLifetime::Separate),
        _ => item.value(usage).map(SourceLifetime::Named),
    }
}

fn path(item: &Item) -> Result<Path> {
    let usage = "crate = path::to::logos";
    let tokens = item::unwrapped(item.assigned().ok_or_else(|| item.misuse(usage))?);
    Path::parse_mod_style
        .parse2(tokens.into_iter().collect())
        .map_err(|_| item.misuse(usage))
}
