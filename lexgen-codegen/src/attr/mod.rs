//! Reading the attributes into the `ast`.

mod depth;
mod enum_options;
mod fields;
mod list;
mod names;
mod otherwise;
pub(crate) mod pattern;
mod rule;
mod until;
mod value;
mod variant_options;

use std::collections::HashMap;

use lexgen_core::Case;
use syn::{Attribute, Data, DeriveInput};

use crate::ast::{Lexer, Options, Rule, RuleKind, RuleOptions, Variant};
use crate::errors::Errors;
pub use depth::check_depth;
use enum_options::EnumReader;
use pattern::Syntax;

pub(crate) fn read<'a>(input: &'a DeriveInput, errors: &mut Errors) -> Lexer<'a> {
    let mut lexer = Lexer {
        input,
        options: Options::default(),
        variants: Vec::new(),
        rules: Vec::new(),
        lost_rules: false,
        mode_numbers: HashMap::new(),
    };
    let mut own = EnumReader::default();
    for attribute in &input.attrs {
        if attribute.path().is_ident("lexer") {
            own.read(attribute, errors);
        } else if rule_syntax(attribute).is_some() {
            errors.at(
                attribute,
                "a rule belongs on a variant; to drop text, write `#[lexer(skip \"...\")]`",
            );
            lexer.lost_rules = true;
        }
    }
    if let Data::Enum(data) = &input.data {
        data.variants
            .iter()
            .for_each(|variant| read_variant(variant, &mut lexer, errors));
    }
    lexer.rules.extend(own.skips);
    lexer.rules.sort_by_key(|rule| rule.options.order);
    for rule in &mut lexer.rules {
        if rule.options.case == Case::Exact {
            rule.options.case = own.options.case;
        }
    }
    let fallbacks = lexer.variants.iter().enumerate().filter_map(fallback_rule);
    lexer.rules.extend(fallbacks.chain(own.otherwise));
    lexer.lost_rules |= own.failed;
    let modes = own.options.modes.iter().cloned().enumerate().rev();
    Lexer {
        mode_numbers: modes.map(|(number, name)| (name, number)).collect(),
        options: own.options,
        ..lexer
    }
}

fn fallback_rule((index, variant): (usize, &Variant)) -> Option<Rule> {
    let fallback = variant.fallback.as_ref()?;
    let options = RuleOptions {
        kind: RuleKind::Fallback,
        modes: fallback.modes.clone(),
        ..RuleOptions::default()
    };
    Some(Rule::catch_all(&fallback.word, Some(index), options))
}

fn read_variant<'a>(syntax: &'a syn::Variant, lexer: &mut Lexer<'a>, errors: &mut Errors) {
    let index = lexer.variants.len();
    lexer.variants.push(variant_options::read(syntax, errors));
    for attribute in &syntax.attrs {
        let Some(kind) = rule_syntax(attribute) else {
            continue;
        };
        let rule = list::arguments(attribute, errors, |input, errors| {
            rule::read(input, kind, Some(index), errors)
        });
        lexer.lost_rules |= rule.is_none();
        lexer.rules.extend(rule);
    }
    for field in &syntax.fields {
        for attribute in &field.attrs {
            if attribute.path().is_ident("lexer") && field.ident.is_none()
                || rule_syntax(attribute).is_some()
            {
                errors.at(attribute, misplaced_on_field(attribute));
                lexer.lost_rules = true;
            }
        }
    }
}

fn misplaced_on_field(attribute: &Attribute) -> &'static str {
    if attribute
        .parse_args()
        .is_ok_and(|word: syn::Ident| word == "parse")
    {
        "`parse` needs a named field and a group of that name\nhelp: for the whole token, give the rule the callback `|s| s.slice().parse().ok()`"
    } else {
        "this attribute belongs on the variant, not on its field"
    }
}

fn rule_syntax(attribute: &Attribute) -> Option<Syntax> {
    let path = attribute.path();
    path.is_ident("token")
        .then_some(Syntax::Literal)
        .or(path.is_ident("regex").then_some(Syntax::Regex))
}
