//! The work that is left once a rule has won: reading on to its closer, and finding its groups.
//! None of it is part of the lexer's DFA, so other tokens pay nothing for it.

use std::collections::BTreeMap;

use crate::captures::groups::occurrences;
use crate::captures::splitter::Splitter;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{BODY, Captures, Grammar};
use crate::id::RuleId;
use crate::syntax::{Parsed, ParsedRule};
use crate::until::delimiters::Delimiters;

#[derive(Clone, Debug, Default)]
pub(crate) struct AfterMatch {
    pub(crate) splitters: BTreeMap<RuleId, Splitter>,
    pub(crate) delimiters: Option<Delimiters>,
}

impl AfterMatch {
    pub(crate) fn new(
        grammar: &Grammar,
        parsed: &Parsed,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Self {
        let mut splitters = BTreeMap::new();
        for rule in &parsed.rules {
            match splitter(grammar, rule) {
                Ok(splitter) => splitters.extend(splitter.map(|splitter| (rule.id, splitter))),
                Err(mistake) => diagnostics.push(mistake),
            }
        }
        Self {
            splitters,
            delimiters: Delimiters::new(grammar, parsed, diagnostics),
        }
    }
}

fn splitter(grammar: &Grammar, rule: &ParsedRule) -> Result<Option<Splitter>, Diagnostic> {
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
    let splitter = Splitter::new(&rule.hir, &wanted, grammar.encoding)?;
    if rule.clauses.closer.is_some() && splitter.group(BODY).is_some() {
        let message =
            format!("with `until`, `{BODY}` is the text between the opener and the closer");
        return Err(Diagnostic::new(site, Problem::Capture, message)
            .help(format!("give the group `{BODY}` another name")));
    }
    Ok(Some(splitter))
}
