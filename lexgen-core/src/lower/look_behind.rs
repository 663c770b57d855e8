//! Rules that depend on the character before their token: `preceded_by`, `not_preceded_by`, and a
//! leading `\b` or `(?Rm:^)`.
//!
//! That character picks the start state. So the condition costs nothing inside the token, and a rule
//! whose condition fails takes no part in the search, nor in the span of an error.

use regex_syntax::hir::{
    Class, ClassBytes, ClassBytesRange, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Look,
};

use super::leading_anchors::{self, Answers};
use crate::anchors::{Neighbour, Place};
use crate::check::anchors;
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::form::{Body, Form, LookBehind, NO_CHARACTER, Situation};
use crate::grammar::Encoding;
use crate::limits::MAX_LOOK_BEHIND_CLASSES;
use crate::nfa::thompson::{is_lazy, too_large};
use crate::symbol_classes::{SymbolClasses, SymbolSet};
use crate::syntax::{Parsed, ParsedRule};

/// Gives forms to the rules that look behind, and returns the mistakes in them.
pub(crate) fn lower(parsed: &mut Parsed, encoding: Encoding) -> Vec<Diagnostic> {
    let mut mistakes = Vec::new();
    let mut conditions = Vec::new();
    for (index, rule) in parsed.rules.iter().enumerate() {
        match Condition::of(rule) {
            Ok(condition) => conditions.extend(condition.map(|condition| (index, condition))),
            Err(mistake) => mistakes.push(mistake),
        }
    }
    if conditions.is_empty() {
        return mistakes;
    }
    let classes: Vec<_> = conditions
        .iter()
        .flat_map(|(_, condition)| condition.classes())
        .collect();
    let look_behind = match partition(&classes, encoding) {
        Ok(look_behind) => look_behind,
        Err(mistake) => {
            // Without their conditions these rules would cause further errors.
            let mut indices = 0..;
            parsed.rules.retain(|_| {
                indices.next().is_some_and(|index| {
                    conditions
                        .binary_search_by_key(&index, |pair| pair.0)
                        .is_err()
                })
            });
            mistakes.push(mistake);
            return mistakes;
        }
    };
    for (index, condition) in conditions {
        let rule = &mut parsed.rules[index];
        match condition.forms(&rule.hir, &look_behind) {
            Ok(forms) => rule.forms = Some(forms),
            Err(leading_anchors::TooLarge) => mistakes.push(too_large(condition.site)),
        }
    }
    parsed.look_behind = Some(look_behind);
    mistakes
}

/// A set of characters or bytes that a rule asks about.
#[derive(Clone)]
struct Asked {
    site: Site,
    symbols: SymbolSet,
    is_over_bytes: bool,
}

impl Asked {
    fn new(site: Site, class: &Class) -> Self {
        let (mut symbols, is_over_bytes) = (SymbolSet::of(class), matches!(class, Class::Bytes(_)));
        // A class with every byte outside ASCII holds after any other character too.
        if let Some(last @ (..=0x80, 0xFF)) = symbols.0.last_mut().filter(|_| is_over_bytes) {
            last.1 = NO_CHARACTER;
        }
        Self {
            site,
            symbols,
            is_over_bytes,
        }
    }

    fn of_option(site: Site, hir: &Hir) -> Result<Self, Diagnostic> {
        let class = as_class(hir).ok_or_else(|| {
            Diagnostic::new(
                site,
                Problem::Syntax,
                "this must match one character: only the last one before the token is looked at",
            )
            .help(if hir.properties().look_set().is_empty() {
                r#"write a class, such as "[0-9)]"; to depend on more text, use modes"#
            } else {
                r#"`not_preceded_by` holds at the start of the input, so for `^|\s` write `not_preceded_by = r"\S"`"#
            })
        })?;
        Ok(Self::new(site, &class))
    }

