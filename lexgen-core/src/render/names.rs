//! What views call rules, candidates and start states.

use crate::anchors::{Anchors, Place};
use crate::candidate::{Candidate, Goal, StartLayout, contenders};
use crate::compile::Automaton;
use crate::diagnostic::{Site, visible};
use crate::form::Situation;
use crate::grammar::{Grammar, Pattern, RuleKind};
use crate::id::{ContextId, ModeId, RuleId};

pub(crate) struct Names<'a> {
    grammar: &'a Grammar,
    /// Modes past the end of this list go by their numbers.
    modes: &'a [String],
    automaton: &'a Automaton,
}

impl<'a> Names<'a> {
    pub(crate) fn new(grammar: &'a Grammar, modes: &'a [String], automaton: &'a Automaton) -> Self {
        Self {
            grammar,
            modes,
            automaton,
        }
    }

    pub(crate) fn rule_count(&self) -> usize {
        self.grammar.rules.len()
    }

    pub(crate) fn layout(&self) -> StartLayout {
        self.automaton.layout
    }

    pub(crate) fn rule(&self, id: RuleId) -> String {
        clip(&self.grammar.rule(id).name)
    }

    pub(crate) fn pattern(&self, id: RuleId) -> String {
        clip(&self.grammar.rule(id).pattern.regex)
    }

    /// One line for each of `candidates` that can win, with its conditions.
    pub(crate) fn accepts(&self, candidates: &[Candidate]) -> Vec<String> {
        contenders(candidates)
            .iter()
            .map(|candidate| self.candidate(candidate))
            .collect()
    }

    fn candidate(&self, candidate: &Candidate) -> String {
        let mut words = vec![match candidate.goal {
            Goal::Cut(start) => self.start(start),
            Goal::Rule(rule) => self.rule(rule),
            Goal::Context => "context".to_owned(),
        }];
        let anchors = Anchors::EACH
            .iter()
            .filter(|(anchor, ..)| candidate.anchors.includes(*anchor));
        words.extend(anchors.map(|(.., spelling)| format!("at {spelling}")));
        let contexts = candidate.contexts;
        words.extend(
            contexts
                .followed_by
                .map(|id| format!("before {}", self.context(id))),
        );
        words.extend(
            contexts
                .not_followed_by
                .map(|id| format!("not before {}", self.context(id))),
        );
        words.join(" ")
    }

    fn context(&self, id: ContextId) -> String {
        let pattern = match self.automaton.parsed.contexts[id.index()].site {
            Site::FollowedBy(rule) => &self.grammar.rule(rule).followed_by,
            Site::NotFollowedBy(rule) => &self.grammar.rule(rule).not_followed_by,
            _ => &None,
        };
        clip(pattern.as_ref().map_or("", |Pattern { regex, .. }| regex))
    }

    /// Names the start states, given in the order of the layout. A place is named only if it
    /// differs from the one before it.
    pub(crate) fn starts<S: Clone + PartialEq>(&self, starts: &[Option<S>]) -> Vec<(String, S)> {
        let mut named = Vec::new();
        for (index, start) in starts.iter().enumerate() {
            let repeats = index < self.layout().token_count()
                && match self.layout().locate(index) {
                    (_, Situation::At(place)) => {
                        place != Place::Anywhere && *start == starts[index - 1]
                    }
                    (mode, Situation::After(_)) => {
                        *start == starts[self.layout().token(mode, Place::Anywhere)]
                    }
                };
            named.extend(
                start
                    .clone()
                    .filter(|_| !repeats)
                    .map(|start| (self.start(index), start)),
            );
        }
        named
    }

    /// The index of the first start state that is the target of a cut.
    pub(crate) fn first_cut(&self) -> usize {
        self.layout().token_count() + self.automaton.parsed.contexts.len()
    }

    pub(crate) fn start(&self, index: usize) -> String {
        if let Some(cut) = index.checked_sub(self.first_cut()) {
            return format!("cut {cut}");
        }
        if let Some(context) = index.checked_sub(self.layout().token_count()) {
            return format!("context {}", self.context(ContextId::new(context)));
        }
        let (mode, situation) = self.layout().locate(index);
        self.mode(mode)
            + &match situation {
                Situation::At(Place::Anywhere) => String::new(),
                Situation::At(Place::LineStart) => " at (?m:^)".to_owned(),
                Situation::At(Place::TextStart) => " at ^".to_owned(),
                Situation::After(class) => {
                    format!(" after the likes of {}", self.example_behind(class))
                }
            }
    }

    fn example_behind(&self, class: usize) -> String {
        let look_behind = self.automaton.parsed.look_behind.as_ref();
        let symbol = look_behind.map_or(0, |look_behind| {
            look_behind.classes.representatives()[class]
        });
        match char::from_u32(symbol) {
            Some(character)
                if character.is_ascii()
                    || look_behind.is_some_and(|known| !known.is_over_bytes) =>
            {
                format!("{character:?}")
            }
            _ => format!("\\x{:02X}", symbol.min(0xFF)),
        }
    }

    /// Whether the user wrote a pattern for the rule.
    pub(crate) fn has_pattern(&self, id: RuleId) -> bool {
        self.grammar.rule(id).kind == RuleKind::Pattern
    }

    fn mode(&self, mode: ModeId) -> String {
        match self.modes.get(mode.index()) {
            Some(name) => format!("mode {name}"),
            None if self.layout().modes == 1 => "start".to_owned(),
            None => format!("mode {}", mode.index()),
        }
    }
}

/// A user's text on one short line.
fn clip(text: &str) -> String {
    const LONGEST: usize = 40;
    let cut = if text.chars().count() > LONGEST {
        "…"
    } else {
        ""
    };
    visible(text.chars().take(LONGEST)) + cut
}
