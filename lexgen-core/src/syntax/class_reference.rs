//! Subpatterns inside a class, as in `[^(?&stop)]`.
//!
//! `regex-syntax` reads `(?&stop)` there as eight characters, and a class has no room for a group
//! with flags of its own. So the work takes two steps. When subpatterns are written out, those
//! characters give way to a *placeholder*. When the pattern is translated, and its flags are known,
//! a class with placeholders is worked out here, member by member, and becomes a list of ranges.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Span};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::tree::{bracket, without_folding};

/// No Unicode property has such a name, so `\p{(?&name)}` is free to stand for the subpattern.
const PLACEHOLDER_PREFIX: &str = "(?&";

pub(super) fn placeholder(name: &str, span: Span) -> ClassSetItem {
    ClassSetItem::Unicode(ast::ClassUnicode {
        span,
        negated: false,
        kind: ast::ClassUnicodeKind::Named(format!("{PLACEHOLDER_PREFIX}{name})")),
    })
}

fn placeholder_name(item: &ClassSetItem) -> Option<&str> {
    let ClassSetItem::Unicode(ast::ClassUnicode {
        kind: ast::ClassUnicodeKind::Named(text),
        ..
    }) = item
    else {
        return None;
    };
    text.strip_prefix(PLACEHOLDER_PREFIX)?.strip_suffix(')')
}

/// Whether `ast` is written as one class or one character, perhaps in groups and after flags.
pub(super) fn is_one_class(ast: &Ast) -> bool {
    match ast {
        Ast::Literal(_)
        | Ast::Dot(_)
        | Ast::ClassPerl(_)
        | Ast::ClassUnicode(_)
        | Ast::ClassBracketed(_) => true,
        Ast::Group(group) => is_one_class(&group.ast),
        Ast::Concat(concat) => {
            let mut parts = concat
                .asts
                .iter()
                .filter(|part| !matches!(part, Ast::Flags(_)));
            parts.next().is_some_and(is_one_class) && parts.next().is_none()
        }
        _ => false,
    }
}

/// Calls `visit` on each list of members in `set`, the inner lists first.
pub(super) fn visit_unions(set: &mut ClassSet, visit: &mut dyn FnMut(&mut Vec<ClassSetItem>)) {
    fn visit_item(item: &mut ClassSetItem, visit: &mut dyn FnMut(&mut Vec<ClassSetItem>)) {
        match item {
            ClassSetItem::Bracketed(class) => visit_unions(&mut class.kind, visit),
            ClassSetItem::Union(union) => {
                union
                    .items
                    .iter_mut()
                    .for_each(|item| visit_item(item, visit));
                visit(&mut union.items);
            }
            _ => {}
        }
    }
    match set {
        ClassSet::Item(item) => visit_item(item, visit),
        ClassSet::BinaryOp(operation) => {
            visit_unions(&mut operation.lhs, visit);
            visit_unions(&mut operation.rhs, visit);
        }
    }
}

pub(super) fn has_placeholders(class: &mut ast::ClassBracketed) -> bool {
    let mut found = false;
    visit_unions(&mut class.kind, &mut |items| {
        found |= items.iter().any(|item| placeholder_name(item).is_some());
    });
    found
}

/// The members of a class. In a class of bytes, each byte is the character with its number.
pub(super) type Members = ClassUnicode;

/// A part of a class that has no parts.
pub(super) enum Part<'a> {
    /// A class of one item, such as `[a-z]`.
    Class(Ast),
    Subpattern(&'a str),
}

/// Works out a class from its parts. `None` as soon as `members_of` fails.
pub(super) struct Evaluator<'a> {
    pub(super) is_unicode: bool,
    pub(super) members_of: &'a mut dyn FnMut(Part<'_>) -> Option<Members>,
}

impl Evaluator<'_> {
    /// `class` as plain ranges, to which case folding has been applied once and for all.
    pub(super) fn evaluate(&mut self, class: &ast::ClassBracketed) -> Option<Ast> {
        let span = class.span;
        let members = self.class(class)?;
        let kind = ast::LiteralKind::HexFixed(if self.is_unicode {
            ast::HexLiteralKind::UnicodeLong
        } else {
            ast::HexLiteralKind::X
        });
        let literal = |c| ast::Literal {
            span,
            kind: kind.clone(),
            c,
        };
        let range = |range: &ClassUnicodeRange| {
            ClassSetItem::Range(ast::ClassSetRange {
                span,
                start: literal(range.start()),
                end: literal(range.end()),
            })
        };
        let items = members.iter().map(range).collect();
        let union = ClassSetItem::Union(ast::ClassSetUnion { span, items });
        Some(without_folding(Ast::class_bracketed(bracket(union))))
    }

    fn class(&mut self, class: &ast::ClassBracketed) -> Option<Members> {
        let members = self.set(&class.kind)?;
        if !class.negated {
            return Some(members);
        }
        let last = if self.is_unicode {
            char::MAX
        } else {
            char::from(u8::MAX)
        };
        let mut others = Members::new([ClassUnicodeRange::new('\0', last)]);
        others.difference(&members);
        Some(others)
    }

    fn set(&mut self, set: &ClassSet) -> Option<Members> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item),
            ClassSet::BinaryOp(operation) => operation,
        };
        let (mut left, right) = (self.set(&operation.lhs)?, self.set(&operation.rhs)?);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Some(left)
    }

    fn item(&mut self, item: &ClassSetItem) -> Option<Members> {
        match item {
            ClassSetItem::Bracketed(class) => self.class(class),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend(self.item(item)?.iter());
                }
                Some(Members::new(ranges))
            }
            _ => (self.members_of)(match placeholder_name(item) {
                Some(name) => Part::Subpattern(name),
                None => Part::Class(Ast::class_bracketed(bracket(item.clone()))),
            }),
        }
    }
}

/// The members of a translated class, if they can stand in a class of characters or else of bytes.
/// Only ASCII can stand in both.
pub(super) fn members(hir: &Hir, is_unicode: bool) -> Option<Members> {
    let of_bytes = |first: u8, last: u8| ClassUnicodeRange::new(first.into(), last.into());
    let (members, are_characters) = match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => (class.clone(), true),
        HirKind::Class(Class::Bytes(class)) => (
            Members::new(
                class
                    .iter()
                    .map(|range| of_bytes(range.start(), range.end())),
            ),
            false,
        ),
        HirKind::Literal(literal) => match *literal.0 {
            [byte] => (Members::new([of_bytes(byte, byte)]), false),
            _ => {
                let c = str::from_utf8(&literal.0).ok()?.chars().next()?;
                (Members::new([ClassUnicodeRange::new(c, c)]), true)
            }
        },
        HirKind::Capture(group) => return members(&group.sub, is_unicode),
        _ => return None,
    };
    (are_characters == is_unicode || members.is_ascii()).then_some(members)
}
