//! Anchors are supported only where they say something about one end of a token.

use regex_syntax::hir::{Hir, HirKind, Look};

use crate::anchors::Anchors;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::form::Body;
use crate::nfa::thompson::is_lazy;
use crate::syntax::ParsedRule;

/// Like `check`, for what is left of a rule once its look-behind has been taken out.
pub(crate) fn check_rule(rule: &ParsedRule) -> Result<(), Diagnostic> {
    let site = Site::Rule(rule.id);
    let Some(forms) = &rule.forms else {
        return check(site, &rule.hir);
    };
    forms.iter().try_for_each(|form| match &form.body {
        Body::Tree { hir, is_lazy } => check_tree(site, hir, *is_lazy),
        Body::Automaton(_) => Ok(()),
    })
}

/// Refuses the first anchor of `hir` that stands in the wrong place.
pub(crate) fn check(site: Site, hir: &Hir) -> Result<(), Diagnostic> {
    if hir.properties().look_set().is_empty() {
        return Ok(());
    }
    check_tree(site, hir, is_lazy(hir))
}

fn check_tree(site: Site, hir: &Hir, is_lazy: bool) -> Result<(), Diagnostic> {
    let is_rule = matches!(site, Site::Rule(_));
    Walk {
        site,
        lazy: is_rule && is_lazy,
    }
    .visit(
        hir,
        Ends {
            first: is_rule,
            last: true,
        },
    )
}

/// Whether a part is at the start of its rule, and at the end of its pattern.
#[derive(Clone, Copy)]
struct Ends {
    first: bool,
    last: bool,
}

struct Walk {
    site: Site,
    lazy: bool,
}

impl Walk {
    fn visit(&self, hir: &Hir, ends: Ends) -> Result<(), Diagnostic> {
        match hir.kind() {
            HirKind::Look(look) => self.anchor(*look, ends),
            HirKind::Concat(parts) => {
                let first = parts
                    .iter()
                    .take_while(|part| part.properties().maximum_len() == Some(0))
                    .count();
                let last = parts
                    .iter()
                    .rposition(|part| !is_end_anchors(part))
                    .unwrap_or(0);
                parts.iter().enumerate().try_for_each(|(index, part)| {
                    self.visit(
                        part,
                        Ends {
                            first: ends.first && index <= first,
                            last: ends.last && index >= last,
                        },
                    )
                })
            }
            HirKind::Repetition(repetition) if repetition.max != Some(1) => self.visit(
                &repetition.sub,
                Ends {
                    first: false,
                    last: false,
                },
            ),
            kind => kind
                .subs()
                .iter()
                .try_for_each(|part| self.visit(part, ends)),
        }
    }

    fn anchor(&self, look: Look, ends: Ends) -> Result<(), Diagnostic> {
        let refuse = |message: &str, help: &str| {
            Err(Diagnostic::new(
                self.site,
                Problem::Anchor,
                format!("{} {message}", name(look)),
            )
            .help(help))
        };
        match look {
            Look::Start | Look::StartLF if ends.first => Ok(()),
            Look::Start | Look::StartLF | Look::StartCRLF
                if !matches!(self.site, Site::Rule(_)) =>
            {
                refuse(
                    "can stand only at the start of a rule, not in a context",
                    r"write `\^` to match the character, or `\n` to match a line break",
                )
            }
            Look::Start | Look::StartLF | Look::StartCRLF => refuse(
                "can stand only at the start of a rule",
                r"write `\^` to match the character, or `\n` to match a line break",
            ),
            _ if Anchors::of(look).is_none() => refuse(
                "is not supported",
                r#"end the rule with `\b`, or use `followed_by = r"\w"` or `not_followed_by = r"\w"`"#,
            ),
            Look::WordAscii | Look::WordUnicode if !ends.last => refuse(
                "can stand only at the start of a rule or at the end of a pattern",
                r"remove it, or say what stands on its two sides with `\w` and `\W`",
            ),
            _ if !ends.last => refuse(
                "can stand only at the end of a pattern",
                r"write `\$` to match the character, or `\n` to match a line break",
            ),
            Look::WordAscii | Look::WordUnicode | Look::EndCRLF if self.lazy => refuse(
                "cannot end a rule that has a lazy quantifier",
                r"repeat a class that stops at the right place, such as `\w+` or `[^\r\n]*`",
            ),
            _ => Ok(()),
        }
    }
}

/// Whether `hir` adds conditions to an accepting state and nothing else.
fn is_end_anchors(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(look) => Anchors::of(*look).is_some(),
        HirKind::Empty | HirKind::Capture(_) | HirKind::Concat(_) => {
            hir.kind().subs().iter().all(is_end_anchors)
        }
        _ => false,
    }
}

fn name(look: Look) -> &'static str {
    match look {
        Look::Start => r"`^` or `\A`",
        Look::StartLF => "`(?m:^)`",
        Look::StartCRLF => "`(?Rm:^)`",
        Look::End => r"`$` or `\z`",
        Look::EndLF => "`(?m:$)`",
        Look::EndCRLF => "`(?Rm:$)`",
        Look::WordAscii | Look::WordUnicode => r"`\b`",
        Look::WordAsciiNegate | Look::WordUnicodeNegate => r"`\B`",
        _ => r"a one-sided word boundary such as `\<` or `\b{end}`",
    }
}
