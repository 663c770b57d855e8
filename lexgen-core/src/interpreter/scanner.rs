//! From one token to the next: modes, skips and errors.

use std::fmt;
use std::iter::FusedIterator;
use std::ops::Range;

use super::program::{AnyMachine, Program};
use super::search::{Found, Search};
use super::simulation::Simulation;
use super::until::{DelimiterSearch, Ending};
use crate::dfa::TokenDfa;
use crate::form::situation_after;
use crate::grammar::{BODY, BYTE_ORDER_MARK, Encoding, RuleKind};
use crate::id::{ModeId, RuleId};

/// Why a stretch of the input yielded no token. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexError {
    /// No rule matches the text.
    UnexpectedText,
    /// The input ended inside a token.
    UnexpectedEnd,
    /// A group of an opener that its closer refers to took more than 255 bytes.
    DelimiterTooLong,
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::UnexpectedText => "unexpected text",
            Self::UnexpectedEnd => "unexpected end of input",
            Self::DelimiterTooLong => "delimiter too long",
        })
    }
}

impl std::error::Error for LexError {}

/// The tokens of one input: for each, its rule or an error, and its span in bytes.
///
/// [`Lexer::scan`](crate::Lexer::scan) returns it.
pub struct Scanner<'a> {
    program: &'a Program,
    search: AnySearch<'a>,
    input: &'a [u8],
    /// Where the text starts: after a byte-order mark.
    origin: usize,
    position: usize,
    mode: ModeId,
    delimiters: Option<DelimiterSearch<'a>>,
    /// The last token, unless it was an error.
    last: Option<Parts>,
    /// Whether the last token was an error in spite of an opener that matched.
    is_left_open: bool,
}

struct Parts {
    rule: RuleId,
    /// What the rule's pattern matched.
    matched: Range<usize>,
    body: Option<Range<usize>>,
}

enum AnySearch<'a> {
    Dfa(Search<'a, &'a TokenDfa>),
    Nfa(Search<'a, Simulation<'a>>),
}

impl<'a> Scanner<'a> {
    pub(super) fn new(program: &'a Program, input: &'a [u8]) -> Self {
        let has_mark = !program.keeps_bom && input.starts_with(BYTE_ORDER_MARK);
        let origin = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let search = match &program.machine {
            AnyMachine::Dfa(dfa) => AnySearch::Dfa(Search::new(dfa, program.layout, input)),
            AnyMachine::Nfa(nfa) => {
                AnySearch::Nfa(Search::new(Simulation::new(nfa), program.layout, input))
            }
        };
        let delimiters = program.after_match.delimiters.as_ref();
        Self {
            program,
            search,
            input,
            origin,
            position: origin,
            mode: ModeId::new(0),
            delimiters: delimiters.map(|delimiters| {
                DelimiterSearch::new(delimiters, input, origin, program.encoding)
            }),
            last: None,
            is_left_open: false,
        }
    }

    /// The mode in which the next token is looked for. At first it is mode 0.
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    /// Changes the mode. In one that no rule names, every character is an error.
    pub fn set_mode(&mut self, mode: ModeId) {
        self.mode = mode;
    }

    /// The span of the group `name` in the last token, if its rule [captures](crate::Rule::captures)
    /// and the group took part. With `until`, `"body"` is the text between the opener and the closer.
    pub fn capture(&self, name: &str) -> Option<Range<usize>> {
        let Parts {
            rule,
            matched,
            body,
        } = self.last.as_ref()?;
        if name == BODY && body.is_some() {
            return body.clone();
        }
        let group_finder = self.program.after_match.group_finders.get(rule)?;
        let span = group_finder.find(name, &self.input[matched.clone()])?;
        Some(matched.start + span.start..matched.start + span.end)
    }

