//! Other threads do help with `par_tokenize`, and it does not depend on them.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::channel;
use std::time::Duration;

use lexgen_runtime::{Lexer, Scanner};
use rayon_core::{ThreadPool, ThreadPoolBuilder};

/// The table back end has no lanes, so all that the calling thread lexes counts as its steps.
#[derive(Lexer, Debug, PartialEq)]
#[lexer(backend = table, skip r"\s", extras = Duration)]
enum Token {
    #[token("wait", |s| std::thread::sleep(s.extras))]
    Wait,
    #[token("fail", fail)]
    Fail,
    #[regex("[a-z]+")]
    Word,
}

fn fail(_: &mut Scanner<Token>) {
    panic!("the callback fails");
}

/// Over a megabyte, which is well above the size at which threads start.
fn text(first: &str) -> String {
    format!("{first} {}", "some words\n".repeat(100_000))
}

fn two_threads() -> ThreadPool {
    ThreadPoolBuilder::new().num_threads(2).build().unwrap()
}

/// The first callback holds the calling thread up, for longer and longer, until the other has won
/// the race for most of the input.
#[cfg(debug_assertions)]
#[test]
fn another_thread_lexes_much_of_the_input() {
    let (pool, text) = (two_threads(), text("wait"));
    let expected = Token::lexer(&text).tokenize();
    let was_helped = |milliseconds| {
        let mut scanner = Token::lexer_with_extras(&text, Duration::from_millis(milliseconds));
        assert!(pool.install(|| scanner.par_tokenize()) == expected);
        lexgen_runtime::__private::steps(&scanner) < text.len() / 2
    };
    assert!([100, 1_000, 10_000].into_iter().any(was_helped));
}

#[test]
fn the_calling_thread_finishes_alone_while_the_pool_is_busy() {
    // The global pool, since a thread of a pool would run the waiting jobs itself.
    let (started, all_started) = channel();
    let releases = Vec::from_iter((0..rayon_core::current_num_threads()).map(|_| {
        let ((release, released), started) = (channel::<()>(), started.clone());
        rayon_core::spawn(move || {
            started.send(()).unwrap();
            let _ = released.recv_timeout(Duration::from_secs(60));
        });
        release
    }));
    all_started.iter().take(releases.len()).for_each(drop);
    let text = text("");
    assert!(Token::lexer(&text).par_tokenize() == Token::lexer(&text).tokenize());
    for release in releases {
        release.send(()).expect("the pool is still busy");
    }
}

#[test]
fn a_panic_in_a_callback_reaches_the_caller_and_spares_the_pool() {
    let (pool, failing, sound) = (two_threads(), text("fail"), text(""));
    let count = |text: &str| pool.install(|| Token::lexer(text).par_tokenize().len());
    assert!(catch_unwind(AssertUnwindSafe(|| count(&failing))).is_err());
    assert_eq!(count(&sound), 200_000);
}
