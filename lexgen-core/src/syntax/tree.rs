//! Taking apart and building the syntax trees of `regex-syntax`.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

pub(super) fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Alternation(alternation) => &mut alternation.asts,
        Ast::Concat(concat) => &mut concat.asts,
        _ => &mut [],
    }
}

pub(super) fn bracket(item: ClassSetItem) -> ast::ClassBracketed {
    ast::ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item),
    }
}

/// The kind of a group that turns `flag` on or off.
pub(super) fn group_with(flag: ast::Flag, on: bool, span: ast::Span) -> ast::GroupKind {
    let negation = (!on).then_some(ast::FlagsItemKind::Negation);
    let kinds = negation.into_iter().chain([ast::FlagsItemKind::Flag(flag)]);
    ast::GroupKind::NonCapturing(ast::Flags {
        span,
        items: kinds.map(|kind| ast::FlagsItem { span, kind }).collect(),
    })
}

/// `(?-i:ast)`.
pub(super) fn without_folding(ast: Ast) -> Ast {
    let span = *ast.span();
    Ast::group(ast::Group {
        span,
        kind: group_with(ast::Flag::CaseInsensitive, false, span),
        ast: Box::new(ast),
    })
}

/// The inline flags in force at one place of a pattern. Those that it has not mentioned are absent.
#[derive(Clone, Default)]
pub(super) struct InlineFlags(Vec<(ast::Flag, bool)>);

impl InlineFlags {
    pub(super) fn state(&self, flag: ast::Flag) -> Option<bool> {
        self.0
            .iter()
            .find(|(known, _)| *known == flag)
            .map(|&(_, on)| on)
    }

    /// `ast` inside groups that set these flags.
    pub(super) fn around(&self, ast: Ast) -> Ast {
        let span = *ast.span();
        self.0.iter().fold(ast, |ast, &(flag, on)| {
            Ast::group(ast::Group {
                span,
                kind: group_with(flag, on, span),
                ast: Box::new(ast),
            })
        })
    }

    fn apply(&mut self, flags: &ast::Flags) {
        for item in &flags.items {
            if let ast::FlagsItemKind::Flag(flag) = item.kind {
                self.0.retain(|(known, _)| *known != flag);
                self.0.extend(flags.flag_state(flag).map(|on| (flag, on)));
            }
        }
    }

    /// Calls `visit` on each literal, class and anchor of `ast`, with the flags in force there.
    ///
    /// A flag holds to the end of its group, through any later alternatives.
    pub(super) fn visit_leaves(&mut self, ast: &mut Ast, visit: &mut dyn FnMut(&mut Ast, &Self)) {
        match ast {
            Ast::Flags(set) => self.apply(&set.flags),
            Ast::Group(group) => {
                let mut inside = self.clone();
                group.flags().inspect(|flags| inside.apply(flags));
                inside.visit_leaves(&mut group.ast, visit);
            }
            Ast::Repetition(_) | Ast::Alternation(_) | Ast::Concat(_) => {
                for child in children(ast) {
                    self.visit_leaves(child, visit);
                }
            }
            _ => visit(ast, self),
        }
    }
}
