//! Resolving each `\k<name>` of a closer or an escape to a group of the opener.

use regex_syntax::hir::Hir;

use super::branches;
use super::closing::Part;
use crate::captures::groups::{Occurrence, occurrences};
use crate::diagnostic::spelling::nearest;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::limits::MAX_REFERENCED_GROUPS;

/// The groups of an opener, and those among them that its delimiters refer to.
pub(super) struct References<'a> {
    groups: Vec<Occurrence<'a>>,
    pub(super) used: Vec<(Site, &'a str)>,
}

impl<'a> References<'a> {
    pub(super) fn new(opener: &'a Hir) -> Self {
        Self {
            groups: occurrences(opener),
            used: Vec::new(),
        }
    }

    /// The part for a back-reference to `name`, and its entry of `Branch::outline`.
    pub(super) fn resolve(&mut self, site: Site, name: &str) -> Result<(Part, Hir), Diagnostic> {
        let Some(group) = self.groups.iter().find(|group| group.name == name) else {
            let help = match nearest(name, self.groups.iter().map(|group| group.name)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("write `(?<{name}>...)` around a part of the rule's pattern"),
            };
            return Err(Diagnostic::new(
                site,
                Problem::Capture,
                format!("the opener has no group `{name}`"),
            )
            .help(help));
        };
        let index = self
            .used
            .iter()
            .position(|used| used.1 == name)
            .unwrap_or(self.used.len());
        if index == MAX_REFERENCED_GROUPS {
            let message =
                format!("a rule can refer back to at most {MAX_REFERENCED_GROUPS} groups");
            return Err(Diagnostic::new(site, Problem::TooLarge, message)
                .help("put one group around several neighbouring ones"));
        }
        if index == self.used.len() {
            self.used.push((site, group.name));
        }
        Ok((Part::Reference(index), branches::stand_in(group)))
    }
}
