//! The work that is left once a rule has won: searching for its closer, and finding its groups.
//! None of it is part of the lexer's DFA, so other tokens pay nothing for it.

use std::collections::BTreeMap;

use crate::captures::group_finder::GroupFinder;
use crate::captures::groups::occurrences;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{BODY, Captures, Grammar};
use crate::id::RuleId;
use crate::syntax::{Parsed, ParsedRule};
use crate::until::delimiters::Delimiters;

#[derive(Clone, Debug, Default)]
pub(crate) struct AfterMatch {
    pub(crate) group_finders: BTreeMap<RuleId, GroupFinder>,
    pub(crate) delimiters: Option<Delimiters>,
}

impl AfterMatch {
    pub(crate) fn new(
        grammar: &Grammar,
        parsed: &Parsed,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut group_finders = BTreeMap::new();
        for rule in &parsed.rules {
            match group_finder(grammar, rule) {
                Ok(group_finder) => {
                    group_finders.extend(group_finder.map(|group_finder| (rule.id, group_finder)))
                }
                Err(mistake) => diagnostics.push(mistake),
            }
        }
        Self {
            group_finders,
            delimiters: Delimiters::new(grammar, parsed, diagnostics),
        }
    }
}

fn group_finder(grammar: &Grammar, rule: &ParsedRule) -> Result<Option<GroupFinder>, Diagnostic> {
    let names: Vec<&str> = match &grammar.rule(rule.id).captures {
        Captures::None => return Ok(None),
        Captures::All => occurrences(&rule.hir)
            .iter()
            .map(|group| group.name)
            .collect(),
        Captures::Named(names) => names.iter().map(String::as_str).collect(),
    };
    let site = Site::Rule(rule.id);
    let wanted: Vec<_> = names.into_iter().map(|name| (site, name)).collect();
    let group_finder = GroupFinder::new(&rule.hir, &wanted, grammar.encoding)?;
    if rule.clauses.closer.is_some() && group_finder.group(BODY).is_some() {
        let message =
            format!("with `until`, `{BODY}` is the text between the opener and the closer");
        return Err(Diagnostic::new(site, Problem::Capture, message)
            .help(format!("give the group `{BODY}` another name")));
    }
    Ok(Some(group_finder))
}
