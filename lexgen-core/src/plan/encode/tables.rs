//! The minimal DFA as compressed tables. The runtime's `tables` module reads what this one writes.
//!
//! Numbers are little-endian, and state 0 is the dead state. A state stores only the stretch of
//! classes in which it differs from a full row that it shares: a state inside a keyword differs
//! from the identifier's state in one class, and a state inside a character from the dead one in few.

use std::collections::HashMap;
use std::ops::Range;

use regex_syntax::hir::{Class, HirKind};

use super::accelerated_states::Leaps;
use super::failure_memo::can_be_doomed;
use super::look_behind;
use crate::anchors::Anchors;
use crate::candidate::{Candidate, Goal, has_cuts};
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::grammar::Encoding;
use crate::id::{ContextId, StateId};
use crate::plan::action::Action;

/// The state has a certain match, and its last field is the action.
const ACCEPTS: u8 = 1;
/// The state has candidates with conditions, and its last field is the index of the first.
const MAY_ACCEPT: u8 = 2;
const HAS_EDGES: u8 = 4;
const CAN_BE_DOOMED: u8 = 8;
/// The state's first candidates are cuts.
const HAS_CUTS: u8 = 16;

/// Flags of a candidate. A cut has the number of its target state in place of an action.
const IS_LAST: u8 = 1;
const IS_CUT: u8 = 2;

/// All that the runtime needs to find any token.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// Sixteen bytes a state: where its own and its shared row would have class 0 in `targets` (4 bytes each),
    /// its first own class, how many it has, its flags, the number of its leap or 0, and what it
    /// accepts (4 bytes).
    pub states: Vec<u8>,
    /// Two bytes an edge.
    pub targets: Vec<u8>,
    /// Two bytes a start state: three places for each mode, then the contexts.
    pub starts: Vec<u8>,
    /// Eight bytes a candidate: its action and the start numbers of its two contexts, or 0 (2 bytes
    /// each), its anchors, and whether it is the last of its state.
    pub candidates: Vec<u8>,
    /// Eight bytes for each range of `\w`, its first and last character. Empty unless `\b` needs it.
    pub word_characters: Vec<u8>,
    /// Eight bytes a leap: the first and last byte of four ranges that end it.
    pub loop_exits: Vec<u8>,
    /// From the character before a token to its start state. Empty unless a rule depends on that.
    pub look_behind: Vec<u8>,
    /// How many failed searches the runtime may have to remember at once.
    pub memo_capacity: usize,
}

impl Tables {
    /// Encodes `automaton`, given the action of each of its rules.
    pub fn new(automaton: &Automaton, actions: &[Action]) -> Self {
        let dfa = &automaton.minimal;
        let doomed = can_be_doomed(dfa);
        let mut encoder = Encoder::new(automaton, actions);
        let mut states = vec![0; 16];
        for state in dfa.states() {
            encoder.encode(
                state,
                if doomed[state.index()] {
                    CAN_BE_DOOMED
                } else {
                    0
                },
                &mut states,
            );
        }
        let needs_words = dfa
            .labels
            .iter()
            .flatten()
            .any(|candidate| candidate.anchors.includes(Anchors::WORD_UNICODE));
        let look_behind = automaton.parsed.look_behind.as_ref();
        Self {
            classes: dfa.classes.table(),
            states,
            targets: encoder.targets,
            starts: dfa.starts.iter().flat_map(|&start| number(start)).collect(),
            candidates: encoder.candidates,
            word_characters: if needs_words {
                word_characters()
            } else {
                Vec::new()
            },
            loop_exits: encoder.leaps.into_bytes(),
            look_behind: look_behind.map_or_else(Vec::new, |known| {
                look_behind::encode(known, automaton.layout)
            }),
            memo_capacity: memo_capacity(automaton, &doomed),
        }
    }

    /// Encodes the closers, escapes and nested openers of `automaton`, if it has any. A match has
    /// the action 0, and where there is none the result is an empty skip.
    pub fn of_delimiters(automaton: &Automaton) -> Option<Self> {
        let delimiters = automaton.of_delimiters()?;
        let modes = delimiters.layout.modes;
        let actions = [vec![Action::Plain(0); modes], vec![Action::Skip]].concat();
        let mut tables = Self::new(&delimiters, &actions);
        // Every pattern may fail at one position, where its path is still in its start state.
        tables.memo_capacity += tables.memo_capacity.min(1) * modes;
        Some(tables)
    }
}

/// Searches that are in the same state at the start of a token are one. One more is being added.
fn memo_capacity(automaton: &Automaton, doomed: &[bool]) -> usize {
    let dfa = &automaton.minimal;
    let is_inside_character = |state| {
        automaton.encoding == Encoding::Utf8
            && (0x80..=0xBF).any(|byte| dfa.next(state, byte).is_live())
    };
    match dfa
        .states()
        .filter(|&state| doomed[state.index()] && !is_inside_character(state))
        .count()
    {
        0 => 0,
        states => states + 1,
    }
}

fn number(state: StateId) -> [u8; 2] {
    if state.is_live() {
        (state.index() as u16 + 1).to_le_bytes()
    } else {
        [0; 2]
    }
}

fn word_characters() -> Vec<u8> {
    let Ok(HirKind::Class(Class::Unicode(class))) =
        regex_syntax::parse(r"\w").map(|hir| hir.into_kind())
    else {
        return Vec::new();
    };
    class
        .iter()
        .flat_map(|range| [range.start(), range.end()])
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect()
}

