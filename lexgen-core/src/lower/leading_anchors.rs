//! Taking a leading `\b` or `(?Rm:^)` out of a pattern, once the character before it is known.
//!
//! Either anchor then only says something of the token's first character. After a letter, `\b\S+`
//! becomes `[\S&&\W]\S*`, and after a blank `\w\S*`.

use regex_syntax::hir::{
    Capture, Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind,
    Look, Repetition,
};

use crate::anchors::{Anchors, Neighbour};
use crate::check::size;
use crate::limits::MAX_NFA_SIZE;

/// Optional parts before the first required one. Each nests the result two levels deeper.
const MAX_OPTIONAL_PARTS: usize = 64;

const LOOKS: [Look; 3] = [Look::WordUnicode, Look::WordAscii, Look::StartCRLF];

pub(super) struct TooLarge;

/// The anchors of `hir` that need the character before it, beyond whether that is a line feed.
pub(super) fn of(hir: &Hir) -> Vec<Look> {
    let leading = hir.properties().look_set_prefix_any();
    LOOKS
        .into_iter()
        .filter(|&look| leading.contains(look))
        .collect()
}

/// For each kind of first character, which of `looks` hold. Equal answers give equal forms.
#[derive(PartialEq)]
pub(super) struct Answers([Vec<Look>; 4]);

const KINDS: [Neighbour; 4] = [
    Neighbour::AsciiWord,
    Neighbour::OtherWord,
    Neighbour::LineFeed,
    Neighbour::Other,
];

impl Answers {
    pub(super) fn new(looks: &[Look], before: Neighbour) -> Self {
        let holds = |look, after| match Anchors::of(look) {
            Some(anchor) => anchor.hold(before, after),
            None if before == Neighbour::CarriageReturn => after != Neighbour::LineFeed,
            None => matches!(before, Neighbour::Nothing | Neighbour::LineFeed),
        };
        Self(KINDS.map(|after| {
            looks
                .iter()
                .copied()
                .filter(|&look| holds(look, after))
                .collect()
        }))
    }

    /// `hir` without its leading anchors. `None` if it cannot match here.
    pub(super) fn apply(&self, hir: &Hir) -> Result<Option<Hir>, TooLarge> {
        let mut choices = Vec::new();
        for (index, holding) in self.0.iter().enumerate() {
            if self.0[..index].contains(holding) {
                continue;
            }
            let mut first = ClassUnicode::empty();
            for (kind, _) in KINDS
                .into_iter()
                .zip(&self.0)
                .filter(|(_, other)| *other == holding)
            {
                first.union(&members(kind));
            }
            let takes_invalid = self.0[KINDS.len() - 1] == *holding;
            let mut restriction = Restriction {
                first,
                takes_invalid,
                holding,
                optional_parts: 0,
            };
            choices.extend(restriction.apply(hir, &Hir::empty(), None)?);
        }
        choices.extend(empty_matches(
            hir,
            self.0[KINDS.len() - 1].contains(&Look::StartCRLF),
        ));
        Ok(either(choices))
    }
}

pub(super) fn word_characters() -> ClassUnicode {
    match regex_syntax::parse(r"\w").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => class,
        _ => ClassUnicode::empty(),
    }
}

pub(super) fn members(kind: Neighbour) -> ClassUnicode {
    let class = |ranges: &[(char, char)]| {
        ClassUnicode::new(
            ranges
                .iter()
                .map(|&(first, last)| ClassUnicodeRange::new(first, last)),
        )
    };
    let (mut members, others) = match kind {
        Neighbour::AsciiWord => return class(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]),
        Neighbour::LineFeed => return class(&[('\n', '\n')]),
        Neighbour::OtherWord => (word_characters(), class(&[('\0', '\x7F')])),
        _ => (
            class(&[('\0', '\t'), ('\x0B', char::MAX)]),
            word_characters(),
        ),
    };
    members.difference(&others);
    members
}

/// Each choice gets a group. Otherwise `regex-syntax` would take a common beginning out of them,
/// which could leave an anchor in it short of the end.
fn either(choices: Vec<Hir>) -> Option<Hir> {
    let group = |choice| {
        Hir::capture(Capture {
            index: 0,
            name: None,
            sub: Box::new(choice),
        })
    };
    (!choices.is_empty()).then(|| Hir::alternation(choices.into_iter().map(group).collect()))
}

/// The ways in which `hir` matches the empty string. There `\b` can stay: it is also at the end.
fn empty_matches(hir: &Hir, is_line_start: bool) -> Option<Hir> {
    let of = |part| empty_matches(part, is_line_start);
    match hir.kind() {
        HirKind::Literal(_) | HirKind::Class(_) => None,
        HirKind::Look(Look::StartCRLF) => is_line_start.then(Hir::empty),
        HirKind::Look(_) => Some(hir.clone()),
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(Hir::empty()),
        HirKind::Alternation(choices) => either(choices.iter().filter_map(of).collect()),
        kind => kind
            .subs()
            .iter()
            .map(of)
            .collect::<Option<_>>()
            .map(Hir::concat),
    }
}

