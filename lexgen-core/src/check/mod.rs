//! Analyses that find mistakes in rules and explain them.

pub(crate) mod anchors;
pub(crate) mod blame;
pub(crate) mod byte_order_mark;
pub(crate) mod causes;
pub(crate) mod emptiness;
pub(crate) mod example;
pub(crate) mod fallback;
pub(crate) mod shadowing;
pub(crate) mod size;

use crate::diagnostic::visible;
use crate::grammar::Grammar;
use crate::id::RuleId;

/// How messages refer to a rule: by name, with its pattern if the name is not enough.
fn describe(grammar: &Grammar, id: RuleId) -> String {
    const LONGEST: usize = 40;
    let rule = grammar.rule(id);
    // The rules of one variant are neighbours.
    let neighbours = [id.index().wrapping_sub(1), id.index() + 1];
    let mut neighbours = neighbours
        .iter()
        .filter_map(|&index| grammar.rules.get(index));
    let name_is_enough =
        rule.name == rule.pattern.regex || neighbours.all(|other| other.name != rule.name);
    if !rule.is_skip && name_is_enough {
        return format!("`{}`", rule.name);
    }
    let regex = visible(rule.pattern.regex.chars().take(LONGEST));
    let cut = if rule.pattern.regex.chars().count() > LONGEST {
        "..."
    } else {
        ""
    };
    if rule.is_skip {
        format!("the skip `{regex}{cut}`")
    } else {
        format!("the rule `{regex}{cut}` of `{}`", rule.name)
    }
}
