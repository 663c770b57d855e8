//! The shortcuts for tokens that read on after their match: those with `until`, and the fallback.
//!
//! Both pass over the bytes at which nothing of interest can start, sixteen at a time. At the others,
//! most delimiters are decided by a few comparisons. Only where those are not sure do the tables run.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::control_flow::runs::Run;
use crate::byte_set::ByteSet;
use crate::compile::Automaton;
use crate::id::RuleId;
use crate::nfa::thompson::is_lazy;
use crate::syntax::first_bytes::{self, First};
use crate::until::closing::{Branch, Closing, Role, Step};

/// The alternatives of one branch that are written out.
const MAX_ROWS: usize = 6;

/// The comparisons in one of them.
const MAX_COMPARISONS: usize = 12;

/// How to search for the delimiters of one rule.
#[derive(Clone, Debug)]
pub struct ClosingPlan {
    /// Passes over the bytes at which no delimiter starts, unless a line starts there.
    pub run: Run,
    /// Whether the start of each line must be tried. The run then stops at line feeds.
    pub tries_line_starts: bool,
    /// The ways in which a delimiter can match, in the order of their roles.
    pub rows: Vec<(Role, Vec<Comparison>)>,
}

/// A test that moves on over what it matches.
#[derive(Clone, Debug, PartialEq)]
pub enum Comparison {
    /// These bytes.
    Literal(Vec<u8>),
    /// One byte.
    Byte {
        /// Those that match.
        sure: ByteSet,
        /// Those on which only the tables can tell.
        unsure: ByteSet,
    },
    /// The text of the group with this index among the references.
    Reference(usize),
    /// `(?m:^)`.
    LineStart,
    /// `(?m:$)`.
    LineEnd,
    /// Only the tables can tell.
    Unsure,
}

impl ClosingPlan {
    /// Plans the search for `closing`.
    pub fn new(closing: &Closing) -> Self {
        let mut plan = Self {
            run: Run::Table(ByteSet::default()),
            tries_line_starts: false,
            rows: Vec::new(),
        };
        let mut stops = ByteSet::default();
        for branch in &closing.branches {
            if branch.outline[0]
                .properties()
                .look_set_prefix()
                .contains(Look::StartLF)
            {
                plan.tries_line_starts = true;
                stops.insert(b'\n');
            } else {
                stops = stops.union(First::of_sequence(&branch.outline).possible());
            }
            plan.rows
                .extend(rows(branch).into_iter().map(|row| (branch.role, row)));
        }
        Self {
            run: Run::over(stops.complement()),
            ..plan
        }
    }
}

/// Passes over the bytes at which no other rule in the modes of `fallback` can start.
pub fn fallback_run(automaton: &Automaton, fallback: RuleId) -> Run {
    let rules = &automaton.parsed.rules;
    let modes = &rules[fallback.index()].modes;
    let rivals = rules
        .iter()
        .filter(|rule| rule.id != fallback && rule.modes.iter().any(|mode| modes.contains(mode)));
    let stops = rivals.map(|rule| First::of(&rule.hir).bytes());
    Run::over(stops.fold(ByteSet::default(), ByteSet::union).complement())
}

/// What is left to compare: patterns, or back-references with their stand-ins. The next is last.
type Rest<'a> = Vec<(&'a Hir, Option<usize>)>;

/// Rows of comparisons. Where none is unsure, the longest that matches is the branch's match.
fn rows(branch: &Branch) -> Vec<Vec<Comparison>> {
    let reference = |step: &Step| match *step {
        Step::Reference(index) => Some(index),
        Step::Pattern(_) => None,
    };
    let rest: Rest = branch
        .outline
        .iter()
        .zip(branch.steps.iter().map(reference))
        .rev()
        .collect();
    let is_exact = !branch.has_conditions && !branch.outline.iter().any(is_lazy);
    let (mut pending, mut rows) = (vec![(Vec::new(), rest)], Vec::new());
    while let Some((mut row, mut rest)) = pending.pop() {
        let Some((hir, reference)) = rest.pop() else {
            row.extend((!is_exact).then_some(Comparison::Unsure));
            rows.push(row);
            continue;
        };
        let room = MAX_ROWS - pending.len() - rows.len();
        let choices = choices(hir).filter(|choices| choices.len() <= room);
        match (
            reference
                .map(Comparison::Reference)
                .or_else(|| comparison(hir)),
            choices,
        ) {
            (Some(comparison), _) if row.len() < MAX_COMPARISONS => {
                row.push(comparison);
                pending.push((row, rest));
            }
            (None, Some(choices)) => {
                for parts in choices {
                    let rest = rest
                        .iter()
                        .copied()
                        .chain(parts.into_iter().rev().map(|part| (part, None)));
                    pending.push((row.clone(), rest.collect()));
                }
            }
            _ => {
                let unsure = First::of_sequence(
                    [hir]
                        .into_iter()
                        .chain(rest.iter().rev().map(|part| part.0)),
                )
                .possible();
                row.push(Comparison::Byte {
                    sure: ByteSet::default(),
                    unsure,
                });
                rows.push(row);
            }
        }
    }
    rows
}

fn comparison(hir: &Hir) -> Option<Comparison> {
    let none = ByteSet::default();
    Some(match hir.kind() {
        HirKind::Literal(literal) => Comparison::Literal(literal.0.to_vec()),
        HirKind::Class(class) => {
            let bytes = first_bytes::of_class(class);
            let unsure = if matches!(class, Class::Bytes(_)) {
                none
            } else {
                bytes.without(ByteSet::range(0..=0x7F))
            };
            Comparison::Byte {
                sure: bytes.without(unsure),
                unsure,
            }
        }
        HirKind::Look(Look::StartLF) => Comparison::LineStart,
        HirKind::Look(Look::EndLF) => Comparison::LineEnd,
        // Where the text at hand ends, every comparison is unsure.
        HirKind::Look(Look::End) => Comparison::Byte {
            sure: none,
            unsure: none,
        },
        _ => return None,
    })
}

/// The sequences of which `hir` matches one.
fn choices(hir: &Hir) -> Option<Vec<Vec<&Hir>>> {
    match hir.kind() {
        HirKind::Empty | HirKind::Capture(_) | HirKind::Concat(_) => {
            Some(vec![hir.kind().subs().iter().collect()])
        }
        HirKind::Alternation(choices) => Some(choices.iter().map(|choice| vec![choice]).collect()),
        HirKind::Repetition(repetition) => {
            let max = repetition
                .max
                .filter(|&max| max as usize <= MAX_COMPARISONS)?;
            Some(
                (repetition.min..=max)
                    .map(|count| vec![&*repetition.sub; count as usize])
                    .collect(),
            )
        }
        _ => None,
    }
}
