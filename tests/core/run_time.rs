//! Lexers built at run time, on each engine.

use lexgen_core::__private::{steps, unminimized_lexer};
use lexgen_core::{
    Encoding, Engine, Grammar, LexError, Lexer, ModeId, Pattern, Problem, Rule, RuleId, Site,
};

use crate::{grammar, rule};

fn lexers(grammar: &Grammar) -> [Lexer; 3] {
    [
        Lexer::with_engine(grammar, Engine::Dfa),
        Lexer::with_engine(grammar, Engine::Nfa),
        unminimized_lexer(grammar),
    ]
    .map(Result::unwrap)
}

/// Asserts the tokens, each written `rule:text`. `!` is unexpected text and `$` an unexpected end.
#[track_caller]
fn check(grammar: &Grammar, input: &str, expected: &[&str]) {
    for lexer in lexers(grammar) {
        let tokens = lexer.scan(input).map(|(token, span)| match token {
            Ok(rule) => format!("{}:{}", rule.index(), &input[span]),
            Err(LexError::UnexpectedEnd) => format!("$:{}", &input[span]),
            Err(_) => format!("!:{}", &input[span]),
        });
        assert_eq!(
            tokens.collect::<Vec<_>>(),
            expected,
            "on {:?}",
            lexer.engine()
        );
    }
}

#[test]
fn the_longest_match_wins_and_then_the_first_rule() {
    let rules = grammar([rule("if"), rule("[a-z]+"), Rule::skip(Pattern::regex(" +"))]);
    check(&rules, "if  iffy i ", &["0:if", "1:iffy", "1:i"]);
    check(&rules, "", &[]);
}

#[test]
fn an_error_covers_the_whole_characters_that_could_begin_a_token() {
    let rules = grammar([rule("abé"), rule("c"), rule(r"xy[^\s\S]|xz")]);
    check(&rules, "abc", &["!:ab", "1:c"]);
    check(&rules, "abèc", &["!:ab", "!:è", "1:c"]);
    check(&rules, "cab", &["1:c", "$:ab"]);
    check(&rules, "xy", &["!:x", "!:y"]);
    let needs_context = grammar([rule("a").followed_by(Pattern::literal("b"))]);
    check(&needs_context, "a", &["!:a"]);
    check(&grammar([]), "é", &["!:é"]);
}

#[test]
fn a_leading_byte_order_mark_is_passed_over_unless_kept() {
    let mut rules = grammar([rule("^a"), rule("a"), rule("\u{FEFF}")]);
    check(&rules, "\u{FEFF}a\u{FEFF}a", &["0:a", "2:\u{FEFF}", "1:a"]);
    rules.keep_bom();
    check(&rules, "\u{FEFF}a", &["2:\u{FEFF}", "1:a"]);
}

#[test]
fn lazy_rules_end_where_the_regex_crate_ends_them() {
    let rules = grammar([rule(r"(?s)/\*.*?\*/"), rule(r"(?sm)#.*?$"), rule("(?s).")]);
    check(&rules, "/*a*/*/", &["0:/*a*/", "2:*", "2:/"]);
    check(&rules, "#a\nb", &["1:#a", "2:\n", "2:b"]);
}

#[test]
fn a_lazy_rule_grows_until_its_context_holds() {
    let part = || rule("(?s)part .+?");
    let rules = grammar([part().followed_by(Pattern::regex("part |$"))]);
    check(&rules, "part one part two", &["0:part one ", "0:part two"]);
    let rules = grammar([part().not_followed_by(Pattern::regex("[a-z]")), rule(" ")]);
    check(
        &rules,
        "part one part two",
        &["0:part one", "1: ", "0:part two"],
    );
    let paragraph = rule("(?sm)[a-z].*?$").followed_by(Pattern::regex("\n\n|$"));
    check(
        &grammar([paragraph, rule("\n\n")]),
        "a\nb\n\nc",
        &["0:a\nb", "1:\n\n", "0:c"],
    );
}

#[test]
fn the_most_preferred_match_whose_context_holds_wins() {
    let lazy = || rule("<.*?y|<?a+.z").followed_by(Pattern::literal("!"));
    let rules = grammar([lazy(), rule(".")]);
    check(&rules, "<ayz!", &["0:<ayz", "1:!"]);
    check(&rules, "<ayz!y!", &["0:<ayz!y", "1:!"]);
    check(&rules, "<ay!z!", &["0:<ay", "1:!", "1:z", "1:!"]);
    // It ends there even if another rule wins that text.
    check(
        &grammar([rule("<y"), lazy(), rule(".")]),
        "<y!y!",
        &["0:<y", "2:!", "2:y", "2:!"],
    );
}

#[test]
fn a_failed_condition_gives_way_to_the_next_candidate() {
    let float = rule(r"[0-9]+\.").not_followed_by(Pattern::literal("."));
    let call = rule("f").followed_by(Pattern::regex(r" *\(|$"));
    let rules = grammar([float, rule("[0-9]+"), call, rule(r"\.\.|.")]);
    check(&rules, "1..2.", &["1:1", "3:..", "0:2."]);
    check(&rules, "f (ff", &["2:f", "3: ", "3:(", "3:f", "2:f"]);
}

#[test]
fn anchors_look_at_the_neighbouring_characters() {
    let rules = grammar([r"(?m:^)#", r"é\b", r"a(?-u:\b)", "(?Rm)[;\r]$", "(?s)."].map(rule));
    check(&rules, "##\n#", &["0:#", "4:#", "4:\n", "0:#"]);
    check(&rules, "aaéé", &["4:a", "2:a", "4:é", "1:é"]);
    check(&rules, ";;\r\n", &["4:;", "3:;", "4:\r", "4:\n"]);
}

