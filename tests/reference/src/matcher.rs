//! One pattern, run by `regex-automata`.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use regex_automata::hybrid::LazyStateID as State;
use regex_automata::hybrid::dfa::{Cache, DFA};
use regex_automata::nfa::thompson::{self, NFA, pikevm::PikeVM};
use regex_automata::util::start;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind, Look, Repetition};

use crate::rules::{Case, Rule, Unit};
use crate::{ascii_case, subpatterns};

/// A lazy DFA of `regex-automata` reports each match one byte late, once it has seen what follows.
pub(crate) struct Matcher {
    dfa: DFA,
    cache: Cache,
    /// The DFA cannot test a Unicode `\b`. It runs without, and this confirms its matches.
    exact: Option<PikeVM>,
    /// For a lazy rule with context, the automaton to backtrack in.
    pub(crate) preferences: Option<NFA>,
    /// By the byte before the match.
    starts: [Option<State>; 257],
    viable: BTreeMap<State, bool>,
    /// The first byte of each class.
    pub(crate) bytes: Vec<u8>,
    pub(crate) has_start_anchor: bool,
    pub(crate) is_bounded: bool,
}

impl Matcher {
    pub(crate) fn of_rule(rule: &Rule) -> Self {
        let hir = parse(&rule.regex, rule.unit, rule.case);
        match (is_lazy(&hir), rule.contexts().next()) {
            (false, _) => Self::new(&hir, MatchKind::All),
            (true, None) => Self::new(&hir, MatchKind::LeftmostFirst),
            // Any of its matches may be the first whose context holds.
            (true, Some(_)) => Self {
                preferences: Some(nfa(&hir)),
                ..Self::new(&hir, MatchKind::All)
            },
        }
    }

    pub(crate) fn of_context(regex: &str, unit: Unit, case: Case) -> Self {
        Self::new(&parse(regex, unit, case), MatchKind::All)
    }

    fn new(hir: &Hir, kind: MatchKind) -> Self {
        let looks = hir.properties().look_set();
        let exact = looks.contains_word_unicode().then(|| {
            let config = PikeVM::config().match_kind(kind);
            PikeVM::builder()
                .configure(config)
                .build_from_nfa(nfa(hir))
                .unwrap()
        });
        let nfa = if exact.is_some() {
            nfa(&without_unicode_boundaries(hir))
        } else {
            nfa(hir)
        };
        // State ids are kept, so the cache must never be cleared.
        let config = DFA::config()
            .match_kind(kind)
            .cache_capacity(1 << 30)
            .minimum_cache_clear_count(Some(0));
        let dfa = DFA::builder()
            .configure(config)
            .build_from_nfa(nfa)
            .unwrap();
        let bytes = dfa
            .byte_classes()
            .representatives(..)
            .filter_map(|unit| unit.as_u8());
        Self {
            bytes: bytes.collect(),
            cache: dfa.create_cache(),
            dfa,
            exact,
            preferences: None,
            starts: [None; 257],
            viable: BTreeMap::new(),
            has_start_anchor: looks.contains(Look::Start) || looks.contains(Look::StartLF),
            is_bounded: hir.properties().maximum_len().is_some(),
        }
    }

    pub(crate) fn start(&mut self, before: Option<u8>) -> State {
        *self.starts[before.map_or(256, usize::from)].get_or_insert_with(|| {
            let config = start::Config::new()
                .anchored(Anchored::Yes)
                .look_behind(before);
            self.dfa.start_state(&mut self.cache, &config).unwrap()
        })
    }

    pub(crate) fn next(&mut self, state: State, byte: u8) -> State {
        self.dfa.next_state(&mut self.cache, state, byte).unwrap()
    }

    /// Whether the text that led to `state` is a match, if the input ends there.
    pub(crate) fn accepts(&mut self, state: State) -> bool {
        self.dfa
            .next_eoi_state(&mut self.cache, state)
            .unwrap()
            .is_match()
    }

