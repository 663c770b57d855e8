//! Thompson's construction. Each pattern is built back to front, so a part knows what follows it.

use std::collections::BTreeMap;
use std::rc::Rc;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look};

use super::repetition::{self, Splits};
use super::utf8::{self, Template};
use super::{Edge, Fragment, Nfa, Start, State};
use crate::anchors::{Anchors, Place};
use crate::candidate::{Candidate, Contexts, Goal};
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::form::{Body, BodyState, Situation};
use crate::grammar::Grammar;
use crate::id::NfaId;
use crate::limits::MAX_NFA_SIZE;
use crate::syntax::{Parsed, ParsedRule};

/// Joins the patterns into one NFA. Their anchors must have passed `check::anchors`.
pub(crate) fn build(grammar: &Grammar, parsed: &Parsed) -> Result<Nfa, Diagnostic> {
    join(parsed, grammar.mode_count())
}

/// The same for rules that are no user's, with this many modes.
pub(crate) fn join(parsed: &Parsed, modes: usize) -> Result<Nfa, Diagnostic> {
    let layout = parsed.layout(modes);
    let start = |index| Start {
        states: Vec::new(),
        place: layout.locate(index).1.place(),
    };
    let nfa = Nfa {
        states: Vec::new(),
        fragments: Vec::new(),
        owners: Vec::new(),
        starts: (0..layout.token_count()).map(start).collect(),
        layout,
    };
    let mut builder = Builder {
        nfa,
        templates: BTreeMap::new(),
        size: 0,
        largest: None,
    };
    for rule in &parsed.rules {
        builder.rule(rule)?;
    }
    for context in &parsed.contexts {
        let accept = Candidate {
            goal: Goal::Context,
            anchors: Anchors::NONE,
            contexts: Contexts::default(),
        };
        // A context only has to exist, so it does not matter which of its matches is preferred.
        let entry = builder.fragment(context.site, accept, false, &|builder, accept| {
            builder.pattern(&context.hir, accept)
        })?;
        builder.nfa.starts.push(Start {
            states: vec![entry],
            place: Place::Anywhere,
        });
    }
    Ok(builder.nfa)
}

pub(crate) fn is_lazy(hir: &Hir) -> bool {
    matches!(hir.kind(), HirKind::Repetition(repetition) if !repetition.greedy)
        || hir.kind().subs().iter().any(is_lazy)
}

struct TooLarge;

type Built = Result<NfaId, TooLarge>;

struct Builder {
    nfa: Nfa,
    templates: BTreeMap<Vec<ClassUnicodeRange>, Rc<Template>>,
    size: usize,
    /// The pattern to blame if the NFA grows too large, and its size.
    largest: Option<(Site, usize)>,
}

impl Builder {
    fn rule(&mut self, rule: &ParsedRule) -> Result<(), Diagnostic> {
        let site = Site::Rule(rule.id);
        let candidate = Candidate {
            goal: Goal::Rule(rule.id),
            anchors: Anchors::NONE,
            contexts: rule.contexts,
        };
        let Some(forms) = &rule.forms else {
            let entry = self.fragment(site, candidate, is_lazy(&rule.hir), &|this, accept| {
                this.pattern(&rule.hir, accept)
            })?;
            self.enter(rule, &self.nfa.layout.situations(), entry);
            return Ok(());
        };
        for form in forms {
            let entry = match &form.body {
                Body::Tree { hir, is_lazy } => {
                    self.fragment(site, candidate, *is_lazy, &|this, accept| {
                        this.pattern(hir, accept)
                    })
                }
                Body::Automaton(states) => {
                    self.fragment(site, candidate, false, &|this, accept| {
                        this.automaton(states, candidate, accept)
                    })
                }
            };
            self.enter(rule, &form.situations, entry?);
        }
        Ok(())
    }

    fn enter(&mut self, rule: &ParsedRule, situations: &[Situation], entry: NfaId) {
        for &mode in &rule.modes {
            for &situation in situations {
                self.nfa.starts[self.nfa.layout.start(mode, situation)]
                    .states
                    .push(entry);
            }
        }
    }

    /// Copies a DFA in. Each of its states becomes a choice between reading on and accepting.
    fn automaton(&mut self, states: &[BodyState], candidate: Candidate, accept: NfaId) -> Built {
        let first = self.nfa.states.len();
        for _ in states {
            self.add(State::Split(Vec::new()))?;
        }
        for (index, state) in states.iter().enumerate() {
            let edges = state.edges.iter().map(|(bytes, target)| Edge {
                first: *bytes.start(),
                last: *bytes.end(),
                target: NfaId::new(first + target),
            });
            let mut choices = vec![self.add(State::Bytes(edges.collect()))?];
            for &anchors in &state.accepts {
                choices.push(match anchors {
                    Anchors::NONE => accept,
                    _ => self.add(State::Accept(Candidate {
                        anchors,
                        ..candidate
                    }))?,
                });
            }
            self.nfa.states[first + index] = State::Split(choices);
        }
        Ok(NfaId::new(first))
    }

