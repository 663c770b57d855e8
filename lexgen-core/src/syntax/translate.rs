//! From the syntax tree of one pattern to its `Hir`, in which flags and classes are worked out.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, ClassUnicodeRange, Hir};

use super::budget::Budget;
use super::class_reference::{self, Evaluator, Members, Part};
use super::cost::Estimator;
use super::parser::parse_alone;
use super::subpattern::Definitions;
use super::tree::{InlineFlags, group_with};
use super::{ascii_case, errors};
use crate::diagnostic::{Diagnostic, Site};
use crate::grammar::{Case, Encoding, Pattern};

pub(super) struct Translated {
    pub(super) hir: Hir,
    /// See `ParsedRule::is_reinterpreted`.
    pub(super) is_reinterpreted: bool,
}

enum Failure {
    TooCostly(Diagnostic),
    Invalid(Box<hir::Error>),
}

pub(super) struct Translation<'a> {
    pub(super) site: Site,
    pub(super) pattern: &'a Pattern,
    pub(super) case: Case,
    pub(super) encoding: Encoding,
    pub(super) definitions: &'a Definitions<'a>,
    pub(super) budget: &'a mut Budget,
    pub(super) estimator: &'a mut Estimator,
    pub(super) diagnostics: &'a mut Vec<Diagnostic>,
}

impl Translation<'_> {
    /// `None` after reporting a mistake.
    pub(super) fn run(mut self, ast: Ast) -> Option<Translated> {
        let diagnostic = match self.translate(ast, self.encoding) {
            Ok(translated) => return Some(translated),
            Err(Failure::TooCostly(refusal)) => refusal,
            Err(Failure::Invalid(error)) => self.explain(&error),
        };
        self.diagnostics.push(diagnostic);
        None
    }

    fn translate(&mut self, mut ast: Ast, encoding: Encoding) -> Result<Translated, Failure> {
        let mut is_reinterpreted = self.resolve_classes(&mut ast)?;
        let cost = self.estimator.cost(&mut ast, self.case == Case::Ignore);
        // Folding ASCII translates each named class once more, and merges letters into it.
        let rounds = if self.case == Case::IgnoreAscii { 3 } else { 1 };
        let paid = self.budget.pay(self.site, cost.saturating_mul(rounds));
        paid.map_err(Failure::TooCostly)?;
        if self.case == Case::IgnoreAscii {
            is_reinterpreted |= ascii_case::fold(&mut ast);
        }
        let hir = to_hir(self.pattern, &ast, self.case, encoding).map_err(Failure::Invalid)?;
        Ok(Translated {
            hir,
            is_reinterpreted,
        })
    }

    /// Works out each class that has a subpattern in it, and tells whether there was one.
    fn resolve_classes(&mut self, ast: &mut Ast) -> Result<bool, Failure> {
        let mut outcome = Ok(false);
        InlineFlags::default().visit_leaves(ast, &mut |leaf, flags| {
            if let Ast::ClassBracketed(class) = leaf
                && outcome.is_ok()
                && class_reference::has_placeholders(class)
            {
                let is_unicode = flags
                    .state(ast::Flag::Unicode)
                    .unwrap_or(self.pattern.unicode);
                let members_of = &mut |part: Part<'_>| {
                    let members = self.members(part, flags, is_unicode);
                    members.map_err(|failure| outcome = Err(failure)).ok()
                };
                if let Some(ranges) = (Evaluator {
                    is_unicode,
                    members_of,
                })
                .evaluate(class)
                {
                    (*leaf, outcome) = (ranges, Ok(true));
                }
            }
        });
        outcome
    }

    /// What one part of a class would match on its own, at the place where the class stands.
    fn members(
        &mut self,
        part: Part<'_>,
        flags: &InlineFlags,
        is_unicode: bool,
    ) -> Result<Members, Failure> {
        let (ast, name) = match part {
            Part::Class(ast) => (Some(ast), None),
            Part::Subpattern(name) => (self.definition(name), Some(name)),
        };
        // The whole class is checked against the lexer's encoding later.
        let translated = ast.map(|ast| self.translate(flags.around(ast), Encoding::Bytes));
        let members = match translated.transpose() {
            Err(Failure::Invalid(_)) if name.is_some() => None,
            translated => {
                translated?.and_then(|part| class_reference::members(&part.hir, is_unicode))
            }
        };
        let Some(name) = name else {
            return Ok(members.unwrap_or_else(Members::empty));
        };
        let fits = |members: &Members| {
            is_unicode || members.is_ascii() || self.encoding == Encoding::Bytes
        };
        Ok(members
            .filter(fits)
            .unwrap_or_else(|| self.as_plain_text(name)))
    }

    /// The subpattern `name`, which keeps its meaning over characters or over bytes.
    fn definition(&self, name: &str) -> Option<Ast> {
        let (tree, unicode) = self.definitions.get(name)?;
        let (span, ast) = (*tree.ast.span(), tree.ast.clone());
        Some(if unicode == self.pattern.unicode {
            ast
        } else {
            let kind = group_with(ast::Flag::Unicode, unicode, span);
            Ast::group(ast::Group {
                span,
                kind,
                ast: Box::new(ast),
            })
        })
    }

    fn as_plain_text(&mut self, name: &str) -> Members {
        let reason = "outside ASCII, a class holds either characters or bytes";
        let warning = errors::plain_text_in_class(self.site, name, reason);
        self.diagnostics
            .push(warning.help("use the subpattern outside the brackets, or narrow it to ASCII"));
        let characters = "(?&)".chars().chain(name.chars().filter(char::is_ascii));
        Members::new(characters.map(|c| ClassUnicodeRange::new(c, c)))
    }

    fn explain(&self, error: &hir::Error) -> Diagnostic {
        // Inside a subpattern, the error's offsets refer to that subpattern's text.
        let own = parse_alone(self.site, self.pattern)
            .ok()
            .and_then(|own| to_hir(self.pattern, &own, Case::Exact, self.encoding).err());
        match own {
            Some(own) => errors::translation(self.site, &own)
                .caret(&self.pattern.regex, errors::offsets(own.span())),
            None => errors::translation(self.site, error),
        }
    }
}

fn to_hir(
    pattern: &Pattern,
    ast: &Ast,
    case: Case,
    encoding: Encoding,
) -> Result<Hir, Box<hir::Error>> {
    TranslatorBuilder::new()
        .utf8(encoding == Encoding::Utf8)
        .unicode(pattern.unicode)
        .case_insensitive(case == Case::Ignore)
        .build()
        .translate(&pattern.regex, ast)
        .map_err(Box::new)
}