    /// Whether it holds some of what lies outside ASCII, but not all. Among bytes, that includes
    /// those that end no character.
    fn splits_non_ascii(&self, encoding: Encoding) -> bool {
        let highest = match encoding {
            Encoding::Utf8 => char::MAX.into(),
            Encoding::Bytes => NO_CHARACTER,
        };
        let outside = self.symbols.0.iter().find(|&&(_, last)| last >= 0x80);
        outside.is_some_and(|&(first, last)| first > 0x80 || last < highest)
    }
}

/// The class that `hir` amounts to, if it always matches one character or one byte.
fn as_class(hir: &Hir) -> Option<Class> {
    match hir.kind() {
        HirKind::Class(class) => Some(class.clone()),
        HirKind::Capture(group) => as_class(&group.sub),
        HirKind::Literal(literal) => match (str::from_utf8(&literal.0), &*literal.0) {
            (Ok(text), _) => text
                .parse()
                .ok()
                .map(|c| Class::Unicode(ClassUnicode::new([ClassUnicodeRange::new(c, c)]))),
            (_, &[byte]) => Some(Class::Bytes(ClassBytes::new([ClassBytesRange::new(
                byte, byte,
            )]))),
            _ => None,
        },
        HirKind::Alternation(choices) => {
            choices.iter().map(as_class).reduce(|a, b| union(a?, b?))?
        }
        _ => None,
    }
}

fn union(a: Class, b: Class) -> Option<Class> {
    let as_bytes = |class: &Class| match class {
        Class::Bytes(class) => Some(class.clone()),
        Class::Unicode(class) => class.to_byte_class(),
    };
    let as_characters = |class: &Class| match class {
        Class::Bytes(class) => class.to_unicode_class(),
        Class::Unicode(class) => Some(class.clone()),
    };
    if let (Some(mut a), Some(b)) = (as_characters(&a), as_characters(&b)) {
        a.union(&b);
        return Some(Class::Unicode(a));
    }
    let mut a = as_bytes(&a)?;
    a.union(&as_bytes(&b)?);
    Some(Class::Bytes(a))
}

fn partition(asked: &[Asked], encoding: Encoding) -> Result<LookBehind, Diagnostic> {
    let splitting = |over_bytes| {
        asked
            .iter()
            .find(|asked| asked.is_over_bytes == over_bytes && asked.splits_non_ascii(encoding))
    };
    if let (Some(bytes), Some(_)) = (splitting(true), splitting(false)) {
        let message = "this looks at the byte before the token, but another rule looks at the character there";
        return Err(Diagnostic::new(bytes.site, Problem::Syntax, message)
            .help(r"outside ASCII, write all of `preceded_by`, `not_preceded_by` and a leading `\b` over bytes, or all over characters"));
    }
    let is_over_bytes = splitting(false).is_none();
    let mut sets: Vec<_> = asked.iter().map(|asked| asked.symbols.clone()).collect();
    sets.sort();
    sets.dedup();
    let too_many = || {
        let message = format!(
            "the rules tell more than {MAX_LOOK_BEHIND_CLASSES} kinds of character apart before a token"
        );
        Diagnostic::new(asked[asked.len() - 1].site, Problem::TooLarge, message)
            .help("use fewer different classes, or modes")
    };
    let last = if is_over_bytes {
        u8::MAX.into()
    } else {
        NO_CHARACTER
    };
    let classes =
        (sets.len() <= 4 * MAX_LOOK_BEHIND_CLASSES).then(|| SymbolClasses::separating(&sets, last));
    let classes =
        classes.filter(|classes| classes.representatives().len() <= MAX_LOOK_BEHIND_CLASSES);
    Ok(LookBehind {
        classes: classes.ok_or_else(too_many)?,
        is_over_bytes,
    })
}

/// All that one rule asks of the character before it.
struct Condition {
    site: Site,
    preceded_by: Option<Asked>,
    not_preceded_by: Option<Asked>,
    looks: Vec<Look>,
}

