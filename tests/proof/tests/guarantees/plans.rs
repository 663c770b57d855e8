//! The optimizations do happen, and the random rule sets reach each of them.

use lexgen_core::__private::{
    Action, Automaton, KeywordTable, Op, Plan, Run, Statement, Tables, Test,
};
use lexgen_reference::random::{self, DERIVED_SEEDS};
use lexgen_reference::rules::{Case, Output, Rule, RuleSet};

struct Planned {
    minimal_states: usize,
    /// Every statement, however deeply nested, without its body.
    statements: Vec<Statement>,
    keywords: Vec<KeywordTable>,
    has_lanes_by_class: bool,
    /// The ranges that end the loop of each accelerated state.
    loop_exits: Vec<[u8; 8]>,
}

impl Planned {
    fn new(set: &RuleSet) -> Self {
        let action = |(index, rule): (usize, &Rule)| match rule.output {
            Output::Skip if rule.callback.is_none() && rule.change.is_none() => Action::Skip,
            Output::Variant(variant) if rule.callback.is_none() && rule.change.is_none() => {
                Action::Plain(variant as u16)
            }
            _ => Action::Custom(1000 + index as u16),
        };
        let automaton = Automaton::new(&set.grammar()).unwrap();
        let actions = Vec::from_iter(set.rules.iter().enumerate().map(action));
        let plan = Plan::new(&automaton, &actions);
        Self {
            minimal_states: automaton.state_counts().minimal,
            statements: flatten(plan.code),
            keywords: plan.keywords,
            has_lanes_by_class: plan
                .lanes
                .tables
                .iter()
                .any(|table| !table.classes.is_empty()),
            loop_exits: Tables::new(&automaton, &actions)
                .loop_exits
                .as_chunks()
                .0
                .to_vec(),
        }
    }

    fn of(case: Case, patterns: &[&str]) -> Self {
        let rule = |(index, &regex): (usize, &&str)| Rule {
            case,
            output: Output::Variant(index),
            ..Rule::new(regex)
        };
        Self::new(&RuleSet {
            rules: patterns.iter().enumerate().map(rule).collect(),
            ..RuleSet::default()
        })
    }

    /// The states that have `match` code which reads a byte.
    fn fast_states(&self) -> usize {
        self.statements
            .iter()
            .filter(|statement| matches!(statement, Statement::Branch(Test::Byte(_), _)))
            .count()
    }
}

fn flatten(mut pending: Vec<Statement>) -> Vec<Statement> {
    let mut all = Vec::new();
    while let Some(mut statement) = pending.pop() {
        match &mut statement {
            Statement::Branch(_, arms) => pending.extend(arms.drain(..).flatten()),
            Statement::Block(_, body) | Statement::Loop(_, body) => pending.append(body),
            _ => {}
        }
        all.push(statement);
    }
    all
}

/// Whether the plan has a statement, or an operation, of this shape.
macro_rules! has {
    ($plan:expr, op $op:pat) => { has!($plan, Statement::Op($op)) };
    ($plan:expr, $statement:pat $(if $guard:expr)?) => {
        $plan.statements.iter().any(|statement| matches!(statement, $statement $(if $guard)?))
    };
}

#[test]
fn keywords_leave_the_match_code() {
    let words = "select from where group order having insert update delete create table index join key sets";
    let patterns: Vec<&str> = words.split(' ').chain(["[a-z_][a-z0-9_]*"]).collect();
    for case in [Case::Exact, Case::IgnoreAscii, Case::Ignore] {
        let plan = Planned::of(case, &patterns);
        assert!(plan.minimal_states > 70);
        assert!(
            plan.fast_states() <= 4,
            "{case:?}: {} states",
            plan.fast_states()
        );
        assert_eq!(
            Vec::from_iter(plan.keywords.iter().map(|table| table.rules.len())),
            [patterns.len() - 1]
        );
    }
}

#[test]
fn unicode_identifiers_take_bitmaps_and_no_states() {
    let plan = Planned::of(Case::Exact, &[r"[\p{XID_Start}_]\p{XID_Continue}*"]);
    assert!(plan.minimal_states > 400);
    assert!(plan.fast_states() <= 3, "{} states", plan.fast_states());
    assert!(has!(plan, op Op::Run(Run::Vector { inside: true, .. })));
    assert!(has!(plan, op Op::TakeCharacters { many: true, .. }));
}

