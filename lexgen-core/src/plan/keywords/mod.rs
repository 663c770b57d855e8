//! The first step of the plan: taking keywords out of the automaton.
//!
//! In the minimal DFA each letter of each keyword is a state, and so a branch of the `match` code
//! that is slow to compile and hard to predict. But `while` is also matched by a later rule such as
//! `[a-z]+`, its *identifier rule*. So the fast DFA reads `while` as an identifier, and every
//! identifier is then looked up in a perfect hash table of the keywords.
//!
//! A rule moves only if that changes no token: it wins outright on each of its words, and the same
//! identifier rule would win them all without it.

pub(crate) mod perfect_hash;
pub(crate) mod words;

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::anchors::Place;
use crate::candidate::{Candidate, StartLayout};
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::id::{ModeId, RuleId, StateId, id};
use crate::plan::action::{Action, Exit};
use perfect_hash::{KeywordTable, KeywordTableBuilder};
use words::{Word, Words};

/// A rule that never matches more bytes than this is a catch-all for characters, not an identifier.
const LONGEST_CHARACTER: usize = 4;

/// Letters of keywords to look at, counted once for each mode. Any more stay in the DFA.
const MAX_LETTERS: usize = 1 << 17;

pub(crate) struct Keywords {
    pub(crate) tables: Vec<KeywordTable>,
    sets: Vec<KeywordSet>,
    by_mode: Vec<KeywordSetId>,
}

id! {
    /// Modes with the same keywords have the same one, and so share their states in the fast DFA.
    pub(crate) struct KeywordSetId
}

/// The keywords of one or more modes.
#[derive(Default)]
pub(crate) struct KeywordSet {
    /// The exits of the identifier rules and of their keywords.
    pub(crate) exits: BTreeMap<RuleId, Exit>,
    /// States of the minimal DFA in which a keyword could go on with a character outside ASCII.
    /// The hash tables hold ASCII only, so the fast DFA must give up on those characters.
    pub(crate) folding_states: HashSet<StateId>,
}

impl Keywords {
    /// Leaves every keyword in the DFA.
    pub(crate) fn none(layout: StartLayout) -> Self {
        Self {
            tables: Vec::new(),
            sets: vec![KeywordSet::default()],
            by_mode: vec![KeywordSetId::new(0); layout.modes],
        }
    }

    pub(crate) fn of_mode(&self, mode: ModeId) -> KeywordSetId {
        self.by_mode[mode.index()]
    }

    pub(crate) fn keyword_set(&self, id: KeywordSetId) -> &KeywordSet {
        &self.sets[id.index()]
    }

    fn set(&mut self, mode: ModeId, keyword_set: KeywordSet) {
        let known = &mut self.sets;
        let index = known
            .iter()
            .position(|known| known.exits == keyword_set.exits)
            .unwrap_or(known.len());
        match known.get_mut(index) {
            Some(known) => known.folding_states.extend(keyword_set.folding_states),
            None => known.push(keyword_set),
        }
        self.by_mode[mode.index()] = KeywordSetId::new(index);
    }
}

pub(crate) fn select(automaton: &Automaton, actions: &[Action]) -> Keywords {
    let words = words::of_each(automaton.parsed.rules.iter().map(|rule| &rule.hir));
    let ends = ends_by_rule(automaton);
    let mut keywords = Keywords::none(automaton.layout);
    let mut numbers = HashMap::new();
    let mut budget = MAX_LETTERS;
    for (mode, rules) in automaton.layout.modes().zip(rules_by_mode(automaton)) {
        let selection = Selection {
            automaton,
            actions,
            words: &words,
            ends: &ends,
            mode,
        };
        let mut keyword_set = KeywordSet::default();
        for (identifier, mut members) in selection.by_identifier(&rules, &mut budget) {
            let Some(table) = selection.table(&mut members) else {
                continue;
            };
            // Two tables with the same rules give the same answers.
            let number = *numbers.entry(table.rules.clone()).or_insert_with(|| {
                keywords.tables.push(table);
                keywords.tables.len() - 1
            });
            selection.add(identifier, &members, number, &mut keyword_set);
        }
        keywords.set(mode, keyword_set);
    }
    keywords
}

