//! Named subpatterns: each `(?&name)` becomes a group holding the tree of its definition.
//!
//! For `(?&name)` inside a class, see `class_reference`.

use std::collections::BTreeSet;
use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassSetItem};

use super::budget::Budget;
use super::parser::{OPENER, parse_alone, reference_at};
use super::tree::{children, group_with};
use super::{class_reference, cost, errors};
use crate::diagnostic::spelling::nearest;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{Grammar, Pattern, Subpattern};
use crate::limits::{MAX_NESTING, MAX_PATTERN_LENGTH, MAX_PATTERN_NODES};

/// A pattern with its subpatterns written out.
pub(super) struct Tree {
    pub(super) ast: Ast,
    nodes: usize,
    depth: u32,
}

/// The subpatterns of a grammar, of which a growing prefix is defined.
pub(super) struct Definitions<'a> {
    declared: &'a [Subpattern],
    /// `None` for a definition with a mistake, whose uses then fail without a second report.
    defined: Vec<Option<Tree>>,
}

impl<'a> Definitions<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        Self {
            declared: &grammar.subpatterns,
            defined: Vec::new(),
        }
    }

    pub(super) fn define_next(&mut self, tree: Option<Tree>, diagnostics: &mut Vec<Diagnostic>) {
        let index = self.defined.len();
        let name = &self.declared[index].name;
        if self.position(name) != Some(index) {
            let message = format!("subpattern `{name}` is defined twice");
            let diagnostic = Diagnostic::new(Site::Subpattern(index), Problem::Subpattern, message);
            diagnostics.push(diagnostic.help("remove or rename one of the definitions"));
        }
        self.defined.push(tree);
    }

    pub(super) fn expand(
        &self,
        site: Site,
        pattern: &Pattern,
        budget: &mut Budget,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Tree> {
        if pattern.regex.len() > MAX_PATTERN_LENGTH {
            diagnostics.push(errors::too_long(site));
            return None;
        }
        let paid = budget.pay(site, pattern.regex.len() * cost::NODE);
        paid.map_err(|refusal| diagnostics.push(refusal)).ok()?;
        let parsed = parse_alone(site, pattern);
        let mut ast = parsed
            .map_err(|error| diagnostics.push(errors::syntax(site, &pattern.regex, &error)))
            .ok()?;
        let mut expansion = Expansion {
            definitions: self,
            site,
            pattern,
            diagnostics,
            nodes: 0,
            depth: 0,
            failed: false,
            reported: BTreeSet::new(),
        };
        expansion.visit(&mut ast, 0);
        let paid = budget.pay(site, expansion.nodes.min(MAX_PATTERN_NODES) * cost::NODE);
        paid.map_err(|refusal| expansion.diagnostics.push(refusal))
            .ok()?;
        expansion.finish(ast)
    }

    /// The tree of the sound subpattern `name`, and whether it was written over characters.
    pub(super) fn get(&self, name: &str) -> Option<(&Tree, bool)> {
        let index = self.position(name)?;
        Some((
            self.defined.get(index)?.as_ref()?,
            self.declared[index].pattern.unicode,
        ))
    }

    fn position(&self, name: &str) -> Option<usize> {
        self.declared
            .iter()
            .position(|subpattern| subpattern.name == name)
    }

    fn undefined(&self, site: Site, name: &str) -> Diagnostic {
        let diagnostic = |message: String| Diagnostic::new(site, Problem::Subpattern, message);
        match self.position(name) {
            Some(index) if index == self.defined.len() => diagnostic(format!("subpattern `{name}` refers to itself"))
                .help("a regular expression cannot be recursive; use `*` or `+` to repeat, and modes or a callback to nest"),
            Some(_) => diagnostic(format!("subpattern `{name}` is used before it is defined"))
                .help(format!("move `{name}` above this subpattern; two subpatterns cannot refer to each other")),
            None => diagnostic(format!("unknown subpattern `{name}`")).help(
                match nearest(name, self.declared.iter().map(|subpattern| subpattern.name.as_str())) {
                    Some(near) => format!("did you mean `{near}`?"),
                    None => format!("define it with `#[lexer(subpattern {name} = \"...\")]`"),
                },
            ),
        }
    }
}

/// One pass over a pattern that replaces its placeholders and measures the result.
struct Expansion<'a> {
    definitions: &'a Definitions<'a>,
    site: Site,
    pattern: &'a Pattern,
    diagnostics: &'a mut Vec<Diagnostic>,
    nodes: usize,
    depth: u32,
    failed: bool,
    /// What has been complained of, so that each complaint is made once.
    reported: BTreeSet<String>,
}

