//! The work that all the patterns of a grammar may take together, before there is an automaton.

use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::limits::MAX_SYNTAX_COST;

const ADVICE: &str = "large Unicode classes cost the most, above all when case is ignored; write fewer of them, or keep them from folding, as in `(?-i:\\p{L})`";

#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
    /// The pattern to blame if the budget runs out, and its cost.
    costliest: Option<(usize, Site)>,
}

impl Budget {
    pub(super) fn is_used_up(&self) -> bool {
        self.spent > MAX_SYNTAX_COST
    }

    /// Pays for work on the pattern at `site`. Work that is too much on its own is not paid for,
    /// so the other patterns can still be checked.
    pub(super) fn pay(&mut self, site: Site, cost: usize) -> Result<(), Diagnostic> {
        let refuse =
            |site, message| Err(Diagnostic::new(site, Problem::TooLarge, message).help(ADVICE));
        if cost > MAX_SYNTAX_COST {
            return refuse(
                site,
                "this pattern is too large: its classes would take too long to build",
            );
        }
        self.spent += cost;
        self.costliest = self.costliest.max(Some((cost, site)));
        match self.costliest {
            Some((_, costliest)) if self.is_used_up() => refuse(
                costliest,
                "the patterns of this lexer are too large together, and this one is among the largest",
            ),
            _ => Ok(()),
        }
    }
}
