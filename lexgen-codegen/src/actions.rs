//! Numbering what happens after each rule.

use lexgen_core::__private::Action;

use syn::{Expr, Pat, ReturnType, Type};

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
            .filter(|rule| !runs_code(lexer, rule))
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

fn runs_code(lexer: &Lexer, rule: &Rule) -> bool {
    let has_callback = rule.options.callback.is_some() && !only_slices(lexer, rule);
    has_callback || rule.options.change.is_some() || rule.moves_end()
}

/// Whether the rule's callback is `|s| s.slice()` for a field that gets the text without it too.
/// Many lexers are written so, and their tokens need not leave the path of the plain ones.
fn only_slices(lexer: &Lexer, rule: &Rule) -> bool {
    let shape = rule.variant.map(|index| lexer.variants[index].shape());
    let (Some(Shape::Field(field)), Some(Expr::Closure(closure))) = (shape, &rule.options.callback)
    else {
        return false;
    };
    let (Some(Pat::Ident(parameter)), Expr::MethodCall(call), ReturnType::Default) =
        (closure.inputs.first(), &*closure.body, &closure.output)
    else {
        return false;
    };
    let is_on_scanner =
        matches!(&*call.receiver, Expr::Path(name) if name.path.is_ident(&parameter.ident));
    is_slice(field) && is_on_scanner && call.method == "slice"
}

/// The action of each rule.
pub(crate) fn assign(lexer: &Lexer) -> Vec<Action> {
    let plain = PlainVariants::of(lexer);
    let mut count = plain.units.len() + plain.borrowers.len();
    let actions =
        lexer.rules.iter().map(
            |rule| match rule.variant.map(|variant| plain.number(variant)) {
                None if !runs_code(lexer, rule) => Action::Skip,
                Some(Some(number)) if !runs_code(lexer, rule) => Action::Plain(number as u16),
                _ => {
                    count += 1;
                    Action::Custom((count - 1) as u16)
                }
            },
        );
    actions.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::errors::Errors;

    #[test]
    fn a_callback_that_only_slices_leaves_its_rule_plain() {
        let input = syn::parse_quote! {
            enum Token<'s> {
                #[token("a", |s| s.slice())]
                #[token("b", |s| s.remainder())]
                #[token("c", |s| OTHER.slice())]
                Text(&'s str),
                #[token("d", |s| s.slice())]
                Owned(Text<'s>),
            }
        };
        let actions = assign(&crate::attr::read(&input, &mut Errors::default()));
        assert_eq!(actions[0], Action::Plain(0));
        assert_eq!(actions[1..], [1, 2, 3].map(Action::Custom));
    }
}
