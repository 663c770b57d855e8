//! `ignore(ascii_case)`, by rewriting the text of a pattern. Classes must not nest.

use std::convert::Infallible;

use regex_syntax::ast::{self, Ast, Span};

use crate::matcher::Matcher;
use crate::rules::{Case, Unit};

/// A pattern that matches `regex` with its ASCII letters in either case.
pub(crate) fn rewrite(regex: &str, unit: Unit) -> String {
    let ast = ast::parse::Parser::new().parse(regex).unwrap();
    let Ok(edits) = ast::visit(
        &ast,
        Rewriter {
            regex,
            unit,
            edits: Vec::new(),
        },
    );
    let mut rewritten = regex.to_owned();
    for (span, text) in edits.iter().rev() {
        rewritten.replace_range(span.start.offset..span.end.offset, text);
    }
    rewritten
}

struct Rewriter<'a> {
    regex: &'a str,
    unit: Unit,
    edits: Vec<(Span, String)>,
}

impl Rewriter<'_> {
    /// A letter that the class holds in one case only joins it, or leaves it if it is negated.
    fn class(&self, span: &Span, negated: bool) -> String {
        let class = &self.regex[span.start.offset..span.end.offset];
        let mut matcher = Matcher::of_context(class, self.unit, Case::Exact);
        let mut holds = |letter: char| matcher.matches_at(&[letter as u8], 0);
        let split =
            ('a'..='z').filter(|&letter| holds(letter) != holds(letter.to_ascii_uppercase()));
        let letters: String = split
            .flat_map(|letter| [letter, letter.to_ascii_uppercase()])
            .collect();
        match negated {
            true if !letters.is_empty() => format!("[{class}--[{letters}]]"),
            _ => format!("[{class}{letters}]"),
        }
    }
}

impl ast::Visitor for Rewriter<'_> {
    type Output = Vec<(Span, String)>;
    type Err = Infallible;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Infallible> {
        let text = match ast {
            Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
                format!(
                    "[{}{}]",
                    literal.c.to_ascii_lowercase(),
                    literal.c.to_ascii_uppercase()
                )
            }
            Ast::ClassBracketed(class) => self.class(&class.span, class.negated),
            Ast::ClassUnicode(class) => self.class(&class.span, class.is_negated()),
            _ => return Ok(()),
        };
        self.edits.push((*ast.span(), text));
        Ok(())
    }

    fn finish(self) -> Result<Self::Output, Infallible> {
        Ok(self.edits)
    }
}