impl Expansion<'_> {
    fn visit(&mut self, ast: &mut Ast, depth: u32) {
        self.nodes += match ast {
            // At most one item a byte.
            Ast::ClassBracketed(class) => errors::offsets(&class.span).len(),
            _ => 1,
        };
        self.depth = self.depth.max(depth);
        if let Ast::Group(group) = ast
            && let Some(name) = reference_at(&self.pattern.regex, group.span.start.offset)
        {
            return self.substitute(group, name, depth + 1);
        }
        if let Ast::ClassBracketed(class) = ast
            && self.pattern.regex.contains(OPENER)
        {
            class_reference::visit_unions(&mut class.kind, &mut |items| {
                self.mark_references(items, depth + 1)
            });
        }
        children(ast)
            .iter_mut()
            .for_each(|child| self.visit(child, depth + 1));
    }

    /// Puts a placeholder for each run of `items` that spells a subpattern fit for a class.
    fn mark_references(&mut self, items: &mut Vec<ClassSetItem>, depth: u32) {
        let written = std::mem::take(items);
        let mut rest = &written[..];
        while let [first, ..] = rest {
            let (item, count) = self
                .class_reference(rest, depth)
                .unwrap_or_else(|| (first.clone(), 1));
            items.push(item);
            rest = &rest[count..];
        }
    }

    /// The placeholder for the reference that `items` begin with, and how many of them spell it.
    ///
    /// A reference that cannot stand in a class is a valid list of characters all the same. So it
    /// stays one, with a warning.
    fn class_reference(
        &mut self,
        items: &[ClassSetItem],
        depth: u32,
    ) -> Option<(ClassSetItem, usize)> {
        let opener = match &items[0] {
            ClassSetItem::Literal(literal) => literal.span,
            ClassSetItem::Range(range) => range.end.span,
            _ => return None,
        };
        let (regex, start) = (&self.pattern.regex, opener.start.offset);
        let name = reference_at(regex, start)?;
        let text = format!("{OPENER}{name})");
        let count = text.chars().count();
        let is_literal = |item: &ClassSetItem| matches!(item, ClassSetItem::Literal(_));
        let (fault, help) = match self.definitions.get(name) {
            None => (
                "no subpattern of that name is defined before this pattern",
                self.definitions.undefined(self.site, name).into_help(),
            ),
            Some((tree, _)) if !class_reference::is_one_class(&tree.ast) => (
                "only a subpattern that is one class can stand in a class",
                format!(
                    "write `{name}` as a class, such as `[ab]` for `a|b`, or use it outside the brackets"
                ),
            ),
            Some(_)
                if !items
                    .get(..count)
                    .is_some_and(|items| items.iter().all(is_literal)) =>
            {
                (
                    "a subpattern cannot be the end of a range",
                    r"write `\-` for a hyphen beside it".to_owned(),
                )
            }
            Some((tree, _)) => {
                self.nodes += tree.nodes;
                self.depth = self.depth.max(depth + tree.depth);
                return Some((class_reference::placeholder(name, opener), count));
            }
        };
        if self.reported.insert(text.clone()) {
            let warning = errors::plain_text_in_class(self.site, name, fault).help(help);
            self.diagnostics
                .push(warning.caret(regex, start..start + text.len()));
        }
        None
    }

    fn substitute(&mut self, group: &mut ast::Group, name: &str, depth: u32) {
        let definitions = self.definitions;
        let Some(index) = definitions
            .position(name)
            .filter(|&index| index < definitions.defined.len())
        else {
            return self.report_undefined(name, errors::offsets(&group.span));
        };
        let Some(tree) = &definitions.defined[index] else {
            self.failed = true;
            return;
        };
        self.nodes += tree.nodes;
        self.depth = self.depth.max(depth + tree.depth);
        if self.nodes > MAX_PATTERN_NODES {
            return;
        }
        *group.ast = tree.ast.clone();
        // A string subpattern keeps its meaning in a byte pattern, and the reverse.
        let unicode = definitions.declared[index].pattern.unicode;
        if unicode != self.pattern.unicode {
            group.kind = group_with(ast::Flag::Unicode, unicode, group.span);
        }
    }

    fn report_undefined(&mut self, name: &str, place: Range<usize>) {
        self.failed = true;
        if !self.reported.insert(name.to_owned()) {
            return;
        }
        let diagnostic = self.definitions.undefined(self.site, name);
        self.diagnostics
            .push(diagnostic.caret(&self.pattern.regex, place));
    }

    fn finish(self, ast: Ast) -> Option<Tree> {
        if self.nodes > MAX_PATTERN_NODES {
            self.diagnostics.push(errors::too_many_parts(self.site));
            return None;
        }
        if self.depth > MAX_NESTING {
            self.diagnostics.push(errors::too_deep(self.site));
            return None;
        }
        (!self.failed).then_some(Tree {
            ast,
            nodes: self.nodes,
            depth: self.depth,
        })
    }
}
