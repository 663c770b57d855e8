//! `until`: write the groups of the opener into the closer, and try every position.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::conditions::Matchers;
use crate::rules::{Rule, Unit, Until};
use crate::trace::Fault;

const MAX_REFERENCE_LENGTH: usize = 255;

/// The closers and escapes of one rule so far, by their text with the references written out.
#[derive(Default)]
pub(crate) struct Delimiters(BTreeMap<String, Matchers>);

impl Delimiters {
    /// The span of the closer that ends the token, or a fault and the end of its span.
    pub(crate) fn close(
        &mut self,
        (rule, until): (&Rule, &Until),
        opener: &mut Matchers,
        unit: Unit,
        text: &[u8],
        span: Range<usize>,
    ) -> Result<Range<usize>, (Fault, usize)> {
        let written_out = |regex| {
            write_out(regex, rule, opener, &text[span.clone()])
                .ok_or((Fault::DelimiterTooLong, span.end))
        };
        let (closer, escape) = (
            written_out(&until.closer)?,
            until.escape.as_deref().map(written_out).transpose()?,
        );
        let (mut position, mut depth) = (span.end, 1);
        while position <= text.len() {
            if !unit.is_boundary(text, position) {
                position += 1;
            } else if let Some(end) = escape
                .as_ref()
                .and_then(|escape| self.matcher(escape, rule).longest(text, position))
            {
                position = end;
            } else if let Some(end) = self.matcher(&closer, rule).longest(text, position) {
                depth -= 1;
                if depth == 0 {
                    return Ok(position..end);
                }
                position = end;
            } else if let Some(end) = opener.longest(text, position).filter(|_| until.is_nested) {
                (position, depth) = (end, depth + 1);
            } else {
                position += 1;
            }
        }
        Err((Fault::UnexpectedEnd, text.len()))
    }

    fn matcher(&mut self, regex: &str, rule: &Rule) -> &mut Matchers {
        let new = || {
            Matchers::new(&Rule {
                unit: rule.unit,
                case: rule.case,
                ..Rule::new(regex)
            })
        };
        self.0.entry(regex.to_owned()).or_insert_with(new)
    }
}

/// `None` if a group's text is too long.
fn write_out(regex: &str, rule: &Rule, opener: &Matchers, token: &[u8]) -> Option<String> {
    let mut regex = regex.to_owned();
    for name in rule.groups() {
        let (reference, text) = (
            format!(r"\k<{name}>"),
            opener
                .groups
                .as_ref()?
                .text(name, token)
                .unwrap_or_default(),
        );
        if regex.contains(&reference) && text.len() > MAX_REFERENCE_LENGTH {
            return None;
        }
        let bytes: String = text.iter().map(|byte| format!(r"\x{byte:02X}")).collect();
        regex = regex.replace(&reference, &format!("(?-iu:{bytes})"));
    }
    Some(regex)
}
