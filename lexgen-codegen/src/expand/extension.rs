//! Printing the calls that extend a token after its match: those for `until` and `fallback`.

use std::fmt::Write;

use lexgen_core::__private::{
    Closing, ClosingPlan, Comparison, Group, Part, Role, Run, Skip, fallback_skip,
};
use lexgen_core::RuleId;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::group_finder;
use super::text::{self, byte_pattern, membership_table, range_tests};
use crate::ast::{Lexer, RuleKind};
use crate::compile::Compiled;

/// The type `Lexable::Extension`.
pub(super) fn slot(lexer: &Lexer, compiled: Option<&Compiled>) -> TokenStream {
    let has_fallback = lexer
        .rules
        .iter()
        .any(|rule| rule.options.kind == RuleKind::Fallback);
    let Some(compiled) = compiled.filter(|compiled| has_fallback || compiled.delimiters.is_some())
    else {
        return quote!(());
    };
    let delimiters = compiled
        .delimiters
        .as_ref()
        .map_or(0, |tables| tables.memo_capacity);
    let rules = if has_fallback {
        compiled.tables.memo_capacity
    } else {
        0
    };
    quote!(__rt::Extension<#delimiters, #rules>)
}

/// A call whose `Ok` means that the token has been extended, and whose `Err` is the action's outcome.
pub(super) fn call(
    lexer: &Lexer,
    compiled: &Compiled,
    rule: RuleId,
    action: u16,
) -> Option<TokenStream> {
    let code = if lexer.rules[rule.index()].options.kind == RuleKind::Fallback {
        format!(
            "__rt::fallback(__scanner, {action}, {})",
            skip(&fallback_skip(&compiled.automaton, rule))
        )
    } else {
        until(
            compiled.automaton.closing(rule)?,
            action,
            compiled.plan.is_some(),
        )
    };
    Some(text::parse(&code))
}

/// The table back end gets no comparisons, as it gets no `match` code.
fn until(closing: &Closing, action: u16, has_code: bool) -> String {
    let plan = ClosingPlan::new(closing);
    let mut branches = String::new();
    for branch in &closing.branches {
        let parts: String = branch.parts.iter().map(part).collect();
        _ = write!(branches, "({}, &[{parts}]),", role(branch.role));
    }
    let data = format!(
        "&const {{ __rt::Closing {{ action: {action}, tables: &__DELIMITERS, branches: &[{branches}], tries_line_starts: {} }} }}",
        plan.tries_line_starts
    );
    let spans: String = closing
        .references
        .groups
        .iter()
        .map(reference_span)
        .collect();
    let groups = format!(
        "|__t| {{ {} [{spans}] }}",
        group_finder::preamble(&closing.references)
    );
    let compare = if has_code {
        comparisons(&plan)
    } else {
        "__rt::None".to_owned()
    };
    format!(
        "__rt::until(__scanner, {data}, {groups}, {}, |__probe, __texts| {{ {compare} }})",
        skip(&plan.skip)
    )
}

fn role(role: Role) -> String {
    format!("__rt::Role::{role:?}")
}

fn part(part: &Part) -> String {
    match part {
        Part::Pattern(mode) => format!("__rt::Part::Pattern({}),", mode.index()),
        Part::Reference(index) => format!("__rt::Part::Reference({index}),"),
    }
}

/// A group that took no part has the empty text.
fn reference_span(group: &Group) -> String {
    match group_finder::absence(group) {
        Some(absence) => format!(
            "if {absence} {{ 0..0 }} else {{ {} }},",
            group_finder::span(group)
        ),
        None => format!("{},", group_finder::span(group)),
    }
}

fn skip(skip: &Skip) -> String {
    let (function, arguments) = match skip {
        Skip::Run(Run::Vector { inside, tests, .. }) => (
            format!("run::<{inside}, {}>", tests.len()),
            format!("[{}]", range_tests(tests)),
        ),
        Skip::Run(Run::Table(members)) => (
            "run_table".to_owned(),
            membership_table(members).to_string(),
        ),
        Skip::ToPair(pairs, tests) => (
            "find_pair".to_owned(),
            format!("{pairs:?}, [{}]", range_tests(tests)),
        ),
    };
    format!("|__bytes, __at| __rt::{function}(__bytes, __at, {arguments})")
}

fn comparisons(plan: &ClosingPlan) -> String {
    let mut code = String::new();
    for rows in plan.rows.chunk_by(|a, b| a.0 == b.0) {
        let ends = rows.iter().map(|(_, row)| {
            format!(
                "__probe{}.end()?",
                String::from_iter(row.iter().map(comparison))
            )
        });
        let longest = ends
            .reduce(|longest, end| format!("__rt::max({longest}, {end})"))
            .unwrap_or_default();
        _ = write!(
            code,
            "if let __rt::Some(__end) = {longest} {{ return __rt::Some(__rt::Some(({}, __end))); }}",
            role(rows[0].0)
        );
    }
    code + "__rt::Some(__rt::None)"
}

fn comparison(comparison: &Comparison) -> String {
    match comparison {
        Comparison::Literal(bytes) => format!(".literal({})", Literal::byte_string(bytes)),
        Comparison::Byte { sure, unsure } => {
            let mut arms = String::new();
            let mut left = 256;
            for (set, answer) in [(sure, "__rt::Some(true)"), (unsure, "__rt::None")] {
                if set.iter().next().is_some() {
                    left -= set.iter().count();
                    _ = write!(arms, "{} => {answer},", byte_pattern(set));
                }
            }
            let rest = if left > 0 {
                "_ => __rt::Some(false)"
            } else {
                ""
            };
            format!(".byte(|__byte| match __byte {{ {arms} {rest} }})")
        }
        Comparison::Reference(index) => format!(".reference(__texts[{index}])"),
        Comparison::LineStart => ".line_start()".to_owned(),
        Comparison::LineEnd => ".line_end()".to_owned(),
        Comparison::Unsure => ".unsure()".to_owned(),
    }
}
