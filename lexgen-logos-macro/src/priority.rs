//! The priority that logos gives a rule: two points for each character of its shortest match.
//!
//! logos 0.13 gave a class only one point, so there `"a"` beats `[a-z]+`, while later versions
//! refuse the pair as a tie. Both numbers are computed, to rank the rules of either kind of program.

use regex_syntax::ast::{Ast, Flag, Flags, GroupKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use crate::ast::Rule;
use crate::pattern::Syntax;

/// The points for a character.
const CHARACTER: usize = 2;

/// The points for a class in logos 0.13.
const OLD_CLASS: usize = 1;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Priority {
    /// In logos 0.16.
    pub(crate) current: usize,
    /// In logos 0.13.
    pub(crate) old: usize,
}

impl Priority {
    /// A pattern with a mistake gets zero, and lexgen reports the mistake.
    pub(crate) fn of(rule: &Rule) -> Self {
        match rule.options.priority {
            Some(given) => Self {
                current: given,
                old: given,
            },
            None => Self::computed(rule).unwrap_or_default(),
        }
    }

    fn computed(rule: &Rule) -> Option<Self> {
        let (pattern, mut ignores_case) = (&rule.pattern, rule.options.ignores_case);
        // A literal counts its bytes, not its characters.
        let of_literal =
            (pattern.syntax == Syntax::Literal).then(|| CHARACTER * pattern.bytes.len());
        if let Some(points) = of_literal.filter(|_| !ignores_case) {
            return Some(Self {
                current: points,
                old: points,
            });
        }
        let ast = regex_syntax::ast::parse::Parser::new()
            .parse(&pattern.regex)
            .ok()?;
        // Folding case changes no length, and takes long for large classes, so it is left out.
        let hir = || {
            TranslatorBuilder::new()
                .utf8(false)
                .build()
                .translate(&pattern.regex, &ast)
        };
        Some(Self {
            current: of_literal.or_else(|| Some(current(&hir().ok()?)))?,
            old: old(&ast, &mut ignores_case),
        })
    }
}

fn current(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Class(_) => CHARACTER,
        HirKind::Literal(literal) => {
            CHARACTER
                * str::from_utf8(&literal.0).map_or(literal.0.len(), |text| text.chars().count())
        }
        HirKind::Repetition(repetition) => {
            current(&repetition.sub).saturating_mul(repetition.min as usize)
        }
        HirKind::Capture(capture) => current(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(current).fold(0, usize::saturating_add),
        HirKind::Alternation(choices) => choices.iter().map(current).min().unwrap_or(0),
    }
}

/// Works on the pattern as written, since there `a|b` is two characters and `[a]` a class.
fn old(ast: &Ast, ignores_case: &mut bool) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(set) => {
            *ignores_case = ignores_case_after(&set.flags, *ignores_case);
            0
        }
        Ast::Literal(literal) if *ignores_case && has_other_case(literal.c) => OLD_CLASS,
        Ast::Literal(_) => CHARACTER,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
            OLD_CLASS
        }
        Ast::Repetition(repetition) => old(&repetition.ast, ignores_case)
            .saturating_mul(least_count(&repetition.op.kind) as usize),
        Ast::Group(group) => {
            let mut inside = match &group.kind {
                GroupKind::NonCapturing(flags) => ignores_case_after(flags, *ignores_case),
                _ => *ignores_case,
            };
            old(&group.ast, &mut inside)
        }
        Ast::Concat(concat) => {
            let points = concat.asts.iter().map(|part| old(part, ignores_case));
            points.fold(0, usize::saturating_add)
        }
        Ast::Alternation(alternation) => {
            let points = alternation
                .asts
                .iter()
                .map(|choice| old(choice, ignores_case));
            points.min().unwrap_or(0)
        }
    }
}

fn ignores_case_after(flags: &Flags, before: bool) -> bool {
    flags.flag_state(Flag::CaseInsensitive).unwrap_or(before)
}

fn has_other_case(character: char) -> bool {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    class.literal().is_none()
}

fn least_count(kind: &RepetitionKind) -> u32 {
    use RepetitionRange::{AtLeast, Bounded, Exactly};
    match kind {
        RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
        RepetitionKind::OneOrMore => 1,
        RepetitionKind::Range(Exactly(least) | AtLeast(least) | Bounded(least, _)) => *least,
    }
}

#[cfg(test)]
mod tests {
    use super::Priority;
    use crate::messages::Messages;

    /// The numbers are those at which logos 0.16.2 and 0.13.0 report a tie with an explicit priority.
    #[test]
    fn priorities_are_those_of_logos() {
        let cases = [
            (r#"token("é")"#, 4, 4),
            (r#"token("éa", ignore(case))"#, 6, 2),
            (r#"token("ß1", ignore(case))"#, 6, 3),
            (r#"token("ab", ignore(ascii_case))"#, 4, 4),
            (r#"token(b"\xFF\xFE")"#, 4, 4),
            (r#"regex("é")"#, 2, 2),
            (r#"regex("[a-z]+")"#, 2, 1),
            (r#"regex("[a][b]")"#, 4, 2),
            (r#"regex("a|b")"#, 2, 2),
            (r#"regex("(?i)a1")"#, 4, 3),
            (r#"regex("(ab){2,5}c*")"#, 8, 8),
            (r#"regex("ab|cde")"#, 4, 4),
            (r#"regex("a*")"#, 0, 0),
            (r#"regex(b"\xC3\xA9")"#, 2, 4),
            (r#"regex(b"\xC3\xA9[ab]\xFF")"#, 6, 7),
            (r#"regex("[a-z]+", priority = 9)"#, 9, 9),
        ];
        for (rule, current, old) in cases {
            let input = syn::parse_str(&format!("enum T {{ #[{rule}] A }}")).unwrap();
            let lexer = crate::attr::read(&input, &mut Messages::default()).unwrap();
            assert_eq!(
                Priority::of(&lexer.rules[0]),
                Priority { current, old },
                "{rule}"
            );
        }
    }
}
