//! The callbacks that random rules use. `lexgen_reference::rules::Callback` says what each does.

use lexgen_runtime::{Ahead, Filter, Lexer, Resume, Scanner};

use crate::subject::{Calls, Input};

pub fn count<'s, T: Lexer<'s, Extras = Calls>>(scanner: &mut Scanner<'s, T>) {
    let span = scanner.span();
    scanner.extras.push(span);
}

pub fn bump_to_space<'s, T: Lexer<'s, Extras = Calls>>(scanner: &mut Scanner<'s, T>) {
    if let Some(length) = distance_to_space(scanner) {
        count(scanner);
        scanner.bump(length);
    }
}

pub fn bump_by_clone<'s, T: Lexer<'s, Extras = Calls>>(scanner: &mut Scanner<'s, T>) {
    // Without the list of calls, cloning takes constant time.
    let calls = std::mem::take(&mut scanner.extras);
    let mut clone = scanner.clone();
    scanner.extras = calls;
    if let Some(length) = distance_to_space(&mut clone) {
        count(scanner);
        clone.bump(length);
        clone.extras = std::mem::take(&mut scanner.extras);
        *scanner = clone;
    }
}

/// `None` if a stream must read more first.
fn distance_to_space<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Option<usize> {
    let mut at_hand = 0;
    let found = scanner.scan_ahead(|rest, resume| {
        at_hand = rest.as_ref().len();
        find_space(rest.as_ref(), resume)
    });
    match found {
        Ahead::Found(length) => Some(length),
        Ahead::End => Some(at_hand),
        Ahead::Pending => None,
    }
}

fn find_space(rest: &[u8], resume: &mut Resume) -> Option<usize> {
    let searched = std::mem::replace(&mut resume.offset, rest.len());
    (searched..rest.len()).find(|&offset| rest[offset] == b' ')
}

pub fn give_back_last<'s, T: Lexer<'s, Extras = Calls, Source: Input>>(
    scanner: &mut Scanner<'s, T>,
) {
    count(scanner);
    let token = scanner.slice().as_ref();
    let last = T::Source::UNIT.start_of_last(token);
    if last > 0 {
        scanner.give_back(token.len() - last);
    }
}

pub fn give_back_and_retake<'s, T: Lexer<'s, Extras = Calls, Source: Input>>(
    scanner: &mut Scanner<'s, T>,
) {
    let end = scanner.span().end;
    give_back_last(scanner);
    scanner.bump(end - scanner.span().end);
}

pub fn reject_odd<'s, T: Lexer<'s, Extras = Calls>>(scanner: &mut Scanner<'s, T>) -> bool {
    count(scanner);
    scanner.span().len().is_multiple_of(2)
}

pub fn skip_odd<'s, T: Lexer<'s, Extras = Calls>>(scanner: &mut Scanner<'s, T>) -> Filter<()> {
    if reject_odd(scanner) {
        Filter::Emit(())
    } else {
        Filter::Skip
    }
}