impl Condition {
    fn of(rule: &ParsedRule) -> Result<Option<Self>, Diagnostic> {
        let asked = |site, hir: &Option<Hir>| {
            hir.as_ref()
                .map(|hir| Asked::of_option(site, hir))
                .transpose()
        };
        let condition = Self {
            site: Site::Rule(rule.id),
            preceded_by: asked(Site::PrecededBy(rule.id), &rule.clauses.preceded_by)?,
            not_preceded_by: asked(Site::NotPrecededBy(rule.id), &rule.clauses.not_preceded_by)?,
            // A `\b` that is also at the end of the pattern is a condition like `$`.
            looks: match anchors::check(Site::Rule(rule.id), &rule.hir) {
                Ok(()) => Vec::new(),
                Err(_) => leading_anchors::of(&rule.hir),
            },
        };
        let asks = condition.preceded_by.is_some()
            || condition.not_preceded_by.is_some()
            || !condition.looks.is_empty();
        Ok(asks.then_some(condition))
    }

    fn classes(&self) -> Vec<Asked> {
        let of_look = |look: &Look| {
            let class = match look {
                Look::WordUnicode => leading_anchors::word_characters(),
                Look::WordAscii => leading_anchors::members(Neighbour::AsciiWord),
                _ => {
                    return Asked {
                        site: self.site,
                        symbols: SymbolSet::single('\r'),
                        is_over_bytes: false,
                    };
                }
            };
            Asked::new(self.site, &Class::Unicode(class))
        };
        let options = self
            .preceded_by
            .iter()
            .chain(&self.not_preceded_by)
            .cloned();
        options.chain(self.looks.iter().map(of_look)).collect()
    }

    /// Whether the options allow `before`, which is `None` at the start of the input.
    fn allows(&self, before: Option<u32>) -> bool {
        let is_in = |asked: &Asked| before.is_some_and(|symbol| asked.symbols.contains(symbol));
        self.preceded_by.as_ref().is_none_or(is_in)
            && !self.not_preceded_by.as_ref().is_some_and(is_in)
    }

    fn forms(
        &self,
        hir: &Hir,
        look_behind: &LookBehind,
    ) -> Result<Vec<Form>, leading_anchors::TooLarge> {
        let mut groups: Vec<(Answers, Vec<Situation>)> = Vec::new();
        for (situation, before, neighbour) in situations(look_behind) {
            if !self.allows(before) {
                continue;
            }
            let answers = Answers::new(&self.looks, neighbour);
            match groups.iter_mut().find(|(known, _)| *known == answers) {
                Some((_, situations)) => situations.push(situation),
                None => groups.push((answers, vec![situation])),
            }
        }
        let mut forms = Vec::new();
        for (answers, situations) in groups {
            let own = if self.looks.is_empty() {
                Some(hir.clone())
            } else {
                answers.apply(hir)?
            };
            let body = own.map(|own| Body::Tree {
                hir: own,
                is_lazy: is_lazy(hir),
            });
            forms.extend(body.map(|body| Form { situations, body }));
        }
        Ok(forms)
    }
}

/// Each situation, with a symbol that leads to it and what that is to an anchor.
fn situations(look_behind: &LookBehind) -> Vec<(Situation, Option<u32>, Neighbour)> {
    let mut situations = vec![
        (Situation::At(Place::TextStart), None, Neighbour::Nothing),
        (
            Situation::At(Place::LineStart),
            Some('\n'.into()),
            Neighbour::LineFeed,
        ),
    ];
    for (class, &symbol) in look_behind.classes.representatives().iter().enumerate() {
        let character = char::from_u32(symbol)
            .filter(|c| *c != '\n' && (c.is_ascii() || !look_behind.is_over_bytes));
        situations.push((
            Situation::after(class),
            Some(symbol),
            character.map_or(Neighbour::Other, Neighbour::of),
        ));
    }
    situations
}
