//! Whatever the input, the instruction set or the threads, the result is the iterator's.

use std::fmt::Debug;

use lexgen_runtime::__private::{InstructionSet, Tuning, par_tokenize_tuned, tokenize_tuned};
use lexgen_runtime::{Lexer, Scanner, Tokens};

use crate::lexers::{Busy, Many, OnlyFields, Plain, Restarting, Tabled, text};

#[track_caller]
fn check<'s, T>(source: &'s T::Source)
where
    T: Lexer<'s, Extras: Default + PartialEq, Error: Debug + PartialEq> + Debug + PartialEq,
{
    let mut iterator = T::lexer(source).spanned();
    let expected: Vec<_> = iterator.by_ref().collect();
    let compare = |way: &str, lex: &dyn Fn(&mut Scanner<'s, T>, &mut Tokens<T>)| {
        let (mut scanner, mut tokens) = (T::lexer(source), Tokens::new());
        lex(&mut scanner, &mut tokens);
        for (found, (token, span)) in tokens.iter().zip(&expected) {
            assert_eq!(found, (token, span.clone()), "{way}");
        }
        assert_eq!(tokens.len(), expected.len(), "{way}");
        assert!(
            scanner.extras == iterator.extras,
            "{way}: the callbacks differ"
        );
        assert!(scanner.next().is_none(), "{way}");
    };
    compare("tokenize", &|scanner, tokens| scanner.tokenize_into(tokens));
    compare("par_tokenize", &|scanner, tokens| {
        scanner.par_tokenize_into(tokens)
    });
    for set in InstructionSet::available() {
        let tuning = Tuning {
            instruction_set: Some(set),
            lane_length: Some(1016),
        };
        compare(set.name(), &|scanner, tokens| {
            tokenize_tuned(scanner, tokens, tuning)
        });
    }
    for piece in [1 + source.as_ref().len() / 500, 3000] {
        compare("small pieces", &|scanner, tokens| {
            par_tokenize_tuned(scanner, tokens, Tuning::default(), piece)
        });
    }
}

#[track_caller]
fn check_all(text: &str) {
    check::<Plain>(text);
    check::<Busy>(text);
    check::<OnlyFields>(text.as_bytes());
    check::<Many>(text);
}

#[test]
fn source_code_of_many_lengths() {
    let lengths = [
        0, 1, 300, 960, 961, 1985, 4040, 8128, 8140, 20_000, 33_000, 70_000,
    ];
    for (seed, length) in (0..).zip(lengths) {
        check_all(&text(seed, length));
    }
    check_all(&format!("\u{FEFF}#first\n{}", text(1, 3000)));
    check::<Tabled>(&text(2, 3000));
}

#[test]
#[ignore = "slow"]
fn an_input_large_enough_for_threads() {
    let text = text(3, 1_200_000);
    check::<Plain>(&text);
    check::<Busy>(&text);
}

#[test]
fn input_that_defeats_the_guessing() {
    let code = text(3, 2000).replace(['"', '/'], "");
    let huge = code.repeat(40);
    check_all(&format!("{code}\"{huge}\"{code}/*{huge}*/{code}"));
    check_all(&r#"{"a":"b c","d":"e"}"#.repeat(1000));
    check_all(&"€?".repeat(3000));
    check_all(&"/* ".repeat(4000));
    check_all(&" ".repeat(20_000));
}

#[test]
fn a_token_too_long_for_its_array_inside_a_piece() {
    let text = format!(
        "{0} \"{1}\" {0}",
        text(3, 100).replace('"', ""),
        "a ".repeat(33_000)
    );
    let expected = Plain::lexer(&text).tokenize();
    assert!(expected.iter().any(|(_, span)| span.len() > 65_535));
    let mut tokens = Tokens::new();
    par_tokenize_tuned(
        &mut Plain::lexer(&text),
        &mut tokens,
        Tuning::default(),
        100_000,
    );
    assert_eq!(tokens, expected);
}

#[test]
fn tokenizing_goes_on_from_where_the_scanner_stands() {
    let text = format!("a \"b {{{}", text(3, 9000));
    for taken in 0..5 {
        let mut scanner = Busy::lexer(&text);
        scanner.by_ref().take(taken).for_each(drop);
        let expected: Vec<_> = scanner.clone().spanned().collect();
        let mut in_parallel = Tokens::new();
        par_tokenize_tuned(
            &mut scanner.clone(),
            &mut in_parallel,
            Tuning::default(),
            2000,
        );
        assert_eq!(in_parallel.into_iter().collect::<Vec<_>>(), expected);
        assert_eq!(scanner.tokenize().into_iter().collect::<Vec<_>>(), expected);
    }
}

#[test]
fn a_checkpoint_at_the_end_of_a_shorter_source_does_not_end_this_one() {
    let text = "ab ".repeat(1000);
    let mut shorter = Busy::lexer(&text[..3]);
    shorter.by_ref().for_each(drop);
    let mut scanner = Busy::lexer(&text);
    scanner.rewind(shorter.checkpoint());
    let expected = Busy::lexer(&text).start_at(3).spanned();
    assert!(scanner.tokenize().into_iter().eq(expected));
}

#[test]
fn lanes_do_not_begin_at_the_start_of_the_text() {
    check::<Restarting>(&"ab ".repeat(3000));
}

#[cfg(debug_assertions)]
#[test]
fn hostile_input_takes_linear_time() {
    let steps = |count: usize, lex: fn(&mut Scanner<Plain>)| {
        let text = "/* ".repeat(count);
        let mut scanner = Plain::lexer(&text);
        lex(&mut scanner);
        lexgen_runtime::__private::steps(&scanner)
    };
    let ways: [fn(&mut Scanner<Plain>); 2] = [
        |scanner| drop(scanner.tokenize()),
        |scanner| par_tokenize_tuned(scanner, &mut Tokens::new(), Tuning::default(), 2000),
    ];
    for lex in ways {
        assert!(steps(30_000, lex) <= 11 * steps(3_000, lex));
    }
}

#[test]
fn a_word_boundary_looks_back_across_the_start_of_a_piece() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[regex(r"(?-u:[\x80-\xBF])\b")]
        EndsWord,
        #[regex(b"(?s).")]
        Other,
    }
    let text = "𝐀 ".repeat(200);
    for piece in 1..12 {
        let mut tokens = Tokens::new();
        par_tokenize_tuned(
            &mut Byte::lexer(text.as_bytes()),
            &mut tokens,
            Tuning::default(),
            piece,
        );
        assert!(
            tokens
                .into_iter()
                .eq(Byte::lexer(text.as_bytes()).spanned()),
            "{piece}"
        );
    }
}