struct Encoder<'a> {
    automaton: &'a Automaton,
    dfa: &'a TokenDfa,
    actions: &'a [Action],
    dead_row: Vec<StateId>,
    /// Scratch space for `most_frequent`.
    counts: Vec<u16>,
    targets: Vec<u8>,
    candidates: Vec<u8>,
    leaps: Leaps<'a>,
    full_rows: HashMap<StateId, u32>,
    lists: HashMap<&'a [Candidate], u32>,
}

impl<'a> Encoder<'a> {
    fn new(automaton: &'a Automaton, actions: &'a [Action]) -> Self {
        let dfa = &automaton.minimal;
        let (full_rows, lists) = (HashMap::from([(StateId::DEAD, 0)]), HashMap::new());
        let (dead_row, targets) = (
            vec![StateId::DEAD; dfa.classes.len()],
            vec![0; 2 * dfa.classes.len()],
        );
        Self {
            automaton,
            dfa,
            actions,
            dead_row,
            counts: vec![0; dfa.len()],
            targets,
            candidates: Vec::new(),
            leaps: Leaps::new(automaton),
            full_rows,
            lists,
        }
    }

    fn encode(&mut self, state: StateId, mut flags: u8, states: &mut Vec<u8>) {
        let row = self.dfa.row(state);
        let live = differences(row, &self.dead_row);
        flags |= if live.is_empty() { 0 } else { HAS_EDGES };
        let loops = row[live.clone()].contains(&state);
        let leap = loops.then(|| self.leaps.number(state)).flatten();
        let (model, own) = self.model(state, live);
        let shared = self.full_row(model);
        // The dead row comes first, so there is room before any other.
        let start = self.append(&row[own.clone()]) - own.start as u32;
        let (accepts, accepted) = self.acceptance(self.dfa.label(state));
        states.extend(start.to_le_bytes());
        states.extend(shared.to_le_bytes());
        states.extend([
            own.start as u8,
            own.len() as u8,
            flags | accepts,
            leap.unwrap_or(0),
        ]);
        states.extend(accepted.to_le_bytes());
    }

    /// The state whose full row `state` shares, and the classes in which it differs.
    fn model(&mut self, state: StateId, live: Range<usize>) -> (StateId, Range<usize>) {
        let row = self.dfa.row(state);
        let usual = most_frequent(row, &mut self.counts);
        let own = if usual.is_live() {
            differences(row, self.dfa.row(usual))
        } else {
            live.clone()
        };
        let (model, own) = if own.len() * 2 < live.len() {
            (usual, own)
        } else {
            (StateId::DEAD, live)
        };
        if own.len() > usize::from(u8::MAX) {
            (state, 0..0)
        } else {
            (model, own)
        }
    }

    fn full_row(&mut self, state: StateId) -> u32 {
        if !self.full_rows.contains_key(&state) {
            let start = self.append(self.dfa.row(state));
            self.full_rows.insert(state, start);
        }
        self.full_rows[&state]
    }

    fn append(&mut self, targets: &[StateId]) -> u32 {
        let start = self.targets.len() / 2;
        for &target in targets {
            self.targets.extend_from_slice(&number(target));
        }
        start as u32
    }

    fn acceptance(&mut self, candidates: &'a [Candidate]) -> (u8, u32) {
        match candidates {
            [] => (0, 0),
            [only] if only.is_certain() => (ACCEPTS, self.action(only).into()),
            _ if has_cuts(candidates) => (MAY_ACCEPT | HAS_CUTS, self.list(candidates)),
            _ => (MAY_ACCEPT, self.list(candidates)),
        }
    }

    fn action(&self, candidate: &Candidate) -> u16 {
        match candidate.goal {
            Goal::Cut(start) => u16::from_le_bytes(number(self.dfa.starts[start])),
            Goal::Rule(rule) => self.actions[rule.index()].code(),
            Goal::Context => 0,
        }
    }

    fn list(&mut self, candidates: &'a [Candidate]) -> u32 {
        if let Some(&first) = self.lists.get(candidates) {
            return first;
        }
        let first = (self.candidates.len() / 8) as u32;
        let layout = self.automaton.layout;
        let start = |context: Option<ContextId>| {
            context.map_or(0, |context| layout.context(context) as u16)
        };
        for (index, candidate) in candidates.iter().enumerate() {
            let numbers = [
                self.action(candidate),
                start(candidate.contexts.followed_by),
                start(candidate.contexts.not_followed_by),
            ];
            self.candidates
                .extend(numbers.map(u16::to_le_bytes).as_flattened());
            self.candidates.extend([
                candidate.anchors.bits(),
                if index + 1 == candidates.len() {
                    IS_LAST
                } else if candidate.rule().is_none() && candidate.goal != Goal::Context {
                    IS_CUT
                } else {
                    0
                },
            ]);
        }
        self.lists.insert(candidates, first);
        first
    }
}

/// The shortest stretch outside which the rows agree.
fn differences(row: &[StateId], other: &[StateId]) -> Range<usize> {
    let (mut start, mut end) = (0, row.len());
    while start < end && row[start].index() == other[start].index() {
        start += 1;
    }
    while start < end && row[end - 1].index() == other[end - 1].index() {
        end -= 1;
    }
    if start < end { start..end } else { 0..0 }
}

/// The live target of the most classes, or `DEAD`. `counts` has a zero for each state.
fn most_frequent(row: &[StateId], counts: &mut [u16]) -> StateId {
    let (mut best, mut most) = (StateId::DEAD, 0);
    for &target in row {
        if target.is_live() {
            counts[target.index()] += 1;
            if counts[target.index()] > most {
                (best, most) = (target, most + 1);
            }
        }
    }
    for &target in row {
        if target.is_live() {
            counts[target.index()] = 0;
        }
    }
    best
}