fn rules_by_mode(automaton: &Automaton) -> Vec<Vec<RuleId>> {
    let mut lists = vec![Vec::new(); automaton.layout.modes];
    for rule in &automaton.parsed.rules {
        for mode in &rule.modes {
            lists[mode.index()].push(rule.id);
        }
    }
    lists.iter_mut().for_each(Vec::dedup);
    lists
}

/// The states of the minimal DFA in which each rule is the best candidate.
fn ends_by_rule(automaton: &Automaton) -> Vec<Vec<StateId>> {
    let dfa = &automaton.minimal;
    let mut ends = vec![Vec::new(); automaton.parsed.rules.len()];
    for state in dfa.states() {
        if let Some(rule) = dfa.label(state).first().and_then(Candidate::rule) {
            ends[rule.index()].push(state);
        }
    }
    ends
}

/// A rule whose words can all be found through one identifier rule.
struct Keyword<'a> {
    rule: RuleId,
    words: &'a Words,
    /// The states of the minimal DFA that its words pass through.
    path: Vec<StateId>,
}

struct Selection<'a> {
    automaton: &'a Automaton,
    actions: &'a [Action],
    words: &'a [Option<Words>],
    ends: &'a [Vec<StateId>],
    mode: ModeId,
}

impl<'a> Selection<'a> {
    fn by_identifier(
        &self,
        rules: &[RuleId],
        budget: &mut usize,
    ) -> BTreeMap<RuleId, Vec<Keyword<'a>>> {
        let mut identifiers: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &rule in rules {
            let Some(words) = self.words[rule.index()].as_ref().filter(|_| *budget > 0) else {
                continue;
            };
            *budget = budget.saturating_sub(words.list.iter().map(Vec::len).sum());
            if let Some(identifier) = self.identifier(words)
                && let Some(path) = self.winning_path(rule, words)
            {
                identifiers
                    .entry(identifier)
                    .or_default()
                    .push(Keyword { rule, words, path });
            }
        }
        identifiers
    }

    fn start(&self, dfa: &TokenDfa, place: Place) -> StateId {
        dfa.starts[self.automaton.layout.token(self.mode, place)]
    }

    /// The rule that every one of `words` falls to.
    fn identifier(&self, words: &Words) -> Option<RuleId> {
        let mut identifiers = words.list.iter().map(|word| self.runner_up(word));
        let identifier = identifiers.next()??;
        let longest = self.automaton.parsed.rules[identifier.index()]
            .hir
            .properties()
            .maximum_len();
        (longest.is_none_or(|length| length > LONGEST_CHARACTER)
            && identifiers.all(|other| other == Some(identifier)))
        .then_some(identifier)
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

    /// The table for `members`, which are cut down to those that it holds.
    fn table(&self, members: &mut Vec<Keyword>) -> Option<KeywordTable> {
        let folds = members
            .iter()
            .flat_map(|keyword| keyword.words.list.iter().flatten())
            .any(|letter| letter.fold != 0);
        let mut builder = KeywordTableBuilder::new(folds);
        members.retain(|keyword| {
            builder.insert_all(
                keyword.rule,
                &keyword.words.list,
                self.actions[keyword.rule.index()],
            )
        });
        members.first()?;
        builder.build()
    }

    /// Sends `identifier` and its `members` to the table with this number.
    fn add(
        &self,
        identifier: RuleId,
        members: &[Keyword],
        table: usize,
        keyword_set: &mut KeywordSet,
    ) {
        let exit = Exit {
            action: self.actions[identifier.index()],
            keywords: Some(table),
        };
        let rules = || {
            members
                .iter()
                .map(|keyword| keyword.rule)
                .chain([identifier])
        };
        keyword_set.exits.extend(rules().map(|rule| (rule, exit)));
        if members
            .iter()
            .any(|keyword| keyword.words.has_other_spellings)
        {
            // The identifier's states give up too, or the keywords' states would not merge with them.
            let ends = rules().flat_map(|rule| &self.ends[rule.index()]);
            let paths = members.iter().flat_map(|keyword| &keyword.path);
            keyword_set.folding_states.extend(paths.chain(ends));
        }
    }
}
