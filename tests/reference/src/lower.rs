//! Handing a rule set to `lexgen-core`.

use lexgen_core::{self as core, Encoding, Grammar, ModeId, Pattern};

use crate::rules::{Case, Output, Rule, RuleSet, Unit};

impl RuleSet {
    /// The patterns and their conditions, in the same order.
    pub fn grammar(&self) -> Grammar {
        let mut grammar = Grammar::new(match self.unit {
            Unit::Character => Encoding::Utf8,
            Unit::Byte => Encoding::Bytes,
        });
        if self.keep_bom {
            grammar.keep_bom();
        }
        for (name, regex) in self.subpatterns() {
            grammar.add_subpattern(name, Pattern::regex(regex));
        }
        for (index, rule) in self.rules.iter().enumerate() {
            grammar.add_rule(lower(&format!("R{index}"), rule));
        }
        for mode in self.fallback_modes() {
            grammar.add_rule(core::Rule::fallback("Fallback").modes([ModeId::new(mode)]));
        }
        grammar
    }
}

fn lower(name: &str, rule: &Rule) -> core::Rule {
    let pattern = |regex: &str| match rule.unit {
        Unit::Character => Pattern::regex(regex),
        Unit::Byte => Pattern::byte_regex(regex.as_bytes()),
    };
    let mut lowered = core::Rule::new(name, pattern(&rule.regex));
    if let Some(context) = &rule.followed_by {
        lowered = lowered.followed_by(pattern(context));
    }
    if let Some(context) = &rule.not_followed_by {
        lowered = lowered.not_followed_by(pattern(context));
    }
    if let Some(exception) = &rule.except {
        lowered = lowered.except(pattern(exception));
    }
    if let Some(class) = &rule.preceded_by {
        lowered = lowered.preceded_by(pattern(class));
    }
    if let Some(class) = &rule.not_preceded_by {
        lowered = lowered.not_preceded_by(pattern(class));
    }
    if let Some(until) = &rule.until {
        let escapes = until.escape.iter().map(|escape| pattern(escape));
        let flat = escapes.fold(
            core::Until::new(pattern(&until.closer)),
            core::Until::escape,
        );
        lowered = lowered.until(if until.is_nested { flat.nested() } else { flat });
    }
    if let Output::Groups(_) = rule.output {
        lowered = lowered.captures();
    }
    lowered
        .modes(rule.modes.iter().copied().map(ModeId::new))
        .case(match rule.case {
            Case::Exact => core::Case::Exact,
            Case::Ignore => core::Case::Ignore,
            Case::IgnoreAscii => core::Case::IgnoreAscii,
        })
}
