//! Runs the derive on the enums of a file, and does what the compiler would do around it: fetch
//! shared subpatterns, and report errors at their places.

use std::path::{Path, PathBuf};

use quote::ToTokens;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Ident, Item, LitStr, Token, Visibility};

use super::error::Error;
use super::find::{Derive, Findings, SubpatternsCall};
use super::source::Source;
use crate::errors::Errors;
use crate::shared_subpatterns::Definitions;

/// An input, with the other files whose `subpatterns!` it may use.
pub(super) struct Project {
    pub(super) input: Source,
    pub(super) derives: Vec<Derive>,
    others: Vec<Source>,
    sets: Vec<SubpatternSet>,
}

/// One `name { ... }` of a `subpatterns!`.
struct SubpatternSet {
    /// Its modules and its name. A set in another file is in the module of that file's name.
    path: Vec<String>,
    is_in_input: bool,
    body: proc_macro2::TokenTree,
}

/// What the derive makes of one enum.
pub(super) struct Expansion {
    pub(super) items: Vec<Item>,
    /// Names that the user's attributes mention. Once those are gone, their imports would seem unused.
    pub(super) mentions: Vec<syn::Path>,
}

impl Project {
    pub(super) fn read(input: &Path, others: &[PathBuf]) -> Result<Self, Error> {
        let input = Source::read(input)?;
        let findings = Findings::of(&input.syntax);
        let mistakes = findings.mistakes.iter();
        Error::collect(mistakes.map(|&(span, message)| Err::<(), _>(input.error(span, message))))?;
        if findings.derives.is_empty() {
            return Err(Error::of_file(
                &input.path,
                "nothing here has `#[derive(Lexer)]`",
            ));
        }
        let mut sets = read_sets(&input, &findings.subpatterns, None)?;
        let others = Error::collect(others.iter().map(|path| Source::read(path)))?;
        for other in &others {
            let stem = other.path.file_stem().unwrap_or_default().to_string_lossy();
            sets.extend(read_sets(
                other,
                &Findings::of(&other.syntax).subpatterns,
                Some(&stem),
            )?);
        }
        Ok(Self {
            input,
            derives: findings.derives,
            others,
            sets,
        })
    }

    pub(super) fn expand(&self, derive: &Derive) -> Result<Expansion, Error> {
        let tokens = crate::derive(&derive.input, self.definitions(derive)?);
        let file: syn::File = syn::parse2(tokens).map_err(|error| self.error(derive, &error))?;
        let items =
            Error::collect(
                file.items
                    .into_iter()
                    .map(|item| match compile_error(&item) {
                        Some(error) => Err(self.error(derive, &error)),
                        None => Ok(item),
                    }),
            )?;
        let is_imported = |path: &syn::Path| {
            let first = path.segments.first();
            first.is_some_and(|first| derive.imports.contains_key(&first.ident.to_string()))
        };
        let is_local =
            |path: &syn::Path| self.find_set(derive, path).is_ok_and(|set| set.is_in_input);
        let sets = requested_sets(derive)
            .into_iter()
            .filter(|path| is_imported(path) || is_local(path));
        let name = Some(derive.name.clone()).filter(is_imported);
        Ok(Expansion {
            items,
            mentions: name.into_iter().chain(sets).collect(),
        })
    }

    /// The definitions that the enum asks for with `subpatterns = path`.
    pub(super) fn definitions(&self, derive: &Derive) -> Result<Vec<Definitions>, Error> {
        Error::collect(requested_sets(derive).iter().map(|path| {
            let set = self.find_set(derive, path)?;
            syn::parse2(set.body.to_token_stream()).map_err(|error| self.error(derive, &error))
        }))
    }

    /// The set with the path's last name. Among several, the one that the most of the path agrees with.
    fn find_set(&self, derive: &Derive, path: &syn::Path) -> Result<&SubpatternSet, Error> {
        let mut wanted = derive.module.clone();
        for (index, name) in path
            .segments
            .iter()
            .map(|segment| segment.ident.to_string())
            .enumerate()
        {
            match (name.as_str(), derive.imports.get(&name)) {
                ("crate", _) => wanted.clear(),
                ("super", _) => drop(wanted.pop()),
                ("self", _) => {}
                // Only the last name of an import is known, so the modules around it say nothing.
                (_, Some(original)) if index == 0 => {
                    wanted = vec!["?".to_owned(), original.clone()]
                }
                _ => wanted.push(name),
            }
        }
        let agreement = |set: &SubpatternSet| {
            let names = set.path.iter().rev().zip(wanted.iter().rev());
            let common = names.take_while(|(own, wanted)| own == wanted).count();
            (common, set.path == wanted)
        };
        let best = self
            .sets
            .iter()
            .map(agreement)
            .max()
            .filter(|&(common, _)| common > 0);
        let mut found = self.sets.iter().filter(|set| Some(agreement(set)) == best);
        let message = match (found.next(), found.next()) {
            (Some(set), None) => return Ok(set),
            (Some(_), Some(_)) => {
                "several `subpatterns!` define this name\nhelp: write its path with its module"
            }
            (None, _) => {
                "no `subpatterns!` in this file defines this name\n\
                help: name the file that does, with `--subpatterns FILE` or `Generator::subpatterns_from`"
            }
        };
        Err(self.input.error(path.span(), message))
    }

    /// An error whose span is in no file is put at the enum's name.
    fn error(&self, derive: &Derive, error: &syn::Error) -> Error {
        let mut sources = [&self.input].into_iter().chain(&self.others);
        let (source, span) = match sources.find(|source| source.holds(error.span())) {
            Some(source) => (source, error.span()),
            None => (&self.input, derive.input.ident.span()),
        };
        source.error(span, &error.to_string())
    }
}

fn requested_sets(derive: &Derive) -> Vec<syn::Path> {
    let lexer = crate::attr::read(&derive.input, &mut Errors::default());
    lexer.options.shared_subpatterns
}

/// The mistake that `item` reports, if it is a `compile_error!`.
fn compile_error(item: &Item) -> Option<syn::Error> {
    let Item::Macro(item) = item else { return None };
    let name = &item.mac.path.segments.last()?.ident;
    let message = item
        .mac
        .parse_body::<LitStr>()
        .ok()
        .filter(|_| name == "compile_error")?;
    Some(syn::Error::new(name.span(), message.value()))
}

fn read_sets(
    source: &Source,
    calls: &[SubpatternsCall],
    file_module: Option<&str>,
) -> Result<Vec<SubpatternSet>, Error> {
    let mut sets = Vec::new();
    for call in calls {
        let read = |input: ParseStream| {
            while !input.is_empty() {
                input.call(Attribute::parse_outer)?;
                input.parse::<Visibility>()?;
                let name = input.parse::<Ident>()?.to_string();
                let modules = file_module
                    .map(str::to_owned)
                    .into_iter()
                    .chain(call.module.clone());
                sets.push(SubpatternSet {
                    path: modules.chain([name]).collect(),
                    is_in_input: file_module.is_none(),
                    body: input.parse()?,
                });
                input.parse::<Option<Token![,]>>()?;
            }
            Ok(())
        };
        // The macro goes first, so that a mistake gets its message.
        let checked = crate::shared_subpatterns::define.parse2(call.tokens.clone());
        let result = checked.and_then(|_| read.parse2(call.tokens.clone()));
        result.map_err(|error| source.error(error.span(), &error.to_string()))?;
    }
    Ok(sets)
}
