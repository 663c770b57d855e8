//! The walk of the minimal DFA for each token of an input.

use std::collections::HashMap;

use super::{Stage, Stages};
use crate::check::example::quote;
use crate::dfa::TokenDfa;
use crate::grammar::Encoding;
use crate::id::{ModeId, StateId};
use crate::interpreter::Lexer;
use crate::interpreter::anchors::place_after;

pub(super) fn trace(stages: &Stages, input: &[u8]) -> String {
    let (dfa, names) = (&stages.automaton.minimal, stages.names());
    let rows = stages.characters(Stage::Minimal).rows;
    let numbers = rows.iter().map(|row| row.state).zip(0..).collect();
    let walker = Walker {
        dfa,
        numbers,
        encoding: stages.grammar.encoding,
    };
    let start_after =
        |before| dfa.starts[names.layout().token(ModeId::new(0), place_after(before))];
    let mut text = format!(
        "Trace of {} on the minimal DFA (* marks an accepting state)\n",
        quote(input)
    );
    let lexer = Lexer::on_dfa(&stages.grammar, dfa.clone());
    let mut scanner = lexer.scan(input);
    let mut origin = None;
    while let Some((token, span)) = scanner.next_match() {
        let name = token.map_or_else(|error| format!("error: {error}"), |rule| names.rule(rule));
        let start = start_after(&input[*origin.get_or_insert(span.start)..span.start]);
        let (path, length) = walker.walk(start, &input[span.start..]);
        text += &format!(
            "  {span:?}  {}  {name}\n      {path}\n",
            quote(&input[span.clone()])
        );
        if length > span.len() {
            text += &format!(
                "      backs up over {}\n",
                quote(&input[span.end..span.start + length])
            );
        }
    }
    if origin.is_none() {
        text += &format!(
            "  no tokens\n      {}\n",
            walker.walk(start_after(&[]), &[]).0
        );
    }
    text
}

struct Walker<'a> {
    dfa: &'a TokenDfa,
    /// The number that the table shows for each state between characters.
    numbers: HashMap<StateId, usize>,
    encoding: Encoding,
}

impl Walker<'_> {
    /// The path from `state` until it cannot go on, and how many bytes of `input` it takes.
    fn walk(&self, mut state: StateId, input: &[u8]) -> (String, usize) {
        if !state.is_live() {
            return ("no rule can start here".to_owned(), 0);
        }
        let (mut path, mut length) = (self.name(state), 0);
        while length < input.len() {
            let symbol = self.first_symbol(&input[length..]);
            state = symbol
                .iter()
                .fold(state, |state, &byte| self.dfa.next(state, byte));
            if !self.numbers.contains_key(&state) {
                return (format!("{path}, no edge for {}", quote(symbol)), length);
            }
            let label =
                str::from_utf8(symbol).map_or_else(|_| symbol.escape_ascii().to_string(), spell);
            path += &format!(" -{label}→ {}", self.name(state));
            length += symbol.len();
        }
        (path + ", end of input", length)
    }

    fn first_symbol<'i>(&self, input: &'i [u8]) -> &'i [u8] {
        let length = match self.encoding {
            Encoding::Utf8 => (input[0].leading_ones() as usize).clamp(1, 4),
            Encoding::Bytes => 1,
        };
        &input[..length.min(input.len())]
    }

    fn name(&self, state: StateId) -> String {
        let star = if self.dfa.label(state).is_empty() {
            ""
        } else {
            "*"
        };
        format!("{}{star}", self.numbers[&state])
    }
}

fn spell(character: &str) -> String {
    crate::diagnostic::visible(character.chars()).replace(' ', "␣")
}
