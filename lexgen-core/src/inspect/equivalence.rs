//! A shortest string that tells two patterns apart: breadth-first search of the product automaton.

use std::collections::HashSet;
use std::fmt;

use crate::anchors::Place;
use crate::candidate::Candidate;
use crate::check::example::readability;
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::diagnostic::list::Diagnostics;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::{Encoding, Grammar, Pattern, Rule};
use crate::id::{ModeId, StateId};

/// One of each kind of neighbour that anchors tell apart, and none.
const NEIGHBOURS: [&str; 6] = ["", " ", "a", "\n", "\r", "é"];

/// The state of a DFA for these tells which kind of character came last.
const LAST_CHARACTER: [&str; 3] = [r"(?s).*\r", r"(?s).*(?-u:\w)", r"(?s).*\w"];

/// A string that only one of two patterns matches. `Display` says it in a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The string, with as few characters as possible.
    pub text: String,
    /// Whether it is the first pattern that matches it.
    pub matches_first: bool,
    /// What has to stand before it. Empty unless only anchors tell the patterns apart.
    pub before: &'static str,
    /// What has to stand after it. Empty unless only anchors tell the patterns apart.
    pub after: &'static str,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let which = if self.matches_first {
            "first"
        } else {
            "second"
        };
        write!(f, "only the {which} pattern matches {:?}", self.text)?;
        for (side, neighbour) in [("after", self.before), ("before", self.after)] {
            if !neighbour.is_empty() {
                write!(f, " {side} {neighbour:?}")?;
            }
        }
        Ok(())
    }
}

/// Compares two patterns over text. `None` means that as rules they match the same, wherever they stand.
///
/// A lazy pattern stands for the strings that it matches in full, so `a+?` equals `a`.
///
/// ```
/// use lexgen_core::Pattern;
/// use lexgen_core::inspect::difference;
///
/// let found = difference(&Pattern::regex("a+"), &Pattern::regex("a|aaa+"))?;
/// assert_eq!(found.unwrap().text, "aa");
/// # Ok::<(), lexgen_core::Diagnostics>(())
/// ```
///
/// # Errors
///
/// Returns the mistakes in the patterns, as rules 0 and 1. They may match the empty string, or nothing.
pub fn difference(first: &Pattern, second: &Pattern) -> Result<Option<Difference>, Diagnostics> {
    // Each pattern has a mode to itself, so that one automaton holds both and neither shadows the other.
    let mut grammar = Grammar::new(Encoding::Utf8);
    for (mode, pattern) in [first, second].into_iter().enumerate() {
        grammar.add_rule(Rule::new(&pattern.regex, pattern.clone()).modes([ModeId::new(mode)]));
    }
    let both = Automaton::tolerating(&grammar, &[Problem::MatchesEmpty, Problem::MatchesNothing])?;
    if let Some(rule) = both.parsed.rules.iter().find(|rule| rule.forms.is_some()) {
        let message = r"a pattern that begins with `\b` or `(?Rm:^)` cannot be compared";
        return Err(
            Diagnostic::new(Site::Rule(rule.id), Problem::Anchor, message)
                .help("compare the patterns without it")
                .into(),
        );
    }
    let plain = Product::new(&both, None).search(&[""]);
    let mut rules = both.parsed.rules.iter();
    if plain.is_some() || rules.all(|rule| rule.hir.properties().look_set().is_empty()) {
        return Ok(plain);
    }
    let mut kinds = Grammar::new(Encoding::Utf8);
    for regex in LAST_CHARACTER {
        kinds.add_rule(Rule::new(regex, Pattern::regex(regex)));
    }
    let kinds = Automaton::new(&kinds)?.minimal;
    Ok(Product::new(&both, Some(&kinds)).search(&NEIGHBOURS))
}

/// The state of each pattern, and of the DFA for `LAST_CHARACTER`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct State {
    patterns: [StateId; 2],
    kind: StateId,
}

/// A node of the search tree.
#[derive(Clone, Copy)]
struct Step {
    state: State,
    before: &'static str,
    /// The step before, and the byte read since.
    parent: Option<(usize, u8)>,
}

