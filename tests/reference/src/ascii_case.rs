//! `ignore(ascii_case)`, by rewriting the text of a pattern.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, Span};
use regex_syntax::hir::{Class, HirKind};

/// A pattern that matches `regex` with its ASCII letters in either case, but under an inline `i` flag.
pub(crate) fn rewrite(regex: &str) -> String {
    let ast = ast::parse::Parser::new().parse(regex).unwrap();
    let rewriter = Rewriter {
        regex,
        is_flagged: vec![false],
        edits: Vec::new(),
    };
    let Ok(edits) = ast::visit(&ast, rewriter);
    let mut rewritten = regex.to_owned();
    for (span, text) in edits.iter().rev() {
        rewritten.replace_range(span.start.offset..span.end.offset, text);
    }
    rewritten
}

struct Rewriter<'a> {
    regex: &'a str,
    /// For each open group, whether a flag has decided about case.
    is_flagged: Vec<bool>,
    edits: Vec<(Span, String)>,
}

impl Rewriter<'_> {
    /// A letter that the class holds in one case only joins it, or leaves it if it is negated.
    fn class(&mut self, span: &Span, negated: bool) {
        let class = &self.regex[span.start.offset..span.end.offset];
        // Alone in brackets, this would not stand for itself.
        if class == "^" {
            return;
        }
        let hir = regex_syntax::parse(&format!(r"[\x00\x01[{class}]]")).unwrap();
        let HirKind::Class(Class::Unicode(members)) = hir.kind() else {
            unreachable!("{class} and two more characters are a class");
        };
        let holds = |letter| {
            members
                .iter()
                .any(|range| (range.start()..=range.end()).contains(&letter))
        };
        let split =
            ('a'..='z').filter(|&letter| holds(letter) != holds(letter.to_ascii_uppercase()));
        let letters: String = split
            .flat_map(|letter| [letter, letter.to_ascii_uppercase()])
            .collect();
        if letters.is_empty() || self.is_flagged.ends_with(&[true]) {
            return;
        }
        let operator = if negated { "--" } else { "" };
        self.edits
            .push((*span, format!("[{class}{operator}[{letters}]]")));
    }
}

impl ast::Visitor for Rewriter<'_> {
    type Output = Vec<(Span, String)>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let decides = |flags: &ast::Flags| flags.flag_state(Flag::CaseInsensitive).is_some();
        let innermost = self.is_flagged.len() - 1;
        match ast {
            Ast::Flags(set) => self.is_flagged[innermost] |= decides(&set.flags),
            Ast::Group(group) => self
                .is_flagged
                .push(self.is_flagged[innermost] || group.flags().is_some_and(decides)),
            Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
                self.class(&literal.span, false)
            }
            Ast::ClassUnicode(class) => self.class(&class.span, class.is_negated()),
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, ast: &Ast) -> Result<(), Infallible> {
        if let Ast::Group(_) = ast {
            self.is_flagged.pop();
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Infallible> {
        match item {
            ClassSetItem::Literal(_) | ClassSetItem::Range(_) => self.class(item.span(), false),
            ClassSetItem::Ascii(class) => self.class(&class.span, class.negated),
            ClassSetItem::Unicode(class) => self.class(&class.span, class.is_negated()),
            _ => {}
        }
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.edits)
    }
}
