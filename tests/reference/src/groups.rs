//! The named groups of a token, as `regex-automata` finds them when the token is all its input.

use regex_automata::nfa::thompson::pikevm::PikeVM;
use regex_syntax::hir::{Hir, Look};

use crate::matcher::{nfa, parse};
use crate::rules::Rule;

pub(crate) struct Groups(PikeVM);

impl Groups {
    pub(crate) fn new(rule: &Rule) -> Self {
        let whole = [
            Hir::look(Look::Start),
            parse(&rule.regex, rule.unit, rule.case),
            Hir::look(Look::End),
        ];
        Self(PikeVM::new_from_nfa(nfa(&Hir::concat(whole.into()))).unwrap())
    }

    pub(crate) fn text<'t>(&self, name: &str, token: &'t [u8]) -> Option<&'t [u8]> {
        let mut captures = self.0.create_captures();
        self.0
            .captures(&mut self.0.create_cache(), token, &mut captures);
        assert!(captures.is_match(), "a token matches its rule");
        captures
            .get_group_by_name(name)
            .map(|span| &token[span.range()])
    }
}
