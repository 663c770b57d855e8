//! Building the fast DFA: a breadth-first copy of the minimal DFA, which is then minimized again.

use std::collections::HashMap;

use super::character_sets::{CharacterSetId, CharacterSets};
use super::conditions::{Position, Side, anchor_bytes};
use super::look_behind;
use super::non_ascii::{Destination, NonAscii, Treatment, byte_roles, tail_length, unicode_states};
use super::outcome::{FastDfa, Outcome};
use crate::anchors::{Anchors, Place};
use crate::byte_classes::ByteClasses;
use crate::byte_set::ByteSet;
use crate::candidate::{Candidate, has_cuts};
use crate::compile::Automaton;
use crate::dfa::{Dfa, hopcroft};
use crate::grammar::Encoding;
use crate::id::StateId;
use crate::plan::action::{Action, Exit};
use crate::plan::keywords::words::FOLD_TO_ASCII_LEADS;
use crate::plan::keywords::{KeywordSetId, Keywords};

/// Modes with different keywords each get a copy of the states that they share. Once there are
/// twice the states of the minimal DFA and this many edges, the rest are left to the tables.
const MAX_EDGES: usize = 2 << 20;

pub(crate) fn build(
    automaton: &Automaton,
    actions: &[Action],
    keywords: &Keywords,
    character_sets: &mut CharacterSets,
) -> FastDfa {
    let mut builder = Builder::new(automaton, actions, keywords, character_sets);
    for mode in automaton.layout.modes() {
        for place in Place::ALL {
            let state = automaton.minimal.starts[automaton.layout.token(mode, place)];
            let start = builder.state(Origin {
                keyword_set: keywords.of_mode(mode),
                state,
                before: Side::Unknown,
            });
            builder.fast.starts.push(start);
        }
    }
    let budget = (2 * automaton.minimal.len()).max(MAX_EDGES / builder.bytes.len());
    while let Some(&node) = builder.nodes.get(builder.fast.len()) {
        let is_in_budget = builder.fast.len() < budget;
        builder.add_row(if is_in_budget { node } else { Node::UseTables });
    }
    hopcroft::minimize(&builder.fast).merge_classes()
}

/// A state of the minimal DFA, with what the fast DFA knows beyond it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Origin {
    keyword_set: KeywordSetId,
    state: StateId,
    before: Side,
}

/// What a state of the fast DFA stands for.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    State(Origin),
    /// Inside a character with this many bytes left, whichever they are.
    Tail(u8, Origin),
    /// Before a character, which leads on if it is in the set.
    Character(CharacterSetId, Origin),
    Before(Exit),
    UseTables,
}

struct Builder<'a> {
    automaton: &'a Automaton,
    actions: &'a [Action],
    keywords: &'a Keywords,
    character_sets: &'a mut CharacterSets,
    non_ascii: NonAscii<'a>,
    /// For a byte lexer, the states that are left to the tables.
    left_to_tables: Vec<bool>,
    has_word_anchors: bool,
    /// For start states, the bytes whose edge depends on the character before the token.
    looks_behind: HashMap<StateId, ByteSet>,
    /// One byte of each class.
    bytes: Vec<u8>,
    fast: FastDfa,
    nodes: Vec<Node>,
    numbers: HashMap<Node, StateId>,
    /// The last node looked up. Neighbouring classes mostly lead to the same one.
    recent: Option<(Node, StateId)>,
}

impl<'a> Builder<'a> {
    fn new(
        automaton: &'a Automaton,
        actions: &'a [Action],
        keywords: &'a Keywords,
        character_sets: &'a mut CharacterSets,
    ) -> Self {
        let dfa = &automaton.minimal;
        let classes = classes(automaton);
        let bytes = classes.representatives();
        let is_word_anchor = |candidate: &Candidate| {
            candidate.anchors.includes(Anchors::WORD_ASCII)
                || candidate.anchors.includes(Anchors::WORD_UNICODE)
        };
        Self {
            automaton,
            actions,
            keywords,
            character_sets,
            non_ascii: NonAscii::new(dfa, &bytes),
            left_to_tables: if automaton.encoding == Encoding::Utf8 {
                vec![false; dfa.len()]
            } else {
                unicode_states(dfa)
            },
            has_word_anchors: dfa.labels.iter().flatten().any(is_word_anchor),
            looks_behind: look_behind::dependent_bytes(automaton),
            bytes,
            fast: Dfa::new(classes),
            nodes: Vec::new(),
            numbers: HashMap::new(),
            recent: None,
        }
    }

    fn node(&mut self, node: Node) -> StateId {
        if let Some((recent, number)) = self.recent
            && recent == node
        {
            return number;
        }
        let number = *self.numbers.entry(node).or_insert_with(|| {
            self.nodes.push(node);
            StateId::new(self.nodes.len() - 1)
        });
        self.recent = Some((node, number));
        number
    }

    fn state(&mut self, origin: Origin) -> StateId {
        if !origin.state.is_live() {
            return StateId::DEAD;
        }
        self.node(if self.left_to_tables[origin.state.index()] {
            Node::UseTables
        } else {
            Node::State(origin)
        })
    }

    fn add_row(&mut self, node: Node) {
        let (outcome, target) = match node {
            Node::State(origin) => return self.add_state_row(origin),
            Node::Tail(1, origin) => (Outcome::Pending, self.state(origin)),
            Node::Tail(left, origin) => (Outcome::Pending, self.node(Node::Tail(left - 1, origin))),
            Node::Character(set, origin) => (Outcome::Character(set), self.state(origin)),
            Node::Before(exit) => (Outcome::Before(exit), StateId::DEAD),
            Node::UseTables => (Outcome::UseTables, StateId::DEAD),
        };
        self.fast.labels.push(outcome);
        self.fast.targets.extend(self.bytes.iter().map(|_| target));
    }

