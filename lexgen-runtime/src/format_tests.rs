//! Each format of `format`, encoded by `lexgen-core` and decoded here. The tables of lanes are
//! tested in the same way in `batch/tests.rs`.

use alloc::string::String;
use alloc::vec::Vec;

use lexgen_core::__private::{self as plan, Action, Automaton, Op, Plan, Statement};
use lexgen_core::{Case, Encoding, Grammar, ModeId, Pattern, Rule, RuleId, Until};

use crate::engine::characters::CharacterSet;
use crate::engine::cursor::Cursor;
use crate::engine::failure_memo::{FailureMemo, MemoView, Slots};
use crate::engine::input::{Text, Window};
use crate::engine::keywords::Keywords;
use crate::engine::routines::Routines;
use crate::engine::search::{Query, Verdict};
use crate::engine::tables::Tables;
use crate::format::action::{SKIP, UNEXPECTED_TEXT, USE_TABLES};
use crate::format::delimiter;

pub(crate) fn rule(regex: &str) -> Rule {
    Rule::new(regex, Pattern::regex(regex))
}

pub(crate) fn leak(bytes: &[u8]) -> &'static [u8] {
    bytes.to_vec().leak()
}

/// Compiles rules whose actions are their indices.
fn compile(rules: impl IntoIterator<Item = Rule>) -> (Automaton, Vec<Action>) {
    let mut grammar = Grammar::new(Encoding::Utf8);
    let actions = rules
        .into_iter()
        .map(|rule| Action::Plain(grammar.add_rule(rule).index() as u16))
        .collect();
    (Automaton::new(&grammar).unwrap(), actions)
}

pub(crate) fn plan(rules: impl IntoIterator<Item = Rule>) -> Plan {
    let (automaton, actions) = compile(rules);
    Plan::new(&automaton, &actions)
}

fn tables(rules: impl IntoIterator<Item = Rule>) -> Tables {
    let (automaton, actions) = compile(rules);
    decode(&plan::Tables::new(&automaton, &actions))
}

fn decode(encoded: &plan::Tables) -> Tables {
    let parts = [
        &encoded.states,
        &encoded.targets,
        &encoded.starts,
        &encoded.candidates,
        &encoded.word_characters,
        &encoded.loop_exits,
    ];
    let tables = Tables::new(
        leak(&encoded.classes).try_into().unwrap(),
        parts.map(|part| leak(part)),
    );
    if encoded.look_behind.is_empty() {
        tables
    } else {
        tables.with_look_behind(leak(&encoded.look_behind))
    }
}

/// The action and the text of the token at the `|` in `marked`, and whether its search was memoized.
fn search(tables: &Tables, mode: u8, marked: &str) -> (u16, String, bool) {
    search_by(
        |query, memo| query.answer(memo, &mut 0),
        tables,
        mode,
        marked,
    )
}

fn search_by(
    answer: fn(&Query, &mut MemoView) -> Verdict,
    tables: &Tables,
    mode: u8,
    marked: &str,
) -> (u16, String, bool) {
    let (start, input) = (marked.find('|').unwrap(), marked.replace('|', ""));
    let text = Text {
        bytes: input.as_bytes(),
        complete: true,
        is_utf8: true,
        rounds_errors_up: false,
    };
    let mut memo = FailureMemo::<Slots<8>>::EMPTY;
    let query = Query {
        tables,
        routines: &Routines::ALL,
        text,
        start,
        origin: 0,
        mode,
    };
    let Verdict::Token(token) = answer(&query, &mut memo.view()) else {
        panic!("a complete text needs no more input");
    };
    (
        token.action,
        input[start..token.end].into(),
        !memo.is_empty(),
    )
}

#[track_caller]
fn check(tables: &Tables, cases: &[(&str, u16, &str)]) {
    for &(marked, action, text) in cases {
        assert_eq!(
            search(tables, 0, marked),
            (action, text.into(), false),
            "{marked:?}"
        );
    }
}

