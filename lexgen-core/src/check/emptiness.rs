//! Rules that match the empty string, or no text at all.

use regex_syntax::hir::{Hir, HirKind};

use super::describe;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::Grammar;
use crate::id::ContextId;
use crate::syntax::{Parsed, ParsedRule};

pub(crate) fn check(
    grammar: &Grammar,
    parsed: &Parsed,
    rule: &ParsedRule,
) -> Result<(), Diagnostic> {
    let context = |id: Option<ContextId>| id.map(|id| &parsed.contexts[id.index()].hir);
    let refuse = |site, problem, fault: &str, help: &str| {
        let message = format!("{} {fault}", describe(grammar, rule.id));
        let diagnostic = Diagnostic::new(site, problem, message).help(help);
        Err(
            if rule.is_reinterpreted && problem == Problem::MatchesNothing {
                diagnostic.into_warning()
            } else {
                diagnostic
            },
        )
    };
    let empty_class = "a character class in it has no members";
    if can_match(&rule.hir, Text::EmptyAtAnchors) {
        let help = if rule.hir.properties().maximum_len() == Some(0) {
            "a token needs at least one character; for one at the end of the input, put `#[lexer(eof)]` on a variant"
        } else {
            "a token needs at least one character: use `+` in place of `*`, or make a part required"
        };
        refuse(
            Site::Rule(rule.id),
            Problem::MatchesEmpty,
            "matches the empty string",
            help,
        )
    } else if !can_match(&rule.hir, Text::Any) {
        refuse(
            Site::Rule(rule.id),
            Problem::MatchesNothing,
            "matches nothing",
            &format!("{empty_class}; add some, or remove the rule"),
        )
    } else if context(rule.contexts.followed_by).is_some_and(|hir| !can_match(hir, Text::Any)) {
        let fault = "matches nothing, because no text matches its `followed_by`";
        refuse(
            Site::FollowedBy(rule.id),
            Problem::MatchesNothing,
            fault,
            &format!("{empty_class}; add some, or remove the option"),
        )
    } else if context(rule.contexts.not_followed_by).is_some_and(|hir| can_match(hir, Text::Empty))
    {
        let fault = "matches nothing, because its `not_followed_by` matches the empty string, which follows every token";
        refuse(
            Site::NotFollowedBy(rule.id),
            Problem::MatchesNothing,
            fault,
            "use `+` in place of `*`, or make a part required",
        )
    } else {
        Ok(())
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Text {
    Any,
    /// The empty string, wherever it stands.
    Empty,
    /// The empty string, at some place where the anchors hold.
    EmptyAtAnchors,
}

pub(crate) fn can_match(hir: &Hir, text: Text) -> bool {
    match hir.kind() {
        HirKind::Literal(_) => text == Text::Any,
        HirKind::Class(class) => text == Text::Any && !class.is_empty(),
        HirKind::Look(_) => text != Text::Empty,
        HirKind::Repetition(repetition) if repetition.min == 0 => true,
        HirKind::Alternation(choices) => choices.iter().any(|choice| can_match(choice, text)),
        kind => kind.subs().iter().all(|part| can_match(part, text)),
    }
}
