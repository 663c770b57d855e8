//! The minimal DFA as compressed tables. The runtime's `format` module describes them.

use std::collections::HashMap;

use regex_syntax::hir::{Class, HirKind};

use super::accelerated_states::AcceleratedStates;
use super::failure_memo::can_fail_late;
use super::look_behind;
use super::shared_rows::{SharedRows, StoredRow, number};
use crate::anchors::Anchors;
use crate::candidate::{Candidate, Goal, has_cuts};
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::grammar::Encoding;
use crate::id::{ContextId, StateId};
use crate::plan::action::Action;
use crate::plan::format::{candidate, state};

/// All that the runtime needs to find any token.
#[derive(Clone, Debug)]
pub struct Tables {
    /// The class of each byte.
    pub classes: [u8; 256],
    /// A record for each state, after one for the dead state.
    pub states: Vec<u8>,
    /// The rows of the states.
    pub targets: Vec<u8>,
    /// The start states.
    pub starts: Vec<u8>,
    /// The records of the matches that have conditions.
    pub candidates: Vec<u8>,
    /// The ranges of `\w`. Empty unless `\b` needs them.
    pub word_characters: Vec<u8>,
    /// The bytes that end the loops of accelerated states.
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
        let fails_late = can_fail_late(dfa);
        let mut encoder = Encoder::new(automaton, actions);
        let mut states = vec![0; state::SIZE];
        for state in dfa.states() {
            states.extend(encoder.record(state, fails_late[state.index()]));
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
            targets: encoder.rows.into_bytes(),
            starts: dfa.starts.iter().flat_map(|&start| number(start)).collect(),
            candidates: encoder.candidates,
            word_characters: if needs_words {
                word_characters()
            } else {
                Vec::new()
            },
            loop_exits: encoder.accelerated.into_bytes(),
            look_behind: look_behind.map_or_else(Vec::new, |known| {
                look_behind::encode(known, automaton.layout)
            }),
            memo_capacity: memo_capacity(automaton, &fails_late),
        }
    }

    /// Encodes the closers, escapes and nested openers of `automaton`, if it has any. The
    /// runtime's `format::delimiter` describes the result.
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

/// Failed paths that are in the same state at the start of a token merge. So the memo needs a slot
/// for each state that can fail late there, and one for the path that is being added.
fn memo_capacity(automaton: &Automaton, fails_late: &[bool]) -> usize {
    let dfa = &automaton.minimal;
    let is_inside_character = |state| {
        automaton.encoding == Encoding::Utf8
            && (0x80..=0xBF).any(|byte| dfa.next(state, byte).is_live())
    };
    match dfa
        .states()
        .filter(|&state| fails_late[state.index()] && !is_inside_character(state))
        .count()
    {
        0 => 0,
        states => states + 1,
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
    rows: SharedRows<'a>,
    candidates: Vec<u8>,
    accelerated: AcceleratedStates<'a>,
    lists: HashMap<&'a [Candidate], u32>,
}

impl<'a> Encoder<'a> {
    fn new(automaton: &'a Automaton, actions: &'a [Action]) -> Self {
        let dfa = &automaton.minimal;
        Self {
            automaton,
            dfa,
            actions,
            rows: SharedRows::new(dfa),
            candidates: Vec::new(),
            accelerated: AcceleratedStates::new(automaton),
            lists: HashMap::new(),
        }
    }

    fn record(&mut self, state: StateId, can_fail_late: bool) -> [u8; state::SIZE] {
        let row = self.dfa.row(state);
        let live = self.rows.live_classes(state);
        let (accepts, accepted) = self.acceptance(self.dfa.label(state));
        let mut record = [0; state::SIZE];
        record[state::FLAGS] = accepts
            | flag(!live.is_empty(), state::HAS_EDGES)
            | flag(can_fail_late, state::CAN_FAIL_LATE);
        if row[live.clone()].contains(&state) {
            record[state::ACCELERATION] = self.accelerated.number(state).unwrap_or(0);
        }
        let StoredRow { starts, own } = self.rows.store(state, live);
        put(
            &mut record,
            state::ROW_STARTS,
            starts.map(u32::to_le_bytes).as_flattened(),
        );
        record[state::FIRST_OWN_CLASS] = own.start as u8;
        record[state::OWN_CLASSES] = own.len() as u8;
        put(&mut record, state::ACCEPTED, &accepted.to_le_bytes());
        record
    }

    fn acceptance(&mut self, candidates: &'a [Candidate]) -> (u8, u32) {
        match candidates {
            [] => (0, 0),
            [only] if only.is_certain() => (state::ACCEPTS, self.action(only).into()),
            _ if has_cuts(candidates) => {
                (state::MAY_ACCEPT | state::HAS_CUTS, self.list(candidates))
            }
            _ => (state::MAY_ACCEPT, self.list(candidates)),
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
        let first = (self.candidates.len() / candidate::SIZE) as u32;
        let layout = self.automaton.layout;
        let start = |context: Option<ContextId>| {
            context
                .map_or(0, |context| layout.context(context) as u16)
                .to_le_bytes()
        };
        for (index, own) in candidates.iter().enumerate() {
            let mut record = [0; candidate::SIZE];
            put(
                &mut record,
                candidate::ACTION,
                &self.action(own).to_le_bytes(),
            );
            put(
                &mut record,
                candidate::FOLLOWED_BY,
                &start(own.contexts.followed_by),
            );
            put(
                &mut record,
                candidate::NOT_FOLLOWED_BY,
                &start(own.contexts.not_followed_by),
            );
            record[candidate::ANCHORS] = own.anchors.bits();
            record[candidate::FLAGS] = flag(index + 1 == candidates.len(), candidate::IS_LAST)
                | flag(matches!(own.goal, Goal::Cut(_)), candidate::IS_CUT);
            self.candidates.extend(record);
        }
        self.lists.insert(candidates, first);
        first
    }
}

fn flag(is_set: bool, bit: u8) -> u8 {
    if is_set { bit } else { 0 }
}

fn put(record: &mut [u8], offset: usize, bytes: &[u8]) {
    record[offset..offset + bytes.len()].copy_from_slice(bytes);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::testing::automaton;

    #[test]
    fn a_state_inside_a_keyword_stores_one_class() {
        let automaton = automaton(&["while", "[a-z]+"]);
        let dfa = &automaton.minimal;
        let tables = Tables::new(&automaton, &[Action::Plain(0), Action::Plain(1)]);
        let after_w = dfa.next(dfa.starts[0], b'w');
        let record = tables.states.as_chunks::<{ state::SIZE }>().0[after_w.index() + 1];
        assert_eq!(
            usize::from(record[state::FIRST_OWN_CLASS]),
            dfa.classes.of(b'h')
        );
        assert_eq!(record[state::OWN_CLASSES], 1);
        assert_eq!(record[state::FLAGS], state::ACCEPTS | state::HAS_EDGES);
        assert_eq!(record[state::ACCEPTED], 1);
    }
}
