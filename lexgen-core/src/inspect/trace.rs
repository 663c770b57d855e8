//! The walk of the minimal DFA for each token of an input.

use std::collections::HashMap;

use crate::check::example::quote;
use crate::compile::Automaton;
use crate::dfa::TokenDfa;
use crate::form::situation_after;
use crate::grammar::{Encoding, Grammar};
use crate::id::{ModeId, StateId};
use crate::interpreter::lexer::Lexer;
use crate::interpreter::search::Search;
use crate::render::characters::CharacterDfa;
use crate::render::names::Names;

pub(super) fn trace(grammar: &Grammar, automaton: &Automaton, input: &[u8]) -> String {
    let (dfa, names) = (&automaton.minimal, Names::new(grammar, &[], automaton));
    let rows = CharacterDfa::new(dfa, grammar.encoding).rows;
    let numbers = rows.iter().map(|row| row.state).zip(0..).collect();
    let mut walker = Walker {
        dfa,
        numbers,
        encoding: grammar.encoding,
        input,
        search: Search::new(dfa, automaton.layout, input),
    };
    let start_after = |before| {
        let situation = situation_after(before, automaton.parsed.look_behind.as_ref());
        dfa.starts[automaton.layout.start(ModeId::new(0), situation)]
    };
    let mut text = format!(
        "Trace of {} on the minimal DFA (* marks an accepting state)\n",
        quote(input)
    );
    let lexer = Lexer::on_dfa(grammar, automaton, dfa.clone());
    let mut scanner = lexer.scan(input);
    let mut origin = None;
    while let Some((token, span)) = scanner.next_match() {
        let name = token.map_or_else(|error| format!("error: {error}"), |rule| names.rule(rule));
        let start = start_after(&input[*origin.get_or_insert(span.start)..span.start]);
        let (path, length) = walker.walk(start, span.start);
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
            walker.walk(start_after(&[]), input.len()).0
        );
    }
    text
}

struct Walker<'a> {
    dfa: &'a TokenDfa,
    /// The number that the table shows for each state between characters.
    numbers: HashMap<StateId, usize>,
    encoding: Encoding,
    input: &'a [u8],
    /// For the conditions of cuts.
    search: Search<'a, &'a TokenDfa>,
}

impl Walker<'_> {
    /// The path from `state` until it cannot go on, and how many bytes from `start` on it takes.
    fn walk(&mut self, mut state: StateId, start: usize) -> (String, usize) {
        let input = &self.input[start..];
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
            let before_cuts = state;
            self.search.accept(&mut state, start + length);
            if state != before_cuts {
                path += &format!(" -cut→ {}", self.name(state));
            }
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
