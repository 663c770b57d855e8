//! From priorities to the order of rules, in which the first wins among matches of one length.
//!
//! The priorities of logos 0.16 decide. If they leave a tie, then 0.16 would refuse the enum, and it
//! may have been written for 0.13: it gets that version's order, if that leaves none.

use std::cmp::Reverse;

use crate::ast::Rule;
use crate::messages::Messages;
use crate::priority::Priority;

#[derive(Clone, Copy)]
struct Entry<'a> {
    /// Its index among the rules as written.
    index: usize,
    rule: &'a Rule<'a>,
    priority: Priority,
}

/// The lowest key wins.
type Key = (i64, Reverse<usize>);

impl Entry<'_> {
    fn current_key(&self) -> Key {
        (self.rule.options.order, Reverse(self.priority.current))
    }

    fn old_key(&self) -> Key {
        (self.rule.options.order, Reverse(self.priority.old))
    }
}

/// The rules, from the one that wins most to the one that wins least.
pub(crate) struct Ranking<'a>(Vec<Entry<'a>>);

impl<'a> Ranking<'a> {
    pub(crate) fn current(rules: &'a [Rule<'a>]) -> Self {
        let entry = |(index, rule)| Entry {
            index,
            rule,
            priority: Priority::of(rule),
        };
        let mut entries: Vec<_> = rules.iter().enumerate().map(entry).collect();
        entries.sort_by_key(|entry| (entry.current_key(), entry.old_key()));
        Self(entries)
    }

    /// Each rule in turn, with its index among the rules as written.
    pub(crate) fn rules(&self) -> impl Iterator<Item = (usize, &'a Rule<'a>)> {
        self.0.iter().map(|entry| (entry.index, entry.rule))
    }

    /// Warns of ties, or returns the ranking of 0.13 if that is called for and picks other winners.
    ///
    /// `rivals` are the sets of rules that match one text, by their places in this ranking.
    pub(crate) fn review(&self, rivals: &[Vec<usize>], messages: &mut Messages) -> Option<Self> {
        let contests: Vec<Vec<Entry>> = rivals
            .iter()
            .map(|places| {
                places
                    .iter()
                    .filter_map(|&place| self.0.get(place).copied())
                    .collect()
            })
            .collect();
        let mut ties: Vec<_> = contests
            .iter()
            .filter_map(|contest| tie(contest, Entry::current_key))
            .collect();
        if ties.is_empty() {
            return None;
        }
        if contests
            .iter()
            .all(|contest| tie(contest, Entry::old_key).is_none())
        {
            let has_other_winner = |contest: &Vec<Entry>| {
                contest
                    .iter()
                    .any(|entry| entry.old_key() < contest[0].old_key())
            };
            let mut entries = self.0.clone();
            entries.sort_by_key(Entry::old_key);
            return contests
                .iter()
                .any(has_other_winner)
                .then_some(Self(entries));
        }
        ties.sort_by_key(|(_, loser)| loser.index);
        ties.dedup_by_key(|(_, loser)| loser.index);
        ties.iter()
            .for_each(|(winner, loser)| warn(winner, loser, messages));
        None
    }
}

/// Two rules that share the best key in `contest`, and do not come to the same.
fn tie<'a>(contest: &[Entry<'a>], key: fn(&Entry<'a>) -> Key) -> Option<(Entry<'a>, Entry<'a>)> {
    let winner = contest.iter().min_by_key(|entry| key(entry))?;
    let ties_with_it = |other: &&Entry<'a>| {
        other.index != winner.index
            && key(other) == key(winner)
            && !are_alike(winner.rule, other.rule)
    };
    contest
        .iter()
        .find(ties_with_it)
        .map(|loser| (*winner, *loser))
}

fn are_alike(one: &Rule, other: &Rule) -> bool {
    let name = |rule: &Rule| rule.variant.map(|variant| variant.ident.clone());
    let is_bare = |rule: &Rule| rule.options.callback.is_none();
    one.is_plain_skip() && other.is_plain_skip()
        || name(one) == name(other) && is_bare(one) && is_bare(other)
}

fn warn(winner: &Entry, loser: &Entry, messages: &mut Messages) {
    let name = winner.rule.variant.map_or_else(
        || "a skip".to_owned(),
        |variant| format!("a rule of `{}`", variant.ident),
    );
    let message = format!(
        "this rule and {name} match the same text with the same priority, {}, and this one loses; give one of them another `priority`",
        winner.priority.current
    );
    messages.warn(loser.rule.pattern.literal.span(), &message);
}
