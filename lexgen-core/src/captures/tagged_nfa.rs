//! Thompson's construction for one rule, with a tag on the epsilon edges into and out of its groups.
//!
//! It differs from the lexer's NFA in two ways. In text it reads characters, so `\w` is one state.
//! And anchors always hold, because the token is known to match.

use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use crate::grammar::Encoding;
use crate::id::{NfaId, id, intern};
use crate::nfa::repetition::{self, Splits};
use crate::symbol_classes::SymbolSet;

const MAX_STATES: usize = 50_000;

/// Different classes and letters. The symbol classes take quadratic time in them.
const MAX_SETS: usize = 1_000;

id! {
    /// A place in a pattern whose position in the token is wanted.
    pub struct TagId
}

pub(super) struct TaggedGroup<'a> {
    pub(super) name: &'a str,
    pub(super) start: Option<TagId>,
    pub(super) end: Option<TagId>,
}

pub(super) enum State {
    /// Reads a member of the set with this index.
    Read(usize, NfaId),
    /// Epsilon edges, the preferred one first.
    Split(Vec<NfaId>),
    Tag(TagId, NfaId),
    Accept,
}

pub(super) struct TaggedNfa {
    pub(super) states: Vec<State>,
    /// For each state, whether a tag lies ahead of it.
    pub(super) precedes_tag: Vec<bool>,
    pub(super) sets: Vec<SymbolSet>,
    pub(super) start: NfaId,
    pub(super) encoding: Encoding,
}

impl TaggedNfa {
    /// `None` if it is too large.
    pub(super) fn new(hir: &Hir, groups: &[TaggedGroup], encoding: Encoding) -> Option<Self> {
        let mut nfa = Self {
            states: Vec::new(),
            precedes_tag: Vec::new(),
            sets: Vec::new(),
            start: NfaId::new(0),
            encoding,
        };
        let accept = nfa.add(State::Accept)?;
        nfa.start = nfa.pattern(hir, groups, accept)?;
        Some(nfa)
    }

    /// No loop holds a tag, so what lies ahead of a state is known when it is added.
    fn add(&mut self, state: State) -> Option<NfaId> {
        self.precedes_tag.push(match &state {
            State::Read(_, next) => self.precedes_tag[next.index()],
            State::Split(targets) => targets.iter().any(|next| self.precedes_tag[next.index()]),
            State::Tag(..) => true,
            State::Accept => false,
        });
        self.states.push(state);
        (self.states.len() <= MAX_STATES).then(|| NfaId::new(self.states.len() - 1))
    }

    fn read(&mut self, set: SymbolSet, next: NfaId) -> Option<NfaId> {
        let index = intern(&mut self.sets, set);
        self.add(State::Read(index, next))
            .filter(|_| index < MAX_SETS)
    }

    fn tag(&mut self, tag: Option<TagId>, next: NfaId) -> Option<NfaId> {
        tag.map_or(Some(next), |tag| self.add(State::Tag(tag, next)))
    }

    /// The state that matches `hir` and goes on to `next`.
    fn pattern(&mut self, hir: &Hir, groups: &[TaggedGroup], next: NfaId) -> Option<NfaId> {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => Some(next),
            HirKind::Literal(literal) => match str::from_utf8(&literal.0) {
                Ok(text) if self.encoding == Encoding::Utf8 => text
                    .chars()
                    .rev()
                    .try_fold(next, |next, c| self.read(SymbolSet::single(c), next)),
                _ => literal
                    .0
                    .iter()
                    .rev()
                    .try_fold(next, |next, &byte| self.read(SymbolSet::single(byte), next)),
            },
            HirKind::Class(class) => self.class(class, next),
            HirKind::Capture(capture) => {
                let group = groups
                    .iter()
                    .find(|group| Some(group.name) == capture.name.as_deref());
                let next = self.tag(group.and_then(|group| group.end), next)?;
                let content = self.pattern(&capture.sub, groups, next)?;
                self.tag(group.and_then(|group| group.start), content)
            }
            HirKind::Concat(parts) => parts
                .iter()
                .rev()
                .try_fold(next, |next, part| self.pattern(part, groups, next)),
            HirKind::Alternation(choices) => {
                let entries = choices
                    .iter()
                    .map(|choice| self.pattern(choice, groups, next))
                    .collect::<Option<_>>()?;
                self.add(State::Split(entries))
            }
            HirKind::Repetition(repeat) => {
                let copy =
                    |this: &mut Self, next| this.pattern(&repeat.sub, groups, next).ok_or(());
                repetition::build(self, repeat, next, copy).ok()
            }
        }
    }

    fn class(&mut self, class: &Class, next: NfaId) -> Option<NfaId> {
        let characters = match class {
            Class::Unicode(class) if self.encoding == Encoding::Bytes && !class.is_ascii() => class,
            _ => return self.read(SymbolSet::of(class), next),
        };
        let mut entries = Vec::new();
        for sequence in characters
            .iter()
            .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
        {
            let mut sets = sequence
                .as_slice()
                .iter()
                .map(|bytes| SymbolSet(vec![(bytes.start.into(), bytes.end.into())]));
            entries.push(sets.try_rfold(next, |next, set| self.read(set, next))?);
        }
        self.add(State::Split(entries))
    }
}

impl Splits for TaggedNfa {
    type Error = ();

    fn add_split(&mut self, targets: Vec<NfaId>) -> Result<NfaId, ()> {
        self.add(State::Split(targets)).ok_or(())
    }

    fn set_split(&mut self, state: NfaId, targets: Vec<NfaId>) {
        self.states[state.index()] = State::Split(targets);
    }
}
