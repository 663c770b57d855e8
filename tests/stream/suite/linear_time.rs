//! Time is linear in the input, also when it arrives in small pieces. Steps are counted, not timed.

#![cfg(debug_assertions)]

use lexgen_runtime::__private::stream_steps;
use lexgen_runtime::{Lexer, Step};

use super::lexers::{BackingUp, Contexts, Language};
use crate::harness::{Tested, chunks, feed_all};

#[track_caller]
fn assert_linear<T: Tested>(before: &str, repeated: &str, after: &str) {
    for size in [1, 7, 500, usize::MAX] {
        let [short, long] = [300, 3000].map(|count| {
            let input = [before, &repeated.repeat(count), after].concat();
            let mut stream = T::stream();
            feed_all(&mut stream, &chunks(&input, size));
            stream_steps(&stream)
        });
        assert!(
            short >= 300 && long <= 13 * short,
            "{short} steps became {long} in pieces of {size}"
        );
    }
}

#[test]
fn a_long_token() {
    assert_linear::<Language>("'", "é", "'");
    assert_linear::<Language>("", "ab", "(");
}

#[test]
fn a_long_skip_and_many_short_ones() {
    assert_linear::<Language>("/*", "* ", "*/");
    assert_linear::<BackingUp>("", " ", "");
}

#[test]
fn a_long_trailing_context() {
    assert_linear::<Language>("f", " ", "(");
    for after in ["(", "=", "\n", "b", ""] {
        assert_linear::<Contexts>("a", "\t", after);
    }
}

#[test]
fn searches_that_fail_far_ahead() {
    assert_linear::<Language>("", "/* ", "");
    assert_linear::<BackingUp>("", "abc", "");
    assert_linear::<BackingUp>("", "abc", " abc");
}

#[test]
fn a_callback_goes_on_where_it_stopped() {
    let mut stream = Language::stream();
    for piece in chunks(&["[".repeat(1000), "]".repeat(1000)].concat(), 1) {
        assert_eq!(stream.next().unwrap(), Step::NeedsInput);
        stream.feed(piece);
    }
    assert!(matches!(stream.next(), Ok(Step::Token(Ok(_)))));
    assert_eq!(stream.extras().searched.0, 1999);
    assert_eq!(stream.extras().log, [0]);
}
