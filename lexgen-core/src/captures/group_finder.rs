//! Where each named group of one rule starts and ends: at a fixed distance, or at a tag.

use regex_syntax::hir::Hir;

use super::groups::{Occurrence, fixed_length, occurrences};
use super::tagged_dfa::TaggedDfa;
use super::tagged_nfa::{TagId, TaggedGroup, TaggedNfa};
use crate::diagnostic::{Diagnostic, Problem, Site};
use crate::grammar::Encoding;
use crate::limits::MAX_TAGGED_EDGES;

/// How to find some groups of a rule in a token that it has matched.
#[derive(Clone, Debug)]
pub struct GroupFinder {
    /// Those of the wanted groups that the rule has.
    pub groups: Vec<Group>,
    /// What finds the tags, if there are any.
    pub automaton: Option<TaggedDfa>,
}

/// A named group.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name.
    pub name: String,
    /// Where it starts.
    pub start: Boundary,
    /// Where it ends.
    pub end: Boundary,
    /// For an optional group, the tag that is set only if the group took part in the match.
    pub witness: Option<TagId>,
}

/// One end of a group, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// This far after the start of the token.
    FromStart(usize),
    /// This far before its end.
    FromEnd(usize),
    /// This far after a tag.
    FromTag(TagId, usize),
}

impl GroupFinder {
    /// For the groups with the `wanted` names. A mistake in one is reported at the site beside it.
    pub(crate) fn new(
        hir: &Hir,
        wanted: &[(Site, &str)],
        encoding: Encoding,
    ) -> Result<Self, Diagnostic> {
        let occurrences = occurrences(hir);
        let (mut groups, mut tagged, mut tags) = (Vec::new(), Vec::new(), 0);
        for &(site, name) in wanted {
            if let Some(occurrence) = only_occurrence(&occurrences, site, name)? {
                let (group, own_tags) = locate(occurrence, &mut tags);
                groups.push(group);
                tagged.push(own_tags);
            }
        }
        if tags == 0 {
            return Ok(Self {
                groups,
                automaton: None,
            });
        }
        let automaton =
            TaggedNfa::new(hir, &tagged, encoding).and_then(|nfa| TaggedDfa::new(&nfa, tags));
        if automaton.is_none() {
            let message = format!(
                "these groups are too hard to find: the automaton for them has more than {MAX_TAGGED_EDGES} edges"
            );
            return Err(Diagnostic::new(wanted[0].0, Problem::TooLarge, message)
                .help("use `*` or `+` in place of large counts, or cut the token in a callback"));
        }
        Ok(Self { groups, automaton })
    }

    /// The group with this name.
    pub fn group(&self, name: &str) -> Option<&Group> {
        self.groups.iter().find(|group| group.name == name)
    }

    /// The offsets in `token` of the group with this name, if it took part.
    #[cfg(feature = "full")]
    pub(crate) fn find(&self, name: &str, token: &[u8]) -> Option<std::ops::Range<usize>> {
        let group = self.group(name)?;
        let tags = self
            .automaton
            .as_ref()
            .map_or_else(Vec::new, |automaton| automaton.run(token));
        let offset = |boundary| match boundary {
            Boundary::FromStart(distance) => Some(distance),
            Boundary::FromEnd(distance) => token.len().checked_sub(distance),
            Boundary::FromTag(tag, distance) => Some(tags[tag.index()]? + distance),
        };
        Some(offset(group.start)?..offset(group.end)?)
    }
}

fn only_occurrence<'a, 'h>(
    all: &'a [Occurrence<'h>],
    site: Site,
    name: &str,
) -> Result<Option<&'a Occurrence<'h>>, Diagnostic> {
    let refuse = |fault, help| {
        Err(Diagnostic::new(
            site,
            Problem::Capture,
            format!("the group `{name}` {fault}"),
        )
        .help(help))
    };
    let mut named = all.iter().filter(|occurrence| occurrence.name == name);
    match (named.next(), named.next()) {
        (Some(_), Some(_)) => refuse(
            "stands in the pattern twice, through a subpattern",
            "name the group in the rule, around one use of the subpattern",
        ),
        (Some(only), _) if only.surroundings.is_repeated => refuse(
            "can match more than once in a token",
            "put the repetition inside the group, as in `(?<name>(?:...)+)`",
        ),
        (only, _) => Ok(only),
    }
}

