//! The table from the character before a token to its start state. The runtime's
//! `format::look_behind` describes it.

use crate::candidate::StartLayout;
use crate::form::{LookBehind, Situation};
use crate::id::ModeId;
use crate::plan::format::look_behind::DECODE;

pub(crate) fn encode(look_behind: &LookBehind, layout: StartLayout) -> Vec<u8> {
    let entry = |class| layout.start(ModeId::new(0), Situation::after(class)) as u16;
    let mut table = Vec::new();
    for byte in 0..=u8::MAX {
        let tells = byte.is_ascii() || look_behind.is_over_bytes;
        let entry = if tells {
            entry(look_behind.classes.of(byte.into()))
        } else {
            DECODE
        };
        table.extend(entry.to_le_bytes());
    }
    for (characters, class) in look_behind
        .classes
        .stretches()
        .filter(|_| !look_behind.is_over_bytes)
    {
        table.extend(characters.start().to_le_bytes());
        table.extend(entry(class).to_le_bytes());
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::compile::testing::automaton;

    #[test]
    fn an_ascii_byte_picks_the_start_state_and_any_other_must_be_decoded() {
        let automaton = automaton(&[r"\ba", "a"]);
        let table = encode(
            automaton.parsed.look_behind.as_ref().unwrap(),
            automaton.layout,
        );
        let entry = |byte: u8| u16::from_le_bytes(table.as_chunks().0[usize::from(byte)]);
        assert_eq!([b' ', b'+', 0xA9].map(entry), [0, 0, DECODE]);
        assert_eq!(entry(b'b'), entry(b'_'));
        assert!(![0, DECODE].contains(&entry(b'b')));
    }
}