#[test]
fn strings_and_comments_are_accelerated_but_not_words() {
    let patterns = [r#""[^"\\]*""#, r"#[^\n\u{2028}]*", r"\w+", " +"];
    let mut loop_exits = Planned::of(Case::Exact, &patterns).loop_exits;
    loop_exits.sort();
    assert_eq!(
        loop_exits,
        [
            *b"\n\n\xE2\xE2\xFE\xFE\xFE\xFE",
            *b"\"\"\\\\\xFE\xFE\xFE\xFE"
        ]
    );
}

#[test]
fn loop_exits_past_the_last_number_are_left_out() {
    let pattern = |index| {
        format!(
            "{index:03}[^{}{}]*",
            (b'a' + (index % 20) as u8) as char,
            (b'A' + (index / 20) as u8) as char
        )
    };
    let patterns = Vec::from_iter((0..300).map(pattern));
    let plan = Planned::of(
        Case::Exact,
        &Vec::from_iter(patterns.iter().map(String::as_str)),
    );
    assert_eq!(plan.loop_exits.len(), 255);
}

#[test]
fn a_loop_over_all_characters_is_one_run() {
    let plan = Planned::of(Case::Exact, &[r#""[^"]*""#]);
    assert!(plan.fast_states() <= 2, "{} states", plan.fast_states());
    assert!(has!(plan, op Op::Run(Run::Vector { inside: false, .. })));
}

#[test]
fn a_match_is_saved_only_where_the_way_back_varies() {
    let never = Planned::of(Case::Exact, &["[a-z]+", "=", "==", r#""[^"]*""#]);
    assert!(!has!(never, op Op::Save { .. } | Op::Restore | Op::Retreat(_)));
    let fixed = Planned::of(Case::Exact, &[r"[0-9]+(\.[0-9]+)?"]);
    assert!(has!(fixed, op Op::Retreat(1)) && !has!(fixed, op Op::Save { .. }));
    let varies = Planned::of(Case::Exact, &["a", "ab*c"]);
    assert!(has!(varies, op Op::Save { .. }) && has!(varies, op Op::Restore));
}

#[test]
fn the_lexer_for_the_test_of_the_stack_is_large() {
    assert!(Planned::new(&random::many_states()).fast_states() > 2000);
}

type Feature = (&'static str, fn(&Planned) -> bool);

const FEATURES: &[Feature] = &[
    ("a fixed back-up", |plan| has!(plan, op Op::Retreat(1))),
    (
        "a longer fixed back-up",
        |plan| has!(plan, op Op::Retreat(2..)),
    ),
    ("a saved match", |plan| has!(plan, op Op::Restore)),
    (
        "a match saved late",
        |plan| has!(plan, op Op::Save { distance: 1.., .. }),
    ),
    (
        "a loop with several ways in",
        |plan| has!(plan, op Op::Enter(_)),
    ),
    (
        "one-byte tokens",
        |plan| has!(plan, op Op::AcceptOneByte(_)),
    ),
    (
        "a run while",
        |plan| has!(plan, op Op::Run(Run::Vector { inside: true, .. })),
    ),
    (
        "a run until",
        |plan| has!(plan, op Op::Run(Run::Vector { inside: false, .. })),
    ),
    (
        "a run by table",
        |plan| has!(plan, op Op::Run(Run::Table(..))),
    ),
    (
        "a run with a head",
        |plan| has!(plan, op Op::Run(Run::Vector { head: true, .. })),
    ),
    (
        "a set of characters",
        |plan| has!(plan, op Op::TakeCharacters { .. }),
    ),
    ("a lane table by class", |plan| plan.has_lanes_by_class),
    ("modes", |plan| {
        has!(plan, Statement::Branch(Test::Mode(_), _))
    }),
    ("start anchors", |plan| {
        has!(plan, Statement::Branch(Test::Place, _))
    }),
    ("exact keywords", |plan| {
        plan.keywords.iter().any(|table| table.folds.is_empty())
    }),
    ("folded keywords", |plan| {
        plan.keywords.iter().any(|table| !table.folds.is_empty())
    }),
    ("displaced keywords", |plan| {
        plan.keywords
            .iter()
            .any(|table| !table.displacements.is_empty())
    }),
    ("several keyword tables", |plan| plan.keywords.len() > 1),
    (
        "keywords of a skip",
        |plan| has!(plan, Statement::Accept(exit) if exit.keywords.is_some() && exit.action == Action::Skip),
    ),
    (
        "keywords of a callback",
        |plan| has!(plan, Statement::Accept(exit) if exit.keywords.is_some() && matches!(exit.action, Action::Custom(_))),
    ),
    ("Unicode tables", |plan| {
        plan.minimal_states > 250 + plan.fast_states()
    }),
];

#[test]
fn the_random_rule_sets_reach_every_optimization() {
    let plans: Vec<Planned> = DERIVED_SEEDS
        .map(|seed| Planned::new(&random::rule_set(seed)))
        .collect();
    for (name, is_used) in FEATURES {
        let count = plans.iter().filter(|plan| is_used(plan)).count();
        println!("{count} rule sets have {name}");
        assert!(count >= 2, "only {count} rule sets have {name}");
    }
}

#[test]
fn a_first_byte_that_starts_no_token_needs_no_tables() {
    let reports = |pattern| {
        let plan = Planned::of(Case::Exact, &[pattern]);
        has!(plan, Statement::Accept(exit) if exit.action == Action::Unexpected)
    };
    assert!(reports("ab"));
    // Here the start state also reads later bytes, where the error is longer.
    assert!(!reports("a*b"));
}
