//! Analyses that find mistakes in rules and explain them.

pub(crate) mod anchors;
pub(crate) mod blame;
pub(crate) mod emptiness;
pub(crate) mod example;
pub(crate) mod shadowing;

use crate::diagnostic::visible;
use crate::grammar::Grammar;
use crate::id::RuleId;

/// How messages refer to a rule: by name, with its pattern if the name is not enough.
fn describe(grammar: &Grammar, id: RuleId) -> String {
    const LONGEST: usize = 40;
    let rule = grammar.rule(id);
    if !rule.is_skip
        && grammar
            .rules
            .iter()
            .filter(|other| other.name == rule.name)
            .count()
            == 1
    {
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
