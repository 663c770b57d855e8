//! Trying the escape, the closer and the opener of a rule with `until` at one position.
//!
//! Each has one or more *branches*, of which the longest match counts. A branch is a sequence of patterns
//! and back-references, and the patterns are the modes of a second set of tables. This handles every
//! case, and can stop where the bytes at hand do. `probe` is the shortcut.

use super::failure_memo::MemoView;
use super::input::{Answer, NeedsInput};
use super::search::{Query, Search, Verdict};
use super::tables::Tables;
use crate::format::delimiter::NO_MATCH;

/// The delimiters of one rule with `until`.
pub struct Closing {
    /// The rule's action, which tells its searches from those of others.
    pub action: u16,
    /// The patterns, as `format::delimiter` describes.
    pub tables: &'static Tables,
    /// In the order of their roles.
    pub branches: &'static [(Role, &'static [Part])],
    /// Whether the start of each line must be tried, whichever byte stands there.
    pub tries_line_starts: bool,
}

/// What a match does. Where several match at one place, the first role counts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is passed over.
    Escape,
    /// It ends one level.
    Closer,
    /// It begins one more.
    Opener,
}

/// A part of a branch.
#[derive(Clone, Copy)]
pub enum Part {
    /// The longest match in this mode of the tables.
    Pattern(u8),
    /// The text of the opener's group with this index.
    Reference(u8),
}

/// The role and the end of what matches at a position, if anything does.
pub type Delimiter = Option<(Role, usize)>;

/// A try at one position, which may be unfinished.
#[derive(Clone, Copy)]
pub(crate) struct Attempt {
    start: usize,
    branch: usize,
    part: usize,
    /// Where that part starts.
    position: usize,
    /// The search for that part, if it has run out of text.
    search: Option<Search>,
    /// The end of the longest match among the earlier branches of the role.
    longest: Option<usize>,
}

/// What an attempt works with. The `start` and `mode` of the query are its to set.
pub(crate) struct Surroundings<'a, 'm> {
    pub(crate) query: Query<'a>,
    pub(crate) references: &'a [&'a [u8]],
    pub(crate) memo: MemoView<'m>,
    pub(crate) steps: &'m mut usize,
}

impl Attempt {
    pub(crate) fn new(start: usize) -> Self {
        Self {
            start,
            branch: 0,
            part: 0,
            position: start,
            search: None,
            longest: None,
        }
    }

    pub(crate) fn start(&self) -> usize {
        self.start
    }

    /// Follows the text when its first `count` bytes are discarded.
    pub(crate) fn shift(&mut self, count: usize) {
        self.start -= count;
        self.position -= count;
        self.longest = self.longest.map(|end| end - count);
        if let Some(search) = &mut self.search {
            search.shift(count);
        }
    }

    pub(crate) fn run(
        &mut self,
        closing: &Closing,
        around: &mut Surroundings,
    ) -> Answer<Delimiter> {
        let text = around.query.text;
        if text.is_utf8 && matches!(text.bytes.get(self.start), Some(0x80..=0xBF)) {
            return Ok(None);
        }
        while let Some(&(role, parts)) = closing.branches.get(self.branch) {
            let end = self.end_of(parts, around)?;
            self.longest = self.longest.max(end);
            (self.branch, self.part, self.position) = (self.branch + 1, 0, self.start);
            let next = closing.branches.get(self.branch);
            if let Some(end) = self.longest
                && next.is_none_or(|(next, _)| *next != role)
            {
                return Ok(Some((role, end)));
            }
        }
        Ok(None)
    }

    fn end_of(&mut self, parts: &[Part], around: &mut Surroundings) -> Answer<Option<usize>> {
        while let Some(&part) = parts.get(self.part) {
            let end = match part {
                Part::Pattern(mode) => self.pattern(mode, around)?,
                Part::Reference(index) => {
                    self.reference(around.references[usize::from(index)], around)?
                }
            };
            let Some(end) = end else { return Ok(None) };
            (self.part, self.position) = (self.part + 1, end);
        }
        Ok(Some(self.position))
    }

    fn pattern(&mut self, mode: u8, around: &mut Surroundings) -> Answer<Option<usize>> {
        (around.query.start, around.query.mode) = (self.position, mode);
        match around.query.answer_in_full(
            self.search.take().as_ref(),
            &mut around.memo,
            around.steps,
        ) {
            Verdict::Token(token) => Ok((token.action != NO_MATCH).then_some(token.end)),
            Verdict::NeedsInput(search) => {
                self.search = Some(search);
                Err(NeedsInput)
            }
        }
    }

    fn reference(&self, wanted: &[u8], around: &Surroundings) -> Answer<Option<usize>> {
        let text = around.query.text;
        let rest = &text.bytes[self.position..];
        if rest.len() < wanted.len() && !text.complete && wanted.starts_with(rest) {
            return Err(NeedsInput);
        }
        Ok(rest
            .starts_with(wanted)
            .then_some(self.position + wanted.len()))
    }
}