    pub(super) fn steps(&self) -> usize {
        let extension = self
            .delimiters
            .as_ref()
            .map_or(0, |delimiters| delimiters.search.steps);
        extension
            + match &self.search {
                AnySearch::Dfa(search) => search.steps,
                AnySearch::Nfa(search) => search.steps,
            }
    }

    /// The next token, even if it is one to skip.
    pub(crate) fn next_match(&mut self) -> Option<<Self as Iterator>::Item> {
        let start = self.position;
        (self.last, self.is_left_open) = (None, false);
        if start == self.input.len() {
            return None;
        }
        let (token, end) = match self.find(start) {
            Found::Match { rule, end } => self.extend(rule, start..end),
            Found::Mismatch { stop } => (Err(LexError::UnexpectedText), self.error_end(stop)),
            Found::CutShort => (Err(LexError::UnexpectedEnd), self.input.len()),
        };
        self.position = end;
        Some((token, start..end))
    }

    /// The token that begins with the match of `rule`, and its end.
    fn extend(&mut self, rule: RuleId, matched: Range<usize>) -> (Result<RuleId, LexError>, usize) {
        self.is_left_open = true;
        let (mut end, mut body) = (matched.end, None);
        let delimiters = self.program.after_match.delimiters.as_ref();
        if let Some(closing) = delimiters.and_then(|delimiters| delimiters.closings.get(&rule))
            && let Some(search) = &mut self.delimiters
        {
            match search.extend(closing, matched.clone()) {
                Ending::Closed(closer) => (end, body) = (closer.end, Some(end..closer.start)),
                Ending::Unclosed => return (Err(LexError::UnexpectedEnd), self.input.len()),
                Ending::ReferenceTooLong => return (Err(LexError::DelimiterTooLong), end),
            }
        }
        if self.program.kinds[rule.index()] == RuleKind::Fallback {
            while let Found::Match {
                rule: next,
                end: further,
            } = self.find(end)
                && next == rule
            {
                end = further;
            }
        }
        self.is_left_open = false;
        self.last = Some(Parts {
            rule,
            matched,
            body,
        });
        (Ok(rule), end)
    }

    fn find(&mut self, start: usize) -> Found {
        let layout = self.program.layout;
        if self.mode.index() >= layout.modes {
            return Found::Mismatch { stop: start };
        }
        let situation = situation_after(
            &self.input[self.origin..start],
            self.program.look_behind.as_ref(),
        );
        let entry = layout.start(self.mode, situation);
        match &mut self.search {
            AnySearch::Dfa(search) => search.longest_match(entry, start),
            AnySearch::Nfa(search) => search.longest_match(entry, start),
        }
    }

    /// An error covers the whole characters before `stop`, and at least one.
    fn error_end(&self, stop: usize) -> usize {
        let starts_character = |&offset: &usize| {
            self.program.encoding == Encoding::Bytes
                || self
                    .input
                    .get(offset)
                    .is_none_or(|byte| byte & 0xC0 != 0x80)
        };
        let least = self.position + 1;
        let mut ends = (least..=stop).rev().chain(least..self.input.len());
        ends.find(starts_character).unwrap_or(self.input.len())
    }
}

/// Makes the next token start at `offset`, as the derive's `otherwise` does.
pub fn go_back(scanner: &mut Scanner<'_>, offset: usize) {
    scanner.position = offset.clamp(scanner.origin, scanner.position);
}

/// Whether the last error came of an `until`, and not of text that no rule matches.
pub fn is_left_open(scanner: &Scanner<'_>) -> bool {
    scanner.is_left_open
}

impl Iterator for Scanner<'_> {
    type Item = (Result<RuleId, LexError>, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            match self.next_match()? {
                (Ok(rule), _) if self.program.skips[rule.index()] => {}
                token => return Some(token),
            }
        }
    }
}

impl FusedIterator for Scanner<'_> {}

impl fmt::Debug for Scanner<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("position", &self.position)
            .field("mode", &self.mode)
            .finish_non_exhaustive()
    }
}
