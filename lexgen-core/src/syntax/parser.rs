//! Parsing the text of one pattern, with its references to subpatterns left as placeholders.
//!
//! `regex-syntax` does not know `(?&name)`. We hand it `(?:name)`, which has the same length, so
//! every offset it reports is an offset into the user's text.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast};

use super::back_reference;
use super::tree::children;
use crate::diagnostic::Site;
use crate::grammar::Pattern;
use crate::limits::MAX_NESTING;

pub(super) const OPENER: &str = "(?&";

/// Parses a pattern, leaving each reference as a placeholder group.
pub(super) fn parse_alone(site: Site, pattern: &Pattern) -> Result<Ast, Box<ast::Error>> {
    if matches!(site, Site::Closer(_) | Site::Escape(_)) {
        let (disguised, starts) = back_reference::disguise(&pattern.regex);
        let mut ast = parse_text(&disguised)?;
        if back_reference::mark(&mut ast, &pattern.regex, &starts) == starts.len() {
            return Ok(ast);
        }
    }
    parse_text(&pattern.regex)
}

fn parse_text(regex: &str) -> Result<Ast, Box<ast::Error>> {
    let starts = regex.match_indices(OPENER).map(|(start, _)| start);
    let lookalikes: Vec<usize> = starts
        .filter(|&start| reference_at(regex, start).is_some())
        .collect();
    let mut ast = parse_patched(regex, &lookalikes)?;
    if lookalikes.is_empty() {
        return Ok(ast);
    }
    // In a class, or after a backslash, the same characters are no group and must stay.
    let mut references = Vec::new();
    group_starts(&mut ast, &mut references);
    references.retain(|start| lookalikes.binary_search(start).is_ok());
    if references.len() == lookalikes.len() {
        Ok(ast)
    } else {
        parse_patched(regex, &references)
    }
}

fn parse_patched(regex: &str, references: &[usize]) -> Result<Ast, Box<ast::Error>> {
    let mut patched = regex.to_owned();
    for &start in references {
        patched.replace_range(start..start + OPENER.len(), "(?:");
    }
    ParserBuilder::new()
        .nest_limit(MAX_NESTING)
        .build()
        .parse(&patched)
        .map_err(Box::new)
}

/// The name in a `(?&name)` that begins at `start`.
pub(super) fn reference_at(regex: &str, start: usize) -> Option<&str> {
    let rest = regex.get(start..)?.strip_prefix(OPENER)?;
    let length = rest.find(|c: char| c != '_' && !c.is_alphanumeric())?;
    (length > 0 && rest[length..].starts_with(')')).then(|| &rest[..length])
}

fn group_starts(ast: &mut Ast, starts: &mut Vec<usize>) {
    if let Ast::Group(group) = ast {
        starts.push(group.span.start.offset);
    }
    children(ast)
        .iter_mut()
        .for_each(|child| group_starts(child, starts));
}
