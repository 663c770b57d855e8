//! Numbering what happens after each rule.

use lexgen_core::__private::Action;

use syn::Type;

use crate::ast::{Lexer, Rule, Shape};

/// The indices of the variants that are built without any of the user's code. The plain action `n`
/// yields the `n`th of them, counting the units first.
///
/// With no gaps in the numbers, turning an action into a token compiles to a table look-up, and
/// for an enum without fields to nothing.
pub(crate) struct PlainVariants {
    /// Those with no field.
    pub(crate) units: Vec<usize>,
    /// Those whose field is the token's text as it is.
    pub(crate) borrowers: Vec<usize>,
}

impl PlainVariants {
    pub(crate) fn of(lexer: &Lexer) -> Self {
        let shape = |index: usize| lexer.variants[index].shape();
        let bare = lexer
            .rules
            .iter()
            .filter(|rule| !runs_code(rule))
            .filter_map(|rule| rule.variant);
        let mut borrowers: Vec<_> = bare
            .filter(|&index| matches!(shape(index), Shape::Field(field) if is_slice(field)))
            .collect();
        borrowers.sort_unstable();
        borrowers.dedup();
        let units = (0..lexer.variants.len()).filter(|&index| matches!(shape(index), Shape::Unit));
        Self {
            units: units.collect(),
            borrowers,
        }
    }

    fn number(&self, variant: usize) -> Option<usize> {
        let as_borrower = || Some(self.units.len() + self.borrowers.binary_search(&variant).ok()?);
        self.units.binary_search(&variant).ok().or_else(as_borrower)
    }
}

/// Whether `field` is written like `&str` or `&[u8]`.
fn is_slice(field: &Type) -> bool {
    match field {
        Type::Group(group) => is_slice(&group.elem),
        Type::Reference(reference) => match &*reference.elem {
            Type::Path(name) => name.path.is_ident("str"),
            other => matches!(other, Type::Slice(_)),
        },
        _ => false,
    }
}

fn runs_code(rule: &Rule) -> bool {
    rule.options.callback.is_some() || rule.options.change.is_some() || rule.moves_end()
}

/// The action of each rule.
pub(crate) fn assign(lexer: &Lexer) -> Vec<Action> {
    let plain = PlainVariants::of(lexer);
    let mut count = plain.units.len() + plain.borrowers.len();
    let actions =
        lexer.rules.iter().map(
            |rule| match rule.variant.map(|variant| plain.number(variant)) {
                None if !runs_code(rule) => Action::Skip,
                Some(Some(number)) if !runs_code(rule) => Action::Plain(number as u16),
                _ => {
                    count += 1;
                    Action::Custom((count - 1) as u16)
                }
            },
        );
    actions.collect()
}
