//! Takes the anchors out of the inside of a pattern, since lexgen tests them only at its ends.
//!
//! Between two characters of a token, an anchor only says which kinds they may be. So
//! `rem(?-u:\b).*` is `rem[^0-9A-Za-z_\n].*|rem(?-u:\b)`.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::ends::{Characters, End, Kind, all_of, any_of, can_match, only_empty, restrict};

/// Each anchor may multiply the alternatives. Past this many, lexgen gets the pattern as it is.
const MAX_BRANCHES: usize = 200;

/// `None` if the pattern is to stay as it is: lexgen then takes it, or says what is wrong.
pub(super) fn move_to_end(hir: &Hir) -> Option<Hir> {
    let mut branches_left = MAX_BRANCHES;
    (!is_in_order(hir)).then(|| resolve(Hir::empty(), vec![hir.clone()], &mut branches_left))?
}

fn has_anchors(hir: &Hir) -> bool {
    !hir.properties().look_set().is_empty()
}

/// Whether each anchor is one that lexgen has, with nothing after it.
fn is_in_order(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Look(look) => matches!(
            look,
            Look::End | Look::EndLF | Look::EndCRLF | Look::WordAscii
        ),
        HirKind::Concat(parts) => parts
            .split_last()
            .is_some_and(|(last, others)| is_in_order(last) && !others.iter().any(has_anchors)),
        HirKind::Repetition(repetition) if repetition.max != Some(1) => !has_anchors(hir),
        kind => kind.subs().iter().all(is_in_order),
    }
}

/// `before` and then `parts`, with anchors only at the end. `before` has none.
fn resolve(before: Hir, mut parts: Vec<Hir>, branches_left: &mut usize) -> Option<Hir> {
    *branches_left = branches_left.checked_sub(1)?;
    let Some(index) = parts
        .iter()
        .position(has_anchors)
        .filter(|_| can_match(&before))
    else {
        return Some(all_of([before].into_iter().chain(parts)));
    };
    let after = parts.split_off(index + 1);
    let part = parts.pop()?;
    let before = all_of([before].into_iter().chain(parts));
    let choices = match part.kind() {
        HirKind::Look(look) => {
            return resolve_anchor(&before, *look, &all_of(after), branches_left);
        }
        HirKind::Alternation(choices) => {
            choices.iter().map(|choice| vec![choice.clone()]).collect()
        }
        HirKind::Repetition(repetition) => {
            let counts =
                repetition.min..=repetition.max.filter(|&max| max as usize <= MAX_BRANCHES)?;
            counts
                .map(|count| vec![(*repetition.sub).clone(); count as usize])
                .collect()
        }
        kind => vec![kind.subs().to_vec()],
    };
    let resolved = choices.into_iter().map(|choice| {
        resolve(
            before.clone(),
            [choice, after.clone()].concat(),
            branches_left,
        )
    });
    resolved.collect::<Option<Vec<_>>>().map(any_of)
}

fn resolve_anchor(before: &Hir, look: Look, after: &Hir, branches_left: &mut usize) -> Option<Hir> {
    // At the start of a token an anchor would look at the one before, which logos does not allow.
    if can_match(&only_empty(before)) {
        return None;
    }
    let mut choices = Vec::new();
    for previous in Kind::ALL {
        let before = restrict(
            before,
            End::Last,
            Characters::such_that(|kind| kind == previous),
        );
        if !can_match(&before) {
            continue;
        }
        holds(look, previous, previous)?;
        let allowed = Characters::such_that(|next| holds(look, previous, next) == Some(true));
        choices.push(resolve(
            before.clone(),
            vec![restrict(after, End::First, allowed)],
            branches_left,
        )?);
        let last_anchors = all_of([Hir::look(look), only_empty(after)]);
        choices.push(all_of([before, at_end(&last_anchors, previous)]));
    }
    Some(any_of(choices))
}

/// Whether `look` holds between two characters. `None` for one that needs to know Unicode.
fn holds(look: Look, previous: Kind, next: Kind) -> Option<bool> {
    use Kind::{CarriageReturn, LineFeed, Word};
    Some(match look {
        Look::Start | Look::End => false,
        Look::StartLF => previous == LineFeed,
        Look::EndLF => next == LineFeed,
        Look::StartCRLF => previous == LineFeed || previous == CarriageReturn && next != LineFeed,
        Look::EndCRLF => next == CarriageReturn || next == LineFeed && previous != CarriageReturn,
        Look::WordAscii => (previous == Word) != (next == Word),
        Look::WordAsciiNegate => (previous == Word) == (next == Word),
        Look::WordStartAscii => previous != Word && next == Word,
        Look::WordEndAscii => previous == Word && next != Word,
        Look::WordStartHalfAscii => previous != Word,
        Look::WordEndHalfAscii => next != Word,
        _ => return None,
    })
}

/// The same anchors in the forms that lexgen has, for a token that ends with a `last`.
fn at_end(anchors: &Hir, last: Kind) -> Hir {
    let given = |holds: bool, hir: Hir| if holds { hir } else { Hir::fail() };
    let boundary = Hir::look(Look::WordAscii);
    match anchors.kind() {
        HirKind::Look(Look::Start) => Hir::fail(),
        HirKind::Look(Look::StartLF) => given(last == Kind::LineFeed, Hir::empty()),
        HirKind::Look(Look::WordStartHalfAscii) => given(last != Kind::Word, Hir::empty()),
        HirKind::Look(Look::WordStartAscii) => given(last != Kind::Word, boundary),
        HirKind::Look(Look::WordEndAscii) => given(last == Kind::Word, boundary),
        HirKind::Look(Look::WordEndHalfAscii) if last == Kind::Word => boundary,
        HirKind::Concat(parts) => all_of(parts.iter().map(|part| at_end(part, last))),
        HirKind::Alternation(choices) => any_of(choices.iter().map(|choice| at_end(choice, last))),
        _ => anchors.clone(),
    }
}
