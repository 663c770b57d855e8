//! Mistakes that show only when the attributes are taken together. Patterns are the core's job.

pub(crate) mod captures;
mod catch_alls;

use std::collections::HashSet;

use lexgen_core::__private::{MAX_MODES, MAX_RULES};
use syn::{Data, Ident};

use crate::ast::{Lexer, ModeChange, Shape};
use crate::errors::{Errors, suggest};

pub(crate) fn check(lexer: &Lexer, errors: &mut Errors) {
    let name = &lexer.input.ident;
    if !matches!(lexer.input.data, Data::Enum(_)) {
        return errors.at(
            name,
            "`Lexer` can be derived only for an enum, with a variant for each kind of token",
        );
    }
    if lexer.rules.is_empty() && !lexer.lost_rules {
        errors.at(
            name,
            "this lexer has no rules; add `#[token(\"...\")]` or `#[regex(\"...\")]` to a variant",
        );
    }
    if let Some(variant) = lexer.variants.get(MAX_RULES) {
        errors.at(
            &variant.syntax.ident,
            format!("a lexer can have at most {MAX_RULES} variants"),
        );
    }
    check_shapes(lexer, errors);
    check_special_variants(lexer, errors);
    check_names(lexer, errors);
    if !lexer.options.is_lost("modes") {
        check_mode_uses(lexer, errors);
        check_mode_declarations(lexer, errors);
        catch_alls::check(lexer, errors);
    }
}

fn check_shapes(lexer: &Lexer, errors: &mut Errors) {
    for (index, variant) in lexer.variants.iter().enumerate() {
        let has_no_pattern =
            variant.unmatched.is_some() || variant.eof.is_some() || variant.fallback.is_some();
        let has_rule = || lexer.rules.iter().any(|rule| rule.variant == Some(index));
        let name = &variant.syntax.ident;
        let message = match variant.shape() {
            Shape::Captures | Shape::Unsupported if has_no_pattern => format!(
                "this variant has no pattern to take groups from, so it has no field or one unnamed field, as in `{name}` or `{name}(T)`"
            ),
            Shape::Unsupported if has_rule() => format!(
                "a token has no field, one unnamed field or named fields, as in `{name}`, `{name}(T)` or `{name} {{ group: T }}`\nhelp: name the fields after groups of the pattern, or put several values in a tuple"
            ),
            _ => continue,
        };
        errors.at(&variant.syntax.fields, message);
    }
}

fn check_names(lexer: &Lexer, errors: &mut Errors) {
    let mut names = lexer.variants.iter().flat_map(|variant| &variant.name);
    if let Some(name) = names.next()
        && !lexer.options.display
        && !lexer.options.is_lost("display")
    {
        errors.at(
            name,
            "`name` has no effect without `display`; add `#[lexer(display)]` to the enum",
        );
    }
}

fn check_special_variants(lexer: &Lexer, errors: &mut Errors) {
    for word in lexer
        .variants
        .iter()
        .filter_map(|variant| variant.unmatched.as_ref())
        .skip(1)
    {
        errors.at(
            word,
            "only one variant can be `unmatched`; remove this one or the other",
        );
    }
    let mut taken = Vec::new();
    for eof in lexer
        .variants
        .iter()
        .filter_map(|variant| variant.eof.as_ref())
    {
        let modes = lexer.mode_numbers(&eof.modes);
        if modes.iter().any(|mode| taken.contains(mode)) {
            errors.at(&eof.word, "only one variant can be `eof` in each mode; remove one, or give them different modes");
        }
        taken.extend(modes);
    }
}

fn check_mode_uses(lexer: &Lexer, errors: &mut Errors) {
    let eofs = lexer
        .variants
        .iter()
        .filter(|variant| variant.fallback.is_none())
        .filter_map(|variant| variant.eof.as_ref());
    for names in lexer
        .rules
        .iter()
        .map(|rule| &rule.options.modes)
        .chain(eofs.map(|eof| &eof.modes))
    {
        names
            .iter()
            .for_each(|name| check_mode_name(lexer, name, errors));
        repeated(names)
            .for_each(|name| errors.at(name, format!("mode `{name}` is listed twice; remove one")));
    }
    for change in lexer
        .rules
        .iter()
        .filter_map(|rule| rule.options.change.as_ref())
    {
        match change {
            ModeChange::Push(name) | ModeChange::Switch(name) => {
                check_mode_name(lexer, name, errors)
            }
            ModeChange::Pop(word) if lexer.options.modes.is_empty() => {
                errors.once(
                    word,
                    "`pop` needs modes; declare them with `#[lexer(modes(A, B))]` on the enum",
                );
            }
            ModeChange::Pop(_) => {}
        }
    }
}

fn check_mode_name(lexer: &Lexer, name: &Ident, errors: &mut Errors) {
    if lexer.mode_number(name).is_some() {
        return;
    }
    let known: Vec<String> = lexer.options.modes.iter().map(Ident::to_string).collect();
    let help = if known.is_empty() {
        format!(
            "declare it on the enum, after the initial mode: `#[lexer(modes(Initial, {name}))]`"
        )
    } else {
        suggest(
            &name.to_string(),
            &known.iter().map(String::as_str).collect::<Vec<_>>(),
        )
    };
    errors.once(name, format!("unknown mode `{name}`\nhelp: {help}"));
}

fn check_mode_declarations(lexer: &Lexer, errors: &mut Errors) {
    let modes = &lexer.options.modes;
    repeated(modes)
        .for_each(|name| errors.at(name, format!("mode `{name}` is declared twice; remove one")));
    if let Some(name) = modes.get(MAX_MODES) {
        errors.at(name, format!("a lexer can have at most {MAX_MODES} modes"));
    }
    // A mode's only rule may be one with a mistake, which has been reported.
    let has_unknown_mode =
        |names: &[Ident]| names.iter().any(|name| lexer.mode_number(name).is_none());
    if lexer.lost_rules
        || lexer.rules.is_empty()
        || lexer
            .rules
            .iter()
            .any(|rule| rule.is_damaged || has_unknown_mode(&rule.options.modes))
    {
        return;
    }
    let used: HashSet<usize> = lexer
        .rules
        .iter()
        .flat_map(|rule| lexer.mode_numbers(&rule.options.modes))
        .collect();
    for name in modes.iter().filter(|name| {
        lexer
            .mode_number(name)
            .is_some_and(|number| !used.contains(&number))
    }) {
        errors.at(name, format!("mode `{name}` has no rules\nhelp: add `mode = {name}` to a rule, or remove the mode"));
    }
}

/// The names that have come up before.
fn repeated(names: &[Ident]) -> impl Iterator<Item = &Ident> {
    let mut seen = HashSet::new();
    names.iter().filter(move |&name| !seen.insert(name))
}
