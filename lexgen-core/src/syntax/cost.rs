//! What a pattern will cost to translate, known beforehand because a translation cannot be stopped.
//!
//! Length says little: `\w` has hundreds of ranges, and folding the case of a class visits each of
//! its characters. The unit of cost is the time that one such visit takes.

use std::collections::HashMap;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use super::tree::{bracket, children, without_folding};

/// To parse, copy or translate one node of a tree.
pub(super) const NODE: usize = 20;

/// To build one range of a named class, and later to merge and compare it.
const RANGE: usize = 6;

const ALL_CHARACTERS: usize = char::MAX as usize;

/// An upper bound on the size of a class.
#[derive(Clone, Copy, Default)]
struct Size {
    ranges: usize,
    characters: usize,
}

impl Size {
    fn plus(self, other: Self) -> Self {
        Self {
            ranges: self.ranges + other.ranges,
            characters: ALL_CHARACTERS.min(self.characters + other.characters),
        }
    }

    fn negated_if(self, negated: bool) -> Self {
        let characters = if negated {
            ALL_CHARACTERS
        } else {
            self.characters
        };
        Self { characters, ..self }
    }
}

#[derive(Default)]
pub(super) struct Estimator {
    /// The named classes met so far, without their negation.
    named: HashMap<String, Size>,
    folds: bool,
    cost: usize,
}

impl Estimator {
    /// The cost of `ast`, which is also rid of folding that would cost much and change nothing.
    pub(super) fn cost(&mut self, ast: &mut Ast, folds: bool) -> usize {
        (self.folds, self.cost) = (folds, 0);
        self.visit(ast);
        self.cost
    }

    fn visit(&mut self, ast: &mut Ast) {
        self.cost += NODE;
        match ast {
            Ast::Flags(set) => self.apply(&set.flags),
            Ast::Group(group) => {
                let outside = self.folds;
                group.flags().inspect(|flags| self.apply(flags));
                self.visit(&mut group.ast);
                self.folds = outside;
            }
            Ast::ClassPerl(class) => drop(self.item(&ClassSetItem::Perl((**class).clone()))),
            Ast::ClassUnicode(class) => drop(self.item(&ClassSetItem::Unicode((**class).clone()))),
            Ast::ClassBracketed(class) if self.folds && has_both_cases(&class.kind) => {
                *ast = without_folding(ast.clone());
                self.visit(ast);
            }
            Ast::ClassBracketed(class) => drop(self.set(&class.kind)),
            _ => children(ast).iter_mut().for_each(|child| self.visit(child)),
        }
    }

    fn apply(&mut self, flags: &ast::Flags) {
        self.folds = flags
            .flag_state(ast::Flag::CaseInsensitive)
            .unwrap_or(self.folds);
    }

    fn fold(&mut self, size: Size) -> Size {
        self.cost += if self.folds { size.characters } else { 0 };
        size
    }

    fn set(&mut self, set: &ClassSet) -> Size {
        match set {
            ClassSet::Item(item) => {
                let size = self.item(item);
                self.fold(size)
            }
            ClassSet::BinaryOp(operation) => {
                let size = self.set(&operation.lhs).plus(self.set(&operation.rhs));
                self.cost += size.ranges * RANGE;
                size
            }
        }
    }

    fn item(&mut self, item: &ClassSetItem) -> Size {
        let one_range = |characters| Size {
            ranges: 1,
            characters,
        };
        self.cost += NODE;
        match item {
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => one_range(1),
            ClassSetItem::Range(range) => {
                one_range(range.end.c as usize - range.start.c as usize + 1)
            }
            ClassSetItem::Ascii(class) => one_range(128).negated_if(class.negated),
            ClassSetItem::Perl(class) => {
                let positive = ClassSetItem::Perl(ast::ClassPerl {
                    negated: false,
                    ..class.clone()
                });
                self.named(format!("{:?}", class.kind), positive)
                    .negated_if(class.negated)
            }
            ClassSetItem::Unicode(class) => {
                let mut positive = class.clone();
                positive.negated ^= class.is_negated();
                let size = self.named(format!("{:?}", class.kind), ClassSetItem::Unicode(positive));
                self.fold(size).negated_if(class.is_negated())
            }
            ClassSetItem::Bracketed(class) => self.set(&class.kind).negated_if(class.negated),
            ClassSetItem::Union(union) => self.union(&union.items),
        }
    }

    /// A single range is inserted, but any other item makes the whole class be sorted again.
    fn union(&mut self, items: &[ClassSetItem]) -> Size {
        items.iter().fold(Size::default(), |sum, item| {
            if !matches!(item, ClassSetItem::Literal(_) | ClassSetItem::Range(_)) {
                self.cost += sum.ranges * RANGE;
            }
            sum.plus(self.item(item))
        })
    }

    fn named(&mut self, name: String, class: ClassSetItem) -> Size {
        let size = *self.named.entry(name).or_insert_with(|| measure(class));
        self.cost += size.ranges * RANGE;
        size
    }
}

fn measure(class: ClassSetItem) -> Size {
    let hir = Translator::new().translate("", &Ast::class_bracketed(bracket(class)));
    // An unknown property is reported when the whole pattern is translated.
    let Ok(HirKind::Class(Class::Unicode(class))) = hir.map(|hir| hir.into_kind()) else {
        return Size::default();
    };
    Size {
        ranges: class.ranges().len(),
        characters: class.iter().map(|range| range.len()).sum(),
    }
}

/// Whether the class is like `[\s\S]`, made of parts that hold both cases of a letter or neither.
fn has_both_cases(set: &ClassSet) -> bool {
    let is_perl = |item: &ClassSetItem| matches!(item, ClassSetItem::Perl(_));
    match set {
        ClassSet::Item(ClassSetItem::Union(union)) => union.items.iter().all(is_perl),
        ClassSet::Item(item) => is_perl(item),
        ClassSet::BinaryOp(_) => false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cost(regex: &str) -> (usize, Ast) {
        let mut ast = ast::parse::Parser::new().parse(regex).unwrap();
        (Estimator::default().cost(&mut ast, false), ast)
    }

    #[test]
    fn folding_is_dropped_only_where_it_changes_nothing() {
        for regex in [r"(?i)[\s\S]k", r"(?i)[^\W\d]", r"(?i)[\w]", r"(?i)[\dk]"] {
            let hir = Translator::new().translate(regex, &cost(regex).1).unwrap();
            assert_eq!(hir, regex_syntax::parse(regex).unwrap());
        }
    }

    #[test]
    fn folding_costs_only_where_the_flag_holds() {
        for regex in [r"(?i)\p{Any}", r"(?i:a|[\x00-\x{10FFFF}])", r"(?i)[a[^b]]"] {
            assert!(cost(regex).0 > 1_000_000, "{regex}");
        }
        for regex in [r"((?i)a)\p{Any}", r"(?i)(?-i:\p{Any})", r"(?i)[^a][\s\S]"] {
            assert!(cost(regex).0 < 1_000, "{regex}");
        }
    }
}
