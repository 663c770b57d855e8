//! One rule with all the conditions on its match.

use crate::backtrack;
use crate::exception::Exception;
use crate::groups::Groups;
use crate::matcher::Matcher;
use crate::rules::Rule;

pub(crate) struct Matchers {
    pub(crate) pattern: Matcher,
    pub(crate) followed_by: Option<Matcher>,
    pub(crate) not_followed_by: Option<Matcher>,
    pub(crate) groups: Option<Groups>,
    exception: Option<Exception>,
    preceded_by: Option<Matcher>,
    not_preceded_by: Option<Matcher>,
    /// The `\b` that the whole pattern begins with, which the DFA of `pattern` cannot test.
    boundary: Option<Matcher>,
}

impl Matchers {
    pub(crate) fn new(rule: &Rule) -> Self {
        let context = |regex: &str| Matcher::of_context(regex, rule.unit, rule.case);
        Self {
            pattern: Matcher::of_rule(rule),
            followed_by: rule.followed_by.as_deref().map(context),
            not_followed_by: rule.not_followed_by.as_deref().map(context),
            groups: rule.groups().next().map(|_| Groups::new(rule)),
            exception: rule.except.as_deref().map(context).map(Exception::new),
            preceded_by: rule.preceded_by.as_deref().map(context),
            not_preceded_by: rule.not_preceded_by.as_deref().map(context),
            boundary: rule.regex.starts_with(r"\b(?:").then(|| context(r"\b")),
        }
    }

    pub(crate) fn longest(&mut self, text: &[u8], start: usize) -> Option<usize> {
        if !self.may_start(text, start) {
            return None;
        }
        let mut conditions_hold = |end| {
            let follows = |context: &mut Matcher| context.matches_at(text, end);
            self.followed_by.as_mut().is_none_or(follows)
                && !self.not_followed_by.as_mut().is_some_and(follows)
                && !self
                    .exception
                    .as_mut()
                    .is_some_and(|exception| exception.excludes(&text[start..end]))
        };
        if let Some(nfa) = &self.pattern.preferences {
            return backtrack::first_match(nfa, text, start, conditions_hold);
        }
        let mut ends = self.pattern.ends(text, start).into_iter();
        ends.rfind(|&end| conditions_hold(end) && self.pattern.confirms(text, start, end))
    }

    /// How far the text from `start` is the beginning of some match, and whether more could follow.
    pub(crate) fn reach(&mut self, text: &[u8], start: usize) -> (usize, bool) {
        if !self.may_start(text, start) {
            return (start, false);
        }
        match &mut self.exception {
            Some(exception) => exception.reach(&mut self.pattern, text, start),
            None => self.pattern.reach(text, start),
        }
    }

    fn may_start(&mut self, text: &[u8], start: usize) -> bool {
        let precedes = |class: &mut Matcher| {
            (start.saturating_sub(4)..start)
                .any(|from| class.ends(&text[..start], from).contains(&start))
        };
        self.preceded_by.as_mut().is_none_or(precedes)
            && !self.not_preceded_by.as_mut().is_some_and(precedes)
            && self
                .boundary
                .as_mut()
                .is_none_or(|boundary| boundary.matches_at(text, start))
    }
}
