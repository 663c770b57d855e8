//! Finds the places in a C file where any text may stand.
//!
//! A preprocessor takes `@` or a lone `'` in a directive, and in a group that it leaves out, such as
//! prose between `#if 0` and `#endif`. Only in code are they mistakes. This follows the directives
//! beside the lexer and turns such errors into `Other` tokens, so the lexer needs no modes.

use std::ops::Range;

use lexgen_runtime::LexError;

use crate::grammars::c::C;

/// What is known of a condition without knowing any macro.
#[derive(Clone, Copy, PartialEq)]
enum Truth {
    True,
    False,
    Unknown,
}

/// An `#if` that has not met its `#endif`.
struct Conditional {
    /// Whether its current group is sure to be compiled, given the conditionals around it.
    is_code: bool,
    /// Whether one of its groups so far was taken.
    taken: Truth,
}

/// How much of a directive has been read.
#[derive(Clone, Copy, Default, PartialEq)]
enum Place {
    #[default]
    Outside,
    Name,
    Condition(Condition),
    Rest,
}

/// The part of an `#if` or `#elif` line that has been read, less its parentheses.
#[derive(Clone, Copy, PartialEq)]
enum Condition {
    Empty,
    Not,
    /// `!defined`, as in an include guard.
    NotDefined,
    Complete(Truth),
}

#[derive(Default)]
pub struct Directives {
    place: Place,
    open: Vec<Conditional>,
    /// The end of the last token, if there was one.
    end: Option<usize>,
    /// Whether only comments stand between the start of the line and the end of the last token.
    after_leading_comment: bool,
}

impl Directives {
    /// The offset from which `check` needs the text.
    pub fn end(&self) -> usize {
        self.end.unwrap_or(0)
    }

    /// Takes each token in turn, and returns what it is in its place. `text` gives a part of the
    /// input between the last token's end and this token's end.
    #[inline]
    pub fn check<'t>(
        &mut self,
        token: Result<C, LexError>,
        span: Range<usize>,
        text: impl Fn(Range<usize>) -> &'t [u8],
    ) -> Result<C, LexError> {
        let last_end = self.end.replace(span.end);
        let is_plain = !matches!(
            token,
            Ok(C::Hash | C::MessageDirective | C::BlockComment) | Err(_)
        );
        if is_plain && self.place == Place::Outside {
            self.after_leading_comment = false;
            return token;
        }
        let after_break = last_end.is_none_or(|end| has_line_break(text(end..span.start)));
        self.follow(token, text(span), after_break)
    }

    fn follow(
        &mut self,
        token: Result<C, LexError>,
        text: &[u8],
        after_break: bool,
    ) -> Result<C, LexError> {
        if after_break {
            self.end_directive();
        }
        let starts_line = after_break || self.after_leading_comment;
        self.after_leading_comment = starts_line && token == Ok(C::BlockComment);
        self.place = match (self.place, token) {
            (place, Ok(C::BlockComment | C::LineComment)) => place,
            (Place::Outside, Ok(C::Hash)) if starts_line => Place::Name,
            (Place::Outside, Ok(C::MessageDirective)) => Place::Rest,
            (Place::Name, _) => self.begin_directive(text),
            (Place::Condition(so_far), _) => Place::Condition(self.read_condition(so_far, text)),
            (place, _) => place,
        };
        let is_code = self.place == Place::Outside && is_code(&self.open);
        match token {
            // A comment must be closed wherever it stands.
            Err(_) if !is_code && !text.starts_with(b"/*") => Ok(C::Other),
            token => token,
        }
    }

    fn begin_directive(&mut self, name: &[u8]) -> Place {
        if matches!(name, b"if" | b"ifdef" | b"ifndef") {
            self.open.push(Conditional {
                is_code: false,
                taken: Truth::False,
            });
        }
        Place::Condition(match name {
            b"if" | b"elif" => Condition::Empty,
            b"ifndef" => Condition::NotDefined,
            b"ifdef" | b"elifdef" | b"elifndef" => Condition::Complete(Truth::Unknown),
            b"else" => Condition::Complete(Truth::True),
            b"endif" => {
                self.open.pop();
                return Place::Rest;
            }
            _ => return Place::Rest,
        })
    }

    fn read_condition(&self, so_far: Condition, token: &[u8]) -> Condition {
        Condition::Complete(match (so_far, token) {
            (_, b"(" | b")") => return so_far,
            (Condition::Empty, b"!") => return Condition::Not,
            (Condition::Not, b"defined") => return Condition::NotDefined,
            (Condition::Empty, b"0") => Truth::False,
            (Condition::Empty, b"1") => Truth::True,
            // An include guard holds a whole header, whose mistakes should still be reported.
            (Condition::NotDefined, _) if self.open.len() == 1 => Truth::True,
            _ => Truth::Unknown,
        })
    }

    fn end_directive(&mut self) {
        let Place::Condition(condition) = std::mem::take(&mut self.place) else {
            return;
        };
        let Some((innermost, outer)) = self.open.split_last_mut() else {
            return;
        };
        let holds = match condition {
            Condition::Complete(truth) => truth,
            _ => Truth::Unknown,
        };
        innermost.is_code =
            is_code(outer) && innermost.taken == Truth::False && holds == Truth::True;
        if holds != Truth::False {
            innermost.taken = holds;
        }
    }
}

fn is_code(open: &[Conditional]) -> bool {
    open.last().is_none_or(|innermost| innermost.is_code)
}

/// Whether the white space between two tokens holds a line break that no backslash undoes.
fn has_line_break(gap: &[u8]) -> bool {
    let mut before = b' ';
    gap.iter().any(|&byte| {
        let previous = std::mem::replace(&mut before, byte);
        matches!(byte, b'\r' | b'\n') && previous != b'\\' && [previous, byte] != *b"\r\n"
    })
}
