//! Printing the code that finds the groups of a token, whose reader is `__t`.

use std::fmt::Write;

use lexgen_core::__private::{Boundary, Group, GroupFinder, Move, Run, TaggedDfa, TaggedState};

use super::text::{alternatives, range_tests};

/// Up to this many states are tested in a row, so that the compiler turns a change of state into a jump.
const FEW_STATES: usize = 8;

/// Statements that define `__length` and, if any group needs them, `__tags`.
pub(super) fn preamble(group_finder: &GroupFinder) -> String {
    let tags = group_finder
        .automaton
        .as_ref()
        .map(|dfa| format!("let __tags = {{ let mut __t = __t; {} }};", automaton(dfa)));
    format!("let __length = __t.length(); {}", tags.unwrap_or_default())
}

/// The group's offsets in the token, if it took part.
pub(super) fn span(group: &Group) -> String {
    let offset = |boundary| match boundary {
        Boundary::FromStart(distance) => distance.to_string(),
        Boundary::FromEnd(0) => "__length".to_owned(),
        Boundary::FromEnd(distance) => format!("__length - {distance}"),
        Boundary::FromTag(tag, 0) => format!("__tags[{}]", tag.index()),
        Boundary::FromTag(tag, distance) => format!("__tags[{}] + {distance}", tag.index()),
    };
    format!("{}..{}", offset(group.start), offset(group.end))
}

/// The condition that the group took no part. `None` if it always does.
pub(super) fn absence(group: &Group) -> Option<String> {
    group
        .witness
        .map(|tag| format!("__tags[{}] == __rt::UNSET", tag.index()))
}

fn automaton(dfa: &TaggedDfa) -> String {
    let mut code = format!(
        "let mut __rows = [[__rt::UNSET; {}]; {}]; let mut __state = 0; 'split: loop {{",
        dfa.tags, dfa.rows
    );
    let states = dfa
        .states
        .iter()
        .enumerate()
        .map(|(number, state)| (number, body(dfa, number, state)));
    if dfa.states.len() <= FEW_STATES {
        states.for_each(|(number, body)| _ = write!(code, "if __state == {number} {{ {body} }}"));
    } else {
        code += "match __state {";
        states.for_each(|(number, body)| _ = write!(code, "{number} => {{ {body} }}"));
        code += "_ => break 'split }";
    }
    code + "} __rows[0]"
}

/// Reads one symbol, after any run of those on which the state idles.
fn body(dfa: &TaggedDfa, number: usize, state: &TaggedState) -> String {
    let code_of = |step| take(dfa, number, step);
    let arms = arms(dfa, state);
    if let ([(_, only)], None) = (&arms[..], &state.at_end)
        && only.target != Some(number)
    {
        // The token is known to match, so there is nothing to test.
        return code_of(only);
    }
    let read = if dfa.is_over_bytes {
        "byte"
    } else {
        "character"
    };
    let mut code = run(dfa, number, state).unwrap_or_default();
    let at_end = state.at_end.as_ref().map_or_else(String::new, registers);
    _ = write!(
        code,
        "match __t.{read}() {{ __rt::None => {{ {at_end} break 'split; }}"
    );
    let Some(((_, last), others)) = arms.split_last() else {
        return code + "_ => break 'split }";
    };
    for (pattern, step) in others {
        _ = write!(code, "__rt::Some({pattern}) => {{ {} }}", code_of(step));
    }
    code + &format!("_ => {{ {} }} }}", code_of(last))
}

/// The pattern for each move. Symbols in the gaps cannot come, so ranges are joined across them.
fn arms<'a>(dfa: &TaggedDfa, state: &'a TaggedState) -> Vec<(String, &'a Move)> {
    let greatest = if dfa.is_over_bytes {
        u8::MAX.into()
    } else {
        char::MAX.into()
    };
    let mut ranges = vec![Vec::new(); state.moves.len()];
    for edges in state.edges.chunk_by(|a, b| a.1 == b.1) {
        let (first, last) = (edges[0].0.start(), edges[edges.len() - 1].0.end());
        ranges[edges[0].1].push(format!("{first}..={}", last.min(&greatest)));
    }
    let used = ranges
        .into_iter()
        .zip(&state.moves)
        .filter(|(ranges, _)| !ranges.is_empty());
    used.map(|(ranges, step)| (alternatives(ranges.into_iter()), step))
        .collect()
}

fn take(dfa: &TaggedDfa, state: usize, step: &Move) -> String {
    let advance = if dfa.is_over_bytes {
        "advance"
    } else {
        "advance_character"
    };
    registers(step)
        + &match step.target {
            None => "break 'split;".to_owned(),
            Some(target) if target == state => format!("__t.{advance}(); continue 'split;"),
            Some(target) => format!("__t.{advance}(); __state = {target};"),
        }
}

fn run(dfa: &TaggedDfa, number: usize, state: &TaggedState) -> Option<String> {
    let idles = state
        .edges
        .iter()
        .filter(|edge| state.moves[edge.1] == Move::idle(number));
    let last = if dfa.is_over_bytes { 0xFF } else { 0x7F };
    let bytes: Vec<u8> = idles
        .flat_map(|(symbols, _)| *symbols.start()..=last.min(*symbols.end()))
        .map(|symbol| symbol as u8)
        .collect();
    // A state that only idles inside a character has no loop.
    bytes.first().filter(|first| first.is_ascii())?;
    match Run::over(bytes.into_iter().collect()) {
        Run::Vector { inside, tests, .. } => Some(format!(
            "__t.run::<{inside}, {}>([{}]);",
            tests.len(),
            range_tests(&tests)
        )),
        Run::Table(_) => None,
    }
}

fn registers(step: &Move) -> String {
    let copies = step
        .copies
        .iter()
        .map(|(row, source)| format!("__rows[{row}] = __rows[{source}];"));
    let stores = step
        .stores
        .iter()
        .map(|(row, tag)| format!("__rows[{row}][{}] = __t.position();", tag.index()));
    copies.chain(stores).collect()
}
