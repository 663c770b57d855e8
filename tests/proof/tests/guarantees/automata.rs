//! The stages of `lexgen-core`, on random rule sets.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use lexgen_core::__private::{Automaton, Row, minimal_rows, unminimized_lexer};
use lexgen_core::{Engine, LexError, Lexer, Problem};
use lexgen_reference::inputs::Inputs;
use lexgen_reference::rules::{Output, Rule, RuleSet};
use lexgen_reference::trace::{Fault, Kind, Trace};
use lexgen_reference::{Reference, random};

/// The rules alone, each yielding its own number: a lexer built at run time has no actions.
fn without_actions(set: RuleSet) -> RuleSet {
    let plain = |(index, rule)| Rule {
        output: Output::Variant(index),
        callback: None,
        change: None,
        ..rule
    };
    let rules = set.rules.into_iter().enumerate().map(plain).collect();
    RuleSet {
        rules,
        has_unmatched: false,
        eof_modes: Vec::new(),
        ..set
    }
}

fn trace(lexer: &Lexer, input: &[u8]) -> Trace {
    let kind = |token: Result<lexgen_core::RuleId, _>| match token {
        Ok(rule) => Kind::Variant(rule.index()),
        Err(LexError::UnexpectedEnd) => Kind::Error(Fault::UnexpectedEnd),
        Err(_) => Kind::Error(Fault::UnexpectedText),
    };
    Trace {
        tokens: lexer
            .scan(input)
            .map(|(token, span)| (kind(token), span))
            .collect(),
        calls: Vec::new(),
    }
}

/// Other seeds than go through the derive, and none of the few with a huge automaton.
fn seeds(count: u64) -> impl Iterator<Item = u64> {
    const FIRST: u64 = 10_000;
    random::seeds(FIRST..FIRST + count).filter(|seed| seed % 5 != 0)
}

#[test]
fn the_nfa_the_dfa_and_the_minimal_dfa_agree_with_the_reference() {
    for seed in seeds(60) {
        let set = without_actions(random::rule_set(seed));
        let grammar = set.grammar();
        let stages = [
            ("NFA", Lexer::with_engine(&grammar, Engine::Nfa).unwrap()),
            ("DFA", unminimized_lexer(&grammar).unwrap()),
            (
                "minimal DFA",
                Lexer::with_engine(&grammar, Engine::Dfa).unwrap(),
            ),
        ];
        let (mut reference, mut rng) = (Reference::new(&set), Rng::with_seed(seed));
        let inputs = Inputs::new(&mut reference);
        let long = [50, 50, 200].map(|length| inputs.long(&mut rng, length));
        for input in rng
            .choose_multiple(inputs.covering(), 200)
            .into_iter()
            .chain(long)
        {
            let expected = reference.lex(&input);
            for (stage, lexer) in &stages {
                if let Some(difference) = expected.difference(&trace(lexer, &input)) {
                    panic!(
                        "seed {seed}, {stage}: {difference}\nin b\"{}\"\n{}",
                        input.escape_ascii(),
                        set.source()
                    );
                }
            }
        }
    }
}

/// Moore's method: split the states by label and by where they lead, until nothing changes.
fn count_distinct(rows: &[Row]) -> usize {
    let (mut blocks, mut count) = (vec![0; rows.len()], 0);
    loop {
        let mut numbers = BTreeMap::new();
        let block = |row: &Row| {
            let targets = Vec::from_iter(
                row.targets
                    .iter()
                    .map(|target| target.map(|target| blocks[target])),
            );
            let fresh = numbers.len();
            *numbers.entry((row.label.clone(), targets)).or_insert(fresh)
        };
        blocks = rows.iter().map(block).collect();
        if std::mem::replace(&mut count, numbers.len()) == numbers.len() {
            return count;
        }
    }
}