/// Keeps the matches that begin with a member of `first`, before which the `holding` anchors hold.
struct Restriction<'a> {
    first: ClassUnicode,
    /// Whether a byte that is not UTF-8 counts as a member.
    takes_invalid: bool,
    holding: &'a [Look],
    optional_parts: usize,
}

impl Restriction<'_> {
    /// `hir` and then `rest`. Where `hir` takes no character, `restricted_rest` follows instead.
    fn apply(
        &mut self,
        hir: &Hir,
        rest: &Hir,
        restricted_rest: Option<Hir>,
    ) -> Result<Option<Hir>, TooLarge> {
        if hir.properties().minimum_len() != Some(0) {
            let head = self.step(hir, &Hir::empty(), None)?;
            return Ok(head.map(|head| Hir::concat(vec![head, rest.clone()])));
        }
        let result = self.step(hir, rest, restricted_rest)?;
        match &result {
            Some(result) if size::estimate(result) > MAX_NFA_SIZE / 16 => Err(TooLarge),
            _ => Ok(result),
        }
    }

    fn step(
        &mut self,
        hir: &Hir,
        rest: &Hir,
        restricted_rest: Option<Hir>,
    ) -> Result<Option<Hir>, TooLarge> {
        Ok(match hir.kind() {
            HirKind::Empty => restricted_rest,
            HirKind::Look(look) if LOOKS.contains(look) => {
                restricted_rest.filter(|_| self.holding.contains(look))
            }
            HirKind::Look(_) => restricted_rest.map(|rest| Hir::concat(vec![hir.clone(), rest])),
            HirKind::Literal(literal) => self.begins(&literal.0).then(|| hir.clone()),
            HirKind::Class(class) => self.narrow(class.clone()),
            HirKind::Capture(group) => self.apply(&group.sub, rest, restricted_rest)?,
            HirKind::Alternation(choices) => {
                let mut kept = Vec::new();
                for choice in choices {
                    kept.extend(self.apply(choice, rest, restricted_rest.clone())?);
                }
                either(kept)
            }
            HirKind::Concat(parts) => self.sequence(parts, rest, restricted_rest)?,
            HirKind::Repetition(repetition) => {
                self.repetition(repetition, rest, restricted_rest)?
            }
        })
    }

    fn sequence(
        &mut self,
        parts: &[Hir],
        rest: &Hir,
        mut restricted: Option<Hir>,
    ) -> Result<Option<Hir>, TooLarge> {
        let optional = parts
            .iter()
            .take_while(|part| part.properties().minimum_len() == Some(0))
            .count();
        self.optional_parts += optional;
        if optional > MAX_OPTIONAL_PARTS || self.optional_parts > MAX_OPTIONAL_PARTS * 16 {
            return Err(TooLarge);
        }
        for index in (0..parts.len().min(optional + 1)).rev() {
            let after = Hir::concat(parts[index + 1..].iter().chain([rest]).cloned().collect());
            restricted = self.apply(&parts[index], &after, restricted)?;
        }
        Ok(restricted)
    }

    fn repetition(
        &mut self,
        repetition: &Repetition,
        rest: &Hir,
        restricted_rest: Option<Hir>,
    ) -> Result<Option<Hir>, TooLarge> {
        let later = Hir::repetition(Repetition {
            min: repetition.min.saturating_sub(1),
            max: repetition.max.map(|max| max.saturating_sub(1)),
            ..repetition.clone()
        });
        let after = Hir::concat(vec![later, rest.clone()]);
        let once = self.apply(&repetition.sub, &after, restricted_rest.clone())?;
        let never = restricted_rest.filter(|_| repetition.min == 0);
        let choices = if repetition.greedy {
            [once, never]
        } else {
            [never, once]
        };
        Ok(either(choices.into_iter().flatten().collect()))
    }

    fn begins(&self, text: &[u8]) -> bool {
        let first = text
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        first.map_or(self.takes_invalid, |first| self.contains(first))
    }

    fn contains(&self, c: char) -> bool {
        self.first
            .iter()
            .any(|range| (range.start()..=range.end()).contains(&c))
    }

    fn narrow(&self, mut class: Class) -> Option<Hir> {
        match &mut class {
            Class::Unicode(class) => class.intersect(&self.first),
            Class::Bytes(class) => {
                let kept = (0..=255).filter(|&byte| self.begins(&[byte]));
                class.intersect(&ClassBytes::new(
                    kept.map(|byte| ClassBytesRange::new(byte, byte)),
                ));
            }
        }
        (!class.is_empty()).then(|| Hir::class(class))
    }
}