/// Takes a new tag for each end that is at no fixed distance from anything known.
fn locate<'a>(occurrence: &Occurrence<'a>, tags: &mut usize) -> (Group, TaggedGroup<'a>) {
    let (around, length) = (occurrence.surroundings, fixed_length(occurrence.content));
    let plus_length = |distance: Option<usize>| distance?.checked_add(length?);
    let fixed_start = around
        .before
        .map(Boundary::FromStart)
        .or(plus_length(around.after).map(Boundary::FromEnd));
    let fixed_end = around
        .after
        .map(Boundary::FromEnd)
        .or(plus_length(around.before).map(Boundary::FromStart));
    let mut new_tag = || {
        *tags += 1;
        TagId::new(*tags - 1)
    };
    let needs_witness = around.is_optional && fixed_end.is_some();
    let start_tag = (fixed_start.is_none() || needs_witness).then(&mut new_tag);
    let end_tag = (fixed_end.is_none() && length.is_none()).then(&mut new_tag);
    let at = |tag: Option<TagId>, distance: Option<usize>| Some(Boundary::FromTag(tag?, distance?));
    let group = Group {
        name: occurrence.name.to_owned(),
        start: at(start_tag, Some(0))
            .or(fixed_start)
            .unwrap_or(Boundary::FromStart(0)),
        end: fixed_end
            .or(at(end_tag, Some(0)))
            .or(at(start_tag, length))
            .unwrap_or(Boundary::FromEnd(0)),
        witness: start_tag.or(end_tag).filter(|_| around.is_optional),
    };
    (
        group,
        TaggedGroup {
            name: occurrence.name,
            start: start_tag,
            end: end_tag,
        },
    )
}

#[cfg(test)]
mod tests {
    use super::Boundary::{FromEnd, FromStart};
    use super::*;
    use crate::id::RuleId;

    fn group_finder(regex: &str) -> GroupFinder {
        let site = Site::Rule(RuleId::new(0));
        GroupFinder::new(
            &regex_syntax::parse(regex).unwrap(),
            &[(site, "a"), (site, "b")],
            Encoding::Utf8,
        )
        .unwrap()
    }

    #[test]
    fn groups_at_fixed_distances_need_no_automaton() {
        let group_finder = group_finder("é'(?<a>[^']*)'(?<b>[a-z]{2})");
        let boundaries: Vec<_> = group_finder
            .groups
            .iter()
            .map(|group| (group.start, group.end))
            .collect();
        assert_eq!(
            boundaries,
            [(FromStart(3), FromEnd(3)), (FromEnd(2), FromEnd(0))]
        );
        assert!(group_finder.automaton.is_none());
    }

    #[cfg(feature = "full")]
    #[test]
    fn tags_split_a_token_as_the_regex_crate_would() {
        let split = |regex, token: &'static str| {
            let finder = group_finder(regex);
            ["a", "b"].map(|name| finder.find(name, token.as_bytes()).map(|span| &token[span]))
        };
        assert_eq!(split("(?<a>x+)(?<b>x+)", "xxx"), [Some("xx"), Some("x")]);
        assert_eq!(split("(?<a>x+?)(?<b>x+)", "xxx"), [Some("x"), Some("xx")]);
        assert_eq!(
            split("(?<a>x{1,2})(?<b>x*)", "xxx"),
            [Some("xx"), Some("x")]
        );
        assert_eq!(split("(?<a>x+)?(?<b>y+)", "yy"), [None, Some("yy")]);
    }

    #[test]
    fn a_unicode_class_does_not_make_the_automaton_large() {
        let automaton = group_finder(r"(?<a>\w+)=(?<b>\w+)").automaton.unwrap();
        assert!(automaton.is_over_bytes);
        assert_eq!(automaton.states.len(), 3);
    }
}
