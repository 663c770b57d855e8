//! The input of the pipeline: rules as the user wrote them.

mod pattern;
mod rule;

use regex_syntax::hir::Hir;

use crate::id::RuleId;
pub use pattern::{Case, Pattern};
pub use rule::{BODY, Rule, Until};
pub(crate) use rule::{Captures, RuleKind};

pub(crate) const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

/// What a lexer reads.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Valid UTF-8. No pattern may match anything else.
    #[default]
    Utf8,
    /// Any bytes.
    Bytes,
}

/// A named definition, used as `(?&name)`.
#[derive(Clone, Debug)]
pub(crate) struct Subpattern {
    pub(crate) name: String,
    pub(crate) pattern: Pattern,
}

/// Gives a parsed pattern the meaning that it has in another lexer generator.
pub type Rewrite = fn(&Hir) -> Hir;

/// Rules in order of priority, with the subpatterns they use.
#[derive(Clone, Debug, Default)]
pub struct Grammar {
    pub(crate) encoding: Encoding,
    pub(crate) keeps_bom: bool,
    pub(crate) subpatterns: Vec<Subpattern>,
    pub(crate) rules: Vec<Rule>,
    pub(crate) rewrite: Option<Rewrite>,
}

impl Grammar {
    /// A grammar with no rules yet.
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            ..Self::default()
        }
    }

    /// Makes a lexer read a leading byte-order mark as text. Otherwise it is passed over.
    pub fn keep_bom(&mut self) {
        self.keeps_bom = true;
    }

    /// Defines `(?&name)` for every rule and for later subpatterns.
    pub fn add_subpattern(&mut self, name: &str, pattern: Pattern) {
        self.subpatterns.push(Subpattern {
            name: name.to_owned(),
            pattern,
        });
    }

    /// Adds a rule that loses ties to those added before it.
    pub fn add_rule(&mut self, mut rule: Rule) -> RuleId {
        if rule.kind != RuleKind::Pattern {
            rule.pattern.unicode = self.encoding == Encoding::Utf8;
        }
        self.rules.push(rule);
        RuleId::new(self.rules.len() - 1)
    }

    pub(crate) fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    pub(crate) fn mode_count(&self) -> usize {
        let modes = self.rules.iter().flat_map(|rule| &rule.modes);
        modes.map(|mode| mode.index() + 1).max().unwrap_or(1)
    }
}