struct Product<'a> {
    both: &'a Automaton,
    kinds: Option<&'a TokenDfa>,
    /// One byte of each class, the plainest first.
    bytes: Vec<u8>,
    steps: Vec<Step>,
    seen: HashSet<State>,
}

impl<'a> Product<'a> {
    fn new(both: &'a Automaton, kinds: Option<&'a TokenDfa>) -> Self {
        let mut bytes: Vec<u8> = (0..=u8::MAX).collect();
        let mut classes = HashSet::new();
        bytes.sort_by_key(|&byte| readability(byte));
        bytes.retain(|&byte| {
            let kind = kinds.map(|kinds| kinds.classes.of(byte));
            classes.insert((both.minimal.classes.of(byte), kind, continues(byte)))
        });
        Self {
            both,
            kinds,
            bytes,
            steps: Vec::new(),
            seen: HashSet::new(),
        }
    }

    fn search(mut self, neighbours: &[&'static str]) -> Option<Difference> {
        for &before in neighbours {
            let state = self.start(before);
            self.visit(Step {
                state,
                before,
                parent: None,
            });
        }
        let mut index = 0;
        while index < self.steps.len() {
            if let Some(difference) = self.compare(index, neighbours) {
                return Some(difference);
            }
            self.extend(index, |byte| !continues(byte));
            index += 1;
        }
        None
    }

    fn start(&self, before: &str) -> State {
        let place = Place::after(before.as_bytes());
        let start =
            |mode| self.both.minimal.starts[self.both.layout.token(ModeId::new(mode), place)];
        let kind = |dfa: &TokenDfa| {
            before
                .bytes()
                .fold(dfa.starts[0], |state, byte| dfa.next(state, byte))
        };
        State {
            patterns: [0, 1].map(start),
            kind: self.kinds.map_or(StateId::DEAD, kind),
        }
    }

    /// A character is finished as soon as it is begun, so that length is counted in characters.
    fn visit(&mut self, step: Step) {
        if step.state.patterns != [StateId::DEAD; 2] && self.seen.insert(step.state) {
            self.steps.push(step);
            self.extend(self.steps.len() - 1, continues);
        }
    }

    fn extend(&mut self, index: usize, is_wanted: fn(u8) -> bool) {
        let step = self.steps[index];
        for byte in self
            .bytes
            .clone()
            .into_iter()
            .filter(|&byte| is_wanted(byte))
        {
            let state = State {
                patterns: step
                    .state
                    .patterns
                    .map(|state| self.both.minimal.next(state, byte)),
                kind: self
                    .kinds
                    .map_or(StateId::DEAD, |kinds| kinds.next(step.state.kind, byte)),
            };
            self.visit(Step {
                state,
                parent: Some((index, byte)),
                ..step
            });
        }
    }

    fn compare(&self, index: usize, neighbours: &[&'static str]) -> Option<Difference> {
        let Step { state, before, .. } = self.steps[index];
        let label = |state: StateId| {
            if state.is_live() {
                &self.both.minimal.label(state)[..]
            } else {
                &[]
            }
        };
        let labels = state.patterns.map(label);
        if labels[0]
            .iter()
            .map(|c| c.anchors)
            .eq(labels[1].iter().map(|c| c.anchors))
        {
            return None;
        }
        let text = self.text(index);
        let read = format!("{before}{text}");
        neighbours.iter().find_map(|&after| {
            let holds = |c: &Candidate| c.anchors.hold_between(read.as_bytes(), after.as_bytes());
            let [matches_first, matches_second] = labels.map(|label| label.iter().any(holds));
            (matches_first != matches_second).then(|| Difference {
                text: text.clone(),
                matches_first,
                before,
                after,
            })
        })
    }

    fn text(&self, mut index: usize) -> String {
        let mut bytes = Vec::new();
        while let Some((parent, byte)) = self.steps[index].parent {
            bytes.push(byte);
            index = parent;
        }
        bytes.reverse();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

/// Whether `byte` is a later byte of a UTF-8 character.
fn continues(byte: u8) -> bool {
    byte.leading_ones() == 1
}
