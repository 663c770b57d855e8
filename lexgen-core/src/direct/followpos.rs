//! Nullable, firstpos, lastpos and followpos.

use std::collections::BTreeSet;

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look,
    Repetition,
};

use super::too_large;
use crate::anchors::Anchors;
use crate::candidate::{Candidate, Contexts, Goal};
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::Encoding;
use crate::nfa::thompson::is_lazy;
use crate::syntax::Parsed;

/// Members of all the sets together.
const MAX_SIZE: usize = 2_000_000;

/// Nodes of the trees that are kept to be shown.
const MAX_OUTLINE: usize = 200;

/// Indices into `Positions::leaves`.
pub(crate) type PositionSet = BTreeSet<usize>;

/// What stands at a position.
pub(crate) enum Leaf {
    Class(Class),
    Anchor(Look),
    /// The marker that each pattern is made to end with.
    End(Candidate),
}

/// The three functions of one node.
#[derive(Clone, Default)]
pub(crate) struct Node {
    pub(crate) nullable: bool,
    pub(crate) first: PositionSet,
    pub(crate) last: PositionSet,
}

/// A node, as a line of an outline of its tree.
pub(crate) struct Line {
    pub(crate) depth: usize,
    pub(crate) operator: Operator,
    pub(crate) node: Node,
}

pub(crate) enum Operator {
    Empty,
    Leaf(usize),
    Concatenation,
    Alternation,
    Repetition { min: u32, max: Option<u32> },
}

#[derive(Default)]
pub(crate) struct Positions {
    pub(crate) leaves: Vec<Leaf>,
    pub(crate) follow: Vec<PositionSet>,
    /// The firstpos of each pattern with its end marker.
    pub(crate) roots: Vec<(Site, PositionSet)>,
    /// The first nodes of the trees, parents before children.
    pub(crate) outline: Vec<Line>,
    pub(crate) node_count: usize,
    encoding: Encoding,
    depth: usize,
    size: usize,
}

struct TooLarge;

type Built = Result<Node, TooLarge>;

impl Positions {
    pub(crate) fn new(parsed: &Parsed, encoding: Encoding) -> Result<Self, Diagnostic> {
        let mut positions = Self {
            encoding,
            ..Self::default()
        };
        for rule in &parsed.rules {
            let site = Site::Rule(rule.id);
            if is_lazy(&rule.hir) {
                let message = "the direct construction has no lazy quantifiers, because a set of positions has no order of preference";
                return Err(Diagnostic::new(site, Problem::Syntax, message)
                    .help("use Thompson's construction"));
            }
            if rule.forms.is_some() {
                let message = "the direct construction has no `except`, and does not look at the character before a token";
                return Err(Diagnostic::new(site, Problem::Syntax, message)
                    .help("use Thompson's construction"));
            }
            positions.add(site, &rule.hir, Goal::Rule(rule.id), rule.contexts)?;
        }
        for context in &parsed.contexts {
            positions.add(
                context.site,
                &context.hir,
                Goal::Context,
                Contexts::default(),
            )?;
        }
        Ok(positions)
    }

    fn add(
        &mut self,
        site: Site,
        hir: &Hir,
        goal: Goal,
        contexts: Contexts,
    ) -> Result<(), Diagnostic> {
        let end = Leaf::End(Candidate {
            goal,
            anchors: Anchors::NONE,
            contexts,
        });
        let root = self.node(Operator::Concatenation, |this| {
            let (body, end) = (this.tree(hir)?, this.leaf(end)?);
            this.concatenate(body, end)
        });
        self.roots
            .push((site, root.map_err(|TooLarge| too_large(site))?.first));
        Ok(())
    }

