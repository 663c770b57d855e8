//! The shortcuts for extending a token past its rule's match, as `until` and `fallback` do.
//!
//! Both pass over the bytes at which nothing of interest can start, sixteen at a time. At the others,
//! most delimiters are decided by a few comparisons. Only where those are not sure do the tables run.
//!
//! A *row* is one way for a delimiter to match, as a sequence of comparisons. `\r?\n\k<tag>` has
//! two: with `\r` and without.

use regex_syntax::hir::{Class, Hir, HirKind, Look};

use super::control_flow::runs::{RangeTest, Run};
use crate::byte_set::ByteSet;
use crate::compile::Automaton;
use crate::id::RuleId;
use crate::nfa::thompson::is_lazy;
use crate::syntax::first_bytes::{self, First};
use crate::until::closing::{Branch, Closing, Part, Role};

/// The alternatives of one branch that are written out.
const MAX_ROWS: usize = 6;

/// The comparisons in one of them.
const MAX_COMPARISONS: usize = 12;

/// Each takes two more comparisons for a vector.
const MAX_PAIRS: usize = 3;

/// How to search for the delimiters of one rule.
#[derive(Clone, Debug)]
pub struct ClosingPlan {
    /// Passes over the bytes at which no delimiter starts, unless a line starts there.
    pub skip: Skip,
    /// Whether the start of each line must be tried. The skip then stops at line feeds.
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
        let (mut all_rows, mut pairs, mut tries_line_starts) = (Vec::new(), Vec::new(), false);
        // The first bytes of all branches, and of those that `pairs` do not stand for.
        let (mut firsts, mut singles) = (ByteSet::default(), ByteSet::default());
        for branch in &closing.branches {
            let rows = rows(branch);
            let starts_line = branch.outline[0]
                .properties()
                .look_set_prefix()
                .contains(Look::StartLF);
            let own = match starts_line {
                true => ByteSet::range(b'\n'..=b'\n'),
                false => First::of_sequence(&branch.outline).possible(),
            };
            match rows
                .iter()
                .map(|row| first_pair(row))
                .collect::<Option<Vec<_>>>()
            {
                Some(own_pairs) => pairs.extend(own_pairs),
                None => singles = singles.union(own),
            }
            (firsts, tries_line_starts) = (firsts.union(own), tries_line_starts || starts_line);
            all_rows.extend(rows.into_iter().map(|row| (branch.role, row)));
        }
        Self {
            skip: Skip::new(firsts, singles, pairs),
            tries_line_starts,
            rows: all_rows,
        }
    }
}

fn first_pair(row: &[Comparison]) -> Option<[u8; 2]> {
    let literals = row.iter().map_while(|comparison| match comparison {
        Comparison::Literal(bytes) => Some(bytes),
        _ => None,
    });
    let mut bytes = literals.flatten();
    Some([*bytes.next()?, *bytes.next()?])
}

/// How to get to the next position at which something of interest may start.
#[derive(Clone, Debug)]
pub enum Skip {
    /// Over the bytes with which nothing starts.
    Run(Run),
    /// To one of these two-byte sequences, or to a byte that passes one of the tests.
    ToPair(Vec<[u8; 2]>, Vec<RangeTest>),
}

impl Skip {
    fn new(firsts: ByteSet, singles: ByteSet, mut pairs: Vec<[u8; 2]>) -> Self {
        pairs.retain(|&[first, _]| !singles.contains(first));
        pairs.sort_unstable();
        pairs.dedup();
        match Run::over(singles.complement()) {
            Run::Vector {
                inside: false,
                tests,
                ..
            } if (1..=MAX_PAIRS).contains(&pairs.len()) => Self::ToPair(pairs, tests),
            _ => Self::Run(Run::over(firsts.complement())),
        }
    }
}

/// Passes over the bytes at which no other rule in the modes of `fallback` can start.
pub fn fallback_skip(automaton: &Automaton, fallback: RuleId) -> Skip {
    let rules = &automaton.parsed.rules;
    let modes = &rules[fallback.index()].modes;
    let rivals = rules
        .iter()
        .filter(|rule| rule.id != fallback && rule.modes.iter().any(|mode| modes.contains(mode)));
    let stops = rivals.map(|rule| First::of(&rule.hir).bytes());
    Skip::Run(Run::over(
        stops.fold(ByteSet::default(), ByteSet::union).complement(),
    ))
}

/// What is left to compare: patterns, or back-references with their stand-ins. The next is last.
type Rest<'a> = Vec<(&'a Hir, Option<usize>)>;

/// Rows of comparisons. Where none is unsure, the longest that matches is the branch's match.
fn rows(branch: &Branch) -> Vec<Vec<Comparison>> {
    let reference = |part: &Part| match *part {
        Part::Reference(index) => Some(index),
        Part::Pattern(_) => None,
    };
    let rest: Rest = branch
        .outline
        .iter()
        .zip(branch.parts.iter().map(reference))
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

#[cfg(test)]
mod tests {
    use super::Comparison::{Literal, Reference};
    use super::*;
    use crate::grammar::{Encoding, Grammar, Pattern, Rule, Until};

    fn plan(opener: &str, closer: &str) -> ClosingPlan {
        let mut grammar = Grammar::new(Encoding::Utf8);
        let rule = Rule::new("Block", Pattern::regex(opener));
        let id = grammar.add_rule(rule.until(Until::new(Pattern::regex(closer))));
        ClosingPlan::new(Automaton::new(&grammar).unwrap().closing(id).unwrap())
    }

    #[test]
    fn a_closer_of_two_bytes_is_searched_for_as_a_pair() {
        let plan = plan(r"/\*", r"\*/");
        assert!(matches!(plan.skip, Skip::ToPair(pairs, _) if pairs == [*b"*/"]));
        assert_eq!(plan.rows, [(Role::Closer, vec![Literal(b"*/".into())])]);
    }

    #[test]
    fn an_optional_part_gives_a_row_with_it_and_one_without() {
        let [cr, lf] = [b"\r", b"\n"].map(|byte| Literal(byte.into()));
        let rows = [vec![cr, lf.clone(), Reference(0)], vec![lf, Reference(0)]];
        assert_eq!(
            plan("<<(?<tag>[A-Z]+)", r"\r?\n\k<tag>").rows,
            rows.map(|row| (Role::Closer, row))
        );
    }
}