#[test]
fn no_two_states_of_the_minimal_dfa_are_equivalent() {
    for seed in seeds(150) {
        let mut rows = minimal_rows(&Automaton::new(&random::rule_set(seed).grammar()).unwrap());
        // No state may be equivalent to the dead one either.
        let dead = Some(rows.len());
        rows.push(Row {
            label: Vec::new(),
            targets: vec![dead; rows[0].targets.len()],
        });
        rows.iter_mut()
            .flat_map(|row| &mut row.targets)
            .for_each(|target| *target = target.or(dead));
        assert_eq!(count_distinct(&rows), rows.len(), "seed {seed}");
    }
}

#[test]
fn textbook_automata_have_their_known_sizes() {
    let calculator = [
        r"[0-9]+(\.[0-9]+)?",
        r"\+",
        "-",
        r"\*",
        "/",
        r"\^",
        r"\(",
        r"\)",
    ];
    for (patterns, states) in [
        (&["(a|b)*abb"][..], 4),
        (&["a+(ba+)?"], 4),
        (&calculator, 11),
    ] {
        let set = RuleSet {
            rules: patterns.iter().copied().map(Rule::new).collect(),
            ..RuleSet::default()
        };
        assert_eq!(
            Automaton::new(&set.grammar())
                .unwrap()
                .state_counts()
                .minimal,
            states,
            "{patterns:?}"
        );
    }
}

/// The rules that the core refuses for one of `problems`.
fn refused(set: &RuleSet, problems: &[Problem]) -> BTreeSet<usize> {
    let diagnostics = Automaton::new(&set.grammar()).map_or_else(
        |errors| errors.to_vec(),
        |automaton| automaton.warnings().to_vec(),
    );
    let chosen = diagnostics
        .into_iter()
        .filter(|diagnostic| problems.contains(&diagnostic.problem()));
    chosen
        .map(|diagnostic| diagnostic.site().rule().unwrap().index())
        .collect()
}

/// The rules that win nowhere in texts that reach every combination of the rules' states.
fn losers(set: &RuleSet) -> BTreeSet<usize> {
    let mut losers: BTreeSet<usize> = (0..set.rules.len()).collect();
    let mut reference = Reference::new(set);
    for input in Inputs::new(&mut reference).covering() {
        // For start anchors, the inputs have a lead-in of one byte.
        for start in (0..input.len().min(2)).filter(|&start| set.unit.is_boundary(&input, start)) {
            reference
                .winner(&input, start, 0)
                .map(|(rule, _)| losers.remove(&rule));
        }
    }
    losers
}

#[test]
fn a_rule_is_refused_when_it_can_never_win_and_only_then() {
    let mut verdicts = 0;
    for seed in seeds(80) {
        let mut set = without_actions(random::unchecked_rule_set(seed));
        let empty = refused(&set, &[Problem::MatchesEmpty]);
        empty
            .iter()
            .rev()
            .for_each(|&rule| drop(set.rules.remove(rule)));
        set.rules.iter_mut().for_each(|rule| rule.modes = vec![0]);
        Rng::with_seed(seed).shuffle(&mut set.rules);
        let (refused, losers) = (
            refused(&set, &[Problem::NeverWins, Problem::MatchesNothing]),
            losers(&set),
        );
        // A rule under a condition gets the benefit of the doubt.
        let is_conditional = |rule: &Rule| {
            rule.contexts().count() > 0
                // Beside an error, the warnings about these go unreported.
 || ["(?-i", "(?&"].iter().any(|text| rule.regex.contains(text))
                || ["$", r"\b"]
                    .iter()
                    .any(|anchor| rule.regex.contains(anchor))
        };
        let agrees = if set.rules.iter().any(is_conditional) {
            refused.is_subset(&losers)
        } else {
            refused == losers
        };
        assert!(
            agrees,
            "seed {seed}: refused {refused:?}, but {losers:?} lose\n{}",
            set.source()
        );
        verdicts += refused.len();
    }
    let least = seeds(80).count() / 10;
    assert!(verdicts > least, "only {verdicts} rules were refused");
}
