//! Extending a token from its opener to its closer, by trying the delimiters at every position.

use std::ops::Range;

use super::search::{Found, Search};
use crate::dfa::TokenDfa;
use crate::form::situation_after;
use crate::grammar::Encoding;
use crate::limits::MAX_REFERENCED_LENGTH;
use crate::until::closing::{Branch, Closing, Part, Role};
use crate::until::delimiters::Delimiters;

pub(super) enum Ending {
    /// The span of the last closer.
    Closed(Range<usize>),
    Unclosed,
    ReferenceTooLong,
}

pub(super) struct DelimiterSearch<'a> {
    delimiters: &'a Delimiters,
    pub(super) search: Search<'a, &'a TokenDfa>,
    input: &'a [u8],
    origin: usize,
    encoding: Encoding,
}

impl<'a> DelimiterSearch<'a> {
    pub(super) fn new(
        delimiters: &'a Delimiters,
        input: &'a [u8],
        origin: usize,
        encoding: Encoding,
    ) -> Self {
        let search = Search::new(&delimiters.dfa, delimiters.layout, input);
        Self {
            delimiters,
            search,
            input,
            origin,
            encoding,
        }
    }

    pub(super) fn extend(&mut self, closing: &Closing, opener: Range<usize>) -> Ending {
        let (mut position, opener) = (opener.end, &self.input[opener]);
        let text = |name: &str| {
            closing
                .references
                .find(name, opener)
                .map_or(&[][..], |span| &opener[span])
        };
        let texts: Vec<_> = closing
            .references
            .groups
            .iter()
            .map(|group| text(&group.name))
            .collect();
        if texts.iter().any(|text| text.len() > MAX_REFERENCED_LENGTH) {
            return Ending::ReferenceTooLong;
        }
        let mut depth = 0_usize;
        while position <= self.input.len() {
            position = match self.delimiter(closing, &texts, position) {
                Some((Role::Closer, end)) if depth == 0 => return Ending::Closed(position..end),
                Some((role, end)) => {
                    depth = depth + usize::from(role == Role::Opener)
                        - usize::from(role == Role::Closer);
                    end
                }
                None => position + 1,
            };
        }
        Ending::Unclosed
    }

    fn delimiter(
        &mut self,
        closing: &Closing,
        texts: &[&[u8]],
        start: usize,
    ) -> Option<(Role, usize)> {
        if self.encoding == Encoding::Utf8 && matches!(self.input.get(start), Some(0x80..=0xBF)) {
            return None;
        }
        closing
            .branches
            .chunk_by(|a, b| a.role == b.role)
            .find_map(|branches| {
                let end = branches
                    .iter()
                    .filter_map(|branch| self.end_of(branch, texts, start))
                    .max()?;
                Some((branches[0].role, end))
            })
    }

    fn end_of(&mut self, branch: &Branch, texts: &[&[u8]], start: usize) -> Option<usize> {
        branch
            .parts
            .iter()
            .try_fold(start, |position, part| match *part {
                Part::Reference(index) => self.input[position..]
                    .starts_with(texts[index])
                    .then(|| position + texts[index].len()),
                Part::Pattern(mode) => {
                    let Delimiters { parsed, layout, .. } = self.delimiters;
                    let situation = situation_after(
                        &self.input[self.origin..position],
                        parsed.look_behind.as_ref(),
                    );
                    match self
                        .search
                        .longest_match_even_if_empty(layout.start(mode, situation), position)
                    {
                        Found::Match { rule, end } if rule != self.delimiters.no_match() => {
                            Some(end)
                        }
                        _ => None,
                    }
                }
            })
    }
}