    fn add_state_row(&mut self, origin: Origin) {
        let outcome = self.outcome(origin);
        let is_text = self.automaton.encoding == Encoding::Utf8;
        let has_cuts = has_cuts(self.automaton.minimal.label(origin.state));
        let is_class = is_text && self.non_ascii.treatment(origin.state) == Treatment::UnicodeClass;
        let folds = self
            .keywords
            .keyword_set(origin.keyword_set)
            .folding_states
            .contains(&origin.state);
        let dependent = self.looks_behind.get(&origin.state).copied();
        let row = self.fast.targets.len();
        // The classes of first bytes whose characters have to be told apart.
        let mut mixed = Vec::new();
        for class in 0..self.bytes.len() {
            let edge = match self.bytes[class] {
                byte if dependent.is_some_and(|bytes| bytes.contains(byte)) => {
                    Some(self.node(Node::UseTables))
                }
                0x80.. if has_cuts => Some(self.node(Node::UseTables)),
                byte if folds && FOLD_TO_ASCII_LEADS.contains(&byte) => {
                    Some(self.node(Node::UseTables))
                }
                0x80.. if is_class => None,
                byte @ 0x80.. if is_text => self.character_edge(origin, byte),
                byte => Some(self.byte_edge(origin, outcome, byte)),
            };
            mixed.extend(edge.is_none().then_some(class));
            self.fast.targets.push(edge.unwrap_or(StateId::DEAD));
        }
        if !mixed.is_empty() {
            let target = self.character_set_edge(origin, &mixed);
            mixed
                .iter()
                .for_each(|class| self.fast.targets[row + class] = target);
        }
        self.fast.labels.push(outcome);
    }

    /// The one edge for all the characters whose first bytes are in `classes`.
    fn character_set_edge(&mut self, origin: Origin, classes: &[usize]) -> StateId {
        let members = self.fast.classes.members();
        let leads = classes
            .iter()
            .fold(ByteSet::default(), |all, &class| all.union(members[class]));
        let node = match self
            .character_sets
            .find(&self.automaton.minimal, origin.state, leads)
        {
            Some((set, state)) => Node::Character(
                set,
                Origin {
                    state,
                    before: Side::Unknown,
                    ..origin
                },
            ),
            None => Node::UseTables,
        };
        self.node(node)
    }

    fn outcome(&self, origin: Origin) -> Outcome {
        let Some(best) = self.automaton.minimal.label(origin.state).first() else {
            return Outcome::Pending;
        };
        let Some(rule) = best.rule().filter(|_| best.is_certain()) else {
            return Outcome::Unsure;
        };
        let exit = self
            .keywords
            .keyword_set(origin.keyword_set)
            .exits
            .get(&rule);
        Outcome::Accept(exit.copied().unwrap_or(self.actions[rule.index()].into()))
    }

    fn byte_edge(&mut self, origin: Origin, outcome: Outcome, byte: u8) -> StateId {
        let dfa = &self.automaton.minimal;
        let position = Position {
            automaton: self.automaton,
            before: origin.before,
            next: byte,
        };
        let source = if outcome == Outcome::Unsure {
            position.after_cuts(origin.state)
        } else {
            Some(origin.state)
        };
        let Some(source) = source else {
            return self.node(Node::UseTables);
        };
        let state = dfa.next(source, byte);
        if !state.is_live() && outcome == Outcome::Unsure && byte.is_ascii() {
            let winner = position.winner(dfa.label(source));
            return winner.map_or(state, |rule| {
                self.node(Node::Before(self.actions[rule.index()].into()))
            });
        }
        let before = if self.has_word_anchors {
            Side::of(byte)
        } else {
            Side::Unknown
        };
        self.state(Origin {
            state,
            before,
            ..origin
        })
    }

    /// `None` if the characters that begin with `byte` lead to different states.
    fn character_edge(&mut self, origin: Origin, byte: u8) -> Option<StateId> {
        let at = |state| Origin {
            state,
            before: Side::Unknown,
            ..origin
        };
        let Some(left) = tail_length(byte) else {
            // Only a state that loops on characters ever meets this byte. For the others, copying
            // its edge gives fewer ranges to test and more states that merge.
            let looping_state = self.non_ascii.looping_state(origin.state);
            return Some(self.state(at(looping_state)));
        };
        Some(match self.non_ascii.destination(origin.state, byte) {
            Destination::Mixed => return None,
            Destination::Same(state)
                if !state.is_live() || self.non_ascii.treatment(state) == Treatment::Loops =>
            {
                self.state(at(state))
            }
            Destination::Same(state) => self.node(Node::Tail(left, at(state))),
        })
    }
}

/// The minimal DFA's classes, split where the fast DFA looks closer and joined where it does not.
fn classes(automaton: &Automaton) -> ByteClasses {
    let never_first = ByteSet::range(0x80..=0xC1).union(ByteSet::range(0xF5..=0xFF));
    let ignored = if automaton.encoding == Encoding::Utf8 {
        never_first
    } else {
        ByteSet::default()
    };
    let own = automaton
        .minimal
        .classes
        .members()
        .iter()
        .map(|set| set.without(ignored));
    let leads = FOLD_TO_ASCII_LEADS.map(|lead| ByteSet::range(lead..=lead));
    ByteClasses::separating(own.chain(byte_roles()).chain(anchor_bytes()).chain(leads))
}
