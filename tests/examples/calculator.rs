use crate::program::{Outcome, example, run};

fn calculate(expression: &str) -> Outcome {
    run(example("calculator").arg(expression), b"")
}

#[test]
fn operators_have_the_usual_precedence_and_grouping() {
    for (expression, value) in [
        ("1 + 2 * 3", "7"),
        ("2 * (3 + 4) ^ 2", "98"),
        ("10 - 4 - 3", "3"),
        ("0 * -1", "0"),
        ("1 / 4 / 0.5", "0.5"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("2 ^ -1 * --6", "3"),
    ] {
        assert_eq!(
            calculate(expression).success().trim(),
            value,
            "{expression}"
        );
    }
}

#[test]
fn mistakes_are_pointed_out() {
    for (expression, message) in [
        ("1 + $", "1:5: error: unexpected text"),
        ("1 +", "1:4: error: expected a number"),
        ("(1", "1:3: error: expected an operator or `)`"),
        ("1 2", "1:3: error: expected an operator"),
        ("1 / 0", "1:3: error: division by zero"),
        ("9 ^ 999", "1:3: error: the value is not a finite number"),
        (&"(".repeat(10_000), "1:201: error: nested too deeply"),
    ] {
        let outcome = calculate(expression);
        assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(1), ""));
        assert!(outcome.stderr.starts_with(message), "{}", outcome.stderr);
    }
}

#[test]
fn it_reads_lines_and_goes_on_after_an_error() {
    let outcome = run(&mut example("calculator"), b"1+1\r\n\n*\n3");
    assert_eq!((outcome.code, outcome.stdout.as_str()), (Some(1), "2\n3\n"));
    assert!(outcome.stderr.starts_with("3:1: error"));
}

#[test]
fn help_is_not_taken_for_an_expression() {
    assert!(calculate("--help").success().starts_with("usage: "));
}