#[test]
fn action_numbers() {
    let codes = [Action::UseTables, Action::Skip, Action::Unexpected].map(Action::code);
    assert_eq!(codes, [USE_TABLES, SKIP, UNEXPECTED_TEXT]);
}

#[test]
fn states_with_shared_rows_and_accelerated_loops() {
    let tables = tables(["while", r"\w+", r#""[^"\\]*""#].map(rule));
    let string = "\"a string that is longer than one vector\"";
    check(
        &tables,
        &[
            ("|while(", 0, "while"),
            ("|whale", 1, "whale"),
            ("|été.", 1, "été"),
            ("|?", UNEXPECTED_TEXT, "?"),
        ],
    );
    check(&tables, &[(&alloc::format!("|{string}\""), 2, string)]);
}

#[test]
fn start_states() {
    let tables = tables([
        rule("^a"),
        rule("(?m:^)a"),
        rule("a"),
        rule("a").modes([ModeId::new(1)]),
    ]);
    check(
        &tables,
        &[("|a", 0, "a"), ("\n|a", 1, "a"), (" |a", 2, "a")],
    );
    assert_eq!(search(&tables, 1, " |a").0, 3);
}

#[test]
fn start_states_by_the_character_before() {
    let tables = tables([r"\ba", "a"].map(rule));
    check(
        &tables,
        &[
            (" |a", 0, "a"),
            ("€|a", 0, "a"),
            ("b|a", 1, "a"),
            ("é|a", 1, "a"),
        ],
    );
}

#[test]
fn candidates_with_anchors() {
    let tables = tables(["a$", "a(?m:$)", "a(?Rm:$)", r"a\b", r"a(?-u:\b)", "a"].map(rule));
    for (action, marked) in (0..).zip(["|a", "|a\n", "|a\r", "|a€", "|aé", "|ab"]) {
        check(&tables, &[(marked, action, "a")]);
    }
}

#[test]
fn candidates_with_contexts_and_cuts() {
    let [x, y] = ["x", "y"].map(Pattern::literal);
    let tables = tables([
        rule("a").followed_by(x.clone()),
        rule("a").not_followed_by(y),
        rule("a"),
        rule("<.+?").followed_by(x),
    ]);
    check(
        &tables,
        &[
            ("|ax", 0, "a"),
            ("|az", 1, "a"),
            ("|ay", 2, "a"),
            ("|<abxcx", 3, "<ab"),
        ],
    );
}

#[test]
fn states_that_can_fail_late() {
    let marked = alloc::format!("|{}", "a".repeat(100));
    assert_eq!(
        search(&tables(["a", "a*b"].map(rule)), 0, &marked),
        (0, "a".into(), true)
    );
}

#[test]
fn delimiters_with_a_mode_for_each_pattern() {
    let until = Until::new(Pattern::regex(r"\]\k<level>\]+")).escape(Pattern::regex(r"\\."));
    let (automaton, _) = compile([rule(r"\[(?<level>=*)\[").until(until)]);
    let tables = decode(&plan::Tables::of_delimiters(&automaton).unwrap());
    let branches = &automaton.closing(RuleId::new(0)).unwrap().branches;
    let modes = branches
        .iter()
        .flat_map(|branch| &branch.parts)
        .filter_map(|part| match part {
            plan::Part::Pattern(mode) => Some(mode.index() as u8),
            plan::Part::Reference(_) => None,
        });
    let cases = [(r"|\]]", r"\]"), ("|]]", "]"), ("|]]", "]]")];
    assert_eq!(modes.clone().count(), cases.len());
    let search = |mode, marked| {
        search_by(
            |query, memo| query.answer_in_full(None, memo, &mut 0),
            &tables,
            mode,
            marked,
        )
    };
    for (mode, (marked, text)) in modes.zip(cases) {
        assert_eq!(search(mode, marked), (0, text.into(), false));
        assert_eq!(search(mode, "|x"), (delimiter::NO_MATCH, "".into(), false));
    }
}

#[test]
fn limits_on_back_references() {
    assert_eq!(
        plan::MAX_REFERENCED_GROUPS,
        delimiter::MAX_REFERENCED_GROUPS
    );
    assert_eq!(
        plan::MAX_REFERENCED_LENGTH,
        delimiter::MAX_REFERENCED_LENGTH
    );
}

#[test]
fn keywords_with_and_without_folds_and_displacements() {
    for (count, case) in [
        (3, Case::Exact),
        (3, Case::IgnoreAscii),
        (200, Case::IgnoreAscii),
    ] {
        let words = Vec::from_iter((0..count).map(|number| alloc::format!("word{number}")));
        let rules = words.iter().map(|word| rule(word).case(case));
        let table = plan(rules.chain(["a_very_long_keyword", "[a-zA-Z0-9_]+"].map(rule)))
            .keywords
            .remove(0);
        let [displacements, keys, folds, actions] = [
            &table.displacements,
            &table.keys,
            &table.folds,
            &table.actions,
        ]
        .map(|part| leak(part));
        let keywords = Keywords::new(table.multipliers, displacements, keys, folds, actions);
        let find = |word: &str| {
            keywords.find(
                alloc::format!(" {word}x").as_bytes(),
                1,
                1 + word.len(),
                999,
            )
        };
        for (action, word) in (0..).zip(&words) {
            assert_eq!(find(word), action);
            assert_eq!(
                find(&word.to_uppercase()),
                if case == Case::Exact { 999 } else { action }
            );
        }
        assert_eq!(["word", "a_very_long_keyword"].map(find), [999, USE_TABLES]);
    }
}

#[test]
fn one_byte_tokens() {
    fn find(code: &[Statement]) -> Option<&plan::OneByteTokens> {
        code.iter().find_map(|statement| match statement {
            Statement::Op(Op::AcceptOneByte(tokens)) => Some(&**tokens),
            Statement::Branch(_, arms) => arms.iter().find_map(|arm| find(arm)),
            Statement::Block(_, body) | Statement::Loop(_, body) => find(body),
            _ => None,
        })
    }
    let plan = plan([",", "<", ":", "<=", "::"].map(rule));
    let tokens = find(&plan.code).unwrap();
    let [actions, groups, follows] = [&tokens.actions, &tokens.groups, &tokens.follows]
        .map(|table| table[..].try_into().unwrap());
    let window = Window {
        base: 0,
        origin: 0,
        complete: true,
    };
    let read = |text: &[u8; 2]| {
        let cursor = Cursor::new(text, 1, 0, &window);
        (
            cursor.look_up(actions, text[0]),
            cursor.may_continue(text[0], groups, follows),
        )
    };
    assert_eq!(
        [b",=", b"<=", b"<:", b"::"].map(read),
        [(0, false), (1, true), (1, false), (2, true)]
    );
}

#[test]
fn character_sets() {
    let encoded = plan([rule(r"[é\x{3A3}-\x{7FF}\x{801}\x{4E01}-\x{9F00}\x{FFFF}]+")])
        .character_sets
        .remove(0);
    let set = CharacterSet::new(leak(&encoded.0));
    // Where all characters of a first byte are members, the fast DFA needs no set for them.
    let mixed = |c: &char| {
        [0xC3, 0xCE, 0xE0, 0xE4, 0xE9, 0xEF].contains(&c.encode_utf8(&mut [0; 4]).as_bytes()[0])
    };
    for c in ('\0'..='\u{FFFF}').filter(mixed) {
        let is_member = matches!(c, 'é' | '\u{3A3}'..='\u{7FF}' | '\u{801}' | '\u{4E01}'..='\u{9F00}' | '\u{FFFF}');
        let end = set.end_of_member(alloc::format!(" {c} ").as_bytes(), 1);
        assert_eq!(end, is_member.then(|| 1 + c.len_utf8()), "{c:?}");
    }
}
