//! A text with its styles, which an edit updates without lexing all of it again.

use std::ops::Range;

use lexgen_runtime::{Lexer, ModeState};

use super::style::{Style, StyleMode};

#[derive(Debug, PartialEq)]
pub struct Line {
    /// With its line break, if it has one.
    pub text: String,
    pub styles: Vec<(Style, Range<usize>)>,
    /// The modes at its end, in which the next line starts.
    end_state: ModeState<StyleMode>,
}

impl Line {
    fn lex(text: String, state: ModeState<StyleMode>) -> Self {
        let mut tokens = Style::lexer(&text).with_mode_state(state).spanned();
        // The only error is a comment nested too deeply.
        let styles = tokens
            .by_ref()
            .map(|(style, span)| (style.unwrap_or(Style::Comment), span));
        let styles = styles.filter(|(style, _)| *style != Style::End).collect();
        let end_state = tokens.mode_state();
        Self {
            text,
            styles,
            end_state,
        }
    }
}

#[derive(Debug, Default, PartialEq)]
pub struct Document {
    pub lines: Vec<Line>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let mut document = Self::default();
        document.replace(0..0, text);
        document
    }

    /// Puts the lines of `text` in place of those at `old`, and returns the lines that were lexed.
    pub fn replace(&mut self, old: Range<usize>, text: &str) -> Range<usize> {
        let mut assumed = self.state_before(old.end);
        let mut state = self.state_before(old.start);
        let lex = |text: &str| {
            let line = Line::lex(text.to_owned(), state);
            state = line.end_state;
            line
        };
        let new: Vec<_> = text.split_inclusive('\n').map(lex).collect();
        let mut next = old.start + new.len();
        self.lines.splice(old.clone(), new);
        // A later line is still right if it starts in the modes that it was lexed in.
        while let Some(line) = self.lines.get_mut(next).filter(|_| state != assumed) {
            assumed = line.end_state;
            *line = Line::lex(std::mem::take(&mut line.text), state);
            (state, next) = (line.end_state, next + 1);
        }
        old.start..next
    }

    fn state_before(&self, line: usize) -> ModeState<StyleMode> {
        self.lines[..line]
            .last()
            .map_or_else(ModeState::default, |line| line.end_state)
    }
}
