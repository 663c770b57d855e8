//! Choosing the keywords that leave the hot DFA for a hash table.
//!
//! A keyword's *host* is the later rule that would match it if the keyword were gone, usually the
//! identifier. The hot DFA takes the keyword for its host, and looks each match of the host up.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::action::{Action, Exit};
use super::perfect_hash::{KeywordTable, KeywordTableBuilder};
use super::words::{self, Word, Words};
use crate::candidate::{Candidate, Place};
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::id::{ModeId, RuleId, StateId};

/// A rule that never matches more bytes than this is a catch-all for characters, not an identifier.
const LONGEST_CHARACTER: usize = 4;

#[derive(Default)]
pub(super) struct Keywords {
    pub(super) tables: Vec<KeywordTable>,
    /// The exits of the hosts and of their keywords.
    pub(super) exits: HashMap<(ModeId, RuleId), Exit>,
    /// States of the minimal DFA in which a keyword could go on with a character outside ASCII.
    /// The tables hold ASCII only, so the hot DFA must give up on those characters.
    pub(super) folding_states: HashSet<(ModeId, StateId)>,
}

pub(super) fn select(automaton: &Automaton, actions: &[Action]) -> Keywords {
    let words: Vec<_> = automaton
        .parsed
        .rules
        .iter()
        .map(|rule| words::of(&rule.hir))
        .collect();
    let mut keywords = Keywords::default();
    for mode in automaton.layout.modes() {
        let selection = Selection {
            automaton,
            actions,
            words: &words,
            mode,
        };
        for (host, guests) in selection.by_host() {
            selection.add_table(host, &guests, &mut keywords);
        }
    }
    keywords
}

/// A rule whose words can all be found through one host.
struct Guest<'a> {
    rule: RuleId,
    words: &'a Words,
    /// The states of the minimal DFA that its words pass through.
    path: Vec<StateId>,
}

struct Selection<'a> {
    automaton: &'a Automaton,
    actions: &'a [Action],
    words: &'a [Option<Words>],
    mode: ModeId,
}

impl<'a> Selection<'a> {
    fn by_host(&self) -> BTreeMap<RuleId, Vec<Guest<'a>>> {
        let mut hosts: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (index, words) in self.words.iter().enumerate() {
            let rule = RuleId::new(index);
            if let Some(words) = words
                && let Some(host) = self.host(words)
                && let Some(path) = self.winning_path(rule, words)
            {
                hosts
                    .entry(host)
                    .or_default()
                    .push(Guest { rule, words, path });
            }
        }
        hosts
    }

    fn start(&self, dfa: &TokenDfa, place: Place) -> StateId {
        dfa.starts[self.automaton.layout.token(self.mode, place)]
    }

    /// The rule that every one of `words` falls to.
    fn host(&self, words: &Words) -> Option<RuleId> {
        let mut hosts = words.list.iter().map(|word| self.runner_up(word));
        let host = hosts.next()??;
        let longest = self.automaton.parsed.rules[host.index()]
            .hir
            .properties()
            .maximum_len();
        (longest.is_none_or(|length| length > LONGEST_CHARACTER)
            && hosts.all(|other| other == Some(host)))
        .then_some(host)
    }

    fn runner_up(&self, word: &Word) -> Option<RuleId> {
        let dfa = &self.automaton.unminimized;
        let end = word
            .iter()
            .fold(self.start(dfa, Place::Anywhere), |state, letter| {
                dfa.next(state, letter.byte)
            });
        let is_word = |candidate: &&Candidate| {
            candidate
                .rule()
                .is_some_and(|rule| self.words[rule.index()].is_some())
        };
        let candidates = end.is_live().then(|| dfa.label(end))?;
        candidates
            .iter()
            .find(|candidate| !is_word(candidate))
            .filter(|candidate| candidate.is_certain())?
            .rule()
    }

    /// The states on the way to `words`, if `rule` wins outright on each spelling, at each place.
    fn winning_path(&self, rule: RuleId, words: &Words) -> Option<Vec<StateId>> {
        let dfa = &self.automaton.minimal;
        let wins = |state: &StateId| {
            state.is_live()
                && matches!(dfa.label(*state)[..], [only] if only.is_certain() && only.rule() == Some(rule))
        };
        let mut path = Vec::new();
        for word in &words.list {
            let mut states = Place::ALL.map(|place| self.start(dfa, place)).to_vec();
            for letter in word {
                path.extend_from_slice(&states);
                let spellings = [letter.byte, letter.byte ^ letter.fold];
                states = states
                    .iter()
                    .flat_map(|&state| spellings.map(|byte| dfa.next(state, byte)))
                    .collect();
                states.sort_unstable();
                states.dedup();
            }
            states.iter().all(wins).then_some(())?;
        }
        Some(path)
    }

    fn add_table(&self, host: RuleId, guests: &[Guest], keywords: &mut Keywords) {
        let folds = guests
            .iter()
            .flat_map(|guest| guest.words.list.iter().flatten())
            .any(|letter| letter.fold != 0);
        let mut builder = KeywordTableBuilder::new(folds);
        let moved: Vec<_> = guests
            .iter()
            .filter(|guest| {
                builder.insert_all(
                    guest.rule,
                    &guest.words.list,
                    self.actions[guest.rule.index()],
                )
            })
            .collect();
        if moved.is_empty() {
            return;
        }
        let table = builder.build();
        let index = keywords
            .tables
            .iter()
            .position(|known| *known == table)
            .unwrap_or(keywords.tables.len());
        keywords
            .tables
            .extend((index == keywords.tables.len()).then_some(table));
        let exit = Exit {
            action: self.actions[host.index()],
            keywords: Some(index),
        };
        for rule in moved.iter().map(|guest| guest.rule).chain([host]) {
            keywords.exits.insert((self.mode, rule), exit);
        }
        if moved.iter().any(|guest| guest.words.has_other_spellings) {
            // The host's states give up too, or the keywords' states would not merge with them.
            let dfa = &self.automaton.minimal;
            let same_exit = |rule| keywords.exits.get(&(self.mode, rule)) == Some(&exit);
            let ends = dfa.states().filter(|&state| {
                dfa.label(state)
                    .first()
                    .and_then(Candidate::rule)
                    .is_some_and(same_exit)
            });
            let states: Vec<_> = moved
                .iter()
                .flat_map(|guest| guest.path.iter().copied())
                .chain(ends)
                .collect();
            keywords
                .folding_states
                .extend(states.into_iter().map(|state| (self.mode, state)));
        }
    }
}