#[test]
fn byte_lexers_match_and_fail_by_the_byte() {
    let mut rules = Grammar::new(Encoding::Bytes);
    let high = rules.add_rule(Rule::new("High", Pattern::byte_regex(b"\xFF+")));
    let error = Err(LexError::UnexpectedText);
    for lexer in lexers(&rules) {
        let tokens: Vec<_> = lexer.scan(b"\xFF\xFF\xC3\xA9").collect();
        assert_eq!(tokens, [(Ok(high), 0..2), (error, 2..3), (error, 3..4)]);
    }
}

#[test]
fn a_text_lexer_goes_on_after_bytes_that_are_not_utf8() {
    let (any, error) = (Ok(RuleId::new(0)), Err(LexError::UnexpectedText));
    for lexer in lexers(&grammar([rule(".")])) {
        let tokens: Vec<_> = lexer.scan(b"\xE2\x82a\x80\xC3").collect();
        let cut = Err(LexError::UnexpectedEnd);
        assert_eq!(
            tokens,
            [(error, 0..2), (any, 2..3), (error, 3..4), (cut, 4..5)]
        );
    }
}

#[test]
fn the_mode_picks_the_rules() {
    let inner = ModeId::new(1);
    for lexer in lexers(&grammar([rule("a"), rule("aa").modes([inner])])) {
        let mut scanner = lexer.scan("aaaa");
        assert_eq!(scanner.next(), Some((Ok(RuleId::new(0)), 0..1)));
        scanner.set_mode(inner);
        assert_eq!(scanner.mode(), inner);
        assert_eq!(scanner.next(), Some((Ok(RuleId::new(1)), 1..3)));
        scanner.set_mode(ModeId::new(9));
        assert_eq!(scanner.next(), Some((Err(LexError::UnexpectedText), 3..4)));
    }
}

#[test]
fn only_the_dfa_finds_rules_that_never_win() {
    let rules = grammar(["[a-z]+", "if", "(", "0*"].map(rule));
    let problems = |engine| -> Vec<_> {
        let mistakes = Lexer::with_engine(&rules, engine).unwrap_err();
        mistakes.iter().map(|d| (d.site(), d.problem())).collect()
    };
    let all = [
        (1, Problem::NeverWins),
        (2, Problem::Syntax),
        (3, Problem::MatchesEmpty),
    ]
    .map(|(index, problem)| (Site::Rule(RuleId::new(index)), problem));
    assert_eq!(problems(Engine::Dfa), all);
    assert_eq!(problems(Engine::Nfa), all[1..]);
    assert_eq!(Lexer::new(&rules).unwrap_err().len(), 3);
}

#[test]
fn the_nfa_takes_over_when_the_dfa_would_be_too_large() {
    assert_eq!(Lexer::from_patterns(["a"]).unwrap().engine(), Engine::Dfa);
    let lexer = Lexer::from_patterns(["(a|b)*a(a|b){24}"]).unwrap();
    assert_eq!(lexer.engine(), Engine::Nfa);
    let input = format!("ba{}", "b".repeat(25));
    assert_eq!(lexer.scan(&input).next(), Some((Ok(RuleId::new(0)), 0..26)));
    let refusal = Lexer::from_patterns([r"((\w{100}){100}){100}"]).unwrap_err();
    assert_eq!(refusal[0].problem(), Problem::TooLarge);
}

#[test]
fn steps_grow_linearly_on_input_that_forces_backing_up() {
    let comment = || rule(r"(?s)/\*.*?\*/");
    let cases = [
        (grammar([comment(), rule(".")]), "/* ", ""),
        (
            grammar([comment().followed_by(Pattern::literal("!")), rule(".")]),
            "/* ",
            "*/",
        ),
        (
            grammar([rule("(?s)<.+?").followed_by(Pattern::regex("<a|$"))]),
            "<ab",
            "",
        ),
        (grammar(["abc", "(abc)*d"].map(rule)), "abc", ""),
        (grammar(["a", "(a{2})*b|(a{3})*c"].map(rule)), "a", ""),
    ];
    for (rules, unit, tail) in cases {
        for lexer in lexers(&rules) {
            assert_linear(&lexer, unit, tail);
        }
    }
    // Searches from 30,030 neighbouring offsets are all in different subsets.
    let cycles = "(a{2})*b|(a{3})*c|(a{5})*d|(a{7})*e|(a{11})*f|(a{13})*g";
    let lexer = Lexer::with_engine(&grammar(["a", cycles].map(rule)), Engine::Nfa);
    assert_linear(&lexer.unwrap(), "a", "");
}

#[track_caller]
fn assert_linear(lexer: &Lexer, unit: &str, tail: &str) {
    let [short, long] = [200, 2000].map(|count| {
        let input = unit.repeat(count) + tail;
        let mut scanner = lexer.scan(&input);
        assert!(scanner.by_ref().filter(|(token, _)| token.is_ok()).count() >= count);
        steps(&scanner)
    });
    assert!(long < 12 * short, "{short} steps, then {long}, on {unit:?}");
}

#[test]
fn remembered_failures_hide_no_match() {
    let run = "a".repeat(41);
    // These two searches pass the same offsets in different states.
    let rules = grammar(["(aa)*b", "a"].map(rule));
    check(
        &rules,
        &format!("{run}b"),
        &["1:a", &format!("0:{}b", &run[1..])],
    );
}