    /// Where the matches from `start` may end, shortest first. `confirms` has the last word.
    pub(crate) fn ends(&mut self, text: &[u8], start: usize) -> Vec<usize> {
        let mut state = self.start(byte_before(text, start));
        let mut ends = Vec::new();
        let mut position = start;
        while position < text.len() {
            state = self.next(state, text[position]);
            if state.is_dead() {
                return ends;
            }
            if state.is_match() {
                ends.push(position);
            }
            position += 1;
        }
        ends.extend(self.accepts(state).then_some(position));
        ends
    }

    pub(crate) fn confirms(&self, text: &[u8], start: usize, end: usize) -> bool {
        self.exact.as_ref().is_none_or(|exact| {
            let input = Input::new(text).range(start..end).anchored(Anchored::Yes);
            exact
                .find(&mut exact.create_cache(), input)
                .is_some_and(|found| found.end() == end)
        })
    }

    /// Whether the text from `start` on begins with a match.
    pub(crate) fn matches_at(&mut self, text: &[u8], start: usize) -> bool {
        self.ends(text, start)
            .into_iter()
            .any(|end| self.confirms(text, start, end))
    }

    /// How far the text from `start` is the beginning of some match, and whether more could follow.
    pub(crate) fn reach(&mut self, text: &[u8], start: usize) -> (usize, bool) {
        let mut state = self.start(byte_before(text, start));
        for (position, &byte) in text.iter().enumerate().skip(start) {
            state = self.next(state, byte);
            if !self.is_viable(state) {
                return (position, false);
            }
        }
        let goes_on = self
            .successors(state)
            .into_iter()
            .any(|next| self.is_viable(next));
        (text.len(), goes_on)
    }

    /// Whether the text that led to `state` is the beginning of some match.
    pub(crate) fn is_viable(&mut self, state: State) -> bool {
        if state.is_dead() {
            return false;
        }
        if let Some(&known) = self.viable.get(&state) {
            return known;
        }
        let viable = self.leads_to_match(state);
        self.viable.insert(state, viable);
        viable
    }

    fn leads_to_match(&mut self, state: State) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), VecDeque::from([state]));
        while let Some(state) = pending.pop_front() {
            if self.viable.get(&state) == Some(&true) || self.accepts(state) {
                return true;
            }
            for next in self.successors(state) {
                if next.is_match() {
                    return true;
                }
                pending.extend(seen.insert(next).then_some(next));
            }
        }
        false
    }

    fn successors(&mut self, state: State) -> Vec<State> {
        let all = (0..self.bytes.len()).map(|class| self.next(state, self.bytes[class]));
        all.filter(|next| !next.is_dead()).collect()
    }
}

pub(crate) fn byte_before(text: &[u8], position: usize) -> Option<u8> {
    if position == 0 {
        None
    } else {
        Some(text[position - 1])
    }
}

pub(crate) fn parse(regex: &str, unit: Unit, case: Case) -> Hir {
    let regex = &subpatterns::write_out(regex);
    let folded = (case == Case::IgnoreAscii).then(|| ascii_case::rewrite(regex));
    let mut parser = ParserBuilder::new();
    parser
        .utf8(false)
        .unicode(unit == Unit::Character)
        .case_insensitive(case == Case::Ignore);
    parser
        .build()
        .parse(folded.as_deref().unwrap_or(regex))
        .unwrap()
}

pub(crate) fn nfa(hir: &Hir) -> NFA {
    NFA::compiler()
        .configure(thompson::Config::new().utf8(false))
        .build_from_hir(hir)
        .unwrap()
}

fn is_lazy(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Repetition(Repetition { greedy: false, .. }) => true,
        kind => kind.subs().iter().any(is_lazy),
    }
}

fn without_unicode_boundaries(hir: &Hir) -> Hir {
    let parts = || {
        hir.kind()
            .subs()
            .iter()
            .map(without_unicode_boundaries)
            .collect()
    };
    match hir.kind() {
        HirKind::Look(Look::WordUnicode) => Hir::empty(),
        HirKind::Concat(_) | HirKind::Capture(_) => Hir::concat(parts()),
        HirKind::Alternation(_) => Hir::alternation(parts()),
        HirKind::Repetition(repetition) => Hir::repetition(repetition.with(Hir::concat(parts()))),
        _ => hir.clone(),
    }
}