    /// Adds the states of one pattern. `build` gets the accepting one, and returns the first.
    fn fragment(
        &mut self,
        site: Site,
        accept: Candidate,
        lazy: bool,
        build: &dyn Fn(&mut Self, NfaId) -> Built,
    ) -> Result<NfaId, Diagnostic> {
        let (first, size_before) = (NfaId::new(self.nfa.states.len()), self.size);
        let entry = self
            .add(State::Accept(accept))
            .and_then(|accept| build(self, accept));
        let size = self.size - size_before;
        let largest = self
            .largest
            .filter(|&(_, largest)| largest >= size)
            .unwrap_or((site, size));
        self.largest = Some(largest);
        let entry = entry.map_err(|TooLarge| too_large(largest.0))?;
        self.nfa
            .owners
            .resize(self.nfa.states.len(), self.nfa.fragments.len());
        let has_context = accept.contexts != Contexts::default();
        self.nfa.fragments.push(Fragment {
            site,
            first,
            lazy,
            has_context,
        });
        Ok(entry)
    }

    fn grow(&mut self, size: usize) -> Result<(), TooLarge> {
        self.size += size;
        if self.size > MAX_NFA_SIZE {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }

    fn add(&mut self, state: State) -> Built {
        self.grow(match &state {
            State::Bytes(edges) => 1 + edges.len(),
            State::Split(targets) => 1 + targets.len(),
            State::StartAnchor(..) | State::Accept(_) => 1,
        })?;
        self.nfa.states.push(state);
        Ok(NfaId::new(self.nfa.states.len() - 1))
    }

    /// The state that matches `hir` and goes on to `next`.
    fn pattern(&mut self, hir: &Hir, next: NfaId) -> Built {
        match hir.kind() {
            HirKind::Empty => self.grow(1).map(|()| next),
            HirKind::Literal(literal) => literal.0.iter().rev().try_fold(next, |target, &byte| {
                self.add(State::Bytes(vec![Edge {
                    first: byte,
                    last: byte,
                    target,
                }]))
            }),
            HirKind::Class(Class::Bytes(class)) => {
                let edges = class.iter().map(|range| Edge {
                    first: range.start(),
                    last: range.end(),
                    target: next,
                });
                self.add(State::Bytes(edges.collect()))
            }
            HirKind::Class(Class::Unicode(class)) => self.characters(class, next),
            HirKind::Look(look) => self.anchor(*look, next),
            HirKind::Repetition(repeat) => repetition::build(self, repeat, next, |this, next| {
                this.pattern(&repeat.sub, next)
            }),
            HirKind::Capture(group) => self.pattern(&group.sub, next),
            HirKind::Concat(parts) => parts
                .iter()
                .rev()
                .try_fold(next, |next, part| self.pattern(part, next)),
            HirKind::Alternation(choices) => {
                let entries = choices
                    .iter()
                    .map(|choice| self.pattern(choice, next))
                    .collect::<Result<_, _>>()?;
                self.add(State::Split(entries))
            }
        }
    }

    fn characters(&mut self, class: &ClassUnicode, next: NfaId) -> Built {
        if !self.templates.contains_key(class.ranges()) {
            self.templates
                .insert(class.ranges().to_vec(), Rc::new(utf8::template(class)));
        }
        let template = Rc::clone(&self.templates[class.ranges()]);
        let mut copies = vec![next];
        for edges in &template.states {
            let edges = edges.iter().map(|edge| Edge {
                target: copies[edge.target.index()],
                ..*edge
            });
            copies.push(self.add(State::Bytes(edges.collect()))?);
        }
        Ok(copies[copies.len() - 1])
    }

    /// An end anchor is not an edge but a condition on the accepting state that follows it.
    fn anchor(&mut self, look: Look, next: NfaId) -> Built {
        let state = match (Anchors::of(look), self.nfa.state(next)) {
            (Some(anchor), State::Accept(accept)) => State::Accept(Candidate {
                anchors: accept.anchors.with(anchor),
                ..*accept
            }),
            _ if look == Look::StartLF => State::StartAnchor(Place::LineStart, next),
            _ => State::StartAnchor(Place::TextStart, next),
        };
        self.add(state)
    }
}

impl Splits for Builder {
    type Error = TooLarge;

    fn add_split(&mut self, targets: Vec<NfaId>) -> Built {
        self.add(State::Split(targets))
    }

    fn set_split(&mut self, state: NfaId, targets: Vec<NfaId>) {
        self.nfa.states[state.index()] = State::Split(targets);
    }
}

pub(crate) fn too_large(site: Site) -> Diagnostic {
    let message = format!(
        "this pattern is too large: with it, the NFA has more than {MAX_NFA_SIZE} states and edges"
    );
    Diagnostic::new(site, Problem::TooLarge, message)
        .help("a counted repeat copies what it repeats; use `*` or `+` and check the length in a callback")
}