    fn tree(&mut self, hir: &Hir) -> Built {
        match hir.kind() {
            HirKind::Empty => self.node(Operator::Empty, |_| Ok(empty())),
            HirKind::Class(class) => self.leaf(Leaf::Class(class.clone())),
            HirKind::Look(look) => self.leaf(Leaf::Anchor(*look)),
            HirKind::Capture(group) => self.tree(&group.sub),
            HirKind::Literal(literal) => match &self.spell(&literal.0)[..] {
                [only] => self.leaf(Leaf::Class(only.clone())),
                classes => {
                    self.sequence(classes, |this, class| this.leaf(Leaf::Class(class.clone())))
                }
            },
            HirKind::Concat(parts) => self.sequence(parts, Self::tree),
            HirKind::Alternation(choices) => self.node(Operator::Alternation, |this| {
                choices.iter().try_fold(Node::default(), |mut all, choice| {
                    let choice = this.tree(choice)?;
                    all.nullable |= choice.nullable;
                    all.first.extend(choice.first);
                    all.last.extend(choice.last);
                    Ok(all)
                })
            }),
            HirKind::Repetition(repetition @ Repetition { min, max, .. }) => self.node(
                Operator::Repetition {
                    min: *min,
                    max: *max,
                },
                |this| this.repeat(repetition),
            ),
        }
    }

    /// One class for each character of a literal, or for each byte.
    fn spell(&self, bytes: &[u8]) -> Vec<Class> {
        let of_character = |c| Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(c, c)]));
        let of_byte = |&b: &u8| Class::Bytes(ClassBytes::new([ClassBytesRange::new(b, b)]));
        match str::from_utf8(bytes) {
            Ok(text) if self.encoding == Encoding::Utf8 => text.chars().map(of_character).collect(),
            _ => bytes.iter().map(of_byte).collect(),
        }
    }

    fn sequence<T>(&mut self, parts: &[T], build: impl Fn(&mut Self, &T) -> Built) -> Built {
        self.node(Operator::Concatenation, |this| {
            parts.iter().try_fold(empty(), |left, part| {
                let right = build(this, part)?;
                this.concatenate(left, right)
            })
        })
    }

    /// `x{1,3}` is `x(x(x)?)?`, and `x{2,}` is `xx+`.
    fn repeat(&mut self, Repetition { min, max, sub, .. }: &Repetition) -> Built {
        let copies = (0..max.unwrap_or(*min).max(1)).map(|_| self.tree(sub));
        let copies = copies.collect::<Result<Vec<_>, _>>()?;
        if let (None, Some(looping)) = (max, copies.last()) {
            self.link(&looping.last, &looping.first)?;
        }
        copies
            .into_iter()
            .enumerate()
            .try_rfold(empty(), |rest, (index, copy)| {
                let mut node = self.concatenate(copy, rest)?;
                node.nullable |= index >= *min as usize;
                Ok(node)
            })
    }

    fn concatenate(&mut self, mut left: Node, mut right: Node) -> Built {
        self.link(&left.last, &right.first)?;
        if left.nullable {
            left.first.extend(right.first);
        }
        if right.nullable {
            right.last.extend(left.last);
        }
        Ok(Node {
            nullable: left.nullable && right.nullable,
            first: left.first,
            last: right.last,
        })
    }

    /// Lets each of `targets` follow each of `sources`.
    fn link(&mut self, sources: &PositionSet, targets: &PositionSet) -> Result<(), TooLarge> {
        self.size += sources.len() * targets.len();
        if self.size > MAX_SIZE {
            return Err(TooLarge);
        }
        sources
            .iter()
            .for_each(|&source| self.follow[source].extend(targets));
        Ok(())
    }

    fn leaf(&mut self, leaf: Leaf) -> Built {
        let position = self.leaves.len();
        self.leaves.push(leaf);
        self.follow.push(PositionSet::new());
        self.node(Operator::Leaf(position), |_| {
            Ok(Node {
                nullable: false,
                first: [position].into(),
                last: [position].into(),
            })
        })
    }

    /// Builds a node, and enters it in the outline above its children.
    fn node(&mut self, operator: Operator, build: impl FnOnce(&mut Self) -> Built) -> Built {
        let (index, depth) = (self.node_count, self.depth);
        if index < MAX_OUTLINE {
            self.outline.push(Line {
                depth,
                operator,
                node: Node::default(),
            });
        }
        self.node_count += 1;
        self.depth += 1;
        let node = build(self)?;
        self.depth = depth;
        if let Some(line) = self.outline.get_mut(index) {
            line.node = node.clone();
        }
        Ok(node)
    }
}

fn empty() -> Node {
    Node {
        nullable: true,
        ..Node::default()
    }
}
