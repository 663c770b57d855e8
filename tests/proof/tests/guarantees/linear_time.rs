//! Inputs on which a lexer that only backs up takes quadratic time.

use lexgen_proof::count_steps;
use lexgen_proof::prelude::*;
use lexgen_runtime::__private::steps;

/// Ten times the input may take eleven times the steps, where backing up takes a hundred times.
const SIZES: [usize; 2] = [300, 3000];

#[track_caller]
fn assert_proportional(what: &str, [short, long]: [usize; 2]) {
    assert!(short >= SIZES[0], "{what}: only {short} steps were counted");
    // The short input may be too short for lanes, which read a long one once more.
    let lanes = if what.starts_with("tokenize") {
        short * 10
    } else {
        0
    };
    assert!(
        long <= 11 * short + lanes,
        "{what}: {short} steps, then {long}"
    );
}

#[track_caller]
pub(super) fn assert_linear(back_ends: [BackEnd; 2], input: impl Fn(usize) -> String) {
    for back_end in back_ends {
        let [short, long] = SIZES.map(|size| count_steps(back_end, input(size).as_bytes()));
        assert!(!short.is_empty());
        for ((way, short), (_, long)) in short.into_iter().zip(long) {
            assert_proportional(&format!("{way} on {:?}", input(3)), [short, long]);
        }
    }
}

lexers!(c: #[lexer(skip r"\s+", skip r"(?s)/\*.*?\*/")] {
    #[token("/")] Slash,
    #[token("*")] Star,
    #[token("«")] Guillemet,
    #[regex("«[^»]*»")] Quotation,
    #[token("if")] If,
    #[regex("[a-z]+")] Word,
    #[regex(r#"[a-z]+"[^\n]*\n"#)] Tagged,
    #[token("\"")] Quote,
});

#[test]
fn comments_that_are_never_closed() {
    assert_linear(c::BACK_ENDS, |n| "/* ".repeat(n));
    assert_linear(c::BACK_ENDS, |n| "/* ".repeat(n) + "é*");
}

#[test]
fn failures_over_characters_outside_ascii() {
    assert_linear(c::BACK_ENDS, |n| "«é€😀".repeat(n));
    assert_linear(c::BACK_ENDS, |n| "«/* if\"".repeat(n));
}

lexers!(cycles: {
    #[token("abc")] Abc,
    #[regex("(abc)*d")] Abcd,
    #[token("x")] X,
    #[regex("(xx)+y|(xxx)+z|(xxxxx)+w")] Multiple,
    #[regex("[0-9]")] Digit,
    #[regex("0[0-9]*a|1[0-9]*b|2[0-9]*c|3[0-9]*d")] Number,
    #[regex("-[^;]*;")] Statement,
});

#[test]
fn a_cycle_that_never_reaches_its_end() {
    assert_linear(cycles::BACK_ENDS, |n| "abc".repeat(n));
    assert_linear(cycles::BACK_ENDS, |n| "abc".repeat(n) + "?");
}

#[test]
#[ignore = "slow"]
fn many_failed_paths_at_once() {
    assert_linear(cycles::BACK_ENDS, |n| "x".repeat(3 * n));
    assert_linear(cycles::BACK_ENDS, |n| "0123".repeat(n));
}

#[test]
fn errors() {
    assert_linear(cycles::BACK_ENDS, |n| "-".repeat(n));
    assert_linear(cycles::BACK_ENDS, |n| "ab".repeat(n));
}

#[test]
fn one_failed_path_costs_a_few_steps_a_byte() {
    for (back_ends, period) in [(c::BACK_ENDS, "/* "), (cycles::BACK_ENDS, "abc")] {
        let input = period.repeat(3000);
        for back_end in back_ends {
            let (way, steps) = count_steps(back_end, input.as_bytes()).remove(0);
            assert!(
                steps <= 8 * input.len(),
                "{way}: {steps} steps on many {period:?}"
            );
        }
    }
}

lexers!(conditions: {
    #[regex("a+", followed_by = "!!")] Followed,
    #[regex("b+", not_followed_by = "b|$")] NotFollowed,
    #[regex(r"[cé]+\b")] Word,
    #[regex("-+(?m:$)")] Rule,
    #[regex("(?m:^)=[^!]*!")] Heading,
    #[regex("(?s).")] Other,
});

#[test]
fn conditions_that_fail() {
    for (period, end) in [("a", "!"), ("b", ""), ("cé", "d"), ("-", " "), ("=\n", "")] {
        assert_linear(conditions::BACK_ENDS, |n| period.repeat(n) + end);
    }
}

lexers!(modes: #[lexer(modes(Even, Odd))] {
    #[token("a", switch = Odd)] ToOdd,
    #[token("a", mode = Odd, switch = Even)] ToEven,
    #[token("(", mode(Even, Odd), push = Odd)] Open,
    #[token(")", mode(Even, Odd), pop)] Close,
    #[regex("[a()]+x")] X,
    #[regex("[a()]+y", mode = Odd)] Y,
});

#[test]
fn failures_in_alternating_modes() {
    assert_linear(modes::BACK_ENDS, |n| "a".repeat(n));
    assert_linear(modes::BACK_ENDS, |n| "a(a)".repeat(n));
}

lexers!(moving: #[lexer(skip " ")] {
    #[token("<", callbacks::bump_to_space)] Bump,
    #[token(">>", callbacks::give_back_last)] GiveBack,
    #[regex("%[a-z%]{0,99}", |scanner| scanner.give_back(scanner.slice().len() - 1))] GiveBackMost,
    #[regex("[<>%][^;]*;")] Statement,
});

#[test]
#[ignore = "slow"]
fn callbacks_that_bump_or_give_back() {
    for period in ["<abc ", ">>", "<a >> ", "%"] {
        assert_linear(moving::BACK_ENDS, |n| period.repeat(4 * n));
    }
}

/// The steps of lexing `input` with a rewind over every `stride` tokens.
fn steps_with_rewinds<'s, T: Lexer<'s, Source = str, Extras = Calls>>(
    input: &'s str,
    stride: usize,
) -> usize {
    let mut scanner = T::lexer(input);
    loop {
        let checkpoint = scanner.checkpoint();
        let count = scanner.by_ref().take(stride).count();
        scanner.rewind(checkpoint);
        assert_eq!(scanner.by_ref().take(stride).count(), count);
        if count < stride {
            return steps(&scanner);
        }
    }
}

#[test]
fn rewinding_a_little_or_all_the_way() {
    for (period, stride) in [
        ("abc", 1),
        ("0123", 10),
        ("abc", usize::MAX),
        ("0123", usize::MAX),
    ] {
        let inputs = SIZES.map(|size| period.repeat(size));
        let what = format!("{period:?}, back by {stride}");
        assert_proportional(
            &what,
            inputs
                .each_ref()
                .map(|input| steps_with_rewinds::<cycles::code::Token>(input, stride)),
        );
        assert_proportional(
            &what,
            inputs
                .each_ref()
                .map(|input| steps_with_rewinds::<cycles::tables::Token>(input, stride)),
        );
    }
}
