//! Numbering what happens after each rule.

use lexgen_core::__private::Action;

use crate::ast::{Lexer, Shape};

/// The action of each rule.
///
/// A plain action is numbered like its variant. For an enum without fields, turning it into a
/// token then compiles to nothing.
pub(crate) fn assign(lexer: &Lexer) -> Vec<Action> {
    let actions = lexer.rules.iter().enumerate().map(|(index, rule)| {
        let runs_code = rule.options.callback.is_some() || rule.options.change.is_some();
        match rule.variant {
            None if !runs_code => Action::Skip,
            Some(variant)
                if !runs_code && matches!(lexer.variants[variant].shape(), Shape::Unit) =>
            {
                Action::Plain(variant as u16)
            }
            _ => Action::Custom((lexer.variants.len() + index) as u16),
        }
    });
    actions.collect()
}
