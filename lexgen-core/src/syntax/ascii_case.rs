//! ASCII-only case folding, which `regex-syntax` lacks.
//!
//! It works on the syntax tree, where negations are still visible: `[^k]` must exclude `K` too.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Span};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use super::tree::{InlineFlags, bracket};

/// Makes the ASCII letters in `ast` match in both cases, except where an inline `(?i)` or `(?-i)`
/// has the last word. Tells whether there was a `(?-i)`.
pub(super) fn fold(ast: &mut Ast) -> bool {
    let mut is_overridden = false;
    InlineFlags::default().visit_leaves(ast, &mut |leaf, flags| match flags
        .state(ast::Flag::CaseInsensitive)
    {
        None => fold_leaf(leaf),
        Some(ignores_case) => is_overridden |= !ignores_case,
    });
    is_overridden
}

fn fold_leaf(ast: &mut Ast) {
    let mut item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        _ => return,
    };
    fold_item(&mut item);
    *ast = Ast::class_bracketed(bracket(item));
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    let negated = match item {
        // `\d`, `\s` and `\w` hold both cases or neither.
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => return,
        ClassSetItem::Bracketed(class) => return fold_set(&mut class.kind),
        ClassSetItem::Union(union) => return union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Literal(_) | ClassSetItem::Range(_) => false,
        ClassSetItem::Ascii(class) => std::mem::take(&mut class.negated),
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            negated
        }
    };
    let span = *item.span();
    let mut items: Vec<_> = letters(item)
        .into_iter()
        .map(|letter| other_case(span, letter))
        .collect();
    items.push(item.clone());
    let union = ClassSetItem::Union(ast::ClassSetUnion { span, items });
    *item = ClassSetItem::Bracketed(Box::new(ast::ClassBracketed {
        negated,
        ..bracket(union)
    }));
}

/// The ASCII letters in an item that has no parts.
fn letters(item: &ClassSetItem) -> Vec<char> {
    let ranges = match item {
        ClassSetItem::Literal(literal) => {
            return Vec::from_iter(Some(literal.c).filter(char::is_ascii_alphabetic));
        }
        ClassSetItem::Range(range) => vec![range.start.c..=range.end.c],
        // An unknown property is reported when the whole pattern is translated.
        _ => match Translator::new()
            .translate("", &Ast::class_bracketed(bracket(item.clone())))
            .map(|hir| hir.into_kind())
        {
            Ok(HirKind::Class(Class::Unicode(class))) => class
                .iter()
                .map(|range| range.start()..=range.end())
                .collect(),
            _ => Vec::new(),
        },
    };
    ('A'..='Z')
        .chain('a'..='z')
        .filter(|letter| ranges.iter().any(|range| range.contains(letter)))
        .collect()
}

fn other_case(span: Span, letter: char) -> ClassSetItem {
    let c = char::from(letter as u8 ^ 0x20);
    ClassSetItem::Literal(ast::Literal {
        span,
        kind: ast::LiteralKind::Verbatim,
        c,
    })
}
